/* The plain ff-geodesic: bisection over the row sweep, with path queries and nothing kept from one
 * cell to the next. O(N) a cell, for N walls. Section 3 of the paper, after Cook and Wenk, 2010.
 *
 * One query places a cell that is wholly near or wholly far. In any other, the near part of an edge
 * as seen from a point comes from the funnel of two queries. A shadow is the hull of such parts,
 * seen from the few points of the other edge at which it can end (see `shadow`). */
#include "kernels/base/progress.h"
#include "kernels/engines/diagram/metrics.h"
#include "kernels/problems/ff-geodesic/kernels.h"

/* A disc that only just reaches a nearly parallel edge may miss it by rounding, and the whole strip
 * up to there would be lost. So its centre is taken this much nearer. */
static const double OVERLAP = 0x1p-44;

typedef struct query_metric {
    flip_space space;
    flip_diagram_metric metric;
    flip_geodesic path;
    flip_scene scene;      /* the polygon's vertices, then the two ends of the edge in view */
    flip_point *points;    /* the scene's */
    flip_path_tree funnel; /* holds only the paths to those two ends */
    flip_row_sweeper rows;
    flip_work *work;
} query_metric;

typedef struct segment {
    flip_site ends[2];
} segment;

static double query(query_metric *queries, flip_site from, flip_site to) {
    const double length = flip_geodesic_find(&queries->path, queries->scene.polygon, from, to);
    queries->metric.steps = queries->path.steps;
    return length;
}

/* Makes the funnel from a point to an edge. Returns the node of the edge's first end. */
static uint32_t look(query_metric *queries, flip_site from, segment edge) {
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

static view view_from(query_metric *queries, flip_site from, segment edge, double radius) {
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
static flip_span shadow(query_metric *queries, segment source, segment target, double radius,
                        const view on_target[2], const view on_source[2]) {
    const double height = flip_max(radius - OVERLAP, 0);
    const double feet[] = {on_source[0].nearest, on_source[1].nearest,
                           foot_at_height(source, target, height),
                           foot_at_height(source, target, -height)};
    flip_span hull = flip_span_hull(on_target[0].near, on_target[1].near);
    for (size_t i = 0; i < FLIP_COUNT(feet); i++) {
        if (feet[i] > 0 && feet[i] < 1) {
            const flip_site foot = flip_course_site(
                queries->metric.diagram, (flip_course){.sites = source.ends}, 0, feet[i]);
            hull = flip_span_hull(hull, view_from(queries, foot, target, radius).near);
        }
    }
    return hull;
}

static flip_cell describe_cell(query_metric *queries, size_t column, size_t row, double radius) {
    const flip_diagram *diagram = queries->metric.diagram;
    const segment red = {{diagram->red.sites[column], diagram->red.sites[column + 1]}};
    const segment blue = {{diagram->blue.sites[row], diagram->blue.sites[row + 1]}};
    const double excess = query(queries, red.ends[0], blue.ends[0]) - radius;
    if (fabs(excess) > diagram->plane.red.lengths[column] + diagram->plane.blue.lengths[row]) {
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
    flip_progress_note(part.row, space->rows);
    for (size_t column = part.first; column < part.end; column++) {
        cells[column - part.first] =
            describe_cell((query_metric *)space, column, part.row, part.threshold);
    }
}

static double corner(flip_diagram_metric *metric, size_t red, size_t blue) {
    return query((query_metric *)metric->space, metric->diagram->red.sites[red],
                 metric->diagram->blue.sites[blue]);
}

static query_metric *make_metric(flip_pool *pool, const flip_diagram *diagram) {
    const flip_polygon *polygon = diagram->polygon;
    query_metric *made = FLIP_TAKE(pool, query_metric, 1);
    flip_point *points = FLIP_TAKE(pool, flip_point, polygon->count + 2);
    if (pool->failed) {
        return NULL;
    }
    for (size_t i = 0; i < polygon->count; i++) {
        points[i] = polygon->points[i];
    }
    made->space = diagram->plane.space;
    made->space.describe = describe;
    made->metric =
        (flip_diagram_metric){.space = &made->space, .diagram = diagram, .corner = corner};
    made->path = flip_geodesic_take(pool, polygon);
    made->scene =
        (flip_scene){.polygon = polygon, .node_count = polygon->count + 2, .points = points};
    made->points = points;
    made->funnel = flip_path_tree_take(pool, &made->scene, false);
    made->rows = flip_row_sweeper_make(pool, &made->space);
    return made;
}

static bool decide(void *context, double threshold) {
    query_metric *queries = context;
    return flip_sweeper_decide(&queries->rows.sweeper, threshold, queries->work);
}

flip_status flip_ff_geodesic_queries(const flip_instance *instance, const flip_request *request,
                                     flip_result *result) {
    flip_pool pool = {0};
    const flip_diagram diagram = flip_diagram_of_paths(&pool, instance, result);
    query_metric *queries = pool.failed ? NULL : make_metric(&pool, &diagram);
    if (queries && !pool.failed) {
        queries->work = &result->work;
        flip_diagram_bisect(&queries->metric, decide, queries, request, result);
    }
    return flip_pool_close(&pool, FLIP_OK);
}
