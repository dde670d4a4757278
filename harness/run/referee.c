#include "harness/run/referee.h"

#include "harness/analysis/growth/claim.h"
#include "harness/base/text.h"
#include "harness/run/instances.h"
#include "harness/run/progress.h"
#include "kernels/base/basics.h"

#include <math.h>

static const double LEAST_CHECK_SECONDS = 2;
static const double CHECK_TO_CELL = 10;
static const double SECONDS_A_STEP = 2e-10; /* as fast as a tuned kernel gets */
static const double TELLING_SECONDS = 2e-3; /* a shorter call may be all overhead */
enum { MOST_FAILURES = 2 };

static size_t place_of(const flip_problem *problem, const char *name) {
    const flip_implementation *found = flip_implementation_find(problem, name);
    return found ? (size_t)(found - problem->implementations) : SIZE_MAX;
}

static void note_pace(runner *run, const plan_instance *instance, const char *name,
                      const char *chosen, double seconds) {
    const plan_group *group = instance->group;
    pace *known = &run->paces[group->index][place_of(group->part->problem, name)];
    if ((double)instance->size >= known->size) {
        const size_t place = chosen ? place_of(group->part->problem, chosen) : SIZE_MAX;
        *known =
            (pace){(double)instance->size, seconds,
                   place == SIZE_MAX ? NULL : group->part->problem->implementations[place].name};
    }
}

void referee_hear(runner *run, const plan_cell *cell, const char *chosen, double answer,
                  double seconds) {
    const flip_implementation *own = &cell->entry->implementation;
    if (!cell->entry->plugin && !own->yardstick) {
        chosen = *chosen ? chosen : own->name;
        evidence_add(run->memory, &run->instance_states[cell->instance->index].answers, chosen,
                     answer);
        note_pace(run, cell->instance, own->name, chosen, seconds);
    }
}

typedef struct forecast {
    double likely; /* if the claim is tight */
    double least;  /* if it is only an upper bound, and may be far off */
} forecast;

static forecast forecast_of(const runner *run, const plan_instance *instance, size_t place) {
    const part *each = instance->group->part;
    const pace *known = &run->paces[instance->group->index][place];
    claim growth = {.power = 2};
    failure unclaimed;
    claim_parse(part_claim_of(each, &each->problem->implementations[place]), &growth, &unclaimed);
    const double least_power = growth.upper_bound || each->sweep ? 1 : growth.power;
    const double n = (double)run->instance_states[instance->index].n;
    const forecast guess = {SECONDS_A_STEP * pow(n, growth.power) * claim_logarithm(n),
                            SECONDS_A_STEP * pow(n, least_power)};
    if (known->size == 0) {
        return guess;
    }
    const double ratio = (double)instance->size / known->size;
    const forecast scaled = {known->seconds * pow(ratio, each->sweep ? 1 : growth.power),
                             known->seconds * pow(ratio, ratio < 1 ? growth.power : least_power)};
    return known->seconds >= TELLING_SECONDS ? scaled
                                             : (forecast){flip_min(guess.likely, scaled.likely),
                                                          flip_min(guess.least, scaled.least)};
}

static bool has_voted(const evidence *answers, const char *name) {
    for (size_t i = 0; i < answers->votes.count; i++) {
        if (text_equal(answers->votes.items[i].name, name)) {
            return true;
        }
    }
    return false;
}

/* `auto` comes first unless it would only repeat a vote; among equals, the later is the more tuned.
 */
static size_t cheapest(const runner *run, const plan_instance *instance, double allowance) {
    const instance_state *state = &run->instance_states[instance->index];
    const flip_problem *problem = instance->group->part->problem;
    size_t best = SIZE_MAX;
    double best_seconds = INFINITY;
    for (size_t i = 0; i < problem->implementation_count; i++) {
        const flip_implementation *each = &problem->implementations[i];
        const char *chosen = run->paces[instance->group->index][i].chosen;
        if (state->refereed[i] || each->yardstick || !implementation_available(each) ||
            has_voted(&state->answers, chosen ? chosen : each->name)) {
            continue;
        }
        const forecast cost = forecast_of(run, instance, i);
        const double seconds = text_equal(each->name, "auto") ? 0 : cost.likely;
        if (cost.least <= allowance && seconds <= best_seconds) {
            best = i;
            best_seconds = seconds;
        }
    }
    return best;
}

/* One call. `task` lacks only the implementation. The timer's strings are in `scratch`. */
static bool consult(runner *run, arena *scratch, const plan_instance *instance, size_t place,
                    job task, timer *clock) {
    const flip_implementation *referee = &instance->group->part->problem->implementations[place];
    task.implementation = referee->name;
    task.request.threads = referee->threaded ? task.request.threads : 1;
    slice taken = {0};
    const bool answered =
        timer_open(scratch, &task, NULL, clock) && timer_slice(scratch, clock, 1, &taken);
    child_stop(&clock->worker);
    if (clock->worker.end == ENDED_BROKEN) {
        runner_break(run, NULL, clock->worker.note);
    } else if (clock->worker.end == ENDED_CRASHED) {
        progress_clear();
        tell_user("%s crashed while checking %s: %s", referee->name,
                  plan_cell_text(scratch, instance->cells.items[0]), clock->worker.note);
        run->counts.findings++;
    }
    if (task.request.decide == instance->group->part->decide) {
        note_pace(run, instance, referee->name, clock->chosen,
                  answered ? taken.seconds : 2 * task.timeout);
    }
    return answered;
}

/* Tries the cheapest in turn. Gives the name of the algorithm that answered, or NULL. */
static const char *first_answer(runner *run, const plan_instance *instance, job task,
                                double *answer) {
    instance_state *state = &run->instance_states[instance->index];
    if (!state->refereed) {
        state->refereed =
            ARENA_NEW(run->memory, bool, instance->group->part->problem->implementation_count);
    }
    const char *chosen = NULL;
    while (!chosen && state->referee_failures < MOST_FAILURES && runner_going(run)) {
        const size_t place = cheapest(run, instance, task.timeout);
        if (place == SIZE_MAX) {
            break;
        }
        arena scratch = {0};
        timer clock;
        state->refereed[place] = true;
        if (consult(run, &scratch, instance, place, task, &clock)) {
            chosen = arena_string(run->memory, clock.chosen);
            *answer = clock.lowest;
        }
        state->referee_failures += !chosen;
        arena_free(&scratch);
    }
    return chosen;
}

bool referee_call(runner *run, const plan_cell *cell, double cell_seconds) {
    const part *each = part_of(cell);
    job task = instance_job(run, cell->instance, cell->threads);
    task.timeout =
        each->check_time > 0
            ? each->check_time
            : flip_max(LEAST_CHECK_SECONDS, flip_min(CHECK_TO_CELL * cell_seconds, each->timeout));
    double answer = 0;
    const char *chosen = first_answer(run, cell->instance, task, &answer);
    if (chosen) {
        evidence_add(run->memory, &run->instance_states[cell->instance->index].answers, chosen,
                     answer);
    }
    return chosen != NULL;
}

bool referee_pose(runner *run, const plan_instance *instance) {
    instance_state *state = &run->instance_states[instance->index];
    evidence *answers = &state->answers;
    const part *each = instance->group->part;
    if (state->posed || !each->decide) {
        return true;
    }
    if (state->hard_threshold != 0 || evidence_is_exact(answers)) {
        answers->threshold = state->hard_threshold != 0 ? state->hard_threshold
                                                        : threshold_beside(answers, answers->low);
        state->posed = true;
        return true;
    }
    job task = instance_job(run, instance, 1);
    task.request.decide = false;
    task.timeout = flip_max(CHECK_TO_CELL * each->timeout, each->check_time);
    double value = 0;
    const char *chosen = first_answer(run, instance, task, &value);
    if (chosen) {
        answers->threshold = threshold_beside(answers, value);
        evidence_add(run->memory, answers, chosen, evidence_decision(answers, value));
    } else if (runner_going(run)) {
        state->obstacle = SAMPLE_SKIPPED;
        state->obstacle_note = "no implementation found the value, which sets the threshold";
    }
    state->posed = chosen != NULL;
    return state->posed;
}
