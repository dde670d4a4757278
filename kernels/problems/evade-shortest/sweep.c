/* The plain evade-shortest: find Red's path, and solve evade-polygon on it by the sweep
 * (engines/roam/sweep.c). O(n) for each bend of the path. Ours. */
#include "kernels/problems/evade-shortest/kernels.h"

static void find_red(flip_evasion *evasion, const flip_instance *instance, flip_work *work) {
    flip_geodesic path = flip_geodesic_take(&evasion->pool, &evasion->polygon);
    flip_site *sites = FLIP_TAKE(&evasion->pool, flip_site, evasion->polygon.count + 2);
    if (evasion->pool.failed) {
        return;
    }
    const flip_site to = flip_evasion_locate(evasion, instance->options.to);
    sites[0] = flip_evasion_locate(evasion, instance->options.from);
    flip_geodesic_find(&path, &evasion->polygon, sites[0], to);
    for (size_t i = 0; i < path.bend_count; i++) {
        sites[i + 1] = flip_polygon_vertex_site(&evasion->polygon, path.bends[i]);
    }
    sites[path.bend_count + 1] = to;
    evasion->red = sites;
    evasion->red_count = path.bend_count + 2;
    evasion->euclidean = false;
    work->steps += path.steps;
}

flip_status flip_evade_shortest_sweep(const flip_instance *instance, const flip_request *request,
                                      flip_result *result) {
    flip_evasion evasion;
    flip_evasion_open(&evasion, instance, result);
    find_red(&evasion, instance, &result->work);
    return flip_evasion_finish(&evasion, FLIP_ROAM_SWEEP, request, result);
}
