#include "harness/input/tables/columns.h"

#include "harness/base/arguments.h"
#include "harness/base/text.h"
#include "kernels/base/basics.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_NAME = 64, MOST_LISTED = 30 };

static const char *const ROLE_NAMES[] = {
    [X_ROLE] = "x",
    [Y_ROLE] = "y",
    [Z_ROLE] = "z",
    [LONGITUDE_ROLE] = "lon long lng longitude",
    [LATITUDE_ROLE] = "lat latitude",
    [FROM_ROLE] = "u from source src tail parent start node1 vertex1 fromnode fromnodeid fromid "
                  "sourceid srcnid",
    [TO_ROLE] =
        "v to target dst dest destination head child end node2 vertex2 tonode tonodeid toid "
        "targetid dstnid",
    [LENGTH_ROLE] = "length len weight distance dist cost branchlength",
    [LABEL_ROLE] = "id name track trackid trackfid trackname tid trip tripid trajectory "
                   "trajectoryid trajid route routeid shapeid curve curveid path pathid lineid "
                   "polygon polygonid storm stormid sid animal animalid tagid individual "
                   "individuallocalidentifier mmsi vehicle vehicleid deviceid userid flight "
                   "flightid agent agentid node nodeid vertex vertexid osmid",
    [TIME_ROLE] = "t time timestamp date datetime year index frame step",
};

/* As in "location-long", "Lat_deg" and "decimalLatitude". */
static bool has_word(field name, const char *words) {
    for (size_t start = 0, end = 0; start < name.length; start = end) {
        for (end = start + 1; end < name.length && isalpha((unsigned char)name.text[start]);
             end++) {
            const unsigned char letter = (unsigned char)name.text[end];
            if (!isalpha(letter) ||
                (isupper(letter) && islower((unsigned char)name.text[end - 1]))) {
                break;
            }
        }
        if (field_among((field){name.text + start, end - start}, words)) {
            return true;
        }
    }
    return false;
}

static column_role exact_role(field name) {
    char letters[LONGEST_NAME];
    size_t length = 0;
    for (size_t i = 0; i < name.length && length < LONGEST_NAME && !strchr("([", name.text[i]);
         i++) {
        if (!strchr(" _-.'\"", name.text[i])) {
            letters[length++] = name.text[i];
        }
    }
    for (column_role role = X_ROLE; role < FLIP_COUNT(ROLE_NAMES); role++) {
        if (field_among((field){letters, length}, ROLE_NAMES[role])) {
            return role;
        }
    }
    return NO_ROLE;
}

column_role column_role_of(field name) {
    const column_role role = exact_role(name);
    if (role != NO_ROLE || name.length > LONGEST_NAME) {
        return role;
    }
    return has_word(name, ROLE_NAMES[LATITUDE_ROLE])    ? LATITUDE_ROLE
           : has_word(name, ROLE_NAMES[LONGITUDE_ROLE]) ? LONGITUDE_ROLE
                                                        : NO_ROLE;
}

/* "lat" wins over "lat_error". */
column_list columns_with_role(const sheet *table, column_role role) {
    column_list exact = {0};
    column_list loose = {0};
    for (size_t i = 0; i < table->width; i++) {
        const field name = table->columns[i].name;
        if (name.length && exact_role(name) == role) {
            PUSH(table->file->memory, exact, i);
        } else if (name.length && column_role_of(name) == role) {
            PUSH(table->file->memory, loose, i);
        }
    }
    return exact.count ? exact : loose;
}

bool column_find(const sheet *table, const char *name, size_t *column) {
    const size_t length = strlen(name);
    for (int exactly = 1; exactly >= 0 && length; exactly--) {
        for (*column = 0; *column < table->width; ++*column) {
            const field known = table->columns[*column].name;
            if (known.length == length &&
                (exactly ? strncmp : strncasecmp)(known.text, name, length) == 0) {
                return true;
            }
        }
    }
    uint64_t number = 0;
    const bool numbered = parse_count(name, &number) && number >= 1 && number <= table->width;
    *column = (size_t)number - 1;
    return numbered;
}

const char *column_label(const sheet *table, size_t column) {
    arena *memory = table->file->memory;
    const field name = table->columns[column].name;
    return table->has_header && name.length
               ? arena_format(memory, "column '%s'", field_shown(memory, name))
               : arena_format(memory, "column %zu", column + 1);
}

const char *columns_listed(const sheet *table) {
    arena *memory = table->file->memory;
    if (!table->has_header && !table->names_from_comment) {
        return table->width > 1 ? arena_format(memory, "1 to %zu", table->width) : "1";
    }
    string_list names = {0};
    for (size_t i = 0; i < table->filled_width && i < MOST_LISTED; i++) {
        const field name = table->columns[i].name;
        PUSH(memory, names,
             name.length ? field_shown(memory, name) : arena_format(memory, "%zu", i + 1));
    }
    return text_join(memory, names, ", ");
}

bool columns_parse(const sheet *table, const char *wanted, column_list *columns) {
    arena *memory = table->file->memory;
    size_t column = 0;
    if (column_find(table, wanted, &column)) {
        PUSH(memory, *columns, column);
        return true;
    }
    const string_list names = text_split(memory, wanted, ',');
    for (size_t i = 0; i < names.count; i++) {
        if (!column_find(table, names.items[i], &column)) {
            return source_fail(table->file, 0, "there is no column '%s'; choose from: %s",
                               names.items[i], columns_listed(table));
        }
        PUSH(memory, *columns, column);
    }
    return true;
}

/* Leaves the list empty if the names are not there. */
static bool take_named(const sheet *table, column_role first, column_role last, size_t fewest,
                       column_list *columns) {
    bool twice = false;
    for (column_role role = first; role <= last; role++) {
        const column_list found = columns_with_role(table, role);
        twice = twice || found.count > 1;
        if (found.count) {
            PUSH(table->file->memory, *columns, found.items[0]);
        }
    }
    columns->count = columns->count < fewest ? 0 : columns->count;
    return !twice || !columns->count ||
           source_fail(table->file, 0,
                       "several columns are named like one coordinate; say --columns, from: %s",
                       columns_listed(table));
}

static bool take_numeric(const sheet *table, column_list *columns) {
    const table_row *first = &table->sample.items[0];
    const bool first_is_label = table->content == SHEET_OF_NAMED_POINTS &&
                                !(table->has_header && columns_with_role(table, LABEL_ROLE).count);
    for (size_t i = first_is_label; i < table->width; i++) {
        const field name = table->columns[i].name;
        const column_role role = table->has_header ? column_role_of(name) : NO_ROLE;
        const bool is_index = table->has_header && i == 0 && !name.length;
        if (table->columns[i].numeric && role != LABEL_ROLE && !is_index) {
            PUSH(table->file->memory, *columns, i);
        }
        if (table->columns[i].numeric && role == TIME_ROLE) {
            source_note(table->file, 0, "%s is read as a coordinate; --columns picks others",
                        column_label(table, i));
        }
    }
    if (columns->count > 3) {
        source_note(table->file, 0,
                    "%zu numeric columns are read as %zu dimensions; --columns picks fewer",
                    columns->count, columns->count);
    }
    return columns->count ||
           source_fail(table->file, first->line, "no column holds numbers, in '%s' or below it",
                       field_shown(table->file->memory,
                                   (field){first->start, strcspn(first->start, "\n")}));
}

static bool take_unasked(const sheet *table, size_t dimension, column_list *columns) {
    if (!take_named(table, LONGITUDE_ROLE, LATITUDE_ROLE, 2, columns) ||
        (!columns->count &&
         !take_named(table, X_ROLE, Z_ROLE, table->names_from_comment ? 2 : 1, columns))) {
        return false;
    }
    if (columns->count == 3 && dimension == 2) {
        source_note(table->file, 0, "z is left out, since the problem is in the plane");
        columns->count = 2;
    }
    return columns->count || take_numeric(table, columns);
}

bool columns_of_points(const sheet *table, const char *wanted, size_t dimension,
                       column_list *columns, bool *geographic) {
    if (wanted ? !columns_parse(table, wanted, columns)
               : !take_unasked(table, dimension, columns)) {
        return false;
    }
    if (dimension && columns->count != dimension) {
        return source_fail(table->file, table->sample.items[0].line,
                           "the vertices have dimension %zu, where %zu is needed%s%s",
                           columns->count, dimension,
                           table->filled_width > dimension ? "; say --columns, from: " : "",
                           table->filled_width > dimension ? columns_listed(table) : "");
    }
    size_t *chosen = columns->items;
    const column_role first = column_role_of(table->columns[chosen[0]].name);
    const column_role second = column_role_of(table->columns[chosen[columns->count > 1]].name);
    const bool swapped = first == LATITUDE_ROLE && second == LONGITUDE_ROLE;
    if (swapped) {
        const size_t latitude = chosen[0];
        chosen[0] = chosen[1];
        chosen[1] = latitude;
    }
    *geographic = swapped || (first == LONGITUDE_ROLE && second == LATITUDE_ROLE);
    return true;
}
