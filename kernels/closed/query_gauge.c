/* The geodesic metric by path queries, with nothing kept from one cell to the next: O(N) a cell.
 *
 * One query places a cell that is wholly near or wholly far. In any other, the near part of an edge
 * as seen from a point comes from the funnel of two queries. A shadow is the hull of such parts,
 * seen from the few points of the other edge at which it can end (see `shadow`). */
#include "kernels/closed/gauges.h"

/* A disc that only just reaches a nearly parallel edge may miss it by rounding, and the whole strip
 * up to there would be lost. So its centre is taken this much nearer. */
static const double OVERLAP = 0x1p-44;

typedef struct query_gauge {
    flip_space space;
    flip_gauge gauge;
    flip_geodesic path;
    flip_scene scene;      /* the polygon's vertices, then the two ends of the edge in view */
    flip_point *points;    /* the scene's */
    flip_path_tree funnel; /* holds only the paths to those two ends */
} query_gauge;

typedef struct segment {
    flip_site ends[2];
} segment;

static double query(query_gauge *queries, flip_site from, flip_site to) {
    const double length = flip_geodesic_find(&queries->path, queries->scene.polygon, from, to);
    queries->gauge.steps = queries->path.steps;
    return length;
}

/* Makes the funnel from a point to an edge. Returns the node of the edge's first end. */
static uint32_t look(query_gauge *queries, flip_site from, segment edge) {
    flip_path_tree *tree = &queries->funnel;
    const uint32_t first_end = queries->scene.polygon->count;
    tree->source = from.at;
    tree->nodes[tree->root] = (flip_tree_node){.parent = tree->root};
    for (uint32_t end = 0; end < 2; end++) {
        queries->points[first_end + end] = edge.ends[end].at;
        query(queries, from, edge.ends[end]);
        uint32_t parent = tree->root;
        for (size_t i = 0; i <= queries->path.bend_count; i++) {
            const uint32_t node =
                i < queries->path.bend_count ? queries->path.bends[i] : first_end + end;
            const double length =
                flip_point_distance(flip_path_tree_point(tree, parent), queries->points[node]);
            tree->nodes[node] = (flip_tree_node){.distance = tree->nodes[parent].distance + length,
                                                 .parent = parent,
                                                 .depth = (uint32_t)i + 1};
            parent = node;
        }
    }
    return first_end;
}

/* The part of the edge that is near to the point, and where the edge is nearest to it. */
typedef struct view {
    flip_span near;
    double nearest;
} view;

static view view_from(query_gauge *queries, flip_site from, segment edge, double radius) {
    const uint32_t end = look(queries, from, edge);
    uint64_t *steps = &queries->path.steps;
    return (view){
        flip_span_of(flip_path_tree_stretch(&queries->funnel, end, end + 1, radius, steps)),
        flip_path_tree_approach(&queries->funnel, end, end + 1, steps).share};
}

/* The share of `source` at the foot of the point of `target` that is `height` to its left. */
static double foot_at_height(segment source, segment target, double height) {
    const flip_point from = source.ends[0].at;
    const flip_point along = flip_point_minus(source.ends[1].at, from);
    const double first = flip_point_cross(along, flip_point_minus(target.ends[0].at, from));
    const double last = flip_point_cross(along, flip_point_minus(target.ends[1].at, from));
    const double share = (height * sqrt(flip_point_dot(along, along)) - first) / (last - first);
    if (!(share > 0 && share < 1)) {
        return 0;
    }
    const flip_point point = flip_point_between(target.ends[0].at, target.ends[1].at, share);
    return flip_point_share(point, from, source.ends[1].at);
}

/* The shortest path from `source` to an end of the shadow leaves from an end of `source`, or at a
 * right angle. Then it runs straight to the target, or its first bend is also the first on the way
 * to an end of the target, which makes its foot that end's nearest point. */
static flip_span shadow(query_gauge *queries, segment source, segment target, double radius,
                        const view on_target[2], const view on_source[2]) {
    const double height = flip_max(radius - OVERLAP, 0);
    const double feet[] = {on_source[0].nearest, on_source[1].nearest,
                           foot_at_height(source, target, height),
                           foot_at_height(source, target, -height)};
    flip_span hull = flip_span_hull(on_target[0].near, on_target[1].near);
    for (size_t i = 0; i < FLIP_COUNT(feet); i++) {
        if (feet[i] > 0 && feet[i] < 1) {
            const flip_site foot = flip_course_site(
                queries->gauge.arena, (flip_course){.sites = source.ends}, 0, feet[i]);
            hull = flip_span_hull(hull, view_from(queries, foot, target, radius).near);
        }
    }
    return hull;
}

static flip_cell describe_cell(query_gauge *queries, size_t column, size_t row, double radius) {
    const flip_arena *arena = queries->gauge.arena;
    const segment red = {{arena->red.sites[column], arena->red.sites[column + 1]}};
    const segment blue = {{arena->blue.sites[row], arena->blue.sites[row + 1]}};
    const double excess = query(queries, red.ends[0], blue.ends[0]) - radius;
    if (fabs(excess) > arena->plane.red.lengths[column] + arena->plane.blue.lengths[row]) {
        return flip_uniform_cell(excess > 0 ? FLIP_NO_SPAN : FLIP_WHOLE_SPAN);
    }
    view on_red[2];
    view on_blue[2];
    for (size_t end = 0; end < 2; end++) {
        on_red[end] = view_from(queries, blue.ends[end], red, radius);
        on_blue[end] = view_from(queries, red.ends[end], blue, radius);
    }
    flip_cell cell = {.bottom = on_red[0].near,
                      .top = on_red[1].near,
                      .left = on_blue[0].near,
                      .right = on_blue[1].near};
    cell.x = shadow(queries, blue, red, radius, on_red, on_blue);
    cell.y = shadow(queries, red, blue, radius, on_blue, on_red);
    return cell;
}

static void describe(flip_space *space, flip_row_part part, flip_cell *cells) {
    for (size_t column = part.first; column < part.end; column++) {
        cells[column - part.first] =
            describe_cell((query_gauge *)space, column, part.row, part.threshold);
    }
}

static double corner(flip_gauge *gauge, size_t red, size_t blue) {
    return query((query_gauge *)gauge->space, gauge->arena->red.sites[red],
                 gauge->arena->blue.sites[blue]);
}

flip_gauge *flip_query_gauge_make(flip_pool *pool, const flip_arena *arena) {
    const flip_polygon *polygon = arena->polygon;
    query_gauge *made = FLIP_TAKE(pool, query_gauge, 1);
    flip_point *points = FLIP_TAKE(pool, flip_point, polygon->count + 2);
    if (pool->failed) {
        return NULL;
    }
    for (size_t i = 0; i < polygon->count; i++) {
        points[i] = polygon->points[i];
    }
    made->space = arena->plane.space;
    made->space.describe = describe;
    made->gauge = (flip_gauge){.space = &made->space, .arena = arena, .corner = corner};
    made->path = flip_geodesic_take(pool, polygon);
    made->scene =
        (flip_scene){.polygon = polygon, .node_count = polygon->count + 2, .points = points};
    made->points = points;
    made->funnel = flip_path_tree_take(pool, &made->scene, false);
    return &made->gauge;
}
