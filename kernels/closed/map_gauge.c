/* The geodesic metric by shortest-path maps. A row needs the trees of its edge's two ends, each of
 * which also serves the neighbouring row, and the map that joins them: O(N + n) in all. Every cell
 * of the row is then read from these in O(log N), both shadows included. */
#include "kernels/closed/gauges.h"

enum { TREES = 2 };

typedef struct map_gauge {
    flip_space space;
    flip_gauge gauge;
    flip_path_tree trees[TREES];
    size_t sources[TREES]; /* the vertex of Blue that each tree is grown from */
    flip_path_map map;
    size_t mapped_edge;
} map_gauge;

static map_gauge *owner_of(flip_gauge *gauge) {
    return (map_gauge *)gauge->space;
}

static uint32_t node_of(const flip_arena *arena, size_t red) {
    const bool wraps = arena->red.first_node == 0 && red == arena->plane.red.edge_count;
    return wraps ? 0 : arena->red.first_node + (uint32_t)red;
}

static const flip_path_tree *tree_of(map_gauge *maps, size_t blue) {
    const size_t slot = blue % TREES;
    if (maps->sources[slot] != blue) {
        const flip_path_tree *other =
            maps->sources[1 - slot] == SIZE_MAX ? NULL : &maps->trees[1 - slot];
        flip_path_tree_regrow(&maps->trees[slot], other, maps->gauge.arena->blue.sites[blue]);
        maps->sources[slot] = blue;
        maps->mapped_edge = SIZE_MAX;
    }
    return &maps->trees[slot];
}

static const flip_path_map *map_of(map_gauge *maps, size_t edge) {
    if (maps->mapped_edge != edge) {
        const flip_path_tree *from = tree_of(maps, edge);
        flip_path_map_join(&maps->map, from, tree_of(maps, edge + 1));
        maps->mapped_edge = edge;
    }
    return &maps->map;
}

static double corner(flip_gauge *gauge, size_t red, size_t blue) {
    return tree_of(owner_of(gauge), blue)->nodes[node_of(gauge->arena, red)].distance;
}

static void floors(flip_gauge *gauge, size_t vertex, double *distances) {
    const flip_arena *arena = gauge->arena;
    const flip_path_tree *tree = tree_of(owner_of(gauge), vertex);
    if (arena->red.first_node == 0) {
        flip_path_tree_wall_distances(tree, distances, &gauge->steps);
        return;
    }
    for (size_t i = 0; i < gauge->space->columns; i++) {
        const uint32_t node = node_of(arena, i);
        distances[i] = flip_path_tree_approach(tree, node, node + 1, &gauge->steps).distance;
    }
}

static void walls(flip_gauge *gauge, size_t edge, double *distances) {
    const flip_path_map *map = map_of(owner_of(gauge), edge);
    for (size_t i = 0; i <= gauge->space->columns; i++) {
        distances[i] = map->distances[node_of(gauge->arena, i)];
    }
}

static bool corners_are_near(const flip_path_tree *tree, uint32_t c, uint32_t d, double threshold) {
    return flip_max(tree->nodes[c].distance, tree->nodes[d].distance) < threshold;
}

FLIP_INLINE void fill(map_gauge *maps, flip_row_part part, bool with_sides, flip_cell *cells) {
    const flip_arena *arena = maps->gauge.arena;
    const flip_path_map *map = map_of(maps, part.row);
    const double radius = part.threshold;
    uint64_t *steps = &maps->gauge.steps;
    for (size_t column = part.first; column < part.end; column++) {
        flip_cell *cell = &cells[column - part.first];
        const uint32_t c = node_of(arena, column);
        const uint32_t d = node_of(arena, column + 1);
        if (map->distances[c] + map->distances[d] - arena->plane.red.lengths[column] > 2 * radius) {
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
    fill((map_gauge *)space, part, true, cells);
}

static void shade(flip_space *space, flip_row_part part, flip_cell *cells) {
    fill((map_gauge *)space, part, false, cells);
}

flip_gauge *flip_map_gauge_make(flip_pool *pool, const flip_arena *arena) {
    map_gauge *made = FLIP_TAKE(pool, map_gauge, 1);
    if (!made) {
        return NULL;
    }
    made->space = arena->plane.space;
    made->space.describe = describe;
    made->gauge = (flip_gauge){.space = &made->space,
                               .arena = arena,
                               .row_cost = arena->scene.node_count,
                               .corner = corner,
                               .shade = shade,
                               .floors = floors,
                               .walls = walls};
    for (size_t slot = 0; slot < TREES; slot++) {
        made->trees[slot] = flip_path_tree_take(pool, &arena->scene, true);
        made->sources[slot] = SIZE_MAX;
    }
    made->map = flip_path_map_take(pool, &arena->scene);
    made->mapped_edge = SIZE_MAX;
    return &made->gauge;
}
