#pragma once

#include "kernels/engines/evasion/evasion.h"
#include "kernels/geometry/tree.h"

flip_kernel flip_evade_shortest_sweep, flip_evade_shortest_disc, flip_evade_shortest_safe_vertex;
flip_status flip_evade_shortest_witness(const flip_instance *instance, double value,
                                        flip_witness *witness);

enum { GUEST_END, GUEST_START };

/* Blue runs to `corner`, and from there along the boundary to `vertex`. */
typedef struct refuge {
    double value;
    uint32_t corner, vertex;
    bool forward;
} refuge;

typedef struct flip_escape {
    flip_evasion evasion;
    flip_scene scene;
    flip_path_tree trees[2]; /* from Red's beginning, and from its end */
    refuge best;
    uint64_t steps;
} flip_escape;

static inline uint32_t step_along(const flip_polygon *polygon, uint32_t vertex, bool forward) {
    return forward ? flip_ring_next(polygon, vertex) : flip_ring_previous(polygon, vertex);
}

/* Grows both trees, and gives each vertex's distance from Red's path. On failure it is NULL and the
 * evasion's pool has `failed` set, here and below. */
const double *flip_escape_map(flip_escape *plan, const flip_instance *instance, int threads,
                              flip_result *result);

/* Finds the best refuge. */
void flip_escape_plan(flip_escape *plan, const flip_instance *instance, int threads,
                      flip_result *result);
