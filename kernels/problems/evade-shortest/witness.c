/* Blue runs to its refuge while Red waits, and then Red walks its path. */
#include "kernels/problems/evade-shortest/kernels.h"

static flip_status add_blue_rows(const flip_escape *plan, flip_witness *witness) {
    const flip_evasion *evasion = &plan->evasion;
    const flip_path_tree *red = &plan->trees[0];
    const uint32_t start = evasion->polygon.count + GUEST_START;
    flip_status status = FLIP_OK;
    if (evasion->has_start) {
        status = flip_evasion_add_row(evasion, witness, red->source, evasion->start.at,
                                      red->nodes[start].distance);
    }
    for (uint32_t vertex = plan->best.corner; status == FLIP_OK;
         vertex = step_along(&evasion->polygon, vertex, plan->best.forward)) {
        status = flip_evasion_add_row(evasion, witness, red->source,
                                      evasion->polygon.points[vertex], red->nodes[vertex].distance);
        if (vertex == plan->best.vertex) {
            break;
        }
    }
    return status;
}

/* Red's path is its end's way up the first tree, which then serves to list it forward. */
static flip_status add_red_rows(flip_escape *plan, flip_witness *witness) {
    const flip_evasion *evasion = &plan->evasion;
    const flip_tree_node *nodes = plan->trees[0].nodes;
    const uint32_t end = evasion->polygon.count + GUEST_END;
    uint32_t *path = plan->trees[0].order;
    for (uint32_t node = end; nodes[node].depth > 0; node = nodes[node].parent) {
        path[nodes[node].depth - 1] = node;
    }
    flip_path_tree *blue = &plan->trees[1];
    flip_path_tree_grow(blue, flip_polygon_vertex_site(&evasion->polygon, plan->best.vertex));
    flip_status status = FLIP_OK;
    for (uint32_t i = 0; status == FLIP_OK && i < nodes[end].depth; i++) {
        status = flip_evasion_add_row(evasion, witness, plan->scene.points[path[i]], blue->source,
                                      blue->nodes[path[i]].distance);
    }
    return status;
}

flip_status flip_evade_shortest_witness(const flip_instance *instance, double value,
                                        flip_witness *witness) {
    flip_escape plan = {0};
    flip_escape_plan(&plan, instance, 1, NULL);
    const flip_frame frame = plan.evasion.polygon.frame;
    const bool keeps = value * frame.scale <= plan.best.value + 2 * FLIP_TOLERANCE * frame.extent;
    flip_status status = FLIP_BAD_ARGUMENT;
    if (!plan.evasion.pool.failed && keeps) {
        status = add_blue_rows(&plan, witness);
    }
    if (status == FLIP_OK) {
        status = add_red_rows(&plan, witness);
    }
    return flip_pool_close(&plan.evasion.pool, status);
}
