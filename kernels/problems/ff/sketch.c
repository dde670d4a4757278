/* A first pass over evenly spaced vertices finds the coarse value. Most paths that attain it graze
 * obstacles all along, so a second pass finds the one with the least penalty for coming near it. */
#include "kernels/problems/ff/sketch.h"

enum { FINEST_SPACING = 32, MOST_SAMPLES = 2048 };
enum { BY_RED = 1, BY_BLUE = 2, BY_BOTH = BY_RED | BY_BLUE };

typedef struct table {
    const flip_euclidean *metric;
    flip_tile tile;
    flip_trouble trouble;
    size_t width, height;
    double *red;            /* the samples, axis after axis */
    double *scores, *costs; /* of one row */
    uint8_t *moves;
    flip_work *work;
} table;

static size_t sample_count(size_t edges) {
    return 2 + flip_min_size(edges / FINEST_SPACING, MOST_SAMPLES);
}

static size_t red_vertex(const table *grid, size_t column) {
    const flip_tile tile = grid->tile;
    return tile.column + column * (tile.column_end - tile.column) / (grid->width - 1);
}

static size_t blue_vertex(const table *grid, size_t row) {
    const flip_tile tile = grid->tile;
    return tile.row + row * (tile.row_end - tile.row) / (grid->height - 1);
}

static void score_row(const table *grid, size_t row) {
    const flip_track *blue = &grid->metric->blue;
    const double *point = flip_track_point(blue, blue_vertex(grid, row));
    const double sign = grid->metric->space.classical ? -1 : 1;
    double *scores = grid->scores;
    for (size_t axis = 0; axis < blue->dimension; axis++) {
        const double *red = grid->red + axis * grid->width;
        for (size_t i = 0; i < grid->width; i++) {
            scores[i] = (axis ? scores[i] : 0) + (red[i] - point[axis]) * (red[i] - point[axis]);
        }
    }
    for (size_t i = 0; i < grid->width; i++) {
        scores[i] = sign * sqrt(scores[i]);
    }
    grid->work->steps += grid->width;
    const flip_tile bad = grid->trouble.tile;
    if (blue_vertex(grid, row) > bad.row && blue_vertex(grid, row) < bad.row_end) {
        for (size_t i = 0; i < grid->width && red_vertex(grid, i) < bad.column_end; i++) {
            scores[i] = red_vertex(grid, i) > bad.column ? flip_min(scores[i], grid->trouble.score)
                                                         : scores[i];
        }
    }
}

static double coarse_value(const table *grid) {
    double *best = grid->costs;
    for (size_t row = 0; row < grid->height; row++) {
        score_row(grid, row);
        double diagonal = row ? -INFINITY : INFINITY;
        double left = -INFINITY;
        for (size_t i = 0; i < grid->width; i++) {
            const double below = row ? best[i] : -INFINITY;
            best[i] = left = flip_min(grid->scores[i], flip_max(left, flip_max(below, diagonal)));
            diagonal = below;
        }
    }
    return best[grid->width - 1];
}

static void choose_moves(const table *grid, double value) {
    const double softness = fabs(value) / 64 + FLIP_TOLERANCE;
    double *costs = grid->costs;
    for (size_t row = 0; row < grid->height; row++) {
        score_row(grid, row);
        double diagonal = row ? INFINITY : 0;
        double left = INFINITY;
        for (size_t i = 0; i < grid->width; i++) {
            const double room = grid->scores[i] - value + softness;
            const double penalty = grid->scores[i] < value ? INFINITY : 1 / (room * room);
            const double below = row ? costs[i] : INFINITY;
            const double from_last_row = flip_min(below, diagonal);
            grid->moves[row * grid->width + i] =
                (uint8_t)((left < from_last_row || diagonal <= below) * BY_RED +
                          (left >= from_last_row) * BY_BLUE);
            costs[i] = left = penalty + flip_min(left, from_last_row);
            diagonal = below;
        }
    }
}

static flip_landmark landmark_at(const table *grid, size_t column, size_t row) {
    const flip_euclidean *metric = grid->metric;
    const size_t red = red_vertex(grid, column);
    const size_t blue = blue_vertex(grid, row);
    const double distance =
        sqrt(flip_squared_gap(flip_track_point(&metric->red, red),
                              flip_track_point(&metric->blue, blue), metric->red.dimension));
    return (flip_landmark){red, blue, metric->space.classical ? -distance : distance};
}

/* Fills the array from its end. */
static flip_sketch follow_moves(const table *grid, flip_landmark *end) {
    flip_sketch sketch = {end, 0, red_vertex(grid, 1) - red_vertex(grid, 0),
                          blue_vertex(grid, 1) - blue_vertex(grid, 0)};
    for (size_t column = grid->width - 1, row = grid->height - 1;;) {
        *--sketch.landmarks = landmark_at(grid, column, row);
        sketch.count++;
        if (column == 0 && row == 0) {
            return sketch;
        }
        const unsigned move = row == 0      ? BY_RED
                              : column == 0 ? BY_BLUE
                                            : grid->moves[row * grid->width + column];
        column -= (move & BY_RED) != 0;
        row -= (move & BY_BLUE) != 0;
    }
}

flip_sketch flip_sketch_make(flip_pool *pool, const flip_euclidean *metric, flip_tile tile,
                             flip_trouble trouble, flip_work *work) {
    const flip_track *red = &metric->red;
    table grid = {.metric = metric,
                  .tile = tile,
                  .trouble = trouble,
                  .work = work,
                  .width = sample_count(tile.column_end - tile.column),
                  .height = sample_count(tile.row_end - tile.row)};
    grid.red = FLIP_TAKE(pool, double, (red->dimension + 2) * grid.width);
    grid.moves = FLIP_TAKE(pool, uint8_t, (grid.width * grid.height));
    flip_landmark *landmarks = FLIP_TAKE(pool, flip_landmark, grid.width + grid.height);
    if (pool->failed) {
        return (flip_sketch){0};
    }
    grid.scores = grid.red + red->dimension * grid.width;
    grid.costs = grid.scores + grid.width;
    for (size_t k = 0; k < red->dimension * grid.width; k++) {
        grid.red[k] = flip_track_point(red, red_vertex(&grid, k % grid.width))[k / grid.width];
    }
    choose_moves(&grid, coarse_value(&grid));
    const flip_sketch sketch = follow_moves(&grid, landmarks + grid.width + grid.height);
    flip_pool_return(pool, grid.moves);
    return sketch;
}
