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

/* `tree` reaches Blue's node, and grows anew whenever Red has moved. */
static flip_status add_row(const flip_evasion *evasion, flip_path_tree *tree, flip_site site,
                           uint32_t blue, flip_witness *witness) {
    const flip_point red = site.at;
    const flip_point blue_at = tree->scene->points[blue];
    if (evasion->euclidean) {
        return flip_evasion_add_row(evasion, witness, red, blue_at,
                                    flip_point_distance(red, blue_at));
    }
    if (witness->row_count == 0 || !flip_point_same(red, tree->source)) {
        flip_path_tree_grow(tree, site);
    }
    return flip_evasion_add_row(evasion, witness, red, blue_at, tree->nodes[blue].distance);
}

flip_status flip_evasion_witness(const flip_instance *instance, double value,
                                 flip_witness *witness) {
    flip_evasion evasion;
    flip_evasion_open(&evasion, instance, NULL);
    flip_evasion_take_red(&evasion, instance);
    const flip_roam roam = flip_evasion_roam(&evasion, 1);
    const flip_scene scene =
        flip_scene_make(&evasion.pool, &evasion.polygon, &evasion.start, evasion.has_start);
    flip_path_tree tree = flip_path_tree_take(&evasion.pool, &scene, false);
    flip_roam_route route = {0};
    flip_status status = evasion.pool.failed
                             ? FLIP_NO_MEMORY
                             : flip_roam_route_find(&evasion.pool, &roam, value, &route);
    if (status == FLIP_OK && evasion.has_start) {
        status = add_row(&evasion, &tree, evasion.red[0], evasion.polygon.count, witness);
    }
    for (size_t i = 0; status == FLIP_OK && i < route.count; i++) {
        status = add_row(&evasion, &tree, red_at(&evasion, route.stops[i]), route.stops[i].vertex,
                         witness);
    }
    return flip_pool_close(&evasion.pool, status);
}
