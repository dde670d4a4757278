/* The tuned kernels. The lattice gives a lower bound that is a vertex-edge distance, and one
 * decision just above it mostly shows that it is the value.
 *
 * On closed curves the bound depends on the start. A decision that says yes names a random sample
 * of better starts for the next round. Only a value that needs both agents inside edges is left to
 * bisection. */
#include "kernels/closed/loops.h"
#include "kernels/closed/solve.h"

typedef struct search {
    flip_crew crew;
    flip_reach *floors; /* of the open sweep */
    flip_rivals rivals; /* the starts to try next */
    double ceiling;
} search;

/* Returns the reach of the row's last wall; `alive` says whether any of its ceiling is reached. */
static flip_reach cross_row(const search *state, size_t row, bool *alive) {
    const flip_cell_run *run = flip_crew_first_run(&state->crew, row);
    flip_reach *floors = state->floors;
    flip_reach wall = FLIP_UNREACHED;
    double lowest = INFINITY;
    if (row == 0) {
        floors[0] = (flip_reach){0, run->y.low < 0 ? INFINITY : 0};
    }
    for (size_t column = 0; column < state->crew.columns; run++) {
        const flip_cell cell = {.x = run->x, .y = run->y};
        for (; column < run->end; column++) {
            if (flip_is_reached(wall) || flip_is_reached(floors[column])) {
                flip_cell_cross(&cell, false, &wall, &floors[column]);
                lowest = flip_min(lowest, floors[column].first);
            }
        }
    }
    *alive = lowest <= 1;
    return wall;
}

/* The threshold is at most the ceiling, so the first and last corners are free. */
static bool decide_open(search *state, double threshold) {
    flip_crew *crew = &state->crew;
    const size_t batch_rows = (size_t)crew->count * FLIP_SHIFT_ROWS;
    flip_reach wall = FLIP_UNREACHED;
    bool alive = true;
    size_t row = 0;
    crew->work->decisions++;
    for (size_t column = 0; column < crew->columns; column++) {
        state->floors[column] = FLIP_UNREACHED;
    }
    while (alive && row < crew->rows) {
        const size_t end = flip_min_size(row + batch_rows, crew->rows);
        alive = flip_crew_survey(crew, row, end, threshold);
        for (; alive && row < end; row++) {
            wall = cross_row(state, row, &alive);
        }
    }
    crew->work->cells += row * crew->columns;
    return row == crew->rows && wall.last <= 1;
}

static bool decide(void *context, double threshold) {
    search *state = context;
    if (threshold > state->ceiling || flip_crew_failed(&state->crew)) {
        return false;
    }
    return state->crew.arena->closed ? flip_pointers_decide(&state->crew, threshold, &state->rivals)
                                     : decide_open(state, threshold);
}

/* Two or three rounds are usual; the limit bounds the worst case. */
enum { MOST_ROUNDS = 12 };

static double find_value(search *state) {
    const int rounds = state->crew.arena->closed ? MOST_ROUNDS : 1;
    double bound = -INFINITY;
    bool beaten = true;
    if (state->ceiling == 0) {
        return 0;
    }
    for (int round = 0; beaten && round < rounds; round++) {
        const double raised = flip_lattice_value(&state->crew, &state->rivals);
        if (raised <= bound) {
            break;
        }
        bound = raised;
        beaten = decide(state, bound + FLIP_RESOLUTION);
    }
    if (!beaten) {
        return bound;
    }
    const flip_bracket above = {bound + FLIP_RESOLUTION, state->ceiling};
    return flip_bisect(decide, state, above, FLIP_RESOLUTION).yes;
}

flip_status flip_arena_solve(flip_pool *pool, const flip_arena *arena, const flip_request *request,
                             flip_result *result) {
    search state = {.crew = flip_crew_make(pool, arena, request, &result->work)};
    state.floors = FLIP_TAKE(pool, flip_reach, state.crew.columns);
    if (!pool->failed) {
        state.rivals.count = 1;
        state.ceiling = flip_gauge_ceiling(state.crew.workers->gauge, &state.rivals.starts[0].edge);
        if (request->decide) {
            const double threshold = flip_arena_threshold(arena, request);
            result->answer = threshold <= 0 || decide(&state, threshold);
        } else {
            result->value = find_value(&state) / arena->plane.frame.scale;
        }
    }
    return flip_crew_close(&state.crew, &result->fault);
}
