#include "harness/analysis/history/history.h"

#include "harness/analysis/costs.h"
#include "harness/analysis/history/order.h"
#include "harness/base/text.h"
#include "harness/results/differences.h"

/* A host's name is no part of it, as hosted runners get a new one each time. */
static const char *kind_of_machine(arena *memory, const run_record *run, string_list *known) {
    json_t *kind =
        json_pack("[O?O?O?]", json_at(run->facts, "machine.cpu"),
                  json_at(run->facts, "machine.cpus"), json_at(run->facts, "machine.caches"));
    char *text = json_dumps(kind, JSON_COMPACT | JSON_SORT_KEYS);
    size_t number = 0;
    while (number < known->count && !text_equal(known->items[number], text)) {
        number++;
    }
    if (number == known->count) {
        PUSH(memory, *known, arena_string(memory, text ? text : ""));
    }
    free(text);
    json_decref(kind);
    const char *cpu = json_text_at(run->facts, "machine.cpu", "");
    return arena_format(memory, "machine %zu (%s%s%.0f CPUs)", number + 1, cpu, *cpu ? ", " : "",
                        json_number_at(run->facts, "machine.cpus", 0));
}

/* `places` goes by benchmark, then by kind of machine. */
static trend *trend_named(arena *memory, const char *name, const char *machine, json_t *places,
                          history *found) {
    if (!json_object_get(places, name)) {
        json_object_set_new_nocheck(places, name, json_object());
    }
    json_t *by_machine = json_object_get(places, name);
    if (!json_object_get(by_machine, machine)) {
        json_object_set_new_nocheck(by_machine, machine,
                                    json_integer((json_int_t)found->trends.count));
        PUSH(memory, found->trends,
             (trend){.name = arena_string(memory, name), .machine = machine});
    }
    return &found->trends.items[json_integer_value(json_object_get(by_machine, machine))];
}

static void add_cell(arena *memory, const series_cell *cell, double reading, size_t run,
                     history *found, trend *course) {
    if (reading > 0) {
        PUSH(memory, course->runs, run);
        PUSH(memory, course->readings, reading);
        course->failed = NULL;
    } else if (!course->failed && (cell->status != SAMPLE_OK || measure_is_time(found->on))) {
        const char *status =
            cell->status == SAMPLE_OK ? "its time is zero" : sample_status_name(cell->status);
        course->failed = &found->runs.items[run];
        course->failure = arena_string(memory, *cell->typical->note ? cell->typical->note : status);
    }
}

static void add_trends(arena *memory, history *found) {
    json_t *places = json_object();
    string_list kinds = {0};
    for (size_t run = 0; run < found->runs.count; run++) {
        arena scratch = {0};
        const char *machine = kind_of_machine(memory, &found->runs.items[run], &kinds);
        const series_list all = series_group(&scratch, &found->runs.items[run]);
        for (const series *each = all.items; each && each < all.items + all.count; each++) {
            for (const series_cell *cell = each->cells; cell < each->cells + each->cell_count;
                 cell++) {
                add_cell(memory, cell, cell_cost(&scratch, cell, found->on), run, found,
                         trend_named(memory, cell->name, machine, places, found));
            }
        }
        arena_free(&scratch);
    }
    for (size_t i = 0; kinds.count == 1 && i < found->trends.count; i++) {
        found->trends.items[i].machine = "";
    }
    json_decref(places);
}

/* A new host is worth a word only where hosts last. */
static string_list caveats_of(arena *memory, const history *found, const trend *course,
                              size_t first) {
    const json_t *earlier = found->runs.items[course->runs.items[first - 2]].facts;
    json_t *before = json_deep_copy(found->runs.items[course->runs.items[first - 1]].facts);
    if (!json_equal(json_at(earlier, "machine.host"), json_at(before, "machine.host"))) {
        json_object_del(json_at(before, "machine"), "host");
    }
    const string_list caveats =
        facts_differences(memory, before, found->runs.items[course->runs.items[first]].facts);
    json_decref(before);
    return caveats;
}

/* Machines that take turns see one step within ranges that overlap, which narrows it down. */
static bool join_step(arena *memory, history_step *known, const history_step *step) {
    const bool joins = text_equal(known->course->name, step->course->name) &&
                       (known->height_after > known->height_before) ==
                           (step->height_after > step->height_before) &&
                       known->before < step->after && step->before < known->after;
    if (joins) {
        known->before = step->before > known->before ? step->before : known->before;
        known->after = step->after < known->after ? step->after : known->after;
        PUSH(memory, known->machines, step->course->machine);
    }
    return joins;
}

static void add_steps(arena *memory, const trend *course, history *found) {
    for (size_t i = 1; i < course->levels.count; i++) {
        const level *after = &course->levels.items[i];
        history_step step = {.course = course,
                             .before = &found->runs.items[course->runs.items[after->first - 1]],
                             .after = &found->runs.items[course->runs.items[after->first]],
                             .height_before = after[-1].height,
                             .height_after = after->height,
                             .caveats = caveats_of(memory, found, course, after->first)};
        bool joined = false;
        for (size_t s = 0; *course->machine && !joined && s < found->steps.count; s++) {
            joined = join_step(memory, &found->steps.items[s], &step);
        }
        if (*course->machine) {
            PUSH(memory, step.machines, course->machine);
        }
        if (!joined) {
            PUSH(memory, found->steps, step);
        }
    }
}

const char *trend_title(arena *memory, const trend *course) {
    return *course->machine ? arena_format(memory, "%s on %s", course->name, course->machine)
                            : course->name;
}

static void add_warnings(arena *memory, const trend *course, size_t strays, history *found) {
    if (course->failed) {
        PUSH(memory, found->warnings,
             arena_format(memory, "%s has failed since %s: %s", trend_title(memory, course),
                          run_short_commit(memory, course->failed), course->failure));
    }
    if (strays > 0) {
        const size_t first = course->runs.count - strays;
        const double ratio = median_of(memory, course->readings.items + first, strays) /
                             course->levels.items[course->levels.count - 1].height;
        PUSH(memory, found->warnings,
             arena_format(memory,
                          "%s has been at %.2f times its level since %s, for %zu run%s: too few to "
                          "call it a step",
                          trend_title(memory, course), ratio,
                          run_short_commit(memory, &found->runs.items[course->runs.items[first]]),
                          strays, strays > 1 ? "s" : ""));
    }
}

/* Those that were never measured have no course. */
static void drop_empty_trends(history *found) {
    json_t *names = json_object();
    size_t kept = 0;
    for (size_t i = 0; i < found->trends.count; i++) {
        if (found->trends.items[i].runs.count > 0) {
            json_object_set_new_nocheck(names, found->trends.items[i].name, json_true());
            found->trends.items[kept++] = found->trends.items[i];
        }
    }
    found->trends.count = kept;
    found->benchmark_count = json_object_size(names);
    json_decref(names);
}

bool history_make(arena *memory, record_list runs, measure on, double threshold, history *found,
                  failure *why) {
    *found = (history){.runs = runs, .on = on};
    add_trends(memory, found);
    drop_empty_trends(found);
    size_t longest = 0;
    for (size_t i = 0; i < found->trends.count; i++) {
        trend *course = &found->trends.items[i];
        const stepping cut = steps_find(memory, course->readings.items, course->readings.count,
                                        threshold, found->trends.count);
        course->levels = cut.levels;
        add_steps(memory, course, found);
        add_warnings(memory, course, cut.strays, found);
        longest = course->runs.count > longest ? course->runs.count : longest;
    }
    if (runs.count < 2) {
        return fail_with(why, "a history needs two runs or more");
    }
    if (longest < 2 && found->trends.count == found->benchmark_count) {
        return fail_with(
            why, "the runs have nothing in common: no benchmark has its %s measured in two of them",
            measure_name(on));
    }
    const size_t needed = 2 * (size_t)SHORTEST_LEVEL;
    if (longest < needed) {
        tell_user("note: a step needs %zu runs on one kind of machine to show, and there are %zu; "
                  "'flipbench compare' takes two",
                  needed, longest);
    }
    return true;
}
