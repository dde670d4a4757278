#include "harness/analysis/growth/shape.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

/* The overhead is in units of the first cost, so that all four are of like size. */
enum { COEFFICIENT, POWER, FACTOR, OVERHEAD, PARAMETERS };
enum { MOST_ITERATIONS = 40, MOST_HALVINGS = 8 };

typedef struct linearised {
    double normal[PARAMETERS * PARAMETERS];
    double toward_costs[PARAMETERS], toward_logarithm[PARAMETERS];
    double squares;
} linearised;

static linearised linearise(const log_point *points, size_t count, const shape *curve) {
    linearised sums = {0};
    const double unit = curve->has_overhead ? exp(points->cost) : 0;
    for (size_t i = curve->first; i < count; i++) {
        const bool stepped = i >= curve->step_first && i < curve->step_end;
        const double growth = curve->log_coefficient + curve->power * points[i].size +
                              curve->logs * points[i].logarithm + stepped * curve->log_factor;
        const double total = curve->has_overhead ? exp(growth) + curve->overhead : 1;
        const double share = 1 - curve->overhead / total;
        const double residual = points[i].cost - (curve->has_overhead ? log(total) : growth);
        const double slopes[PARAMETERS] = {share, curve->fixed_power ? 0 : share * points[i].size,
                                           stepped * share, unit / total};
        for (size_t row = 0; row < PARAMETERS; row++) {
            for (size_t column = 0; column <= row; column++) {
                sums.normal[row * PARAMETERS + column] += slopes[row] * slopes[column];
            }
            sums.toward_costs[row] += slopes[row] * residual;
            sums.toward_logarithm[row] += slopes[row] * share * points[i].logarithm;
        }
        sums.squares += residual * residual;
    }
    return sums;
}

/* A parameter that the shape lacks has a row of zeros, and is solved as zero. */
static bool factorise(linearised *sums) {
    for (size_t i = 0; i < PARAMETERS; i++) {
        double *diagonal = &sums->normal[i * PARAMETERS + i];
        *diagonal = *diagonal == 0 ? 1 : *diagonal;
    }
    gsl_set_error_handler_off();
    gsl_matrix_view normal = gsl_matrix_view_array(sums->normal, PARAMETERS, PARAMETERS);
    return isfinite(sums->squares) && gsl_linalg_cholesky_decomp1(&normal.matrix) == GSL_SUCCESS;
}

static void solve(const linearised *sums, double side[PARAMETERS]) {
    gsl_matrix_const_view normal =
        gsl_matrix_const_view_array(sums->normal, PARAMETERS, PARAMETERS);
    gsl_vector_view vector = gsl_vector_view_array(side, PARAMETERS);
    gsl_linalg_cholesky_svx(&normal.matrix, &vector.vector);
}

/* One step of Gauss and Newton, halved until it helps. Gives what it gained. */
static double improve(const log_point *points, size_t count, shape *curve, linearised *sums) {
    double *step = sums->toward_costs;
    solve(sums, step);
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
        const double length = ldexp(1, -halvings);
        shape moved = *curve;
        moved.log_coefficient += length * step[COEFFICIENT];
        moved.power += length * step[POWER];
        moved.log_factor += length * step[FACTOR];
        moved.overhead += curve->has_overhead ? length * step[OVERHEAD] * exp(points->cost) : 0;
        linearised after = linearise(points, count, &moved);
        if (after.squares <= sums->squares && factorise(&after)) {
            const double gain = sums->squares - after.squares;
            *curve = moved;
            *sums = after;
            return gain;
        }
    }
    return 0;
}

/* The line through the middle point and the last, where overhead matters least. */
static void guess(const log_point *points, size_t count, shape *curve) {
    const log_point middle = points[(curve->first + count - 1) / 2];
    const log_point last = points[count - 1];
    if (!curve->fixed_power) {
        curve->power = (last.cost - middle.cost) / (last.size - middle.size);
    }
    curve->log_coefficient = last.cost - curve->power * last.size - curve->logs * last.logarithm;
    curve->log_factor = 0;
    curve->overhead = curve->has_overhead ? exp(points->cost) / 2 : 0;
}

bool shape_fit(const log_point *points, size_t count, shape *curve) {
    const size_t parameters =
        1U + !curve->fixed_power + curve->has_overhead + (curve->step_first < curve->step_end);
    if (count <= curve->first + parameters) {
        return false;
    }
    guess(points, count, curve);
    linearised sums = linearise(points, count, curve);
    if (!factorise(&sums)) {
        return false;
    }
    for (int i = 0; i < (curve->has_overhead ? MOST_ITERATIONS : 1); i++) {
        if (improve(points, count, curve, &sums) < 1e-7) {
            break;
        }
    }
    double power_alone[PARAMETERS] = {[POWER] = 1};
    solve(&sums, power_alone);
    solve(&sums, sums.toward_logarithm);
    curve->squares = sums.squares;
    curve->freedom = count - curve->first - parameters;
    curve->power_variance = power_alone[POWER];
    curve->log_slope = sums.toward_logarithm[POWER];
    /* An overhead must leave at least the last three sizes to show the growth. */
    return isfinite(curve->power_variance) &&
           (!curve->has_overhead || (curve->overhead > 0 && curve->power > 0 &&
                                     curve->overhead < 0.7 * exp(points[count - 3].cost)));
}
