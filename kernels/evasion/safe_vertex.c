/* evade-shortest in linear time after the triangulation, with no search.
 *
 * The distance from a point to a shortest path is convex along it, so Red passes each place once,
 * and Blue cannot slip behind it. Blue's best is to run to one vertex before Red moves, and stay.
 * The value is the best, over vertices, of the smaller of the separation kept on that run and the
 * vertex's distance from the whole path. */
#include "kernels/evasion/chase.h"
#include "kernels/evasion/clearance.h"
#include "kernels/evasion/kernels.h"
#include "kernels/geometry/sight.h"

enum { GUEST_END, GUEST_START };

/* Blue runs to `corner`, and from there along the boundary to `vertex`. */
typedef struct refuge {
    double value;
    uint32_t corner, vertex;
    bool forward;
} refuge;

typedef struct escape {
    flip_chase chase;
    flip_scene scene;
    flip_path_tree trees[2]; /* from Red's beginning, and from its end */
    refuge best;
    uint64_t steps;
} escape;

static uint32_t step_along(const flip_polygon *polygon, uint32_t vertex, bool forward) {
    if (forward) {
        return vertex + 1 < polygon->count ? vertex + 1 : 0;
    }
    return (vertex ? vertex : polygon->count) - 1;
}

/* Stops where the separation kept on the way can no longer beat the best. */
static void try_run(escape *plan, const double *walls, const double *clearances, refuge run) {
    const flip_polygon *polygon = &plan->chase.polygon;
    refuge best = plan->best;
    double kept = run.value;
    uint32_t passed = 0;
    for (; passed < polygon->count && kept > best.value; passed++) {
        run.value = flip_min(kept, clearances[run.vertex]);
        best = run.value > best.value ? run : best;
        const uint32_t next = step_along(polygon, run.vertex, run.forward);
        kept = flip_min(kept, walls[run.forward ? run.vertex : next]);
        run.vertex = next;
    }
    plan->best = best;
    plan->steps += passed;
}

static void run_from_start(escape *plan, const double *clearances) {
    const flip_polygon *polygon = &plan->chase.polygon;
    double *walls = FLIP_TAKE(&plan->chase.pool, double, polygon->count);
    if (!walls) {
        return;
    }
    flip_path_tree_wall_distances(&plan->trees[0], walls, &plan->steps);
    for (size_t i = 0; i < 3; i++) {
        const uint32_t corner = polygon->triangles[plan->chase.start.triangle].corners[i];
        const flip_approach first_leg = flip_path_tree_approach(
            &plan->trees[0], polygon->count + GUEST_START, corner, &plan->steps);
        try_run(plan, walls, clearances, (refuge){first_leg.distance, corner, corner, true});
        try_run(plan, walls, clearances, (refuge){first_leg.distance, corner, corner, false});
    }
}

static void pick_start(escape *plan, const double *clearances) {
    for (uint32_t vertex = 0; vertex < plan->chase.polygon.count; vertex++) {
        if (clearances[vertex] > plan->best.value) {
            plan->best = (refuge){clearances[vertex], vertex, vertex, true};
        }
    }
}

/* On failure the chase's pool has `failed` set. */
static void find_refuge(escape *plan, const flip_instance *instance, int threads,
                        flip_result *result) {
    flip_chase *chase = &plan->chase;
    flip_chase_open(chase, instance, result);
    if (chase->pool.failed) {
        return;
    }
    const flip_site ends[] = {flip_chase_locate(chase, instance->options.from),
                              flip_chase_locate(chase, instance->options.to)};
    const flip_site guests[] = {[GUEST_END] = ends[1], [GUEST_START] = chase->start};
    plan->scene =
        flip_scene_make(&chase->pool, &chase->polygon, guests, 1 + (size_t)chase->has_start);
    plan->trees[0] = flip_path_tree_take(&chase->pool, &plan->scene, false);
    plan->trees[1] = flip_path_tree_take(&chase->pool, &plan->scene, false);
    if (chase->pool.failed) {
        return;
    }
#pragma omp parallel for num_threads(2) if (threads > 1)
    for (size_t i = 0; i < 2; i++) {
        flip_path_tree_grow(&plan->trees[i], ends[i]);
    }
    plan->steps = 2 * (uint64_t)plan->scene.node_count;
    plan->best.value = -1;
    const double *clearances = flip_path_clearances(&chase->pool, &plan->trees[0], &plan->trees[1],
                                                    chase->polygon.count + GUEST_END, &plan->steps);
    if (clearances && chase->has_start) {
        run_from_start(plan, clearances);
    } else if (clearances) {
        pick_start(plan, clearances);
    }
}

flip_status flip_evasion_safe_vertex(const flip_instance *instance, const flip_request *request,
                                     flip_result *result) {
    escape plan = {0};
    find_refuge(&plan, instance, request->threads, result);
    const flip_polygon *polygon = &plan.chase.polygon;
    result->work.steps += plan.steps;
    if (!plan.chase.pool.failed && request->decide) {
        result->answer = plan.best.value / polygon->frame.scale >= request->threshold;
    } else if (!plan.chase.pool.failed) {
        result->value = plan.best.value / polygon->frame.scale;
        const flip_place place = {0, FLIP_VERTEX, polygon->sources[plan.best.vertex]};
        result->event = (flip_event){"safe-vertex", 1, {{"refuge", place}}};
    }
    return flip_pool_close(&plan.chase.pool, FLIP_OK);
}

static flip_status add_blue_rows(const escape *plan, flip_witness *witness) {
    const flip_chase *chase = &plan->chase;
    const flip_path_tree *red = &plan->trees[0];
    const uint32_t start = chase->polygon.count + GUEST_START;
    flip_status status = FLIP_OK;
    if (chase->has_start) {
        status = flip_chase_add_row(chase, witness, red->source, chase->start.at,
                                    red->nodes[start].distance);
    }
    for (uint32_t vertex = plan->best.corner; status == FLIP_OK;
         vertex = step_along(&chase->polygon, vertex, plan->best.forward)) {
        status = flip_chase_add_row(chase, witness, red->source, chase->polygon.points[vertex],
                                    red->nodes[vertex].distance);
        if (vertex == plan->best.vertex) {
            break;
        }
    }
    return status;
}

/* Red's path is its end's way up the first tree, which then serves to list it forward. */
static flip_status add_red_rows(escape *plan, flip_witness *witness) {
    const flip_chase *chase = &plan->chase;
    const flip_tree_node *nodes = plan->trees[0].nodes;
    const uint32_t end = chase->polygon.count + GUEST_END;
    uint32_t *path = plan->trees[0].order;
    for (uint32_t node = end; nodes[node].depth > 0; node = nodes[node].parent) {
        path[nodes[node].depth - 1] = node;
    }
    flip_path_tree *blue = &plan->trees[1];
    flip_path_tree_grow(blue, flip_polygon_vertex_site(&chase->polygon, plan->best.vertex));
    flip_status status = FLIP_OK;
    for (uint32_t i = 0; status == FLIP_OK && i < nodes[end].depth; i++) {
        status = flip_chase_add_row(chase, witness, plan->scene.points[path[i]], blue->source,
                                    blue->nodes[path[i]].distance);
    }
    return status;
}

flip_status flip_evasion_safe_witness(const flip_instance *instance, double value,
                                      flip_witness *witness) {
    escape plan = {0};
    find_refuge(&plan, instance, 1, NULL);
    const flip_frame frame = plan.chase.polygon.frame;
    const bool keeps = value * frame.scale <= plan.best.value + 2 * FLIP_TOLERANCE * frame.extent;
    flip_status status = FLIP_BAD_ARGUMENT;
    if (!plan.chase.pool.failed && keeps) {
        status = add_blue_rows(&plan, witness);
    }
    if (status == FLIP_OK) {
        status = add_red_rows(&plan, witness);
    }
    return flip_pool_close(&plan.chase.pool, status);
}
