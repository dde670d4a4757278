#include "kernels/engines/evasion/evasion.h"

#include "kernels/base/witness.h"
#include "kernels/geometry/sight.h"

flip_site flip_evasion_locate(const flip_evasion *evasion, flip_optional_point point) {
    return flip_polygon_locate(&evasion->polygon,
                               flip_polygon_enter(&evasion->polygon, point.x, point.y));
}

void flip_evasion_open(flip_evasion *evasion, const flip_instance *instance, flip_result *result) {
    *evasion = (flip_evasion){.euclidean = instance->options.metric == FLIP_EUCLIDEAN};
    evasion->polygon = flip_polygon_build(&evasion->pool, instance->inputs[0].curve, result);
    evasion->has_start = instance->options.start.given;
    if (evasion->has_start && !evasion->pool.failed) {
        evasion->start = flip_evasion_locate(evasion, instance->options.start);
    }
}

/* Red laps in the input's direction. */
static void take_boundary(flip_evasion *evasion) {
    const flip_polygon *polygon = &evasion->polygon;
    flip_site *sites = FLIP_TAKE(&evasion->pool, flip_site, polygon->count);
    for (uint32_t i = 0; !evasion->pool.failed && i < polygon->count; i++) {
        sites[i] =
            flip_polygon_vertex_site(polygon, polygon->reversed && i ? polygon->count - i : i);
    }
    evasion->red = sites;
    evasion->red_count = polygon->count;
    evasion->laps = true;
    evasion->has_start = false;
}

void flip_evasion_take_red(flip_evasion *evasion, const flip_instance *instance) {
    if (instance->input_count == 1) {
        take_boundary(evasion);
        return;
    }
    evasion->red =
        flip_polygon_locate_path(&evasion->pool, &evasion->polygon, instance->inputs[1].curve);
    evasion->red_count = instance->inputs[1].curve.count;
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

static const flip_roam_metric *euclidean_metric(flip_evasion *evasion, flip_graph blue) {
    double *red = FLIP_TAKE(&evasion->pool, double, 2 * evasion->red_count);
    if (evasion->pool.failed) {
        return NULL;
    }
    for (size_t i = 0; i < evasion->red_count; i++) {
        red[2 * i] = evasion->red[i].at.x;
        red[2 * i + 1] = evasion->red[i].at.y;
    }
    return flip_roam_euclidean(&evasion->pool, blue, (flip_curve){red, evasion->red_count, 2},
                               evasion->laps);
}

static const flip_roam_start *list_starts(flip_evasion *evasion) {
    const flip_polygon *polygon = &evasion->polygon;
    flip_roam_start *starts = FLIP_TAKE(&evasion->pool, flip_roam_start, 3);
    const flip_scene scene = flip_scene_make(&evasion->pool, polygon, &evasion->start, 1);
    flip_path_tree tree = flip_path_tree_take(&evasion->pool, &scene, false);
    if (evasion->pool.failed) {
        return NULL;
    }
    if (!evasion->euclidean) {
        flip_path_tree_grow(&tree, evasion->red[0]);
    }
    uint64_t steps = 0;
    for (size_t i = 0; i < 3; i++) {
        const uint32_t corner = polygon->triangles[evasion->start.triangle].corners[i];
        starts[i].vertex = corner;
        starts[i].separation =
            evasion->euclidean
                ? flip_point_segment_distance(evasion->red[0].at, evasion->start.at,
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

flip_roam flip_evasion_roam(flip_evasion *evasion, int threads) {
    const flip_polygon *polygon = &evasion->polygon;
    flip_roam roam = {.step_count = evasion->red_count,
                      .laps = evasion->laps,
                      .scale = polygon->frame.scale,
                      .extent = polygon->frame.extent};
    if (evasion->pool.failed) {
        return roam;
    }
    if (evasion->euclidean) {
        roam.blue = list_triangulation(&evasion->pool, polygon);
        roam.metric = euclidean_metric(evasion, roam.blue);
        roam.ceiling = polygon->frame.extent;
    } else {
        roam.blue = list_boundary(&evasion->pool, polygon);
        roam.metric = flip_evasion_geodesic_metric(evasion, threads);
        roam.ceiling = perimeter(polygon) / 2;
    }
    if (evasion->has_start) {
        roam.starts = list_starts(evasion);
        roam.start_count = 3;
    }
    return roam;
}

flip_status flip_evasion_add_row(const flip_evasion *evasion, flip_witness *witness, flip_point red,
                                 flip_point blue, double separation) {
    const flip_frame frame = evasion->polygon.frame;
    const double row[] = {flip_frame_leave(frame, 0, red.x), flip_frame_leave(frame, 1, red.y),
                          flip_frame_leave(frame, 0, blue.x), flip_frame_leave(frame, 1, blue.y)};
    witness->agent_count = 2;
    witness->dimension = 2;
    return flip_witness_add(witness,
                            (flip_witness_row){row, .separation = separation / frame.scale});
}
