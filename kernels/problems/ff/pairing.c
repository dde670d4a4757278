/* Puts a metric, a decider and an optimiser together, and moves lengths in and out of the frame. */
#include "kernels/problems/ff/pairing.h"
#include "kernels/base/fault.h"
#include "kernels/engines/freespace/motion.h"
#include "kernels/problems/ff/antidiagonal.h"
#include "kernels/problems/ff/pruned.h"

/* A strip's ragged ends cost 1% at this width, and a tile takes far longer than a barrier. */
enum { TILE_WIDTH = 512, TILE_HEIGHT = 128 };

/* Its parts point at each other, so it stays where it is made. */
typedef struct engine {
    flip_pool pool;
    flip_euclidean metric;
    union {
        flip_sweeper base;
        flip_row_sweeper rows;
        flip_simd_sweeper simd;
        flip_pruned_sweeper pruned;
    } inner;
    flip_wavefront wavefront;
} engine;

static bool start_engine(engine *parts, bool classical, const flip_instance *instance) {
    *parts = (engine){0};
    parts->metric = flip_euclidean_make(&parts->pool, instance->inputs[0].curve,
                                        instance->inputs[1].curve, false);
    parts->metric.space.classical = classical;
    return !parts->pool.failed;
}

/* Every border between tiles costs the pruned sweeper its length, so it gets few of them. */
static size_t pruned_tile_side(size_t length, int threads) {
    size_t side = TILE_WIDTH;
    while (side * 4 * flip_max_size((size_t)threads, 3) < length) {
        side *= 2;
    }
    return side;
}

/* NULL if memory runs out. */
static flip_sweeper *add_decider(engine *parts, flip_decider decider, int threads) {
    flip_space *space = &parts->metric.space;
    size_t width = TILE_WIDTH;
    size_t height = TILE_HEIGHT;
    if (decider == FLIP_DECIDER_PRUNED) {
        parts->inner.pruned = flip_pruned_sweeper_make(&parts->pool, &parts->metric);
        width = pruned_tile_side(space->columns, threads);
        height = pruned_tile_side(space->rows, threads);
    } else if (decider == FLIP_DECIDER_SIMD) {
        parts->inner.simd = flip_simd_sweeper_make(&parts->pool, &parts->metric);
    } else {
        parts->inner.rows = flip_row_sweeper_make(&parts->pool, space);
    }
    if (parts->pool.failed) {
        return NULL;
    }
    parts->wavefront = flip_wavefront_make(&parts->inner.base, width, height, threads);
    return decider == FLIP_DECIDER_ROWS ? &parts->inner.base : &parts->wavefront.sweeper;
}

/* The threshold is eased, so that the value itself gets a yes whichever way its spans round. */
static bool decide(engine *parts, flip_pairing pairing, const flip_request *request,
                   flip_work *work) {
    const flip_euclidean *metric = &parts->metric;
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
    flip_sweeper *decider = add_decider(parts, pairing.decider, request->threads);
    return decider && flip_sweeper_decide(decider, threshold, work);
}

static double optimise(engine *parts, flip_pairing pairing, int threads, flip_work *work) {
    flip_euclidean *metric = &parts->metric;
    flip_search search = {.pool = &parts->pool,
                          .metric = metric,
                          .tile = flip_whole_tile(&metric->space),
                          .work = work,
                          .best = metric->space.classical ? metric->frame.extent : 0};
    if (pairing.optimise == flip_optimise_by_guesses) {
        flip_simple_path_meets(metric, search.tile, &search.best, work);
    }
    flip_search_accept(&search, search.best);
    search.window.no = flip_end_bound(metric);
    if (flip_search_is_open(&search)) {
        search.decider = add_decider(parts, pairing.decider, threads);
        if (search.decider) {
            pairing.optimise(&search);
        }
    }
    return search.best;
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
    engine parts;
    if (start_engine(&parts, classical, instance)) {
        if (request->decide) {
            result->answer = decide(&parts, pairing, request, &result->work);
            result->work.decisions = 1;
        } else {
            result->value = optimise(&parts, pairing, request->threads, &result->work) /
                            parts.metric.frame.scale;
        }
    }
    return flip_pool_close(&parts.pool, FLIP_OK);
}

/* The pruned sweeper without a wavefront, for tracing; NULL if memory runs out. */
static flip_sweeper *start_tracing(engine *parts, bool classical, const flip_instance *instance) {
    const bool ready =
        start_engine(parts, classical, instance) && add_decider(parts, FLIP_DECIDER_PRUNED, 1);
    return ready ? &parts->inner.base : NULL;
}

/* No value passes the extent, and a threshold far beyond it would overflow. */
static double value_in_frame(const engine *parts, double value) {
    return flip_min(value * parts->metric.frame.scale, parts->metric.frame.extent + 1);
}

flip_status flip_continuous_witness(bool classical, const flip_instance *instance, double value,
                                    flip_witness *witness) {
    engine parts;
    flip_path path;
    flip_sweeper *sweeper = start_tracing(&parts, classical, instance);
    flip_status status =
        sweeper ? flip_path_find(&parts.pool, sweeper, value_in_frame(&parts, value), &path)
                : FLIP_NO_MEMORY;
    if (status == FLIP_OK) {
        status = flip_motion_write(&parts.pool, &parts.metric, instance->inputs[0].curve,
                                   instance->inputs[1].curve, path, witness);
    }
    return flip_pool_close(&parts.pool, status);
}

/* A lone vertex has an edge only inside the engine. */
static void name_lone_vertices(const flip_instance *instance, flip_event *event) {
    for (size_t i = 0; i < event->feature_count; i++) {
        flip_place *place = &event->features[i].place;
        if (instance->inputs[place->input].curve.count == 1) {
            *place = (flip_place){place->input, FLIP_VERTEX, 0};
        }
    }
}

flip_status flip_continuous_explain(bool classical, const flip_instance *instance, double value,
                                    flip_event *event) {
    engine parts;
    flip_sweeper *sweeper = start_tracing(&parts, classical, instance);
    flip_status status = FLIP_NO_MEMORY;
    if (sweeper) {
        status = flip_event_find(&parts.pool, &parts.metric, sweeper, value_in_frame(&parts, value),
                                 event);
        name_lone_vertices(instance, event);
    }
    return flip_pool_close(&parts.pool, status);
}
