/* The geodesic metric for the roaming engine. Each of Red's edges costs one shortest-path tree, for
 * its far end, and one map: O(n). A thread keeps its last two trees for the neighbouring edge. */
#include "kernels/engines/evasion/evasion.h"
#include "kernels/geometry/sight.h"

#include <stdalign.h>
#include <string.h>

typedef struct worker {
    alignas(64) flip_edge_maps red;
} worker;

typedef struct geodesic_metric {
    flip_roam_metric base;
    const flip_evasion *evasion;
    flip_scene scene;
    worker *workers;
} geodesic_metric;

static const flip_path_map *map_of(const flip_roam_metric *base, int thread, size_t step) {
    const geodesic_metric *metric = (const geodesic_metric *)base;
    return flip_edge_maps_join(&metric->workers[thread].red,
                               flip_evasion_step_start(metric->evasion, step), step);
}

static uint64_t measure(const flip_roam_metric *metric, int thread, size_t step,
                        flip_roam_distances out) {
    const flip_path_map *map = map_of(metric, thread, step);
    uint64_t steps = 0;
    memcpy(out.vertex, map->distances, map->to->root * sizeof *out.vertex);
    flip_path_tree_wall_distances(map->to, out.edge, &steps);
    return steps;
}

static void store(flip_roam_intervals intervals, uint32_t index, flip_stretch stretch) {
    intervals.from[index] = stretch.low;
    intervals.to[index] = stretch.high;
}

static bool is_whole(flip_roam_intervals intervals, uint32_t index) {
    return intervals.from[index] < 0 && intervals.to[index] > 1;
}

static uint64_t block(const flip_roam_metric *metric, int thread, size_t step, double threshold,
                      flip_roam_blocked out) {
    const flip_path_map *map = map_of(metric, thread, step);
    const uint32_t count = map->to->root;
    uint64_t steps = 0;
    for (uint32_t v = 0; v < count; v++) {
        store(out.vertex, v, flip_path_map_stretch(map, v, threshold, &steps));
    }
    for (uint32_t c = 0; c < count; c++) {
        const uint32_t d = c + 1 < count ? c + 1 : 0;
        store(out.edge, c,
              is_whole(out.vertex, c) || is_whole(out.vertex, d)
                  ? (flip_stretch){-INFINITY, INFINITY}
                  : flip_path_map_source_shadow(map, c, d, threshold, &steps));
    }
    return steps;
}

const flip_roam_metric *flip_evasion_geodesic_metric(flip_evasion *evasion, int threads) {
    flip_pool *pool = &evasion->pool;
    geodesic_metric *metric = FLIP_TAKE(pool, geodesic_metric, 1);
    worker *workers = FLIP_TAKE(pool, worker, (size_t)threads);
    if (pool->failed) {
        return NULL;
    }
    *metric = (geodesic_metric){.base = {.distances = measure, .blocked = block},
                                .evasion = evasion,
                                .scene = flip_scene_make(pool, &evasion->polygon, NULL, 0),
                                .workers = workers};
    /* On laps, walking the funnels adds up to O(n^2). On any other path it may not. */
    const bool indexed = !evasion->laps;
    for (int i = 0; i < threads; i++) {
        workers[i].red = flip_edge_maps_take(pool, &metric->scene, evasion->red, indexed);
    }
    return &metric->base;
}
