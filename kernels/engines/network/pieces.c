#include "kernels/engines/network/pieces.h"

#include "kernels/geometry/plane.h"

/* Each of four cuts adds one corner, or more if rounding has dented the outline. */
enum { MOST_CORNERS = 20 };

typedef struct outline {
    flip_point corners[MOST_CORNERS];
    size_t count;
} outline;

/* Keeps the points p with offset + slope * p >= 0, as Sutherland and Hodgman do. A corner that lies
 * on a side of the rectangle stays on it exactly. */
static void clip(const outline *whole, flip_point slope, double offset, outline *kept) {
    kept->count = 0;
    for (size_t i = 0; i < whole->count; i++) {
        const flip_point a = whole->corners[i];
        const flip_point b = whole->corners[i + 1 < whole->count ? i + 1 : 0];
        const double at_a = offset + flip_point_dot(slope, a);
        const double at_b = offset + flip_point_dot(slope, b);
        if (at_a >= 0) {
            kept->corners[kept->count++] = a;
        }
        if ((at_a >= 0) != (at_b >= 0)) {
            kept->corners[kept->count++] = flip_point_between(a, b, at_a / (at_a - at_b));
        }
    }
}

static void widen(flip_piece_range *range, double x) {
    *range = (flip_piece_range){flip_min(range->low, x), flip_max(range->high, x)};
}

static size_t describe(const outline *free, flip_point size, flip_piece *piece) {
    const flip_piece_range none = {INFINITY, -INFINITY};
    *piece = (flip_piece){.times = none, .ends = {none, none}};
    for (size_t i = 0; i < free->count; i++) {
        const flip_point corner = free->corners[i];
        widen(&piece->times, corner.x);
        if (corner.y <= 0) {
            widen(&piece->ends[0], corner.x);
        }
        if (corner.y >= size.y) {
            widen(&piece->ends[1], corner.x);
        }
    }
    piece->at_red_ends[0] = piece->times.low <= 0;
    piece->at_red_ends[1] = piece->times.high >= size.x;
    return free->count > 0;
}

size_t flip_cell_pieces(const flip_network *network, flip_network_cell cell, double threshold,
                        flip_piece pieces[2]) {
    const flip_edge blue = network->graph.edges[cell.blue_edge];
    const flip_point size = {cell.red_length, network->graph.lengths[cell.blue_edge]};
    outline shapes[2];
    shapes[0].count = 4;
    for (size_t i = 0; i < 4; i++) {
        shapes[0].corners[i] = (flip_point){i == 1 || i == 2 ? size.x : 0, i >= 2 ? size.y : 0};
    }
    if (cell.same_edge) {
        /* Blue is ahead of Red by lead + turn * y - x, or as far behind. */
        const double lead = cell.from_red[0][blue.from];
        const double turn = lead == 0 ? 1 : -1;
        clip(&shapes[0], (flip_point){-1, turn}, lead - threshold, &shapes[1]);
        const size_t count = describe(&shapes[1], size, pieces);
        clip(&shapes[0], (flip_point){1, -turn}, -lead - threshold, &shapes[1]);
        return count + describe(&shapes[1], size, pieces + count);
    }
    for (size_t way = 0; way < 4; way++) {
        const bool by_red_end = way / 2;
        const bool by_blue_end = way % 2;
        const double length = cell.from_red[by_red_end][by_blue_end ? blue.to : blue.from] +
                              (by_red_end ? size.x : 0) + (by_blue_end ? size.y : 0);
        clip(&shapes[way % 2], (flip_point){by_red_end ? -1 : 1, by_blue_end ? -1 : 1},
             length - threshold, &shapes[1 - way % 2]);
    }
    return describe(&shapes[0], size, pieces);
}
