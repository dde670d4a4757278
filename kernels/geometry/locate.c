/* Finds the triangle that holds a point, through boxes over runs of triangles. Triangles are
 * numbered along the boundary, so a run stays close together and a query opens few boxes. */
#include "kernels/geometry/stages.h"

#include <float.h>

enum { LEAF_SIZE = 16 };

static flip_bounds unite(flip_bounds a, flip_bounds b) {
    return (flip_bounds){{flip_min(a.low.x, b.low.x), flip_min(a.low.y, b.low.y)},
                         {flip_max(a.high.x, b.high.x), flip_max(a.high.y, b.high.y)}};
}

void flip_polygon_bound(flip_pool *pool, flip_polygon *polygon) {
    const size_t triangle_count = polygon->count - 2;
    size_t leaves = 1;
    while (leaves * LEAF_SIZE < triangle_count) {
        leaves *= 2;
    }
    flip_bounds *bounds = FLIP_TAKE(pool, flip_bounds, 2 * leaves);
    if (!bounds) {
        return;
    }
    for (size_t leaf = 0; leaf < leaves; leaf++) {
        flip_bounds box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
        const size_t end = flip_min_size((leaf + 1) * LEAF_SIZE, triangle_count);
        for (size_t t = leaf * LEAF_SIZE; t < end; t++) {
            for (size_t i = 0; i < 3; i++) {
                const flip_point corner = polygon->points[polygon->triangles[t].corners[i]];
                box = unite(box, (flip_bounds){corner, corner});
            }
        }
        bounds[leaves + leaf] = box;
    }
    for (size_t i = leaves - 1; i > 0; i--) {
        bounds[i] = unite(bounds[2 * i], bounds[2 * i + 1]);
    }
    polygon->bounds = bounds;
    polygon->leaf_count = leaves;
}

/* Goes through the triangles whose boxes come within `margin` of a point. */
typedef struct box_search {
    const flip_polygon *polygon;
    flip_point point;
    double margin;
    size_t box; /* the next to look at; 0 at the end */
    size_t triangle, end;
} box_search;

static bool is_near(const box_search *search, flip_bounds box) {
    const flip_point at = search->point;
    return at.x >= box.low.x - search->margin && at.x <= box.high.x + search->margin &&
           at.y >= box.low.y - search->margin && at.y <= box.high.y + search->margin;
}

static uint32_t next_triangle(box_search *search) {
    const flip_polygon *polygon = search->polygon;
    while (search->triangle >= search->end) {
        const size_t box = search->box;
        if (box == 0) {
            return FLIP_NOWHERE;
        }
        const bool near = is_near(search, polygon->bounds[box]);
        if (near && box < polygon->leaf_count) {
            search->box = 2 * box;
            continue;
        }
        if (near) {
            search->triangle = (box - polygon->leaf_count) * LEAF_SIZE;
            search->end = flip_min_size(search->triangle + LEAF_SIZE, polygon->count - 2);
        }
        const size_t following = (box + 1) >> (unsigned)__builtin_ctzll(box + 1);
        search->box = following == 1 ? 0 : following;
    }
    return (uint32_t)search->triangle++;
}

static flip_site locate_exactly(const flip_polygon *polygon, flip_point point) {
    box_search search = {.polygon = polygon, .point = point, .box = 1};
    for (uint32_t t = next_triangle(&search); t != FLIP_NOWHERE; t = next_triangle(&search)) {
        const uint32_t *corners = polygon->triangles[t].corners;
        const flip_point a = polygon->points[corners[0]];
        const flip_point b = polygon->points[corners[1]];
        const flip_point c = polygon->points[corners[2]];
        if (flip_orient(a, b, point) >= 0 && flip_orient(b, c, point) >= 0 &&
            flip_orient(c, a, point) >= 0) {
            return (flip_site){point, t};
        }
    }
    return (flip_site){point, FLIP_NOWHERE};
}

typedef struct wall_point {
    double gap;
    flip_point foot;
    flip_point a, b; /* the side's ends, with the inside on its left */
} wall_point;

static wall_point nearest_side(const flip_polygon *polygon, flip_point point) {
    wall_point best = {.gap = INFINITY};
    box_search search = {.polygon = polygon, .point = point, .margin = polygon->slack, .box = 1};
    for (uint32_t t = next_triangle(&search); t != FLIP_NOWHERE; t = next_triangle(&search)) {
        const flip_triangle *triangle = &polygon->triangles[t];
        for (size_t i = 0; i < 3; i++) {
            const flip_point a = polygon->points[triangle->corners[(i + 1) % 3]];
            const flip_point b = polygon->points[triangle->corners[(i + 2) % 3]];
            const flip_point foot = flip_point_between(a, b, flip_point_share(point, a, b));
            const double gap = flip_point_distance(point, foot);
            if (triangle->gates[i] == FLIP_NOWHERE && gap < best.gap) {
                best = (wall_point){gap, foot, a, b};
            }
        }
    }
    return best;
}

/* The foot is rounded too, so step inward from it until a triangle holds the point. */
static flip_site snap(const flip_polygon *polygon, wall_point wall) {
    const flip_point along = flip_point_minus(wall.b, wall.a);
    const double length = flip_point_distance(wall.a, wall.b);
    flip_site site = locate_exactly(polygon, flip_point_flush(wall.foot));
    for (int power = -54; site.triangle == FLIP_NOWHERE && power < -46; power++) {
        const double step = ldexp(1, power) / length;
        const flip_point moved = {wall.foot.x - step * along.y, wall.foot.y + step * along.x};
        site = locate_exactly(polygon, flip_point_flush(moved));
    }
    /* A sharp tip may be too thin to hold any point but its corner. */
    const flip_point corner = flip_point_share(wall.foot, wall.a, wall.b) < 0.5 ? wall.a : wall.b;
    if (site.triangle == FLIP_NOWHERE && flip_point_distance(wall.foot, corner) <= polygon->slack) {
        return locate_exactly(polygon, corner);
    }
    return site;
}

flip_site flip_polygon_locate(const flip_polygon *polygon, flip_point point) {
    const flip_site site = locate_exactly(polygon, flip_point_flush(point));
    if (site.triangle != FLIP_NOWHERE) {
        return site;
    }
    const wall_point wall = nearest_side(polygon, point);
    return wall.gap <= polygon->slack ? snap(polygon, wall) : site;
}

flip_site flip_polygon_locate_between(const flip_polygon *polygon, flip_site from, flip_site to,
                                      double share) {
    /* An edge of a checked path may stray twice as far outside as its ends. */
    flip_polygon lenient = *polygon;
    lenient.slack *= 4;
    flip_site site = {.triangle = FLIP_NOWHERE};
    /* Near a needle's tip few points can be written down, so look ever farther along the edge. */
    for (double step = DBL_EPSILON; site.triangle == FLIP_NOWHERE;) {
        if (share <= 0 || share >= 1) {
            return share <= 0 ? from : to;
        }
        site = flip_polygon_locate(&lenient, flip_point_between(from.at, to.at, share));
        share += step;
        step *= -2;
    }
    return site;
}

flip_site *flip_polygon_locate_path(flip_pool *pool, const flip_polygon *polygon, flip_curve path) {
    flip_site *sites = FLIP_TAKE(pool, flip_site, path.count);
    for (size_t i = 0; !pool->failed && i < path.count; i++) {
        const double *vertex = path.coordinates + 2 * i;
        sites[i] = flip_polygon_locate(polygon, flip_polygon_enter(polygon, vertex[0], vertex[1]));
    }
    return sites;
}
