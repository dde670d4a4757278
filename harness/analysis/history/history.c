#include "harness/analysis/history/history.h"

#include "harness/analysis/series.h"
#include "harness/results/differences.h"

static trend *trend_named(arena *memory, const char *name, json_t *index_of_name, history *found) {
    const json_t *index = json_object_get(index_of_name, name);
    if (index) {
        return &found->trends.items[json_integer_value(index)];
    }
    json_object_set_new_nocheck(index_of_name, name, json_integer((json_int_t)found->trends.count));
    PUSH(memory, found->trends, (trend){.name = arena_string(memory, name)});
    return &found->trends.items[found->trends.count - 1];
}

static void add_run(arena *memory, size_t run, json_t *index_of_name, history *found) {
    arena scratch = {0};
    const series_list all = series_group(&scratch, &found->runs.items[run]);
    for (size_t s = 0; s < all.count; s++) {
        for (size_t i = 0; i < all.items[s].cell_count; i++) {
            const series_cell *cell = &all.items[s].cells[i];
            if (cell->count > 0 && cell->time.middle > 0) {
                trend *course = trend_named(memory, cell->name, index_of_name, found);
                PUSH(memory, course->runs, run);
                PUSH(memory, course->seconds, cell->time.middle);
            }
        }
    }
    arena_free(&scratch);
}

static void add_steps(arena *memory, const trend *course, history *found) {
    for (size_t i = 1; i < course->levels.count; i++) {
        const level *after = &course->levels.items[i];
        history_step step = {.course = course,
                             .before = &found->runs.items[course->runs.items[after->first - 1]],
                             .after = &found->runs.items[course->runs.items[after->first]],
                             .seconds_before = after[-1].seconds,
                             .seconds_after = after->seconds};
        step.caveats = facts_differences(memory, step.before->facts, step.after->facts);
        PUSH(memory, found->steps, step);
    }
}

bool history_make(arena *memory, record_list runs, double threshold, history *found, failure *why) {
    *found = (history){.runs = runs};
    json_t *index_of_name = json_object();
    for (size_t run = 0; run < runs.count; run++) {
        add_run(memory, run, index_of_name, found);
    }
    json_decref(index_of_name);
    size_t longest = 0;
    for (size_t i = 0; i < found->trends.count; i++) {
        trend *course = &found->trends.items[i];
        course->levels = levels_find(memory, course->seconds.items, course->seconds.count,
                                     threshold, found->trends.count);
        add_steps(memory, course, found);
        longest = course->seconds.count > longest ? course->seconds.count : longest;
    }
    if (longest < 2) {
        return fail_with(
            why, runs.count < 2
                     ? "a history needs two runs or more"
                     : "the runs have nothing in common: no benchmark is timed in two of them");
    }
    const size_t needed = 2 * (size_t)SHORTEST_LEVEL;
    if (longest < needed) {
        tell_user(
            "note: a step needs %zu runs to show, and there are %zu; 'flipbench compare' takes two",
            needed, longest);
    }
    return true;
}
