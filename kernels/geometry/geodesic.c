/* One shortest path, by the funnel algorithm of Lee and Preparata over the triangles between. */
#include "kernels/geometry/funnel.h"

flip_geodesic flip_geodesic_take(flip_pool *pool, const flip_polygon *polygon) {
    return (flip_geodesic){.bends = FLIP_TAKE(pool, uint32_t, polygon->count),
                           .funnel = FLIP_TAKE(pool, uint32_t, flip_funnel_room(polygon))};
}

/* The corner that faces the side through which the way to another triangle leads. */
static uint32_t corner_facing(const flip_triangle *triangle, uint32_t goal) {
    const uint32_t middle = goal + 1;
    if (middle <= triangle->corners[0] || middle >= triangle->corners[2]) {
        return 1;
    }
    return middle < triangle->corners[1] ? 2 : 0;
}

/* Drops the part of the funnel right of where the path to the point leaves it. */
static void narrow_from_right(flip_funnel *funnel, flip_point point, flip_geodesic *path) {
    while (funnel->high > funnel->low && flip_funnel_leaves_by(funnel, funnel->high - 1, point)) {
        funnel->high--;
    }
    while (funnel->apex > funnel->high) {
        path->bends[path->bend_count++] = funnel->nodes[--funnel->apex];
    }
}

static void narrow_from_left(flip_funnel *funnel, flip_point point, flip_geodesic *path) {
    while (funnel->low < funnel->high && !flip_funnel_leaves_by(funnel, funnel->low, point)) {
        funnel->low++;
    }
    while (funnel->apex < funnel->low) {
        path->bends[path->bend_count++] = funnel->nodes[++funnel->apex];
    }
}

static void find_bends(flip_geodesic *path, const flip_polygon *polygon, flip_site from,
                       flip_site to) {
    flip_funnel funnel = {
        .nodes = path->funnel, .points = polygon->points, .source = &from.at, .root = FLIP_NOWHERE};
    const flip_triangle *triangle = &polygon->triangles[from.triangle];
    uint32_t exit = corner_facing(triangle, to.triangle);
    flip_funnel_open(&funnel, polygon, triangle, exit);
    for (uint32_t gate = triangle->gates[exit]; gate / 4 != to.triangle; path->steps++) {
        triangle = &polygon->triangles[gate / 4];
        const uint32_t vertex = triangle->corners[gate % 4];
        exit = corner_facing(triangle, to.triangle);
        if (exit == flip_previous_corner(gate % 4)) {
            narrow_from_right(&funnel, polygon->points[vertex], path);
            funnel.nodes[++funnel.high] = vertex;
        } else {
            narrow_from_left(&funnel, polygon->points[vertex], path);
            funnel.nodes[--funnel.low] = vertex;
        }
        gate = triangle->gates[exit];
    }
    narrow_from_right(&funnel, to.at, path);
    narrow_from_left(&funnel, to.at, path);
    const size_t count = path->bend_count;
    path->bend_count -= count && flip_point_same(polygon->points[path->bends[count - 1]], to.at);
}

double flip_geodesic_find(flip_geodesic *path, const flip_polygon *polygon, flip_site from,
                          flip_site to) {
    path->bend_count = 0;
    path->steps++;
    if (from.triangle != to.triangle) {
        find_bends(path, polygon, from, to);
    }
    flip_point at = from.at;
    double length = 0;
    for (size_t i = 0; i < path->bend_count; i++) {
        length += flip_point_distance(at, polygon->points[path->bends[i]]);
        at = polygon->points[path->bends[i]];
    }
    return path->length = length + flip_point_distance(at, to.at);
}
