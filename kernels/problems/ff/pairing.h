/* `ff` and `frechet`: two curves in any dimension, on the free-space engine. */
#ifndef FLIP_CONTINUOUS_H
#define FLIP_CONTINUOUS_H

#include "kernels/problems/ff/search.h"

typedef enum flip_decider {
    FLIP_DECIDER_ROWS,
    FLIP_DECIDER_ANTIDIAGONAL,
    FLIP_DECIDER_SIMD,
    FLIP_DECIDER_PRUNED,
} flip_decider;

typedef struct flip_pairing {
    flip_decider decider;
    flip_optimiser *optimise;
} flip_pairing;

flip_status flip_continuous_solve(flip_pairing pairing, bool classical,
                                  const flip_instance *instance, const flip_request *request,
                                  flip_result *result);

flip_status flip_continuous_witness(bool classical, const flip_instance *instance, double value,
                                    flip_witness *witness);

flip_status flip_continuous_explain(bool classical, const flip_instance *instance, double value,
                                    flip_event *event);

/* What stops an optimal path just past the value, which is a length in the frame. */
flip_status flip_event_find(flip_pool *pool, flip_euclidean *metric, flip_sweeper *sweeper,
                            double value, flip_event *event);

#endif
