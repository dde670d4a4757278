/* sdw-network `auto`: `vertex-pairs`, or `cells-selection` in the geodesic metric and for a
 * decision at which few moves are free. The cell search opens only free cells, but each costs it as
 * much as 30 moves cost the pairs. */
#include "kernels/problems/sdw-network/vertex_pairs.h"

flip_status flip_width_auto(const flip_instance *instance, const flip_request *request,
                            flip_result *result) {
    bool by_cells = instance->options.metric == FLIP_GEODESIC;
    if (!by_cells && request->decide) {
        flip_pool pool = {0};
        const flip_complex complex = flip_complex_make(&pool, instance);
        by_cells = !pool.failed &&
                   flip_pairs_free_share(&complex, request->threshold * complex.frame.scale) < 0.03;
        if (flip_pool_close(&pool, FLIP_OK) != FLIP_OK) {
            return FLIP_NO_MEMORY;
        }
    }
    result->implementation = by_cells ? "cells-selection" : "vertex-pairs";
    return (by_cells ? flip_width_selection : flip_width_pairs)(instance, request, result);
}
