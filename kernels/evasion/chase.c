#include "kernels/evasion/chase.h"

#include "kernels/base/witness.h"
#include "kernels/geometry/sight.h"

flip_site flip_chase_locate(const flip_chase *chase, flip_optional_point point) {
    return flip_polygon_locate(&chase->polygon,
                               flip_polygon_enter(&chase->polygon, point.x, point.y));
}

void flip_chase_open(flip_chase *chase, const flip_instance *instance, flip_result *result) {
    *chase = (flip_chase){.euclidean = instance->options.metric == FLIP_EUCLIDEAN};
    chase->polygon = flip_polygon_build(&chase->pool, instance->inputs[0].curve, result);
    chase->has_start = instance->options.start.given;
    if (chase->has_start && !chase->pool.failed) {
        chase->start = flip_chase_locate(chase, instance->options.start);
    }
}

/* Red laps in the input's direction. */
static void take_boundary(flip_chase *chase) {
    const flip_polygon *polygon = &chase->polygon;
    flip_site *sites = FLIP_TAKE(&chase->pool, flip_site, polygon->count);
    for (uint32_t i = 0; !chase->pool.failed && i < polygon->count; i++) {
        sites[i] =
            flip_polygon_vertex_site(polygon, polygon->reversed && i ? polygon->count - i : i);
    }
    chase->red = sites;
    chase->red_count = polygon->count;
    chase->laps = true;
    chase->has_start = false;
}

void flip_chase_take_red(flip_chase *chase, const flip_instance *instance) {
    if (instance->input_count == 1) {
        take_boundary(chase);
        return;
    }
    chase->red = flip_polygon_locate_path(&chase->pool, &chase->polygon, instance->inputs[1].curve);
    chase->red_count = instance->inputs[1].curve.count;
}

void flip_chase_find_red(flip_chase *chase, const flip_instance *instance, flip_work *work) {
    flip_geodesic path = flip_geodesic_take(&chase->pool, &chase->polygon);
    flip_site *sites = FLIP_TAKE(&chase->pool, flip_site, chase->polygon.count + 2);
    if (chase->pool.failed) {
        return;
    }
    const flip_site to = flip_chase_locate(chase, instance->options.to);
    sites[0] = flip_chase_locate(chase, instance->options.from);
    flip_geodesic_find(&path, &chase->polygon, sites[0], to);
    for (size_t i = 0; i < path.bend_count; i++) {
        sites[i + 1] = flip_polygon_vertex_site(&chase->polygon, path.bends[i]);
    }
    sites[path.bend_count + 1] = to;
    chase->red = sites;
    chase->red_count = path.bend_count + 2;
    chase->euclidean = false;
    work->steps += path.steps;
}

static flip_graph list_boundary(flip_pool *pool, const flip_polygon *polygon) {
    flip_edge *edges = FLIP_TAKE(pool, flip_edge, polygon->count);
    for (uint32_t i = 0; edges && i < polygon->count; i++) {
        edges[i] = (flip_edge){i, i + 1 < polygon->count ? i + 1 : 0};
    }
    return (flip_graph){
        .vertex_count = polygon->count, .edge_count = polygon->count, .edges = edges};
}

/* Edges go by their higher end, so that one pass over them carries Blue far. */
static flip_graph list_triangulation(flip_pool *pool, const flip_polygon *polygon) {
    const flip_triangle *triangles = polygon->triangles;
    flip_edge *edges = FLIP_TAKE(pool, flip_edge, 2 * (size_t)polygon->count - 3);
    size_t count = 0;
    for (uint32_t high = 1; edges && high < polygon->count; high++) {
        uint32_t low = high - 1;
        edges[count++] = (flip_edge){low, high};
        while (low > 0 && triangles[low - 1].corners[2] == high) {
            low = triangles[low - 1].corners[0];
            edges[count++] = (flip_edge){low, high};
        }
    }
    return (flip_graph){polygon->count, count, edges, .coordinates = &polygon->points->x};
}

static const flip_roam_metric *euclidean_metric(flip_chase *chase, flip_graph blue) {
    double *red = FLIP_TAKE(&chase->pool, double, 2 * chase->red_count);
    if (chase->pool.failed) {
        return NULL;
    }
    for (size_t i = 0; i < chase->red_count; i++) {
        red[2 * i] = chase->red[i].at.x;
        red[2 * i + 1] = chase->red[i].at.y;
    }
    return flip_roam_euclidean(&chase->pool, blue, (flip_curve){red, chase->red_count, 2},
                               chase->laps);
}

static const flip_roam_start *list_starts(flip_chase *chase) {
    const flip_polygon *polygon = &chase->polygon;
    flip_roam_start *starts = FLIP_TAKE(&chase->pool, flip_roam_start, 3);
    const flip_scene scene = flip_scene_make(&chase->pool, polygon, &chase->start, 1);
    flip_path_tree tree = flip_path_tree_take(&chase->pool, &scene, false);
    if (chase->pool.failed) {
        return NULL;
    }
    if (!chase->euclidean) {
        flip_path_tree_grow(&tree, chase->red[0]);
    }
    uint64_t steps = 0;
    for (size_t i = 0; i < 3; i++) {
        const uint32_t corner = polygon->triangles[chase->start.triangle].corners[i];
        starts[i].vertex = corner;
        starts[i].separation =
            chase->euclidean
                ? flip_point_segment_distance(chase->red[0].at, chase->start.at,
                                              polygon->points[corner])
                : flip_path_tree_approach(&tree, polygon->count, corner, &steps).distance;
    }
    return starts;
}

static double perimeter(const flip_polygon *polygon) {
    double sum = flip_point_distance(polygon->points[0], polygon->points[polygon->count - 1]);
    for (uint32_t i = 1; i < polygon->count; i++) {
        sum += flip_point_distance(polygon->points[i - 1], polygon->points[i]);
    }
    return sum;
}

flip_roam flip_chase_roam(flip_chase *chase, int threads) {
    const flip_polygon *polygon = &chase->polygon;
    flip_roam roam = {.step_count = chase->red_count,
                      .laps = chase->laps,
                      .scale = polygon->frame.scale,
                      .extent = polygon->frame.extent};
    if (chase->pool.failed) {
        return roam;
    }
    if (chase->euclidean) {
        roam.blue = list_triangulation(&chase->pool, polygon);
        roam.metric = euclidean_metric(chase, roam.blue);
        roam.ceiling = polygon->frame.extent;
    } else {
        roam.blue = list_boundary(&chase->pool, polygon);
        roam.metric = flip_chase_geodesic_metric(chase, threads);
        roam.ceiling = perimeter(polygon) / 2;
    }
    if (chase->has_start) {
        roam.starts = list_starts(chase);
        roam.start_count = 3;
    }
    return roam;
}

flip_status flip_chase_add_row(const flip_chase *chase, flip_witness *witness, flip_point red,
                               flip_point blue, double separation) {
    const flip_frame frame = chase->polygon.frame;
    const double row[] = {flip_frame_leave(frame, 0, red.x), flip_frame_leave(frame, 1, red.y),
                          flip_frame_leave(frame, 0, blue.x), flip_frame_leave(frame, 1, blue.y)};
    witness->agent_count = 2;
    witness->dimension = 2;
    return flip_witness_add(witness,
                            (flip_witness_row){row, .separation = separation / frame.scale});
}
