/* evade-shortest in linear time after the triangulation, with no search. Ours.
 *
 * The distance from a point to a shortest path is convex along it, so Red passes each place once,
 * and Blue cannot slip behind it. Blue's best is to run to one vertex before Red moves, and stay.
 * The value is the best, over vertices, of the smaller of the separation kept on that run and the
 * vertex's distance from the whole path. */
#include "kernels/geometry/sight.h"
#include "kernels/problems/evade-shortest/kernels.h"

/* Stops where the separation kept on the way can no longer beat the best. */
static void try_run(flip_escape *plan, const double *walls, const double *clearances, refuge run) {
    const flip_polygon *polygon = &plan->evasion.polygon;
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

static void run_from_start(flip_escape *plan, const double *clearances) {
    const flip_polygon *polygon = &plan->evasion.polygon;
    double *walls = FLIP_TAKE(&plan->evasion.pool, double, polygon->count);
    if (!walls) {
        return;
    }
    flip_path_tree_wall_distances(&plan->trees[0], walls, &plan->steps);
    for (size_t i = 0; i < 3; i++) {
        const uint32_t corner = polygon->triangles[plan->evasion.start.triangle].corners[i];
        const flip_approach first_leg = flip_path_tree_approach(
            &plan->trees[0], polygon->count + GUEST_START, corner, &plan->steps);
        try_run(plan, walls, clearances, (refuge){first_leg.distance, corner, corner, true});
        try_run(plan, walls, clearances, (refuge){first_leg.distance, corner, corner, false});
    }
}

static void pick_start(flip_escape *plan, const double *clearances) {
    for (uint32_t vertex = 0; vertex < plan->evasion.polygon.count; vertex++) {
        if (clearances[vertex] > plan->best.value) {
            plan->best = (refuge){clearances[vertex], vertex, vertex, true};
        }
        plan->steps++;
    }
}

void flip_escape_plan(flip_escape *plan, const flip_instance *instance, int threads,
                      flip_result *result) {
    const double *clearances = flip_escape_map(plan, instance, threads, result);
    plan->best.value = -1;
    if (clearances && plan->evasion.has_start) {
        run_from_start(plan, clearances);
    } else if (clearances) {
        pick_start(plan, clearances);
    }
}

flip_status flip_evade_shortest_safe_vertex(const flip_instance *instance,
                                            const flip_request *request, flip_result *result) {
    flip_escape plan = {0};
    flip_escape_plan(&plan, instance, request->threads, result);
    const flip_polygon *polygon = &plan.evasion.polygon;
    result->work.steps += plan.steps;
    if (!plan.evasion.pool.failed && request->decide) {
        result->answer = plan.best.value / polygon->frame.scale >= request->threshold;
    } else if (!plan.evasion.pool.failed) {
        result->value = plan.best.value / polygon->frame.scale;
        const flip_place place = {0, FLIP_VERTEX, polygon->sources[plan.best.vertex]};
        result->event = (flip_event){"safe-vertex", 1, {{"refuge", place}}};
    }
    return flip_pool_close(&plan.evasion.pool, FLIP_OK);
}
