#include "tests/kernels/engines/diagram/replay.h"

#include <stdlib.h>

enum { MOST_AXES = 3, MOST_SAMPLES = 2048 };

typedef struct position {
    double at[MOST_AXES];
} position;

static position position_on(flip_curve curve, double progress) {
    const size_t edge = (size_t)progress;
    position point = {{0}};
    for (size_t axis = 0; axis < curve.dimension; axis++) {
        const double from = curve.coordinates[edge % curve.count * curve.dimension + axis];
        const double to = curve.coordinates[(edge + 1) % curve.count * curve.dimension + axis];
        point.at[axis] = from + (progress - (double)edge) * (to - from);
    }
    return point;
}

static double straight(position a, position b) {
    return hypot(hypot(a.at[0] - b.at[0], a.at[1] - b.at[1]), a.at[2] - b.at[2]);
}

static double apart(course_pair pair, position a, position b) {
    return pair.polygon ? oracle_distance(pair.polygon, (flip_point){a.at[0], a.at[1]},
                                          (flip_point){b.at[0], b.at[1]})
                        : straight(a, b);
}

static size_t sample(flip_curve curve, bool closed, double step, position *samples) {
    size_t count = 0;
    for (size_t edge = 0; edge + !closed < curve.count; edge++) {
        const double length =
            straight(position_on(curve, (double)edge), position_on(curve, (double)edge + 1));
        const size_t pieces = 1 + (size_t)(length / step);
        assert_true(count + pieces < MOST_SAMPLES);
        for (size_t i = 0; i < pieces; i++) {
            samples[count++] = position_on(curve, (double)edge + (double)i / (double)pieces);
        }
    }
    samples[count] = position_on(curve, closed ? 0 : (double)curve.count - 1);
    return count + 1;
}

/* Rows are Blue's samples; on a closed curve they run on from `start`, past the last. */
static double widest_path(const double *table, size_t columns, size_t rows, size_t start) {
    static double best[MOST_SAMPLES];
    for (size_t row = 0; row < rows; row++) {
        const size_t blue = start + row < rows ? start + row : start + row - (rows - 1);
        double left = row ? -INFINITY : INFINITY;
        for (size_t i = 0; i < columns; i++) {
            left = flip_min(table[blue * columns + i], row ? flip_max(left, best[i]) : left);
            best[i] = left;
        }
    }
    return best[columns - 1];
}

double course_sampled_value(course_pair pair, double step) {
    static position red[MOST_SAMPLES];
    static position blue[MOST_SAMPLES];
    const size_t columns = sample(pair.red, pair.closed, step, red);
    const size_t rows = sample(pair.blue, pair.closed, step, blue);
    double *table = malloc(columns * rows * sizeof *table);
    for (size_t i = 0; i < columns * rows; i++) {
        table[i] = apart(pair, red[i % columns], blue[i / columns]);
    }
    double value = 0;
    for (size_t start = 0; start < (pair.closed ? rows - 1 : 1); start++) {
        if (table[start * columns] > value) {
            value = fmax(value, widest_path(table, columns, rows, start));
        }
    }
    free(table);
    return value;
}

/* The progress of one agent, counted on past the end of a closed curve. */
static double *unwound(const flip_witness *motion, size_t agent, flip_curve curve, bool closed) {
    double *progress = malloc(motion->row_count * sizeof *progress);
    double lapped = 0;
    for (size_t row = 0; row < motion->row_count; row++) {
        const double given = motion->progress[2 * row + agent];
        assert_true(given >= 0 && given <= (double)(curve.count - !closed));
        if (closed && row && given + lapped < progress[row - 1] - 1e-12) {
            lapped += (double)curve.count;
        }
        progress[row] = given + lapped;
        assert_true(!row || (progress[row] >= progress[row - 1] - 1e-12 &&
                             progress[row] <= floor(progress[row - 1] + 1e-12) + 1 + 1e-12));
    }
    assert_near(progress[motion->row_count - 1] - progress[0], (double)(curve.count - !closed),
                1e-12);
    return progress;
}

void assert_course_replays(const char *problem, const flip_instance *instance, course_pair pair,
                           double value) {
    flip_witness motion;
    assert_int_equal(flip_witness_find(flip_problem_find(problem), instance, value, &motion),
                     FLIP_OK);
    const double tolerance = test_tolerance(problem, instance);
    const size_t dimension = pair.red.dimension;
    double *red = unwound(&motion, 0, pair.red, pair.closed);
    double *blue = unwound(&motion, 1, pair.blue, pair.closed);
    double least = INFINITY;
    for (size_t row = 0; row < motion.row_count; row++) {
        const position agents[] = {position_on(pair.red, red[row]),
                                   position_on(pair.blue, blue[row])};
        for (size_t i = 0; i < 2 * dimension; i++) {
            assert_near(motion.coordinates[2 * dimension * row + i],
                        agents[i / dimension].at[i % dimension], tolerance);
        }
        assert_near(motion.separations[row], apart(pair, agents[0], agents[1]), tolerance);
        least = fmin(least, motion.separations[row]);
        for (int eighth = 1; row && eighth < 8; eighth++) {
            const position a =
                position_on(pair.red, red[row] - eighth * (red[row] - red[row - 1]) / 8);
            const position b =
                position_on(pair.blue, blue[row] - eighth * (blue[row] - blue[row - 1]) / 8);
            assert_true(apart(pair, a, b) >= value - tolerance);
        }
    }
    assert_near(least, value, tolerance);
    free(red);
    free(blue);
    flip_witness_free(&motion);
}
