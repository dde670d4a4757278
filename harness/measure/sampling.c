#include "harness/measure/sampling.h"

#include "harness/base/clock.h"
#include "kernels/base/basics.h"
#include "kernels/base/random.h"

#include <stdlib.h>

static const double NEARLY = 0.9;            /* of the minimum time is enough */
static const double RETAKE_SHARE = 0.08;     /* of the time measured may go to retakes */
static const double SLICE_SECONDS = 0.0005;  /* well under a scheduler's quantum */
static const double LONGEST_STRETCH = 3;     /* of the minimum time, to get pairs that are enough */
static const double LONG_CALL_SECONDS = 0.1; /* beside which cold caches cost little */
static const double COLD_SHARE = 0.05; /* of a first call may go to the system, for fresh pages */
enum { FEWEST_PAIRS = 2, ENOUGH_PAIRS = 8, PAGE_BYTES = 4096 };

static bool fill(arena *memory, timer *clock, double min_time, slice *total) {
    *total = (slice){0};
    do {
        slice more;
        if (!timer_slice(memory, clock, timer_calls_in(clock, min_time - slice_elapsed(*total)),
                         &more)) {
            return false;
        }
        slice_add(total, more);
    } while (slice_elapsed(*total) < NEARLY * min_time);
    return true;
}

bool first_call_is_sample(slice first, double min_time) {
    return slice_elapsed(first) >= flip_max(min_time, LONG_CALL_SECONDS) &&
           first.system_seconds <= COLD_SHARE * first.seconds;
}

static void time_alone(arena *memory, sampling_rules rules, timer *clock) {
    if (!timer_slice(memory, clock, 1, &clock->kept) ||
        (!first_call_is_sample(clock->kept, rules.min_time) &&
         !fill(memory, clock, rules.min_time, &clock->kept))) {
        return;
    }
    *rules.retake_seconds += RETAKE_SHARE * slice_elapsed(clock->kept);
    for (slice again; slice_preempted(clock->kept) &&
                      clock->retakes<rules.most_retakes && * rules.retake_seconds> 0 &&
                      fill(memory, clock, rules.min_time, &again);) {
        clock->retakes++;
        *rules.retake_seconds -= slice_elapsed(again);
        if (slice_waited_share(again) < slice_waited_share(clock->kept)) {
            clock->kept = again;
        }
    }
}

void sample_alone(arena *memory, const job *task, sampling_rules rules, timer *clock) {
    if (timer_open(memory, task, NULL, clock)) {
        time_alone(memory, rules, clock);
    }
    child_stop(&clock->worker);
}

static bool pair_preempted(const slice_pair *pair) {
    return slice_preempted(pair->sides[0]) || slice_preempted(pair->sides[1]);
}

static int by_ratio(const void *first, const void *second) {
    const slice *a = ((const slice_pair *)first)->sides;
    const slice *b = ((const slice_pair *)second)->sides;
    const double order = a[0].seconds * b[1].seconds - b[0].seconds * a[1].seconds;
    return (order > 0) - (order < 0);
}

/* A disturbance that hits one slice of a pair makes its ratio extreme. So preempted pairs go, if
 * enough others are left, and then the highest and the lowest quarter by ratio. */
slice_pair slice_pairs_combine(slice_pair *pairs, size_t count) {
    size_t clean = 0;
    for (size_t i = 0; i < count; i++) {
        const slice_pair pair = pairs[i];
        if (!pair_preempted(&pair)) {
            pairs[i] = pairs[clean];
            pairs[clean++] = pair;
        }
    }
    count = clean >= FEWEST_PAIRS ? clean : count;
    qsort(pairs, count, sizeof *pairs, by_ratio);
    slice_pair total = {0};
    const size_t tail = (count + 1) / 4;
    for (size_t i = tail; i < count - tail; i++) {
        slice_add(&total.sides[0], pairs[i].sides[0]);
        slice_add(&total.sides[1], pairs[i].sides[1]);
    }
    return total;
}

/* An idle team spins for a while, on the very cores that the other needs, unless it is stopped. */
static bool take_turn(arena *memory, timer *clock, uint64_t iterations, slice *taken) {
    const bool spins = clock->task->request.threads > 1;
    if (spins) {
        child_pause(&clock->worker, false);
    }
    const bool timed = timer_slice(memory, clock, iterations, taken);
    if (spins) {
        child_pause(&clock->worker, true);
    } else if (timed && slice_preempted(*taken)) {
        /* On a shared core a long call is never left alone. One thread's wait can be taken out; a
         * team's cannot, as it holds up the others by an unknown amount. */
        taken->seconds = flip_min(
            taken->seconds, flip_max(taken->seconds - taken->waited_seconds, taken->cpu_seconds));
    }
    return timed;
}

static bool take_pair(arena *memory, timer clocks[2], size_t first, uint64_t iterations,
                      slice_pair *pair) {
    return take_turn(memory, &clocks[first], iterations, &pair->sides[first]) &&
           take_turn(memory, &clocks[1 - first], iterations, &pair->sides[1 - first]);
}

static uint64_t calls_in_slice(const timer clocks[2]) {
    return timer_calls_in(&clocks[clocks[1].call_seconds > clocks[0].call_seconds], SLICE_SECONDS);
}

static double call_seconds_of(slice_pair pair) {
    return (pair.sides[0].seconds + pair.sides[1].seconds) / (double)pair.sides[0].iterations;
}

static bool time_in_turns(arena *memory, sampling_rules rules, size_t first, timer clocks[2]) {
    LIST(slice_pair) pairs = {0};
    slice_pair pair;
    slice_pair warm_up;
    if (!take_pair(memory, clocks, first, 1, &warm_up)) {
        return false;
    }
    size_t clean_pairs = 0;
    double all_seconds = 0;
    double clean_seconds = 0;
    while (pairs.count < FEWEST_PAIRS ||
           ((clean_seconds < rules.min_time || clean_pairs < ENOUGH_PAIRS) &&
            all_seconds < LONGEST_STRETCH * rules.min_time)) {
        if (!take_pair(memory, clocks, (first + pairs.count) % 2, calls_in_slice(clocks), &pair)) {
            return false;
        }
        PUSH(memory, pairs, pair);
        const double seconds = (slice_elapsed(pair.sides[0]) + slice_elapsed(pair.sides[1])) / 2;
        all_seconds += seconds;
        clean_seconds += pair_preempted(&pair) ? 0 : seconds;
        clean_pairs += !pair_preempted(&pair);
    }
    /* Two long pairs cannot outvote a disturbed one, but three can. */
    if (pairs.count == FEWEST_PAIRS &&
        call_seconds_of(warm_up) <= (1 + COLD_SHARE) * flip_max(call_seconds_of(pairs.items[0]),
                                                                call_seconds_of(pairs.items[1]))) {
        PUSH(memory, pairs, warm_up);
    }
    pair = slice_pairs_combine(pairs.items, pairs.count);
    clocks[0].kept = pair.sides[0];
    clocks[1].kept = pair.sides[1];
    return true;
}

void sample_paired(arena *memory, const job tasks[2], sampling_rules rules, size_t first,
                   timer clocks[2]) {
    /* Both sides get the same shift, which cancels wherever they allocate alike. */
    flip_random random = {(uint64_t)(clock_seconds() * 1e9)};
    const child_order how = {.scatter = 1 + (int)flip_random_below(&random, PAGE_BYTES)};
    const bool first_open = timer_open(memory, &tasks[first], &how, &clocks[first]);
    const bool paired = timer_open(memory, &tasks[1 - first], &how, &clocks[1 - first]) &&
                        first_open && time_in_turns(memory, rules, first, clocks);
    for (size_t side = 0; side < 2; side++) {
        if (!paired && clocks[side].worker.end == STILL_WORKING) {
            child_pause(&clocks[side].worker, false);
            time_alone(memory, rules, &clocks[side]);
        }
        child_stop(&clocks[side].worker);
    }
}
