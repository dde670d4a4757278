/* The shortest-path maps from Red's two ends, and from its whole path. */
#include "kernels/problems/evade-shortest/clearance.h"
#include "kernels/problems/evade-shortest/kernels.h"

const double *flip_escape_map(flip_escape *plan, const flip_instance *instance, int threads,
                              flip_result *result) {
    flip_evasion *evasion = &plan->evasion;
    flip_evasion_open(evasion, instance, result);
    if (evasion->pool.failed) {
        return NULL;
    }
    const flip_site ends[] = {flip_evasion_locate(evasion, instance->options.from),
                              flip_evasion_locate(evasion, instance->options.to)};
    const flip_site guests[] = {[GUEST_END] = ends[1], [GUEST_START] = evasion->start};
    plan->scene =
        flip_scene_make(&evasion->pool, &evasion->polygon, guests, 1 + (size_t)evasion->has_start);
    plan->trees[0] = flip_path_tree_take(&evasion->pool, &plan->scene, false);
    plan->trees[1] = flip_path_tree_take(&evasion->pool, &plan->scene, false);
    if (evasion->pool.failed) {
        return NULL;
    }
#pragma omp parallel for num_threads(2) if (threads > 1)
    for (size_t i = 0; i < 2; i++) {
        flip_path_tree_grow(&plan->trees[i], ends[i]);
    }
    plan->steps = plan->trees[0].steps + plan->trees[1].steps;
    return flip_path_clearances(&evasion->pool, &plan->trees[0], &plan->trees[1],
                                evasion->polygon.count + GUEST_END, &plan->steps);
}
