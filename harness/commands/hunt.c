/* flipbench hunt: the family of instances on which an implementation grows fastest. */
#include "harness/base/clock.h"
#include "harness/base/interrupt.h"
#include "harness/base/text.h"
#include "harness/catalogue/outside.h"
#include "harness/commands/hunt_replay.h"
#include "harness/commands/subject_flags.h"

#include <string.h>

typedef struct hunt_report {
    subject_choice chosen;
    hunt_order order;
    replayer replays;
    hunt_result result;
    const char *picture;
    double seconds;
} hunt_report;

/* Only growth that is too fast refutes here, so every claim is read as an upper bound. */
static bool read_claim(arena *memory, const arguments *given, hunt_order *order, failure *why) {
    const flip_implementation *own = &order->entry->implementation;
    const char *text = argument_text(
        given, "claim", order->valuer && own->decision_claim ? own->decision_claim : own->claim);
    if (!text) {
        return fail_with(why, "%s makes no claim; state one, as in --claim near-linear", own->name);
    }
    if (!claim_parse(text, &order->claimed, why)) {
        return fail_with(why, "--claim: %s", why->message);
    }
    const bool bracketed =
        order->claimed.upper_bound || strstr(text, "Theta(") || strstr(text, "Θ(");
    return claim_parse(arena_format(memory, bracketed ? "O%s" : "O(%s)",
                                    text_printable(memory, bracketed ? strchr(text, '(') : text)),
                       &order->claimed, why);
}

static bool read_sources(arena *memory, const arguments *given, hunt_order *order, failure *why) {
    const flip_problem *problem = order->space.problem;
    const char *names = argument_text(given, "generator", NULL);
    const string_list named = names ? text_split(memory, names, ',') : (string_list){0};
    for (size_t i = 0; names ? i < named.count : generator_at(problem, i) != NULL; i++) {
        const generator *source = names ? generator_named(memory, problem, named.items[i], why)
                                        : generator_at(problem, i);
        if (!source) {
            return false;
        }
        if (source != &recipe_generator || order->space.dimension <= 2) {
            PUSH(memory, order->sources, source);
        }
    }
    return order->sources.count > 0 || fail_with(why, "recipes have 1 or 2 dimensions");
}

static bool read_order(arena *memory, const arguments *given, const subject_choice *chosen,
                       hunt_order *order, failure *why) {
    const flip_problem *problem = chosen->entry->problem;
    *order = (hunt_order){
        .entry = chosen->entry,
        .space = {problem, given, chosen->options, chosen->takes_options, chosen->dimension},
        .budget = chosen->budget,
        .seed = chosen->seed};
    if (chosen->entry->command && strchr(chosen->entry->command->text, '\n')) {
        return fail_with(why, "--command: a study file cannot hold a line break; use a script");
    }
    if (argument_switch(given, "decide") && chosen->only_values) {
        return fail_with(why, "--decide: the command's words need {threshold}");
    }
    if (argument_switch(given, "decide") || chosen->only_decisions) {
        order->valuer = implementation_named(memory, &chosen->known, problem, "auto", why);
    }
    for (size_t i = 0; i < chosen->known.count; i++) {
        const char *plugin = chosen->known.items[i].plugin;
        if (plugin && !text_list_has(order->plugins, plugin)) {
            PUSH(memory, order->plugins, plugin);
        }
    }
    size_t on = HUNT_ON_ANY;
    const bool read = argument_choice(memory, given, "on", "both,work,time", &on, why);
    order->measure = (hunt_measure)on;
    return read && read_claim(memory, given, order, why) && read_sources(memory, given, order, why);
}

static void warn_of_mishap(arena *memory, hunt_report *report, const mishap *seen,
                           const char *what) {
    if (seen->count > 0) {
        subject_warn(
            memory, &report->chosen,
            arena_format(memory,
                         "%zu calls %s (%s), the first on the instance of: flipbench gen "
                         "%s --n %zu %s --out instance",
                         seen->count, what, seen->reply.note, report->order.space.problem->name,
                         seen->n,
                         shell_line(memory, family_flags(memory, &report->order, &seen->where))));
    }
}

static void warn_of_doubts(arena *memory, hunt_report *report) {
    const replayer *replays = &report->replays;
    warn_of_mishap(memory, report, &report->result.crashes, "crashed");
    warn_of_mishap(memory, report, &report->result.hangs, "were given up");
    if (replays->faulty_run) {
        subject_warn(memory, &report->chosen,
                     arena_format(memory, "%s has a wrong answer or a crash; try 'flipbench check'",
                                  replays->faulty_run));
    }
    if (replays->worst.unchecked > 0) {
        subject_warn(memory, &report->chosen,
                     arena_format(memory, "%zu samples could not be checked, and are left out",
                                  replays->worst.unchecked));
    }
}

static void print_json(arena *memory, const hunt_report *report) {
    const replay *worst = &report->replays.worst;
    const hunt_order *order = &report->order;
    const hunt_result *result = &report->result;
    const family *found = &worst->tried.found;
    json_t *tried =
        json_pack("{sI sI sI sI sI sf ss}", "families", (json_int_t)result->families, "followed",
                  (json_int_t)result->followed, "confirmed", (json_int_t)result->confirmed, "calls",
                  (json_int_t)result->calls, "largest", (json_int_t)result->largest, "seconds",
                  report->seconds, "on", result->on_counts ? "work" : "time");
    json_print(
        json_pack("{ss so so sb ss ss so so so so ss ss so s[II] so so so so so}", "problem",
                  order->space.problem->name, "implementation",
                  json_of_text(order->entry->implementation.name), "claim",
                  json_of_text(order->claimed.text), "decide", order->valuer != NULL, "verdict",
                  worst->verdict == CLAIM_REFUTED ? "refuted" : "not refuted", "run_verdict",
                  claim_verdict_name(worst->verdict), "reason", json_of_text(worst->reason),
                  "exponent", json_of_number(worst->exponent.middle), "low",
                  json_of_number(worst->exponent.low), "high", json_of_number(worst->exponent.high),
                  "on", worst->on_counts ? "work" : "time", "generator", found->source->name,
                  "flags", json_of_strings(family_flags(memory, order, found)), "sizes",
                  (json_int_t)worst->tried.smallest, (json_int_t)worst->tried.largest, "study",
                  json_of_text(arena_format(memory, "%s.ini", worst->name)), "run",
                  json_of_text(worst->name), "picture", json_of_text(report->picture), "tried",
                  tried, "warnings", json_of_strings(report->chosen.warnings)),
        stdout);
}

static void print_text(arena *memory, const hunt_report *report) {
    const replay *worst = &report->replays.worst;
    const hunt_order *order = &report->order;
    const hunt_result *result = &report->result;
    printf("%s %s%s: %s is %s.\n", order->space.problem->name, order->entry->implementation.name,
           order->valuer ? ", deciding" : "", order->claimed.text,
           worst->verdict == CLAIM_REFUTED ? "refuted" : "not refuted");
    printf("Scored %zu families on %s in %s (%zu calls, up to n = %zu), followed %zu, ran %zu.\n",
           result->families, result->on_counts ? "work counts" : "time",
           text_of_seconds(memory, report->seconds), result->calls, result->largest,
           result->followed, result->confirmed);
    if (isfinite(worst->exponent.middle)) {
        printf("On the worst, %s grows like n^%.2f (%.2f to %.2f) from n = %zu to %zu.\n",
               worst->on_counts ? "work" : "time", worst->exponent.middle, worst->exponent.low,
               worst->exponent.high, worst->tried.smallest, worst->tried.largest);
    }
    if (worst->verdict == CLAIM_INCONCLUSIVE) {
        printf("Its run is inconclusive: %s\n", worst->reason);
    }
    printf("  family   %s\n  replay   flipbench run %s\n",
           shell_line(memory, family_flags(memory, order, &worst->tried.found)),
           text_for_shell(memory, arena_format(memory, "%s.ini", worst->name)));
    if (report->picture) {
        printf("  picture  %s\n", text_printable(memory, report->picture));
    }
}

static bool search(arena *memory, hunt_report *report, failure *why) {
    const double start = clock_seconds();
    report->replays = (replayer){.judge = {replayer_confirm},
                                 .memory = memory,
                                 .order = &report->order,
                                 .folder = report->chosen.folder};
    const bool done = hunt_run(&report->order, &report->replays.judge, &report->result, why);
    report->seconds = clock_seconds() - start;
    warn_of_doubts(memory, report);
    failure undrawn;
    if (done && !(report->picture = replayer_draw(&report->replays, &undrawn))) {
        subject_warn(memory, &report->chosen,
                     arena_format(memory, "there is no picture: %s", undrawn.message));
    }
    return done;
}

static exit_status hunt(arena *memory, const arguments *given, failure *why) {
    hunt_report *report = ARENA_NEW(memory, hunt_report, 1);
    report->chosen.budget = 45;
    if (!subject_choice_read(memory, given, "hunt", &report->chosen, why) ||
        !read_order(memory, given, &report->chosen, &report->order, why) ||
        !folder_make(report->chosen.folder, why)) {
        return EXIT_BAD_INPUT;
    }
    interrupt_watch();
    const bool done = search(memory, report, why);
    interrupt_obey();
    if (!done) {
        return EXIT_BAD_INPUT;
    }
    (argument_switch(given, "json") ? print_json : print_text)(memory, report);
    return report->replays.worst.verdict == CLAIM_REFUTED || report->replays.faulty_run ||
                   report->result.crashes.count > 0
               ? EXIT_FINDING
               : EXIT_OK;
}

static const flag_rule flags[] = {
    {"claim", "CLAIM", "the growth to refute, as an upper bound (default: the implementation's)"},
    {"budget", "TIME", "about how long to search and confirm (default 45s)"},
    {"decide", NULL, "hunt the decision's worst case, not the value's"},
    {"generator", "NAMES", "search only these (default: all of the problem's)"},
    {"on", "both|work|time", "search and judge by work counts or by time alone (default both)"},
    {0},
};

static const command_example examples[] = {
    {"a plug-in's claim", "flipbench hunt --problem ff1d --plugin ./mine.so --claim near-linear"},
    {"what pruning cannot help with",
     "flipbench hunt --problem dfrechet --impl pruned --claim near-linear --generator recipe"},
    {0},
};

const command hunt_command = {
    .name = "hunt",
    .words = "",
    .summary = "search for instances on which an implementation grows faster than its claim",
    .description =
        "Evolves families of instances: for curves, short recipes that extend to any size, and for "
        "every problem its generators' settings, options and seeds. They are scored by growth "
        "between small sizes, on work counts if there are any, and otherwise on time.\n"
        "The best is confirmed by an ordinary checked run at sizes that the search never saw, and "
        "only that run can refute. The folder gets its study file, its samples and a picture. A "
        "refuted claim, a wrong answer or a crash gives status 1.",
    .flags = {subject_flags, catalogue_flags, flags},
    .takes_problem_options = true,
    .examples = examples,
    .run = hunt,
};
