#include "harness/run/runner.h"

#include "harness/base/clock.h"
#include "harness/base/interrupt.h"
#include "harness/base/text.h"
#include "harness/run/facts.h"
#include "harness/run/progress.h"
#include "harness/run/referee.h"
#include "kernels/base/basics.h"

#include <inttypes.h>
#include <math.h>

static const double FIRST_RETAKE_SECONDS = 0.3;

bool runner_going(const runner *run) {
    return !run->broken && !interrupt_pending();
}

void runner_break(runner *run, const char *program, const char *note) {
    run->broken = true;
    fail_with(run->why, "%s: %s", program ? program : "a worker", note);
}

void runner_note(runner *run, const plan_cell *cell, size_t side_index, const sample *taken) {
    cell_state *state = state_of(run, cell);
    const bool good = taken->status == SAMPLE_OK;
    if (good) {
        state->instructions[side_index] = taken->instructions;
    }
    if (side_index == BASE_SIDE) {
        state->base_closed = !good;
        return;
    }
    state->next_round = taken->round + 1;
    state->closed = !good;
    state->status = taken->status;
    if (good) {
        state->call_seconds = taken->seconds;
        state->peak_bytes = taken->peak_bytes;
    }
    run->counts.samples++;
    run->counts.good += good;
    run->counts.findings += taken->status == SAMPLE_WRONG || taken->status == SAMPLE_CRASHED;
    run->counts.unchecked += good && !taken->yardstick && !*taken->checked_by;
    run->counts.preempted += taken->preempted;
}

static const char *key_of(arena *memory, const sample *taken) {
    return arena_format(memory, "%s,%s,%s,%" PRIu64 ",%" PRIu64, taken->part, taken->generator,
                        taken->implementation, taken->threads, taken->asked);
}

/* The other build's half of a pair is written first, so it may have been left without its mate. */
static bool restore_side(runner *run, const json_t *indices, size_t side_index) {
    journal *book = &run->sides[side_index].book;
    for (size_t i = 0; i < book->earlier.samples.count; i++) {
        const sample *taken = &book->earlier.samples.items[i];
        const json_t *index = json_object_get(indices, key_of(run->memory, taken));
        if (!index) {
            return fail_with(run->why, "%s: sample %zu is not of this study", book->path, i + 1);
        }
        const plan_cell *cell = run->cells.cells.items[json_integer_value(index)];
        cell_state *state = state_of(run, cell);
        if (side_index == BASE_SIDE && taken->round >= state->next_round) {
            while (book->earlier.samples.count > i) {
                if (!journal_drop_last(run->memory, book, run->why)) {
                    return false;
                }
            }
            return true;
        }
        runner_note(run, cell, side_index, taken);
        if (side_index == OWN_SIDE && taken->status == SAMPLE_OK) {
            state->cost = (double)run->side_count * taken->seconds * (double)taken->iterations;
            referee_hear(run, cell, taken->chosen, taken->value, taken->seconds);
            run->instance_states[cell->instance->index].answers.threshold = taken->threshold;
            run->instance_states[cell->instance->index].posed = isfinite(taken->threshold);
        }
    }
    return true;
}

static bool restore(runner *run) {
    json_t *indices = json_object();
    for (size_t i = 0; i < run->cells.cells.count; i++) {
        const sample named = plan_sample(run->cells.cells.items[i]);
        json_object_set_new(indices, key_of(run->memory, &named), json_integer((json_int_t)i));
    }
    const bool restored = restore_side(run, indices, OWN_SIDE) &&
                          (run->side_count == 1 || restore_side(run, indices, BASE_SIDE));
    json_decref(indices);
    return restored;
}

static void make_state(runner *run) {
    run->cell_states = ARENA_NEW(run->memory, cell_state, run->cells.cells.count);
    run->instance_states = ARENA_NEW(run->memory, instance_state, run->cells.instance_count);
    run->paces = ARENA_NEW(run->memory, pace *, run->cells.groups.count);
    for (size_t i = 0; i < run->cells.groups.count; i++) {
        const flip_problem *problem = run->cells.groups.items[i]->part->problem;
        run->paces[i] = ARENA_NEW(run->memory, pace, problem->implementation_count);
    }
    run->random.state = run->whole->parts.items[0].seed;
    run->retake_seconds = FIRST_RETAKE_SECONDS;
    run->started_at = run->shown_at = clock_seconds();
}

static void warn(runner *run, const char *warning, bool aloud) {
    for (size_t i = 0; i < run->side_count; i++) {
        journal_warn(&run->sides[i].book, warning);
    }
    if (aloud) {
        progress_clear();
        tell_user("warning: %s", warning);
    }
}

/* Gives the size of the largest team. */
static size_t warn_of_placement(runner *run) {
    size_t largest = 1;
    string_list said = {0};
    for (size_t i = 0; i < run->cells.groups.count; i++) {
        const part *each = run->cells.groups.items[i]->part;
        const size_t threads = each->threads.items[each->threads.count - 1];
        const string_list warnings = placement_warnings(run->memory, each->cpus, threads);
        for (size_t w = 0; w < warnings.count; w++) {
            if (!text_list_has(said, warnings.items[w])) {
                PUSH(run->memory, said, warnings.items[w]);
                warn(run, warnings.items[w], true);
            }
        }
        largest = flip_max_size(largest, threads);
    }
    return largest;
}

/* The other build's folder comes first, so that a folder with a run.json has a whole base. */
static bool write_facts(runner *run, failure *why) {
    bool written = true;
    for (size_t i = run->side_count; written && i-- > 0;) {
        written = journal_write_facts(run->memory, &run->sides[i].book, why);
    }
    return written;
}

static void warn_of_conditions(runner *run) {
    const string_list warnings = conditions_warnings(run->memory, &run->found, run->largest_team);
    for (size_t i = 0; i < warnings.count; i++) {
        warn(run, warnings.items[i], false);
    }
}

bool runner_open(runner *run, const char *folder, shard piece) {
    make_state(run);
    json_t *facts[MOST_SIDES] = {0};
    if (!facts_gather(run, piece, facts)) {
        return false;
    }
    bool open =
        journal_open(run->memory, folder, facts[OWN_SIDE], &run->sides[OWN_SIDE].book, run->why);
    if (open && run->side_count > 1) {
        journal *base = &run->sides[BASE_SIDE].book;
        open = journal_open(run->memory, path_join(run->memory, folder, "base"),
                            json_incref(facts[BASE_SIDE]), base, run->why);
        json_object_set(base->earlier.facts, "paired",
                        json_at(run->sides[OWN_SIDE].book.earlier.facts, "paired"));
    }
    json_decref(facts[BASE_SIDE]);
    if (!open || !restore(run)) {
        return false;
    }
    run->restored_samples = run->counts.samples;
    run->largest_team = warn_of_placement(run);
    return write_facts(run, run->why);
}

bool runner_finish(runner *run) {
    const tally *counts = &run->counts;
    const bool measured = counts->samples > run->restored_samples;
    if (measured) {
        conditions_update_steal(run->memory, "", &run->found);
        warn_of_conditions(run);
    }
    if (counts->preempted > 0) {
        warn(run,
             arena_format(run->memory, "preempted: %zu of %zu samples shared a CPU with other work",
                          counts->preempted, counts->good),
             false);
    }
    if (counts->unchecked > 0) {
        warn(run,
             arena_format(run->memory,
                          "unchecked: %zu of %zu times could not be checked, as no other "
                          "implementation answered in time; see --check-time",
                          counts->unchecked, counts->good),
             true);
    }
    for (size_t i = 0; i < run->side_count; i++) {
        const journal *book = &run->sides[i].book;
        const size_t sample_count = book->earlier.samples.count + book->appended;
        json_t *facts = book->earlier.facts;
        json_object_set_new(facts, "sample_count", json_integer((json_int_t)sample_count));
        json_object_set_new(facts, "complete", json_boolean(runner_going(run)));
        if (measured) {
            json_object_set_new(facts, "conditions", conditions_to_json(&run->found));
        }
    }
    failure later;
    return write_facts(run, run->broken ? &later : run->why) && !run->broken;
}

void runner_close(runner *run) {
    for (size_t i = 0; run->instance_states && i < run->cells.instance_count; i++) {
        arena_free(&run->instance_states[i].storage);
    }
    for (size_t i = 0; i < run->side_count; i++) {
        journal_close(&run->sides[i].book);
    }
}
