#include "kernels/engines/roam/reach.h"

flip_roam_reach flip_roam_reach_make(flip_pool *pool, flip_graph blue) {
    const size_t states = 2 * blue.vertex_count;
    /* Each of an edge's four states may lower both states of its other end. */
    const size_t most_additions = blue.vertex_count + 8 * blue.edge_count;
    flip_roam_reach reach = {.blue = blue};
    reach.adjacency = flip_adjacency_build(pool, blue, FLIP_BOTH_WAYS);
    reach.queue = flip_radix_queue_make(pool, most_additions);
    reach.marks = FLIP_TAKE(pool, uint8_t, blue.vertex_count);
    reach.states = FLIP_TAKE(pool, uint32_t, states);
    reach.earliest = FLIP_TAKE(pool, double, states);
    return reach;
}

void flip_roam_hold_starts(const flip_roam *roam, double threshold, uint8_t *held) {
    memset(held, !roam->starts, roam->blue.vertex_count);
    for (size_t i = 0; roam->starts && i < roam->start_count; i++) {
        held[roam->starts[i].vertex] |= roam->starts[i].separation >= threshold;
    }
}
