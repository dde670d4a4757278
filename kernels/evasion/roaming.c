/* Evasion in a polygon by the roaming engine: O(n) for each edge of Red in each pass, and linear
 * memory. */
#include "kernels/evasion/chase.h"
#include "kernels/evasion/kernels.h"
#include "kernels/geometry/tree.h"

static flip_status finish(flip_chase *chase, flip_roam_method method, const flip_request *request,
                          flip_result *result) {
    const flip_roam roam = flip_chase_roam(chase, request->threads);
    const flip_status status =
        chase->pool.failed ? FLIP_NO_MEMORY : flip_roam_solve(&roam, method, request, result);
    return flip_pool_close(&chase->pool, status);
}

static flip_status solve(flip_roam_method method, const flip_instance *instance,
                         const flip_request *request, flip_result *result) {
    flip_chase chase;
    flip_chase_open(&chase, instance, result);
    flip_chase_take_red(&chase, instance);
    return finish(&chase, method, request, result);
}

flip_status flip_evasion_surface(const flip_instance *instance, const flip_request *request,
                                 flip_result *result) {
    return solve(FLIP_ROAM_SURFACE, instance, request, result);
}

flip_status flip_evasion_arrival(const flip_instance *instance, const flip_request *request,
                                 flip_result *result) {
    return solve(FLIP_ROAM_ARRIVAL, instance, request, result);
}

flip_status flip_evasion_sweep(const flip_instance *instance, const flip_request *request,
                               flip_result *result) {
    return solve(FLIP_ROAM_SWEEP, instance, request, result);
}

flip_status flip_evasion_path_sweep(const flip_instance *instance, const flip_request *request,
                                    flip_result *result) {
    flip_chase chase;
    flip_chase_open(&chase, instance, result);
    flip_chase_find_red(&chase, instance, &result->work);
    return finish(&chase, FLIP_ROAM_SWEEP, request, result);
}

flip_status flip_evasion_triangulation(const flip_instance *instance, const flip_request *request,
                                       flip_result *result) {
    (void)request;
    flip_pool pool = {0};
    flip_polygon_build(&pool, instance->inputs[0].curve, result);
    return flip_pool_close(&pool, FLIP_OK);
}

static flip_site red_at(const flip_chase *chase, flip_roam_stop stop) {
    const size_t begin = stop.step > 0 ? stop.step - 1 : chase->laps ? chase->red_count - 1 : 0;
    const flip_site from = chase->red[begin];
    const flip_site to = chase->red[stop.step];
    if (chase->euclidean) {
        return (flip_site){flip_point_between(from.at, to.at, stop.time), FLIP_NOWHERE};
    }
    return flip_polygon_locate_between(&chase->polygon, from, to, stop.time);
}

/* `tree` reaches Blue's node, and grows anew whenever Red has moved. */
static flip_status add_row(const flip_chase *chase, flip_path_tree *tree, flip_site site,
                           uint32_t blue, flip_witness *witness) {
    const flip_point red = site.at;
    const flip_point blue_at = tree->scene->points[blue];
    if (chase->euclidean) {
        return flip_chase_add_row(chase, witness, red, blue_at, flip_point_distance(red, blue_at));
    }
    if (witness->row_count == 0 || !flip_point_same(red, tree->source)) {
        flip_path_tree_grow(tree, site);
    }
    return flip_chase_add_row(chase, witness, red, blue_at, tree->nodes[blue].distance);
}

flip_status flip_evasion_witness(const flip_instance *instance, double value,
                                 flip_witness *witness) {
    flip_chase chase;
    flip_chase_open(&chase, instance, NULL);
    flip_chase_take_red(&chase, instance);
    const flip_roam roam = flip_chase_roam(&chase, 1);
    const flip_scene scene =
        flip_scene_make(&chase.pool, &chase.polygon, &chase.start, chase.has_start);
    flip_path_tree tree = flip_path_tree_take(&chase.pool, &scene, false);
    flip_roam_route route = {0};
    flip_status status = chase.pool.failed
                             ? FLIP_NO_MEMORY
                             : flip_roam_route_find(&chase.pool, &roam, value, &route);
    if (status == FLIP_OK && chase.has_start) {
        status = add_row(&chase, &tree, chase.red[0], chase.polygon.count, witness);
    }
    for (size_t i = 0; status == FLIP_OK && i < route.count; i++) {
        status =
            add_row(&chase, &tree, red_at(&chase, route.stops[i]), route.stops[i].vertex, witness);
    }
    return flip_pool_close(&chase.pool, status);
}
