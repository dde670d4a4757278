/* flipbench check: one implementation against the plain one, and its smallest failure. */
#include "harness/run/check/check.h"

#include "harness/base/interrupt.h"
#include "harness/base/json.h"
#include "harness/base/text.h"
#include "harness/catalogue/outside.h"
#include "harness/catalogue/problem_options.h"
#include "harness/commands/subject_flags.h"
#include "harness/results/instance_files.h"
#include "harness/run/study/values.h"

#include <math.h>

enum { MOST_VERTICES = 1 << 16, USUAL_VERTICES = 200, MOST_SHOWN = 24 };

/* A product of four coordinates, as in a discriminant, still fits in a double. */
static const double USUAL_RANGE = 1e60;

typedef struct check_report {
    check_order order;
    check_result result;
    string_list files;
    const char *replay;  /* by `solve` */
    const char *program; /* a command's own words, or NULL */
} check_report;

static bool read_order(const arguments *given, const subject_choice *chosen, check_order *order,
                       failure *why) {
    const flip_problem *problem = chosen->entry->problem;
    bool fixed = !chosen->takes_options;
    for (size_t i = 0; i < problem->option_count; i++) {
        fixed = fixed || argument_find(given, problem->options[i].name);
    }
    *order =
        (check_order){.entry = chosen->entry,
                      .scope = {.problem = problem,
                                .seed = chosen->seed,
                                .dimension = chosen->dimension,
                                .options = fixed ? &chosen->options : NULL},
                      .budget = chosen->budget,
                      .timeout = chosen->entry->command ? 10 : 2,
                      .tolerance = FLIP_TOLERANCE,
                      .range = USUAL_RANGE,
                      .values = !chosen->only_decisions,
                      .decisions = !chosen->only_values && !argument_switch(given, "no-decide")};
    if (chosen->entry->implementation.yardstick) {
        return fail_with(why, "%s is a yardstick, and solves nothing",
                         chosen->entry->implementation.name);
    }
    if (!order->values && !order->decisions) {
        return fail_with(why, "--no-decide: a command with {threshold} only decides");
    }
    uint64_t most = USUAL_VERTICES;
    const bool read =
        argument_count(given, "most", 1, MOST_VERTICES, &most, why) &&
        argument_seconds(given, "timeout", &order->timeout, why) &&
        argument_number(given, "tolerance", FLIP_TOLERANCE, 1, &order->tolerance, why) &&
        argument_number(given, "range", 1, 1e300, &order->range, why);
    order->scope.most = most;
    return read;
}

/* `solve` runs no outside program, so beside one it shows the right answer. */
static const char *replay_command(arena *memory, const check_report *report) {
    const counterexample *found = &report->result.smallest;
    const catalogue_entry *entry = report->order.entry;
    const flip_request request = found->failed.request;
    string_list words = problem_options_words(memory, entry->problem, &found->made.options);
    if (request.decide) {
        PUSH(memory, words, "--decide");
        PUSH(memory, words, text_of_number(memory, request.threshold));
    }
    if (request.threads > 1) {
        PUSH(memory, words, arena_format(memory, "--threads=%d", request.threads));
    }
    PUSH(memory, words, "--impl");
    PUSH(memory, words,
         entry->command ? report->result.reference->name : entry->implementation.name);
    if (entry->plugin) {
        PUSH(memory, words, "--plugin");
        PUSH(memory, words, entry->plugin);
    }
    return arena_format(memory, "flipbench solve %s %s %s", entry->problem->name,
                        shell_line(memory, report->files), shell_line(memory, words));
}

static bool write_counterexample(arena *memory, const char *folder, check_report *report,
                                 failure *why) {
    const flip_instance instance = specimen_instance(&report->result.smallest.made);
    if (!folder_make(folder, why) ||
        !instance_write_files(memory, report->order.entry->problem, &instance, folder,
                              &report->files, why)) {
        return false;
    }
    for (size_t i = 0; i < report->files.count; i++) {
        report->files.items[i] = path_join(memory, folder, report->files.items[i]);
    }
    report->replay = replay_command(memory, report);
    const catalogue_entry *entry = report->order.entry;
    if (entry->command) {
        const outside_values values = {
            .input = report->files,
            .options = problem_options_words(memory, entry->problem, &instance.options),
            .n = instance_largest_input(&instance),
            .seed = 1,
            .threads = 1,
            .threshold = report->result.smallest.failed.request.threshold};
        report->program = shell_line(memory, outside_fill(memory, entry->command->words, &values));
    }
    return true;
}

static void warn_of_doubts(arena *memory, subject_choice *chosen, const check_result *result) {
    if (result->declined > 0) {
        subject_warn(
            memory, chosen,
            arena_format(memory,
                         "it declined %zu instances, which are not checked; the first with: %s",
                         result->declined, result->first_refusal.note));
    }
    if (result->found && !result->smallest.repeats) {
        subject_warn(
            memory, chosen,
            "a fresh process did not fail on this instance, so the fault depends on earlier "
            "calls or on chance");
    } else if (result->found && !result->smallest.smallest) {
        subject_warn(memory, chosen, "shrinking was cut short, so a smaller instance may fail too");
    }
}

static json_t *json_of_answer(const trial *failed, double answer) {
    return failed->request.decide ? json_boolean(answer != 0) : json_of_number(answer);
}

static void print_json(const check_report *report, string_list warnings) {
    const check_result *result = &report->result;
    const trial *failed = &result->smallest.failed;
    const bool wrong = failed->verdict == TRIAL_WRONG;
    const char *kind = wrong ? "wrong" : failed->verdict == TRIAL_HUNG ? "timeout" : "crashed";
    json_t *out = json_pack(
        "{ss so ss sI sI sI sI sf so so so so so so so so sI so}", "problem",
        report->order.entry->problem->name, "implementation",
        json_of_text(report->order.entry->implementation.name), "against", result->reference->name,
        "tried", (json_int_t)result->tried, "declined", (json_int_t)result->declined, "calls",
        (json_int_t)result->calls, "largest", (json_int_t)result->largest, "seconds",
        result->seconds, "failure", json_of_text(result->found ? kind : NULL), "files",
        json_of_strings(report->files), "expected",
        result->found ? json_of_answer(failed, failed->expected) : json_null(), "got",
        wrong ? json_of_answer(failed, failed->reply.answer) : json_null(), "threshold",
        json_of_number(failed->request.decide ? failed->request.threshold : NAN), "note",
        json_of_text(*failed->reply.note ? failed->reply.note : NULL), "command",
        json_of_text(report->replay), "program", json_of_text(report->program), "vertices",
        (json_int_t)specimen_size(&result->smallest.made), "warnings", json_of_strings(warnings));
    json_print(out, stdout);
}

static const char *text_of_answer(arena *memory, const trial *failed, double answer) {
    return !failed->request.decide ? text_of_number(memory, answer) : answer != 0 ? "yes" : "no";
}

static void print_file(arena *memory, const char *path, bool with_lines) {
    failure why;
    file_bytes bytes;
    printf("  %s", text_printable(memory, path));
    if (with_lines && file_read(memory, path, &bytes, &why)) {
        string_list lines = text_split(memory, bytes.data, '\n');
        lines.count--;
        printf(": %s", text_join(memory, lines, text_ends_with(path, ".wkt") ? " " : ", "));
    }
    putchar('\n');
}

static void print_text(arena *memory, const check_report *report) {
    const check_result *result = &report->result;
    const trial *failed = &result->smallest.failed;
    const size_t size = specimen_size(&result->smallest.made);
    printf("%s %s: it ", report->order.entry->problem->name,
           report->order.entry->implementation.name);
    if (!result->found) {
        printf("agrees with %s on %zu instances of up to %zu vertices (%zu calls in %s).\n",
               result->reference->name, result->tried, result->largest, result->calls,
               text_of_seconds(memory, result->seconds));
        return;
    }
    if (failed->verdict == TRIAL_WRONG) {
        printf("gives %s", text_of_answer(memory, failed, failed->reply.answer));
    } else if (failed->verdict == TRIAL_HUNG) {
        printf("gives no answer in %s", text_of_seconds(memory, report->order.timeout));
    } else {
        printf("crashes (%s)", text_printable(memory, failed->reply.note));
    }
    if (failed->request.decide) {
        printf(" at the threshold %s", text_of_number(memory, failed->request.threshold));
    }
    printf(
        ", where %s gives %s.\nFound within %zu instances, and shrunk from %zu vertices to %zu:\n",
        result->reference->name, text_of_answer(memory, failed, failed->expected), result->tried,
        result->smallest.first_size, size);
    for (size_t i = 0; i < report->files.count; i++) {
        print_file(memory, report->files.items[i], size <= MOST_SHOWN);
    }
    if (report->program) {
        puts(report->program);
    }
    puts(report->replay);
}

static exit_status check(arena *memory, const arguments *given, failure *why) {
    subject_choice chosen = {.budget = 10};
    check_report report = {0};
    if (!subject_choice_read(memory, given, "check", &chosen, why) ||
        !read_order(given, &chosen, &report.order, why)) {
        return EXIT_BAD_INPUT;
    }
    interrupt_watch();
    const bool done =
        check_implementation(&report.order, &report.result, why) &&
        (!report.result.found || write_counterexample(memory, chosen.folder, &report, why));
    if (done) {
        warn_of_doubts(memory, &chosen, &report.result);
        if (argument_switch(given, "json")) {
            print_json(&report, chosen.warnings);
        } else {
            print_text(memory, &report);
        }
    }
    specimen_free(&report.result.smallest.made);
    interrupt_obey();
    return !done ? EXIT_BAD_INPUT : report.result.found ? EXIT_FINDING : EXIT_OK;
}

static const flag_rule flags[] = {
    {"budget", "TIME", "how long to look for a failure (default 10s); shrinking comes on top"},
    {"timeout", "TIME", "a call that takes longer hangs (default 2s; for a command, 10s)"},
    {"most", "N", "about the most vertices of an input (default 200)"},
    {"range", "X", "scale and move instances by up to this (default 1e60); 1 does neither"},
    {"tolerance", "SHARE", "the error allowed, as a share of the instance's extent (default 1e-9)"},
    {"no-decide", NULL, "ask only for values"},
    {0},
};

static const command_example examples[] = {
    {"a plug-in", "flipbench check --problem dff --plugin ./mine.so"},
    {"a script that takes curves in the plane",
     "flipbench check --problem dfrechet --command 'mine=python3 mine.py {input}' --dimension 2"},
    {"one of our own, for a minute", "flipbench check --problem ff --impl pruned --budget 1m"},
    {0},
};

const command check_command = {
    .name = "check",
    .words = "",
    .summary = "look for a wrong answer, a crash or a hang, and shrink it",
    .description =
        "Tests one implementation against the problem's plain one on small, degenerate instances: "
        "ties, repeats, collinear and single points, unequal lengths, large offsets, extreme "
        "scales, every option, and decisions on both sides of the value. Giving an option of the "
        "problem fixes them all.\n"
        "A failure is shrunk to a smallest instance with round numbers. Its files are written, the "
        "command that shows it is printed, and the status is 1.",
    .flags = {subject_flags, catalogue_flags, flags},
    .takes_problem_options = true,
    .examples = examples,
    .run = check,
};
