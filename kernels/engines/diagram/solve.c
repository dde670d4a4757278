/* The lattice gives a lower bound that is a vertex-edge distance, and one
 * decision just above it mostly shows that it is the value.
 *
 * On closed curves the bound depends on the start. A decision that says yes names a random sample
 * of better starts for the next round. Only a value that needs both agents inside edges is left to
 * bisection. */
#include "kernels/engines/diagram/solve.h"

typedef struct search {
    flip_workers workers;
    flip_diagram_decision *decide;
    flip_rivals rivals; /* the starts to try next */
    double ceiling;
} search;

static bool decide(void *context, double threshold) {
    search *state = context;
    return threshold <= state->ceiling && !flip_workers_failed(&state->workers) &&
           state->decide(&state->workers, threshold, &state->rivals);
}

/* Two or three rounds are usual; the limit bounds the worst case. */
enum { MOST_ROUNDS = 12 };

static double find_value(search *state) {
    const int rounds = state->workers.diagram->closed ? MOST_ROUNDS : 1;
    double bound = -INFINITY;
    bool beaten = true;
    if (state->ceiling == 0) {
        return 0;
    }
    for (int round = 0; beaten && round < rounds; round++) {
        const double raised = flip_lattice_value(&state->workers, &state->rivals);
        if (raised <= bound) {
            break;
        }
        bound = raised;
        beaten = decide(state, bound + FLIP_RESOLUTION);
    }
    if (!beaten) {
        return bound;
    }
    const flip_bracket above = {bound + FLIP_RESOLUTION, state->ceiling};
    return flip_bisect(decide, state, above, FLIP_RESOLUTION).yes;
}

/* A positive threshold stays clear of rounding, so that agents who must meet get a no. */
static double threshold_of(const flip_diagram *diagram, const flip_request *request) {
    const double scaled = request->threshold * diagram->plane.frame.scale;
    return request->threshold > 0 ? flip_max(scaled, FLIP_RESOLUTION) : 0;
}

flip_status flip_diagram_solve(flip_diagram_maker *make, flip_diagram_decision *decision,
                               const flip_instance *instance, const flip_request *request,
                               flip_result *result) {
    flip_pool pool = {0};
    const flip_diagram diagram = make(&pool, instance, result);
    search state = {flip_workers_make(&pool, &diagram, request, &result->work), decision,
                    .rivals.count = 1};
    if (!pool.failed) {
        state.ceiling =
            flip_diagram_metric_ceiling(state.workers.each->metric, &state.rivals.starts[0].edge);
        if (request->decide) {
            const double threshold = threshold_of(&diagram, request);
            result->answer = threshold <= 0 || decide(&state, threshold);
        } else {
            result->value = find_value(&state) / diagram.plane.frame.scale;
        }
    }
    return flip_pool_close(&pool, flip_workers_close(&state.workers, &result->fault));
}

void flip_diagram_bisect(flip_diagram_metric *metric, flip_decision *decision, void *context,
                         const flip_request *request, flip_result *result) {
    size_t farthest = 0;
    const flip_bracket all = {0, flip_diagram_metric_ceiling(metric, &farthest)};
    if (request->decide) {
        const double threshold = threshold_of(metric->diagram, request);
        result->answer = threshold <= 0 || (threshold <= all.no && decision(context, threshold));
    } else {
        result->value = flip_bisect(decision, context, all, FLIP_RESOLUTION).yes /
                        metric->diagram->plane.frame.scale;
    }
    result->work.steps += metric->steps;
}
