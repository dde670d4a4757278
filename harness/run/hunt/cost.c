#include "harness/run/hunt/cost.h"

#include "harness/base/clock.h"
#include "harness/run/answers.h"
#include "kernels/base/basics.h"

enum { MOST_DOUBLINGS = 12, LASTING_DOUBLINGS = 4, STRETCH_PROBES = 4, MOST_TIMINGS = 3 };

/* A call that is shorter than this is timed again, and the least time is kept. */
static const double SHORT_CALL = 2e-3;

/* The share of the fixed time that noise may hide. */
static const double FIXED_NOISE = 0.25;

/* What noise may take from the slope of one doubling of time. */
static const double SLOPE_NOISE = 0.3;

static void note_failure(cost_meter *meter, const family *chosen, size_t n, subject_reply reply) {
    meter->stopped |= ending_is_no_fault(reply.end);
    mishap *kind = reply.end == ENDED_CRASHED ? &meter->crashes
                   : reply.end == ENDED_LATE  ? &meter->hangs
                                              : NULL;
    if (kind && kind->count++ == 0) {
        *kind = (mishap){1, *chosen, n, reply};
    }
}

/* Puts a decision where a run would. */
static subject_reply pose(cost_meter *meter, const generated *made, flip_request *request) {
    const flip_problem *problem = meter->space->problem;
    subject_reply reply = {.end = ENDED_REFUSED, .note = "the instance is unfit"};
    double extent = 0;
    const size_t dimension = meter->space->dimension;
    if ((dimension && dimension != made->instance.inputs[0].curve.dimension) ||
        flip_check(problem, &made->instance, NULL) != FLIP_OK ||
        flip_extent(problem, &made->instance, &extent) != FLIP_OK) {
        return reply;
    }
    reply.end = STILL_WORKING;
    *request = (flip_request){.decide = meter->valuer.entry, .threshold = made->hard_threshold};
    if (request->decide && request->threshold == 0) {
        reply = subject_call(&meter->valuer, &made->instance, (flip_request){0}, meter->timeout);
        const known_answers known = {.tolerance = FLIP_TOLERANCE * extent,
                                     .classical = problem->classical};
        request->threshold = threshold_beside(&known, reply.answer);
    }
    return reply;
}

static subject_reply call(cost_meter *meter, const generated *made, flip_request request) {
    subject_reply best = subject_call(&meter->called, &made->instance, request, meter->timeout);
    for (size_t timings = 1; !meter->on_counts && best.end == STILL_WORKING &&
                             best.seconds < SHORT_CALL && timings < MOST_TIMINGS;
         timings++) {
        const subject_reply again =
            subject_call(&meter->called, &made->instance, request, meter->timeout);
        best = again.end != STILL_WORKING || again.seconds < best.seconds ? again : best;
    }
    return best;
}

cost cost_at(cost_meter *meter, const family *chosen, size_t n) {
    const double start = clock_cpu_seconds();
    arena memory = {0};
    const string_list settings = family_settings(&memory, meter->space, chosen);
    const generator_order order = {
        meter->space->problem, n, chosen->seed, chosen->options, settings.items, settings.count};
    generated made;
    flip_fault fault = {0};
    flip_request request;
    subject_reply reply = {.end = ENDED_REFUSED};
    double setup_seconds = 0;
    if (generator_make(chosen->source, &order, &made, &fault) != FLIP_OK) {
        snprintf(reply.note, sizeof reply.note, "%s", fault.message);
    } else {
        reply = pose(meter, &made, &request);
        setup_seconds = clock_cpu_seconds() - start + reply.seconds;
    }
    if (reply.end == STILL_WORKING) {
        reply = call(meter, &made, request);
        if (reply.end != STILL_WORKING) {
            note_failure(meter, chosen, n, reply);
        }
    }
    const double fixed = meter->fixed_seconds;
    const cost found = {.end = reply.end,
                        .n = (double)made.n,
                        .amount = meter->on_counts
                                      ? flip_max(reply.work, 1)
                                      : flip_max(reply.seconds - fixed, FIXED_NOISE * fixed + 1e-7),
                        .seconds = reply.seconds,
                        .setup_seconds = setup_seconds,
                        .counted = reply.work > 0};
    meter->last_failure = reply.end == STILL_WORKING ? meter->last_failure : reply;
    meter->answered += reply.end == STILL_WORKING;
    meter->largest = flip_max_size(meter->largest, reply.end == STILL_WORKING ? made.n : 0);
    generated_free(&made);
    arena_free(&memory);
    return found;
}

double cost_slope(cost small, cost large) {
    return large.n > 1.2 * small.n ? log(large.amount / small.amount) / log(large.n / small.n) : 0;
}

/* A kernel that changes its method at some size makes one steep stretch there, and so does luck.
 * The slope that lasts is the least of the last four doublings. Times are noisy, so theirs are
 * taken two at a time, but for the very last. */
static double lasting_slope(const cost *costs, size_t count, bool on_counts) {
    if (count < 3) {
        return -INFINITY;
    }
    const size_t span = on_counts ? 1 : 2;
    double slope = cost_slope(costs[count - 2], costs[count - 1]) + (on_counts ? 0 : SLOPE_NOISE);
    for (size_t last = count - 1; last >= span && last - span + LASTING_DOUBLINGS + 1 >= count;
         last--) {
        slope = flip_min(slope, cost_slope(costs[last - span], costs[last]));
    }
    return slope;
}

lead cost_follow(cost_meter *meter, const family *chosen, double most_seconds) {
    lead followed = {.found = *chosen};
    cost costs[MOST_DOUBLINGS + 1];
    size_t count = 0;
    for (double next_seconds = 0; count < FLIP_COUNT(costs) && next_seconds <= most_seconds;) {
        costs[count] = cost_at(meter, chosen, (size_t)SEARCH_UNIT << count);
        if (costs[count].end != STILL_WORKING) {
            break;
        }
        followed.n = (size_t)SEARCH_UNIT << count;
        followed.seconds = costs[count].setup_seconds + costs[count].seconds - meter->fixed_seconds;
        next_seconds = count < 2 ? 0 : 3 * followed.seconds;
        count++;
    }
    followed.slope = lasting_slope(costs, count, meter->on_counts);
    return followed;
}

size_t cost_stretch_end(const cost *costs, size_t count, double allowed) {
    bool steep = false;
    for (size_t i = 1; i < count; i++) {
        if (cost_slope(costs[i - 1], costs[i]) > allowed) {
            steep = true;
        } else if (steep) {
            return i;
        }
    }
    return 0;
}

size_t cost_past_stretch(cost_meter *meter, const family *chosen, size_t n, double allowed) {
    const mishap hangs = meter->hangs; /* a probe that is given up is no hang */
    cost costs[STRETCH_PROBES];
    size_t count = 0;
    for (double next_seconds = 0; count < STRETCH_PROBES && next_seconds < meter->timeout;) {
        /* The search's own sizes, just below n / 2, n, 2n and 4n. */
        costs[count] = cost_at(meter, chosen, (SEARCH_UNIT * n << count) / 64);
        if (costs[count].end != STILL_WORKING) {
            break;
        }
        next_seconds = 4 * (costs[count].setup_seconds + costs[count].seconds);
        count++;
    }
    meter->hangs = hangs;
    const size_t end = cost_stretch_end(costs, count, allowed);
    return end ? n << (end - 1) : n;
}
