/* Where a slab's paths ended, guesses what would let them on: the lowest gate there, and then the
 * highest on a greedy way over the ridge behind it. A gate is a side of a cell, and its height the
 * squared distance at which it opens. The guess is often the critical value itself. */
#include "kernels/problems/ff/slab.h"

#include <math.h>

/* The cell behind a gate. */
typedef struct gate {
    size_t cell[2]; /* each agent's edge */
    double square;
} gate;

static const double *vertex_of(const flip_slab *slab, size_t agent, size_t index) {
    const flip_curve curve = slab->greedy->curves[agent];
    return curve.coordinates + index * curve.dimension;
}

/* The gate by which the agent enters the cell. */
static gate gate_into(const flip_slab *slab, size_t agent, size_t column, size_t row) {
    const size_t dimension = slab->greedy->curves[agent].dimension;
    gate found = {{column, row}, INFINITY};
    if (found.cell[agent] + 1 < slab->greedy->curves[agent].count) {
        const double *edge = vertex_of(slab, 1 - agent, found.cell[1 - agent]);
        const double *point = vertex_of(slab, agent, found.cell[agent]);
        found.square = dimension == 2 ? flip_edge_square(edge, point, 2)
                                      : flip_edge_square(edge, point, dimension);
    }
    slab->greedy->work->cells++;
    return found;
}

static double ridge_behind(const flip_slab *slab, gate at, size_t end, double known) {
    double peak = at.square;
    while (at.square > slab->limit && peak < known && at.cell[FLIP_BLUE] < end) {
        const gate right = gate_into(slab, FLIP_RED, at.cell[FLIP_RED] + 1, at.cell[FLIP_BLUE]);
        const gate up = gate_into(slab, FLIP_BLUE, at.cell[FLIP_RED], at.cell[FLIP_BLUE] + 1);
        at = right.square < up.square ? right : up;
        if (isinf(at.square)) {
            break;
        }
        peak = flip_max(peak, at.square);
    }
    return flip_min(peak, known);
}

static gate lowest_in_line(const flip_slab *slab) {
    gate lowest = {.square = INFINITY};
    const size_t dimension = slab->greedy->curves[FLIP_RED].dimension;
    for (size_t i = 0; i < slab->count; i++) {
        const flip_interval from = slab->reached[i];
        for (size_t edge = from.first; edge <= from.last; edge++) {
            gate found = gate_into(slab, FLIP_BLUE, edge, slab->line + 1);
            if (edge == from.first && from.share > 0 && !isinf(found.square)) {
                found.square = flip_opening_square(
                    vertex_of(slab, FLIP_RED, edge), vertex_of(slab, FLIP_BLUE, from.pusher),
                    vertex_of(slab, FLIP_BLUE, slab->line + 1), dimension);
            }
            lowest = found.square < lowest.square ? found : lowest;
        }
    }
    return lowest;
}

/* Leaps note no walls, so the wall may be lower still in the rows that they passed. */
static gate lowest_in_wall(const flip_slab *slab) {
    gate lowest = {{slab->wall, slab->wall_row}, slab->wall ? slab->wall_square : INFINITY};
    while (slab->wall && lowest.cell[FLIP_BLUE] > 0) {
        const gate below = gate_into(slab, FLIP_RED, slab->wall, lowest.cell[FLIP_BLUE] - 1);
        if (below.square > lowest.square || below.square <= slab->limit) {
            break;
        }
        lowest = below;
    }
    return lowest;
}

double flip_slab_guess(const flip_slab *slab, size_t end) {
    const double by_line = ridge_behind(slab, lowest_in_line(slab), end, INFINITY);
    return ridge_behind(slab, lowest_in_wall(slab), end, by_line);
}
