/* The geodesic metric by shortest-path maps. A row needs the trees of its edge's two ends, each of
 * which also serves the neighbouring row, and the map that joins them: O(N + n) in all. Every cell
 * of the row is then read from these in O(log N), both shadows included. */
#include "kernels/engines/diagram/metrics.h"

typedef struct map_metric {
    flip_space space;
    flip_diagram_metric metric;
    flip_edge_maps blue;
    double *wall_distances; /* NULL unless Red is on the boundary */
} map_metric;

static map_metric *owner_of(flip_diagram_metric *metric) {
    return (map_metric *)metric->space;
}

static const flip_path_tree *tree_of(map_metric *maps, size_t blue) {
    return flip_edge_maps_tree(&maps->blue, blue, blue ? blue - 1 : 1);
}

static double corner(flip_diagram_metric *metric, size_t red, size_t blue) {
    return tree_of(owner_of(metric), blue)->nodes[metric->diagram->red.nodes[red]].distance;
}

static void floors(flip_diagram_metric *metric, size_t vertex, double *distances) {
    const flip_diagram *diagram = metric->diagram;
    const flip_path_tree *tree = tree_of(owner_of(metric), vertex);
    const uint32_t *nodes = diagram->red.nodes;
    double *of_walls = owner_of(metric)->wall_distances;
    if (of_walls) {
        flip_path_tree_wall_distances(tree, of_walls, &metric->steps);
    }
    for (size_t i = 0; i < metric->space->columns; i++) {
        const uint32_t c = nodes[i];
        const uint32_t d = nodes[i + 1];
        distances[i] = of_walls && c != d
                           ? of_walls[flip_ring_next(diagram->polygon, c) == d ? c : d]
                           : flip_path_tree_approach(tree, c, d, &metric->steps).distance;
    }
}

static void walls(flip_diagram_metric *metric, size_t edge, double *distances) {
    const flip_path_map *map = flip_edge_maps_join(&owner_of(metric)->blue, edge, edge + 1);
    for (size_t i = 0; i <= metric->space->columns; i++) {
        distances[i] = map->distances[metric->diagram->red.nodes[i]];
    }
}

static bool corners_are_near(const flip_path_tree *tree, uint32_t c, uint32_t d, double threshold) {
    return flip_max(tree->nodes[c].distance, tree->nodes[d].distance) < threshold;
}

FLIP_INLINE void fill(map_metric *maps, flip_row_part part, bool with_sides, flip_cell *cells) {
    const flip_diagram *diagram = maps->metric.diagram;
    const flip_path_map *map = flip_edge_maps_join(&maps->blue, part.row, part.row + 1);
    const double radius = part.threshold;
    uint64_t *steps = &maps->metric.steps;
    for (size_t column = part.first; column < part.end; column++) {
        flip_cell *cell = &cells[column - part.first];
        const uint32_t c = diagram->red.nodes[column];
        const uint32_t d = diagram->red.nodes[column + 1];
        if (map->distances[c] + map->distances[d] - diagram->plane.red.lengths[column] >
            2 * radius) {
            *cell = flip_uniform_cell(FLIP_NO_SPAN);
            continue;
        }
        if (corners_are_near(map->from, c, d, radius) && corners_are_near(map->to, c, d, radius)) {
            *cell = flip_uniform_cell(FLIP_WHOLE_SPAN);
            continue;
        }
        cell->x = flip_span_of(flip_path_map_target_shadow(map, c, d, radius, steps));
        cell->y = flip_span_of(flip_path_map_source_shadow(map, c, d, radius, steps));
        if (with_sides) {
            cell->bottom = flip_span_of(flip_path_tree_stretch(map->from, c, d, radius, steps));
            cell->top = flip_span_of(flip_path_tree_stretch(map->to, c, d, radius, steps));
            cell->left = flip_span_of(flip_path_map_stretch(map, c, radius, steps));
            cell->right = flip_span_of(flip_path_map_stretch(map, d, radius, steps));
        }
    }
}

static void describe(flip_space *space, flip_row_part part, flip_cell *cells) {
    fill((map_metric *)space, part, true, cells);
}

static void shade(flip_space *space, flip_row_part part, flip_cell *cells) {
    fill((map_metric *)space, part, false, cells);
}

flip_diagram_metric *flip_map_metric_make(flip_pool *pool, const flip_diagram *diagram) {
    map_metric *made = FLIP_TAKE(pool, map_metric, 1);
    if (!made) {
        return NULL;
    }
    made->space = diagram->plane.space;
    made->space.describe = describe;
    made->metric = (flip_diagram_metric){.space = &made->space,
                                         .diagram = diagram,
                                         .row_cost = diagram->scene.node_count,
                                         .corner = corner,
                                         .shade = shade,
                                         .floors = floors,
                                         .walls = walls};
    made->blue = flip_edge_maps_take(pool, &diagram->scene, diagram->blue.sites, true);
    made->wall_distances =
        diagram->scene.first_guest ? NULL : FLIP_TAKE(pool, double, diagram->polygon->count);
    return &made->metric;
}
