/* flipbench list: the problems, and what each offers. */
#include "harness/base/embedded.h"
#include "harness/base/json.h"
#include "harness/base/table.h"
#include "harness/base/text.h"
#include "harness/catalogue/catalogue.h"
#include "harness/catalogue/problem_options.h"
#include "harness/commands/cli/command.h"

static const char *input_usage(arena *memory, const flip_problem *problem) {
    string_list words = {0};
    for (size_t i = 0; i < problem->input_rule_count; i++) {
        const bool repeats = problem->repeats_last && i + 1 == problem->input_rule_count;
        const char *word =
            arena_format(memory, "%s%s", problem->inputs[i].name, repeats ? "..." : "");
        PUSH(memory, words, i < problem->fewest_inputs ? word : arena_format(memory, "[%s]", word));
    }
    return text_join(memory, words, " ");
}

static const char *decider_in(const flip_implementation *each, flip_metric metric) {
    return flip_decider_name(each, &(flip_options){.metric = metric});
}

/* By metric, which is the one option that changes the decider. */
static json_t *deciders_as_json(const flip_problem *problem, const flip_implementation *each) {
    return problem_takes_option(problem, "metric")
               ? json_pack("{so so}", "euclidean", json_of_text(decider_in(each, FLIP_EUCLIDEAN)),
                           "geodesic", json_of_text(decider_in(each, FLIP_GEODESIC)))
               : json_pack("{so}", "default", json_of_text(decider_in(each, FLIP_DEFAULT_METRIC)));
}

static const char *deciders_as_text(arena *memory, const flip_implementation *each) {
    const char *euclidean = decider_in(each, FLIP_EUCLIDEAN);
    const char *geodesic = decider_in(each, FLIP_GEODESIC);
    return each->yardstick                 ? ""
           : text_equal(euclidean, "auto") ? "its choice's"
           : text_equal(euclidean, geodesic)
               ? euclidean
               : arena_format(memory, "%s (geodesic: %s)", euclidean, geodesic);
}

static json_t *problem_as_json(arena *memory, const catalogue *known, const flip_problem *problem) {
    json_t *options = json_array();
    for (size_t i = 0; i < problem->option_count; i++) {
        json_array_append_new(options, json_string(problem->options[i].name));
    }
    json_t *generators = json_array();
    for (size_t i = 0; generator_at(problem, i); i++) {
        json_array_append_new(generators, json_string(generator_at(problem, i)->name));
    }
    json_t *implementations = json_array();
    json_t *yardsticks = json_array();
    for (size_t i = 0; i < known->count; i++) {
        const flip_implementation *each = &known->items[i].implementation;
        if (known->items[i].problem == problem) {
            json_array_append_new(
                each->yardstick ? yardsticks : implementations,
                json_pack("{so sb so so so sb so so}", "name", json_of_text(each->name),
                          "available", implementation_available(each), "summary",
                          json_of_text(each->summary), "claim", json_of_text(each->claim),
                          "decision_claim",
                          json_of_text(each->decision_claim ? each->decision_claim : each->claim),
                          "threaded", each->threaded, "source",
                          each->source ? json_of_text(each->source) : json_null(), "deciders",
                          deciders_as_json(problem, each)));
        }
    }
    return json_pack("{ss ss ss so so so so}", "name", problem->name, "summary", problem->summary,
                     "inputs", input_usage(memory, problem), "options", options, "generators",
                     generators, "implementations", implementations, "yardsticks", yardsticks);
}

static void print_json(arena *memory, const catalogue *known, const flip_problem *only) {
    json_t *problems = json_array();
    for (size_t i = 0; i < flip_problem_count(); i++) {
        if (!only || only == flip_problem_at(i)) {
            json_array_append_new(problems, problem_as_json(memory, known, flip_problem_at(i)));
        }
    }
    json_t *studies = json_of_strings(embedded_study_names(memory));
    json_print(json_pack("{so so ss}", "problems", problems, "studies", studies, "simd",
                         flip_isa_name(flip_isa_in_use())),
               stdout);
}

static void print_implementations(arena *memory, const catalogue *known,
                                  const flip_problem *problem) {
    text_table table = {.alignments = "llllll"};
    TABLE_ROW(memory, &table, "implementation", "claim", "notes", "source", "decider", "method");
    for (size_t i = 0; i < known->count; i++) {
        const flip_implementation *each = &known->items[i].implementation;
        if (known->items[i].problem == problem) {
            TABLE_ROW(memory, &table, each->name, each->claim,
                      !implementation_available(each) ? "not on this CPU"
                      : each->yardstick               ? "yardstick"
                      : each->threaded                ? "threads"
                                                      : "",
                      each->source ? each->source : "", deciders_as_text(memory, each),
                      each->summary);
        }
    }
    table_print(memory, &table, stdout);
    puts("\nThe paper is arXiv:2203.04548. Rows with the same decider do not check each other.");
}

static void print_generators(arena *memory, const flip_problem *problem) {
    text_table table = {.alignments = "ll"};
    TABLE_ROW(memory, &table, "generator", "makes");
    for (size_t i = 0; generator_at(problem, i); i++) {
        const generator *source = generator_at(problem, i);
        TABLE_ROW(memory, &table, source->name,
                  arena_format(memory, "%s%s", source->summary,
                               generator_is_hard(source, problem) ? " (hard)" : ""));
        for (size_t s = 0; s < source->setting_count; s++) {
            const generator_setting *setting = &source->settings[s];
            const char *value =
                setting->choices ? setting->choices : text_of_number(memory, setting->fallback);
            TABLE_ROW(memory, &table, arena_format(memory, "  --set %s=%s", setting->name, value),
                      setting->summary);
        }
    }
    table_print(memory, &table, stdout);
}

static void print_problem(arena *memory, const catalogue *known, const flip_problem *problem) {
    printf("%s %s: %s\n", problem->name, input_usage(memory, problem), problem->summary);
    for (size_t i = 0; i < problem->option_count; i++) {
        printf("  --%-9s %s%s\n", problem->options[i].name, problem->options[i].summary,
               problem->options[i].required ? " (required)" : "");
    }
    putchar('\n');
    print_implementations(memory, known, problem);
    putchar('\n');
    print_generators(memory, problem);
}

static void print_overview(arena *memory, const catalogue *known) {
    for (size_t p = 0; p < flip_problem_count(); p++) {
        const flip_problem *problem = flip_problem_at(p);
        string_list implementations = {0};
        for (size_t i = 0; i < known->count; i++) {
            if (known->items[i].problem == problem && !known->items[i].implementation.yardstick) {
                PUSH(memory, implementations, known->items[i].implementation.name);
            }
        }
        string_list generators = {0};
        for (size_t i = 0; generator_at(problem, i); i++) {
            PUSH(memory, generators, generator_at(problem, i)->name);
        }
        printf("%s %s: %s\n  implementations  %s\n  generators       %s\n\n", problem->name,
               input_usage(memory, problem), problem->summary,
               text_join(memory, implementations, ", "), text_join(memory, generators, ", "));
    }
    printf("Built-in studies: %s\n'flipbench list PROBLEM' shows options, claims and settings.\n",
           text_join(memory, embedded_study_names(memory), ", "));
}

static exit_status list(arena *memory, const arguments *given, failure *why) {
    catalogue known;
    const flip_problem *only =
        given->words.count ? problem_named(memory, given->words.items[0], why) : NULL;
    if ((given->words.count && !only) || !catalogue_load(memory, given, &known, why)) {
        return EXIT_BAD_INPUT;
    }
    if (argument_switch(given, "json")) {
        print_json(memory, &known, only);
    } else if (only) {
        print_problem(memory, &known, only);
    } else {
        print_overview(memory, &known);
    }
    return EXIT_OK;
}

const command list_command = {
    .name = "list",
    .words = "[PROBLEM]",
    .most_words = 1,
    .summary = "show the problems, implementations, generators and studies",
    .description = "Shows every problem with its implementations and generators, and the built-in "
                   "studies. For one problem it shows the options, each implementation's claim and "
                   "method, and each generator's settings.",
    .flags = {(const flag_rule[]){{"json", NULL, "print JSON"}, {0}}, catalogue_flags},
    .examples = (const command_example[]){{"everything", "flipbench list"},
                                          {"one problem, with a peer",
                                           "flipbench list dfrechet --plugin geos"},
                                          {0}},
    .run = list,
};
