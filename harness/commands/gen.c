/* flipbench gen: a seeded instance, written as files with its known answer. */
#include "harness/base/json.h"
#include "harness/base/text.h"
#include "harness/catalogue/catalogue.h"
#include "harness/catalogue/problem_options.h"
#include "harness/commands/cli/command.h"
#include "harness/results/instance_files.h"

#include <string.h>

static bool read_order(arena *memory, const arguments *given, generator_order *order,
                       failure *why) {
    const string_list assignments = argument_all(memory, given, "set");
    *order = (generator_order){.problem = problem_named(memory, given->words.items[0], why),
                               .seed = 1,
                               .assignments = assignments.items,
                               .assignment_count = assignments.count};
    uint64_t n = 0;
    if (!order->problem || !argument_count(given, "n", 1, 1U << 30U, &n, why) ||
        !argument_count(given, "seed", 0, INT64_MAX, &order->seed, why) ||
        !problem_options_read(order->problem, given, NULL, &order->options, why)) {
        return false;
    }
    order->n = n;
    return (n && argument_find(given, "out")) || fail_with(why, "gen needs --n N and --out DIR");
}

static json_t *describe(arena *memory, const generator *source, const generator_order *order,
                        const generated *made, string_list files) {
    json_t *answer = json_pack(
        "{ss ss sI sI so so}", "problem", order->problem->name, "generator", source->name, "n",
        (json_int_t)made->n, "seed", (json_int_t)order->seed, "files", json_of_strings(files),
        "options",
        json_of_strings(problem_options_words(memory, order->problem, &made->instance.options)));
    const bool exact = made->known && made->low == made->high;
    json_object_set_new(answer, "value", exact ? json_of_number(made->low) : json_null());
    json_object_set_new(answer, "low", made->known ? json_of_number(made->low) : json_null());
    json_object_set_new(answer, "high", made->known ? json_of_number(made->high) : json_null());
    return answer;
}

static void print_summary(arena *memory, const flip_problem *problem, const generated *made,
                          const char *folder, string_list files) {
    printf("n = %zu; ", made->n);
    if (!made->known) {
        puts("the construction does not give the value");
    } else if (made->low == made->high) {
        printf("the value is %s\n", text_of_number(memory, made->low));
    } else {
        printf("the value is from %s to %s\n", text_of_number(memory, made->low),
               text_of_number(memory, made->high));
    }
    printf("flipbench solve %s", problem->name);
    for (size_t i = 0; i < files.count; i++) {
        printf(" %s", text_for_shell(memory, path_join(memory, folder, files.items[i])));
    }
    const string_list options = problem_options_words(memory, problem, &made->instance.options);
    printf("%s%s\n", options.count ? " " : "", text_join(memory, options, " "));
}

static bool write_folder(arena *memory, const arguments *given, const generator *source,
                         const generator_order *order, const generated *made, failure *why) {
    const char *folder = argument_text(given, "out", NULL);
    string_list files = {0};
    if (!folder_make(folder, why) ||
        !instance_write_files(memory, order->problem, &made->instance, folder, &files, why)) {
        return false;
    }
    const char *collection =
        made->collection_count ? path_join(memory, folder, "collection.csv") : NULL;
    if (collection &&
        !collection_write_file(memory, made->collection, made->collection_count, collection, why)) {
        return false;
    }
    json_t *answer = describe(memory, source, order, made, files);
    if (collection) {
        json_object_set_new(answer, "collection", json_of_text(basename(collection)));
    }
    const bool written =
        json_write_file(memory, answer, path_join(memory, folder, "answer.json"), why);
    if (written && argument_switch(given, "json")) {
        json_print(json_incref(answer), stdout);
    } else if (written) {
        print_summary(memory, order->problem, made, folder, files);
        if (collection) {
            printf("flipbench matrix %s %s\n", order->problem->name,
                   text_for_shell(memory, collection));
        }
    }
    json_decref(answer);
    return written;
}

static exit_status gen(arena *memory, const arguments *given, failure *why) {
    generator_order order;
    catalogue known;
    if (!read_order(memory, given, &order, why) || !catalogue_load(memory, given, &known, why)) {
        return EXIT_BAD_INPUT;
    }
    const generator *source =
        generator_named(memory, order.problem, argument_text(given, "generator", NULL), why);
    if (!source) {
        return EXIT_BAD_INPUT;
    }
    generated made;
    flip_fault fault = {0};
    const bool written = generator_make(source, &order, &made, &fault) == FLIP_OK
                             ? write_folder(memory, given, source, &order, &made, why)
                             : fail_with(why, "%s", fault.message);
    generated_free(&made);
    return written ? EXIT_OK : EXIT_BAD_INPUT;
}

static const flag_rule flags[] = {
    {"generator", "NAME", "the generator (default: the problem's first, a hard one)"},
    {"n", "N", "the size; 1k is 1024. A construction may round it"},
    {"seed", "S", "one seed gives one instance on every machine (default 1)"},
    {"set", "KEY=VALUE", "a generator's setting; may repeat"},
    {"out", "DIR", "the folder for the files and answer.json"},
    {"json", NULL, "print answer.json"},
    {0},
};

static const command_example examples[] = {
    {"a hard instance with an orthogonal pair",
     "flipbench gen dff --generator ov-line --n 4k --set answer=yes --out ov"},
    {"two walks in space",
     "flipbench gen frechet --generator walks --n 1000 --set dimension=3 --seed 7 --out walks"},
    {0},
};

const command gen_command = {
    .name = "gen",
    .words = "PROBLEM",
    .fewest_words = 1,
    .most_words = 1,
    .summary = "write a generated instance and its known answer",
    .description = "Writes the instance's input files, and answer.json with their order, the "
                   "options to solve them with, and the value or its bounds (null where the "
                   "construction gives none). 'flipbench list PROBLEM' shows the generators.",
    .flags = {flags, catalogue_flags},
    .takes_problem_options = true,
    .examples = examples,
    .run = gen,
};
