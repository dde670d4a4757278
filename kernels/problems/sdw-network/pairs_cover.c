/* Which parts of the vertex-pair graph cover Red's network. A part covers an edge if Blue can wait
 * on a vertex while Red crosses it, or if Red's ways in from the two ends meet. A vertex that
 * served a nearby edge or an earlier threshold mostly serves again, and then the edge costs O(1).
 */
#include "kernels/problems/sdw-network/vertex_pairs.h"

static inline uint32_t root_at(const flip_pairs *pairs, uint32_t red, size_t blue) {
    return flip_pairs_root(pairs->parents, (uint32_t)(red * pairs->blue.vertex_count + blue));
}

static bool serves(const flip_pairs *pairs, size_t edge, uint32_t root, uint32_t vertex,
                   double threshold) {
    const flip_complex *complex = &pairs->complex;
    return flip_ray_squared_distance(&complex->red_rays[edge],
                                     flip_network_point(&complex->blue, vertex)) >=
               threshold * threshold &&
           root_at(pairs, complex->red.graph.edges[edge].from, vertex) == root;
}

static bool hints_serve(const flip_pairs *pairs, size_t edge, size_t count, double threshold) {
    for (size_t i = 0; i < count; i++) {
        const uint32_t root = pairs->alive[i];
        pairs->work->steps++;
        if (!serves(pairs, edge, root, pairs->edge_hints[edge], threshold) &&
            !serves(pairs, edge, root, pairs->candidates[root].hint, threshold)) {
            return false;
        }
    }
    return true;
}

static void measure_stretches(const flip_pairs *pairs, size_t edge, double threshold) {
    const size_t n = pairs->blue.vertex_count;
    const flip_ray ray = pairs->complex.red_rays[edge];
    const flip_edge ends = pairs->complex.red.graph.edges[edge];
    double *squared = pairs->rows;
    const flip_roam_intervals near = {squared + pairs->row_size, squared + 2 * pairs->row_size};
    FLIP_SIMD_PICK(flip_plane_measure_vertices)(&pairs->blue, ray, squared);
    FLIP_SIMD_PICK(flip_plane_block_vertices)(&pairs->blue, ray, threshold, near);
    for (uint32_t x = 0; x < n; x++) {
        const bool whole = squared[x] >= threshold * threshold;
        const uint32_t first =
            whole || near.from[x] > 0 ? root_at(pairs, ends.from, x) : UINT32_MAX;
        const uint32_t second = !whole && near.to[x] < 1 ? root_at(pairs, ends.to, x) : UINT32_MAX;
        if (first < n && whole && squared[x] > pairs->candidates[first].clearance) {
            pairs->candidates[first] = (flip_candidate){1, 0, squared[x], x};
        } else if (first < n && !whole) {
            pairs->candidates[first].prefix =
                flip_max(pairs->candidates[first].prefix, near.from[x]);
        }
        if (second < n) {
            pairs->candidates[second].suffix =
                flip_min(pairs->candidates[second].suffix, near.to[x]);
        }
    }
    pairs->work->cells += n;
}

/* Keeps those of the first `count` live parts that cover the edge, and gives their number. */
static size_t sift(flip_pairs *pairs, size_t edge, size_t count, double threshold) {
    for (size_t i = 0; i < count; i++) {
        flip_candidate *candidate = &pairs->candidates[pairs->alive[i]];
        *candidate = (flip_candidate){0, 1, 0, candidate->hint};
    }
    measure_stretches(pairs, edge, threshold);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const flip_candidate candidate = pairs->candidates[pairs->alive[i]];
        if (candidate.prefix >= candidate.suffix) {
            pairs->alive[kept++] = pairs->alive[i];
            pairs->edge_hints[edge] = candidate.hint;
        }
    }
    return kept;
}

bool flip_pairs_cover(flip_pairs *pairs, double threshold) {
    size_t count = 0;
    for (uint32_t x = 0; x < pairs->blue.vertex_count; x++) {
        pairs->alive[count] = x;
        count += pairs->parents[x] == x;
    }
    count = sift(pairs, pairs->hardest_edge, count, threshold);
    for (size_t edge = 0; count > 0 && edge < pairs->complex.red.graph.edge_count; edge++) {
        if (!hints_serve(pairs, edge, count, threshold)) {
            count = sift(pairs, edge, count, threshold);
            pairs->hardest_edge = count > 0 ? pairs->hardest_edge : edge;
        }
    }
    return count > 0;
}
