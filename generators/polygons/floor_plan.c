/* Square rooms of three sizes on whole coordinates, joined by corridors. Walls line up across the
 * whole plan, and vertices are collinear and repeated: every degenerate case at once. */
#include "generators/polygons/maze.h"

enum { VERTICES_A_ROOM = 8, ROOM_SIZES = 3 };

static flip_status make(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    const maze plan = maze_dig(request, out, request->n / VERTICES_A_ROOM);
    if (out->pool.failed) {
        return FLIP_NO_MEMORY;
    }
    for (size_t room = 0; room < plan.count; room++) {
        plan.reaches[room] = (double)(1 + flip_random_below(&request->random, ROOM_SIZES));
    }
    const maze_style style = {.pitch = 2 * ROOM_SIZES + 1, .door = 1, .repeats = true};
    const polygon_layout layout =
        maze_lay_out(&plan, style, polygon_cast_of(request->problem), out);
    return out->pool.failed ? FLIP_NO_MEMORY : polygon_layout_finish(request, &layout, out);
}

const generator floor_plan_generator = {
    .name = "floor-plan",
    .summary = "rooms and corridors on a grid, with collinear and repeated vertices",
    .serves = POLYGON_PROBLEMS,
    .hard_for = "",
    .make = make,
};
