/* Evasion in a polygon by the roaming engine: O(n) for each edge of Red in each pass, and linear
 * memory. */
#include "kernels/engines/evasion/evasion.h"
#include "kernels/geometry/tree.h"

flip_status flip_evasion_finish(flip_evasion *evasion, flip_roam_method method,
                                const flip_request *request, flip_result *result) {
    const flip_roam roam = flip_evasion_roam(evasion, request->threads);
    const flip_status status =
        evasion->pool.failed ? FLIP_NO_MEMORY : flip_roam_solve(&roam, method, request, result);
    return flip_pool_close(&evasion->pool, status);
}

flip_status flip_evasion_solve(flip_roam_method method, const flip_instance *instance,
                               const flip_request *request, flip_result *result) {
    flip_evasion evasion;
    flip_evasion_open(&evasion, instance, result);
    flip_evasion_take_red(&evasion, instance);
    return flip_evasion_finish(&evasion, method, request, result);
}

flip_status flip_evasion_triangulation(const flip_instance *instance, const flip_request *request,
                                       flip_result *result) {
    (void)request;
    flip_pool pool = {0};
    flip_polygon_build(&pool, instance->inputs[0].curve, result);
    return flip_pool_close(&pool, FLIP_OK);
}

static flip_site red_at(const flip_evasion *evasion, flip_roam_stop stop) {
    const flip_site from = evasion->red[flip_evasion_step_start(evasion, stop.step)];
    const flip_site to = evasion->red[stop.step];
    if (evasion->euclidean) {
        return (flip_site){flip_point_between(from.at, to.at, stop.time), FLIP_NOWHERE};
    }
    return flip_polygon_locate_between(&evasion->polygon, from, to, stop.time);
}

/* Distances from Red's place. Path queries serve until they have cost as much there as a tree. */
typedef struct lookout {
    flip_geodesic path;
    flip_path_tree tree;
    flip_point red;
    bool grown;
} lookout;

static double separation_of(const flip_evasion *evasion, lookout *view, flip_site red,
                            uint32_t blue) {
    const flip_polygon *polygon = &evasion->polygon;
    if (!flip_point_same(red.at, view->red)) {
        view->red = red.at;
        view->grown = false;
        view->path.steps = 0;
    }
    if (!view->grown && view->path.steps <= polygon->count) {
        return flip_geodesic_find(&view->path, polygon, red,
                                  blue < polygon->count ? flip_polygon_vertex_site(polygon, blue)
                                                        : evasion->start);
    }
    if (!view->grown) {
        flip_path_tree_grow(&view->tree, red);
        view->grown = true;
    }
    return view->tree.nodes[blue].distance;
}

static flip_status add_row(const flip_evasion *evasion, lookout *view, flip_site red, uint32_t blue,
                           flip_witness *witness) {
    const flip_point blue_at = view->tree.scene->points[blue];
    return flip_evasion_add_row(evasion, witness, red.at, blue_at,
                                evasion->euclidean ? flip_point_distance(red.at, blue_at)
                                                   : separation_of(evasion, view, red, blue));
}

flip_status flip_evasion_witness(const flip_instance *instance, double value,
                                 flip_witness *witness) {
    flip_evasion evasion;
    flip_evasion_open(&evasion, instance, NULL);
    flip_evasion_take_red(&evasion, instance);
    const flip_roam roam = flip_evasion_roam(&evasion, 1);
    const flip_scene scene =
        flip_scene_make(&evasion.pool, &evasion.polygon, &evasion.start, evasion.has_start);
    lookout view = {flip_geodesic_take(&evasion.pool, &evasion.polygon),
                    .tree = flip_path_tree_take(&evasion.pool, &scene, false)};
    flip_roam_route route = {0};
    flip_status status = evasion.pool.failed
                             ? FLIP_NO_MEMORY
                             : flip_roam_route_find(&evasion.pool, &roam, value, &route);
    if (status == FLIP_OK && evasion.has_start) {
        status = add_row(&evasion, &view, evasion.red[0], evasion.polygon.count, witness);
    }
    for (size_t i = 0; status == FLIP_OK && i < route.count; i++) {
        status = add_row(&evasion, &view, red_at(&evasion, route.stops[i]), route.stops[i].vertex,
                         witness);
    }
    return flip_pool_close(&evasion.pool, status);
}
