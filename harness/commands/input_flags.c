#include "harness/commands/input_flags.h"

#include "harness/base/text.h"
#include "harness/input/source.h"

/* The first ones are given for each file apart, and are in the order of file_choices. */
const flag_rule input_flags[] = {
    {"columns", "LIST",
     "the columns to read: names, or numbers from 1. Give this and the next nine once for all "
     "files, or once for each file in order, with - for none"},
    {"select", "WHICH", "the track, polygon or tree: a number from 1, COLUMN=VALUE,... or all"},
    {"group-by", "LIST", "the columns that tell a table's tracks apart, or none"},
    {"order-by", "LIST", "the columns of times or numbers to sort a table's rows by, or none"},
    {"header", "LINE", "the line that names a table's columns, or none"},
    {"separator", "comma|semicolon|tab|space|bar", "what separates a table's columns"},
    {"decimal", "point|comma", "a table's decimal mark"},
    {"comment", "MARK", "what begins a table's comment lines, or none"},
    {"vertices", "FILE", "the vertex table that gives an edge table its coordinates"},
    {"vertex-columns", "NAME,X,Y", "the columns of that vertex table"},
    {"skip-missing", NULL, "leave out vertices with no position: empty, NA, or a lone 0,0"},
    {"lonlat", NULL, "coordinates are longitude and latitude; answer in metres"},
    {"planar", NULL, "take coordinates as they are, even longitude and latitude"},
    {"largest-component", NULL, "keep only the largest connected part of each graph"},
    {0},
};

bool input_choices_read(arena *memory, const arguments *given, size_t file_count,
                        input_choices *choices, failure *why) {
    *choices = (input_choices){.files = ARENA_NEW(memory, file_choices, file_count),
                               .lonlat = argument_switch(given, "lonlat"),
                               .planar = argument_switch(given, "planar"),
                               .largest_component = argument_switch(given, "largest-component"),
                               .directed = argument_switch(given, "directed"),
                               .problem_options = given};
    for (size_t i = 0; i < file_count; i++) {
        choices->files[i].skip_missing = argument_switch(given, "skip-missing");
    }
    for (size_t flag = 0; flag < CHOICE_COUNT; flag++) {
        const char *name = input_flags[flag].name;
        const string_list values = argument_all(memory, given, name);
        if (values.count > 1 && values.count != file_count) {
            return fail_with(why,
                             "--%s is given %zu times for %zu file%s; give it once, or once for "
                             "each file, with - for none",
                             name, values.count, file_count, plural(file_count));
        }
        for (size_t i = 0; values.count && i < file_count; i++) {
            const char *value = values.items[values.count > 1 ? i : 0];
            choices->files[i].all[flag] = (choice){.name = name,
                                                   .value = text_equal(value, "-") ? NULL : value,
                                                   .shared = values.count < file_count};
        }
    }
    return true;
}
