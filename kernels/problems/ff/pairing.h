/* `ff` and `frechet`: two curves in any dimension, on the free-space engine. */
#pragma once

#include "kernels/engines/curves/prepared.h"
#include "kernels/problems/ff/search.h"

/* A decider is a sweeper that lives in the pool; NULL if memory runs out. */
typedef flip_sweeper *flip_decider_maker(flip_pool *pool, flip_euclidean *metric, int threads);
flip_decider_maker flip_rows_decider, flip_antidiagonal_decider, flip_simd_decider,
    flip_pruned_decider;

/* The pruned decider without its tiles and threads, for tracing a path; NULL likewise. */
flip_sweeper *flip_pruned_sweeper(flip_pool *pool, flip_euclidean *metric);

/* A strip's ragged ends cost 1% at this width, and a tile takes far longer than a barrier. */
enum { FLIP_TILE_WIDTH = 512, FLIP_TILE_HEIGHT = 128 };

/* Threads over tiles of `inner`, which must be safe on tiles that share no row and no column.
 * NULL if the pool has failed. */
flip_sweeper *flip_wavefront_over(flip_pool *pool, flip_sweeper *inner, size_t width, size_t height,
                                  int threads);

typedef struct flip_pairing {
    flip_decider_maker *decider;
    flip_optimiser *optimise;
} flip_pairing;

/* On failure pool->failed is set. */
static inline flip_euclidean flip_continuous_metric(flip_pool *pool, const flip_instance *instance,
                                                    bool classical) {
    flip_euclidean metric =
        flip_euclidean_make(pool, instance->inputs[0].curve, instance->inputs[1].curve, false);
    metric.space.classical = classical;
    return metric;
}

/* No value passes the extent, and a threshold far beyond it would overflow. */
static inline double flip_value_in_frame(const flip_euclidean *metric, double value) {
    return flip_min(value * metric->frame.scale, metric->frame.extent + 1);
}

/* There `ff` is `ff1d`. */
static inline bool flip_is_on_line(const flip_instance *instance) {
    return instance->inputs[0].curve.dimension == 1;
}

flip_kernel flip_ff_auto, flip_frechet_auto;

flip_status flip_continuous_solve(flip_pairing pairing, bool classical,
                                  const flip_instance *instance, const flip_request *request,
                                  flip_result *result);

flip_status flip_continuous_solve_pair(flip_pairing pairing, const flip_curve_pair *pair,
                                       const flip_request *request, flip_result *result);
flip_status flip_continuous_auto_pair(const flip_curve_pair *pair, const flip_request *request,
                                      flip_result *result);

/* True if that settles the request. Otherwise it may leave a distance that no motion beats.
 * A failure is left in the pool. */
bool flip_continuous_shortcuts(flip_pool *pool, const flip_curve_pair *pair,
                               const flip_request *request, flip_result *result, double *bound);

flip_status flip_continuous_witness(bool classical, const flip_instance *instance, double value,
                                    flip_witness *witness);

flip_status flip_continuous_explain(bool classical, const flip_instance *instance, double value,
                                    flip_event *event);
