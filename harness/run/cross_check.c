#include "harness/run/cross_check.h"

#include "harness/analysis/growth/claim.h"
#include "harness/base/clock.h"
#include "harness/base/text.h"
#include "harness/run/progress.h"
#include "harness/run/replay.h"
#include "kernels/base/basics.h"

#include <math.h>

static const double LEAST_CHECK_SECONDS = 2;
static const double CHECK_TO_CELL = 10;
static const double SECONDS_A_STEP = 2e-10;  /* as fast as a tuned kernel gets */
static const double TELLING_SECONDS = 2e-3;  /* a shorter call may be all overhead */
static const double VALUE_TO_DECISIONS = 16; /* a bisection's 37 decisions against two */
enum { MOST_FAILURES = 2 };

/* The latest that is known of an implementation on a group's instances. */
typedef struct pace {
    double size, seconds;
    const char *chosen;
} pace;

cross_check cross_check_start(arena *memory, const plan *cells, run_stop *stop) {
    pace **paces = ARENA_NEW(memory, pace *, cells->groups.count);
    for (size_t i = 0; i < cells->groups.count; i++) {
        paces[i] =
            ARENA_NEW(memory, pace, cells->groups.items[i]->part->problem->implementation_count);
    }
    return (cross_check){.memory = memory,
                         .stop = stop,
                         .paces = paces,
                         .slow_motion_sizes = ARENA_NEW(memory, uint64_t, cells->groups.count)};
}

static size_t place_of(const flip_problem *problem, const char *name) {
    const flip_implementation *found = flip_implementation_find(problem, name);
    return found ? (size_t)(found - problem->implementations) : SIZE_MAX;
}

/* `auto` may hand over to another problem's row, whose name then stands for its decider. */
const char *cross_check_decider(const part *each, const char *chosen) {
    const flip_implementation *found = flip_implementation_find(each->problem, chosen);
    return found ? flip_decider_name(found, &each->options) : chosen;
}

static void add_vote(cross_check *checks, run_instance *instance, const char *chosen,
                     double answer) {
    const char *decider = cross_check_decider(instance->planned->group->part, chosen);
    answers_add_vote(checks->memory, &instance->answers, (vote){chosen, decider, answer});
}

static void note_pace(cross_check *checks, const run_instance *instance, const char *name,
                      const char *chosen, double seconds) {
    const plan_group *group = instance->planned->group;
    pace *known = &checks->paces[group->index][place_of(group->part->problem, name)];
    if ((double)instance->planned->size >= known->size) {
        const size_t place = chosen ? place_of(group->part->problem, chosen) : SIZE_MAX;
        *known =
            (pace){(double)instance->planned->size, seconds,
                   place == SIZE_MAX ? NULL : group->part->problem->implementations[place].name};
    }
}

void cross_check_vote(cross_check *checks, run_instance *instance, const plan_cell *cell,
                      const char *chosen, double answer, double seconds) {
    const flip_implementation *own = &cell->entry->implementation;
    if (cell_has_vote(cell)) {
        chosen = *chosen ? chosen : own->name;
        add_vote(checks, instance, chosen, answer);
        note_pace(checks, instance, own->name, chosen, seconds);
    }
}

typedef struct call_time {
    double likely; /* if the claim is tight */
    double least;  /* if it is only an upper bound, and may be far off */
} call_time;

static call_time call_time_of(const cross_check *checks, const run_instance *instance,
                              size_t place) {
    const part *each = instance->planned->group->part;
    const pace *known = &checks->paces[instance->planned->group->index][place];
    claim growth = {.power = 2};
    failure unclaimed;
    claim_parse(part_claim_of(each, &each->problem->implementations[place]), &growth, &unclaimed);
    const double least_power = growth.upper_bound || each->sweep ? 1 : growth.power;
    const double n = (double)instance->n;
    const call_time guess = {SECONDS_A_STEP * pow(n, growth.power) * claim_logarithm(n),
                             SECONDS_A_STEP * pow(n, least_power)};
    if (known->size == 0) {
        return guess;
    }
    const double ratio = (double)instance->planned->size / known->size;
    const call_time scaled = {known->seconds * pow(ratio, each->sweep ? 1 : growth.power),
                              known->seconds * pow(ratio, ratio < 1 ? growth.power : least_power)};
    return known->seconds >= TELLING_SECONDS ? scaled
                                             : (call_time){flip_min(guess.likely, scaled.likely),
                                                           flip_min(guess.least, scaled.least)};
}

static bool has_voted(const known_answers *answers, const char *decider) {
    for (size_t i = 0; i < answers->votes.count; i++) {
        if (text_equal(answers->votes.items[i].decider, decider)) {
            return true;
        }
    }
    return false;
}

/* `auto` comes first unless it would only repeat a vote; among equals, the later is the more tuned.
 */
static size_t cheapest(const cross_check *checks, const run_instance *instance, double allowance) {
    const flip_problem *problem = instance->planned->group->part->problem;
    size_t best = SIZE_MAX;
    double best_seconds = INFINITY;
    for (size_t i = 0; i < problem->implementation_count; i++) {
        const flip_implementation *each = &problem->implementations[i];
        const char *chosen = checks->paces[instance->planned->group->index][i].chosen;
        if (text_list_has(instance->answers.asked, each->name) || each->yardstick ||
            !implementation_available(each) ||
            has_voted(&instance->answers, cross_check_decider(instance->planned->group->part,
                                                              chosen ? chosen : each->name))) {
            continue;
        }
        const call_time cost = call_time_of(checks, instance, i);
        const double seconds = text_equal(each->name, "auto") ? 0 : cost.likely;
        if (cost.least <= allowance && seconds <= best_seconds) {
            best = i;
            best_seconds = seconds;
        }
    }
    return best;
}

/* One call. `task` lacks only the implementation. The timer's strings are in `scratch`. */
static bool consult(cross_check *checks, arena *scratch, const run_instance *instance, size_t place,
                    job task, timer *clock) {
    const part *each = instance->planned->group->part;
    const flip_implementation *checker = &each->problem->implementations[place];
    task.command = command_named(&each->known, each->problem, checker->name);
    task.implementation = checker->name;
    task.request.threads = checker->threaded ? task.request.threads : 1;
    slice taken = {0};
    const bool answered =
        timer_open(scratch, &task, NULL, clock) && timer_slice(scratch, clock, 1, &taken);
    child_stop(&clock->worker);
    if (clock->worker.end == ENDED_BROKEN) {
        run_break(checks->stop, NULL, clock->worker.note);
    } else if (clock->worker.end == ENDED_CRASHED && !task.command) { /* its own cell will tell */
        progress_clear();
        tell_user("%s crashed while checking %s: %s", checker->name,
                  plan_cell_text(scratch, instance->planned->cells.items[0]), clock->worker.note);
        checks->crashes++;
    }
    if (task.request.decide == instance->planned->group->part->decide) {
        note_pace(checks, instance, checker->name, clock->chosen,
                  answered ? slice_elapsed(taken) : 2 * task.timeout);
    }
    return answered;
}

/* A yes on one side of a value and a no on the other confirm it, for far less than a search. */
static bool confirm(cross_check *checks, arena *scratch, const run_instance *instance, size_t place,
                    job task, double claimed, timer *clock) {
    const known_answers *known = &instance->answers;
    const double begin = clock_seconds();
    task.request.decide = true;
    bool confirmed = true;
    for (int above = 0; confirmed && above < 2; above++) {
        task.request.threshold = claimed + (above ? 2 : -2) * known->tolerance;
        confirmed = consult(checks, scratch, instance, place, task, clock) &&
                    (clock->lowest != 0) == (above == known->classical);
    }
    note_pace(checks, instance,
              instance->planned->group->part->problem->implementations[place].name, clock->chosen,
              2 * VALUE_TO_DECISIONS * (clock_seconds() - begin));
    return confirmed;
}

/* Tries the cheapest in turn. Gives the name of the implementation that answered, or NULL.
 * `*answer` holds a value to confirm, or NaN. */
static const char *first_answer(cross_check *checks, run_instance *instance, job task,
                                double *answer) {
    const flip_problem *problem = instance->planned->group->part->problem;
    const char *chosen = NULL;
    while (!chosen && instance->answers.unanswered < MOST_FAILURES && run_going(checks->stop)) {
        const bool may_confirm = isfinite(*answer) && instance->answers.tolerance > 0;
        const size_t place =
            cheapest(checks, instance, task.timeout * (may_confirm ? VALUE_TO_DECISIONS : 1));
        if (place == SIZE_MAX) {
            break;
        }
        arena scratch = {0};
        timer clock;
        PUSH(checks->memory, instance->answers.asked, problem->implementations[place].name);
        const bool by_decisions =
            may_confirm && call_time_of(checks, instance, place).likely > task.timeout / 4;
        if (by_decisions && confirm(checks, &scratch, instance, place, task, *answer, &clock)) {
            chosen = arena_string(checks->memory, clock.chosen);
        } else if ((!by_decisions || clock.lowest <= 1) &&
                   consult(checks, &scratch, instance, place, task, &clock)) {
            chosen = arena_string(checks->memory, clock.chosen);
            *answer = clock.lowest;
            answers_add_word(checks->memory, &instance->answers, clock.answer, clock.lowest);
        }
        instance->answers.unanswered += !chosen;
        arena_free(&scratch);
    }
    return chosen;
}

bool cross_check_ask(cross_check *checks, run_instance *instance, uint64_t threads,
                     double cell_seconds, double claimed) {
    const part *each = instance->planned->group->part;
    job task = instance_job(instance, threads);
    task.timeout =
        each->check_time > 0
            ? each->check_time
            : flip_max(LEAST_CHECK_SECONDS, flip_min(CHECK_TO_CELL * cell_seconds, each->timeout));
    double answer = each->decide ? NAN : claimed;
    const char *chosen = first_answer(checks, instance, task, &answer);
    if (chosen) {
        add_vote(checks, instance, chosen, answer);
    }
    return chosen || (run_going(checks->stop) && !part_is_own(each) &&
                      replay_motion(instance, task, claimed,
                                    &checks->slow_motion_sizes[instance->planned->group->index]));
}

bool cross_check_pose(cross_check *checks, run_instance *instance) {
    known_answers *answers = &instance->answers;
    const part *each = instance->planned->group->part;
    if (instance->posed || !each->decide) {
        return true;
    }
    if (instance->hard_threshold != 0 || answers_are_exact(answers)) {
        answers->threshold = instance->hard_threshold != 0
                                 ? instance->hard_threshold
                                 : threshold_beside(answers, answers->low);
        instance->posed = true;
        return true;
    }
    job task = instance_job(instance, 1);
    task.request.decide = false;
    task.timeout = flip_max(CHECK_TO_CELL * each->timeout, each->check_time);
    double value = NAN;
    const char *chosen = first_answer(checks, instance, task, &value);
    if (chosen) {
        answers->threshold = threshold_beside(answers, value);
        add_vote(checks, instance, chosen, answers_decision(answers, value));
    } else if (run_going(checks->stop)) {
        instance->obstacle = SAMPLE_SKIPPED;
        instance->obstacle_note = "no implementation found the value, which sets the threshold";
    }
    instance->posed = chosen != NULL;
    return instance->posed;
}
