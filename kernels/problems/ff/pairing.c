/* Puts a metric, a decider and an optimiser together, and moves lengths in and out of the frame. */
#include "kernels/problems/ff/pairing.h"

#include "kernels/base/fault.h"

/* The threshold is eased, so that the value itself gets a yes whichever way its spans round. */
static bool decide(flip_pool *pool, flip_euclidean *metric, flip_pairing pairing,
                   const flip_request *request, flip_work *work) {
    const double scaled = request->threshold * metric->frame.scale;
    if (request->threshold <= 0 && !(request->threshold == 0 && metric->space.classical)) {
        return !metric->space.classical;
    }
    if (scaled > metric->frame.extent + FLIP_SLACK || metric->frame.extent == 0) {
        return metric->space.classical;
    }
    double threshold = flip_eased(&metric->space, scaled, FLIP_SLACK);
    if (!flip_meets(&metric->space, flip_end_bound(metric), threshold)) {
        return false;
    }
    if (pairing.optimise == flip_optimise_by_guesses &&
        flip_simple_path_meets(metric, flip_whole_tile(&metric->space), &threshold, work)) {
        return true;
    }
    flip_sweeper *decider = pairing.decider(pool, metric, request->threads);
    return decider && flip_sweeper_decide(decider, threshold, work);
}

static double optimise(flip_pool *pool, flip_euclidean *metric, flip_pairing pairing, double bound,
                       int threads, flip_work *work) {
    flip_search search = {.pool = pool,
                          .metric = metric,
                          .tile = flip_whole_tile(&metric->space),
                          .work = work,
                          .threads = threads,
                          .best = metric->space.classical ? metric->frame.extent : 0};
    if (pairing.optimise == flip_optimise_by_guesses) {
        flip_simple_path_meets(metric, search.tile, &search.best, work);
    }
    flip_search_accept(&search, search.best);
    const double by_ends = flip_end_bound(metric);
    search.window.no = flip_meets(&metric->space, by_ends, bound) ? bound : by_ends;
    if (flip_search_is_open(&search)) {
        search.decider = pairing.decider(pool, metric, threads);
        if (search.decider) {
            pairing.optimise(&search);
        }
    }
    return search.best;
}

static void solve_in(flip_pool *pool, flip_pairing pairing, const flip_curve_pair *pair,
                     double bound, const flip_request *request, flip_result *result) {
    flip_euclidean metric = flip_euclidean_make(pool, pair->red.curve, pair->blue.curve, false);
    metric.space.classical = pair->classical;
    if (pool->failed) {
        return;
    }
    const double scale = metric.frame.scale;
    if (request->decide) {
        result->answer = decide(pool, &metric, pairing, request, &result->work);
    } else {
        result->value =
            optimise(pool, &metric, pairing, bound * scale, request->threads, &result->work) /
            scale;
    }
}

flip_status flip_continuous_solve_pair(flip_pairing pairing, const flip_curve_pair *pair,
                                       const flip_request *request, flip_result *result) {
    flip_pool_room room;
    flip_pool pool = flip_pool_in(&room);
    double bound = pair->classical ? 0 : INFINITY;
    const bool settled = pairing.optimise == flip_optimise_by_guesses &&
                         flip_continuous_shortcuts(&pool, pair, request, result, &bound);
    flip_status status = flip_pool_close(&pool, FLIP_OK);
    if (!settled && status == FLIP_OK) {
        pool = flip_pool_in(&room);
        solve_in(&pool, pairing, pair, bound, request, result);
        status = flip_pool_close(&pool, FLIP_OK);
    }
    result->work.decisions = request->decide ? 1 : result->work.decisions;
    return status;
}

flip_status flip_continuous_solve(flip_pairing pairing, bool classical,
                                  const flip_instance *instance, const flip_request *request,
                                  flip_result *result) {
    if (pairing.optimise == flip_optimise_by_sorting && !request->decide) {
        const double bytes =
            flip_sorting_memory(instance->inputs[0].curve.count, instance->inputs[1].curve.count);
        const flip_status status = flip_require_memory(
            request, bytes, "simd-selection and auto need only linear memory", &result->fault);
        if (status != FLIP_OK) {
            return status;
        }
    }
    const flip_curve_pair pair = flip_curve_pair_of(instance, classical);
    return flip_continuous_solve_pair(pairing, &pair, request, result);
}
