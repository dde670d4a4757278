/* A breadth-first search from gate to gate through the cells. Every part that covers Red's network
 * meets its first vertex, so the searches start there. Along one edge of Red, a part covers a
 * stretch from each end. Each cell is crossed at most four times: O(m_h m_g). */
#include "kernels/problems/sdw-network/flood.h"

#include "kernels/search/bisection.h"

static const flip_stretch NO_STRETCH = {.passage = UINT32_MAX};

static size_t side_count(const flip_complex *complex) {
    return complex->red.graph.vertex_count * complex->blue.graph.edge_count +
           complex->red.graph.edge_count * complex->blue.graph.vertex_count;
}

flip_status flip_flood_make(flip_pool *pool, const flip_instance *instance,
                            const flip_request *request, flip_result *result, flip_flood *flood) {
    *flood = (flip_flood){
        .pool = pool, .complex = flip_complex_make(pool, instance), .work = &result->work};
    const size_t red_edges = flood->complex.red.graph.edge_count;
    const size_t cells = red_edges * flood->complex.blue.graph.edge_count;
    const size_t sides = side_count(&flood->complex);
    const flip_status status =
        flip_complex_measure(pool, &flood->complex, instance->options.metric == FLIP_GEODESIC,
                             (double)cells + (double)sides, request, result);
    if (status != FLIP_OK) {
        return status;
    }
    flood->crossed = FLIP_TAKE(pool, uint8_t, cells);
    flood->found = FLIP_TAKE(pool, uint8_t, sides);
    flood->stretches = FLIP_TAKE(pool, flip_stretch, 2 * red_edges);
    flood->touched = FLIP_TAKE(pool, uint32_t, 2 * red_edges);
    for (size_t i = 0; flood->stretches && i < 2 * red_edges; i++) {
        flood->stretches[i] = NO_STRETCH;
    }
    return pool->failed ? FLIP_NO_MEMORY : FLIP_OK;
}

static inline uint32_t standing_vertex(const flip_complex *complex, flip_edge_pair cell,
                                       unsigned side) {
    const flip_edge ends =
        side < 2 ? complex->red.graph.edges[cell.red] : complex->blue.graph.edges[cell.blue];
    return side % 2 ? ends.to : ends.from;
}

static inline uint8_t *found_on(const flip_flood *flood, flip_edge_pair cell, unsigned side) {
    const flip_graph *blue = &flood->complex.blue.graph;
    const size_t vertex = standing_vertex(&flood->complex, cell, side);
    if (side < 2) {
        return &flood->found[vertex * blue->edge_count + cell.blue];
    }
    return &flood->found[flood->complex.red.graph.vertex_count * blue->edge_count +
                         cell.red * blue->vertex_count + vertex];
}

static inline bool covered(const flip_flood *flood, size_t edge) {
    return flood->stretches[2 * edge].share + flood->stretches[2 * edge + 1].share >= 1;
}

static inline void stretch(flip_flood *flood, flip_edge_pair cell, unsigned gate, bool forward,
                           size_t passage) {
    const bool was_covered = covered(flood, cell.red);
    flip_stretch *best = &flood->stretches[2 * (size_t)cell.red + forward];
    if (was_covered && (!flood->thorough || best->share >= 1)) {
        return;
    }
    const double share = flip_cell_reach(&flood->complex, cell, gate, forward, flood->threshold);
    if (share > best->share) {
        if (best->share == 0) {
            flood->touched[flood->touched_count++] = 2 * cell.red + forward;
        }
        *best = (flip_stretch){share, cell, (uint32_t)passage, (uint8_t)gate};
        flood->covered_count += !was_covered && covered(flood, cell.red);
    }
}

/* A Euclidean stretch belongs to a gate, with Blue on a vertex; a geodesic one, to a whole cell. */
static inline void find(flip_flood *flood, flip_passage passage) {
    uint8_t *found = found_on(flood, passage.cell, passage.gate / 2U);
    const unsigned bit = 1U << (passage.gate % 2U);
    if (*found & bit ||
        !FLIP_RESERVE(flood->pool, flood->passages, flood->capacity, flood->count + 1)) {
        return;
    }
    *found |= (uint8_t)bit;
    if (!flood->complex.table) {
        stretch(flood, passage.cell, passage.gate, passage.forward, flood->count);
    }
    flood->passages[flood->count++] = passage;
}

static inline void cross(flip_flood *flood, flip_edge_pair cell, unsigned gate, bool forward,
                         size_t parent) {
    uint8_t *crossed = &flood->crossed[cell.red * flood->complex.blue.graph.edge_count + cell.blue];
    if (*crossed >> gate & 1U) {
        return;
    }
    const unsigned joined = flip_cell_joined(&flood->complex, cell, gate, flood->threshold);
    *crossed |= (uint8_t)joined;
    flood->work->cells++;
    if (flood->complex.table) {
        stretch(flood, cell, gate, forward, parent);
    }
    for (unsigned rest = joined & ~(1U << gate); rest; rest &= rest - 1) {
        find(flood, (flip_passage){cell, (uint32_t)parent, (uint8_t)__builtin_ctz(rest),
                                   (uint8_t)gate, forward});
    }
}

/* Crosses every cell that is glued along the gate's side. */
static void leave(flip_flood *flood, size_t index) {
    const flip_passage passage = flood->passages[index];
    const bool red_stands = passage.gate / 2 < 2;
    const flip_network *network = red_stands ? &flood->complex.red : &flood->complex.blue;
    const uint32_t vertex = standing_vertex(&flood->complex, passage.cell, passage.gate / 2U);
    const flip_adjacency adjacency = network->adjacency;
    for (size_t a = adjacency.first[vertex]; a < adjacency.first[vertex + 1]; a++) {
        const uint32_t edge = adjacency.arcs[a].edge;
        const unsigned end = network->graph.edges[edge].from != vertex;
        if (red_stands) {
            cross(flood, (flip_edge_pair){edge, passage.cell.blue}, 2 * end + passage.gate % 2U,
                  !end, index);
        } else {
            cross(flood, (flip_edge_pair){passage.cell.red, edge}, 4 + 2 * end + passage.gate % 2U,
                  passage.forward, index);
        }
    }
}

static bool part_covers(flip_flood *flood, flip_edge_pair cell, uint8_t gate) {
    const size_t edge_count = flood->complex.red.graph.edge_count;
    while (flood->touched_count > 0) {
        flood->stretches[flood->touched[--flood->touched_count]] = NO_STRETCH;
    }
    flood->count = flood->covered_count = 0;
    find(flood, (flip_passage){cell, 0, gate, gate, true});
    for (size_t done = 0; done < flood->count && !flood->pool->failed &&
                          (flood->thorough || flood->covered_count < edge_count);) {
        leave(flood, done++);
        if (!flood->keeps_passages && 2 * done > flood->count) { /* only the frontier need stay */
            flood->count -= done;
            memcpy(flood->passages, flood->passages + done, flood->count * sizeof *flood->passages);
            done = 0;
        }
    }
    return flood->covered_count == edge_count && !flood->pool->failed;
}

bool flip_flood_decide(void *context, double threshold) {
    flip_flood *flood = context;
    const flip_complex *complex = &flood->complex;
    flood->work->decisions++;
    if (threshold <= 0 || threshold > complex->ceiling) {
        return threshold <= 0;
    }
    threshold = flip_max(threshold, FLIP_LEAST_THRESHOLD);
    const size_t cells = complex->red.graph.edge_count * complex->blue.graph.edge_count;
    flood->threshold = threshold;
    memset(flood->crossed, 0, cells);
    memset(flood->found, 0, side_count(complex));
    flood->work->steps += (cells + side_count(complex)) / sizeof(uint64_t);
    for (uint32_t blue = 0; blue < complex->blue.graph.edge_count; blue++) {
        const flip_edge_pair cell = {0, blue};
        for (uint8_t slot = 0; slot < 2; slot++) {
            if (!(*found_on(flood, cell, 0) >> slot & 1U) &&
                flip_cell_joined(complex, cell, slot, threshold) &&
                part_covers(flood, cell, slot)) {
                return true;
            }
        }
    }
    return false;
}

flip_status flip_flood_solve(const flip_instance *instance, const flip_request *request,
                             double (*search)(flip_flood *flood), flip_result *result) {
    flip_pool pool = {0};
    flip_flood flood;
    const flip_status status = flip_flood_make(&pool, instance, request, result, &flood);
    if (status == FLIP_OK && request->decide) {
        result->answer = flip_flood_decide(&flood, request->threshold * flood.complex.frame.scale);
    } else if (status == FLIP_OK) {
        result->value = search(&flood) / flood.complex.frame.scale;
    }
    return flip_pool_close(&pool, status);
}
