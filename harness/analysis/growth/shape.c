#include "harness/analysis/growth/shape.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_linalg.h>
#include <math.h>

enum { COEFFICIENT, POWER, FACTOR, LOWER, PARAMETERS };
enum { MOST_ITERATIONS = 30, MOST_HALVINGS = 6 };

typedef struct linearised {
    double normal[PARAMETERS * PARAMETERS];
    double toward_costs[PARAMETERS];
    double squares;
} linearised;

static double leading_term(const shape *curve, log_point at) {
    return curve->log_coefficient + curve->power * at.size + curve->logs * at.logarithm;
}

double shape_share(const shape *curve, log_point at) {
    const double lower = curve->log_lower_coefficient + curve->lower_power * at.size;
    return curve->has_lower_term ? 1 / (1 + exp(lower - leading_term(curve, at))) : 1;
}

static double residual_of(const shape *curve, log_point at, double share, bool stepped) {
    return at.cost - (leading_term(curve, at) - log(share) + stepped * curve->log_factor);
}

static bool is_stepped(const shape *curve, size_t index) {
    return index >= curve->step_first && index < curve->step_end;
}

double shape_residual(log_points points, const shape *curve, size_t index) {
    const log_point at = points.items[index];
    return residual_of(curve, at, shape_share(curve, at), is_stepped(curve, index));
}

static linearised linearise(log_points points, const shape *curve) {
    linearised sums = {0};
    for (size_t i = curve->first; i < points.count; i++) {
        const log_point at = points.items[i];
        const bool stepped = is_stepped(curve, i);
        const double share = shape_share(curve, at);
        const double residual = residual_of(curve, at, share, stepped);
        const double slopes[PARAMETERS] = {share, curve->fixed_power ? 0 : share * at.size, stepped,
                                           1 - share};
        for (size_t row = 0; row < PARAMETERS; row++) {
            for (size_t column = 0; column <= row; column++) {
                sums.normal[row * PARAMETERS + column] += at.weight * slopes[row] * slopes[column];
            }
            sums.toward_costs[row] += at.weight * slopes[row] * residual;
        }
        sums.squares += at.weight * residual * residual;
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

static void solve(const linearised *sums, const double side[PARAMETERS],
                  double solution[PARAMETERS]) {
    gsl_matrix_const_view normal =
        gsl_matrix_const_view_array(sums->normal, PARAMETERS, PARAMETERS);
    gsl_vector_const_view given = gsl_vector_const_view_array(side, PARAMETERS);
    gsl_vector_view wanted = gsl_vector_view_array(solution, PARAMETERS);
    gsl_linalg_cholesky_solve(&normal.matrix, &given.vector, &wanted.vector);
}

/* Of a function of the parameters that has this gradient. */
static double variance_along(const linearised *sums, const double gradient[PARAMETERS]) {
    double solution[PARAMETERS];
    solve(sums, gradient, solution);
    double variance = 0;
    for (size_t i = 0; i < PARAMETERS; i++) {
        variance += gradient[i] * solution[i];
    }
    return variance;
}

/* One step of Gauss and Newton, halved until it helps. Gives what it gained. */
static double improve(log_points points, shape *curve, linearised *sums) {
    double step[PARAMETERS];
    solve(sums, sums->toward_costs, step);
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
        const double length = ldexp(1, -halvings);
        shape moved = *curve;
        moved.log_coefficient += length * step[COEFFICIENT];
        moved.power += length * step[POWER];
        moved.log_factor += length * step[FACTOR];
        moved.log_lower_coefficient += length * step[LOWER];
        linearised after = linearise(points, &moved);
        if (after.squares <= sums->squares && factorise(&after)) {
            const double gain = sums->squares - after.squares;
            *curve = moved;
            *sums = after;
            return gain;
        }
    }
    return 0;
}

/* The lower term starts just under all the points, and the leading term as what that leaves of the
 * last point and of one in the upper half. */
static void guess(log_points points, shape *curve) {
    double lower = curve->has_lower_term ? INFINITY : -INFINITY;
    for (size_t i = curve->first; i < points.count; i++) {
        lower = fmin(lower, points.items[i].cost - curve->lower_power * points.items[i].size - 0.1);
    }
    log_point ends[] = {points.items[(curve->first + 2 * points.count - 2) / 3],
                        points.items[points.count - 1]};
    for (size_t i = 0; i < 2; i++) {
        ends[i].cost += log1p(-exp(lower + curve->lower_power * ends[i].size - ends[i].cost));
    }
    if (!curve->fixed_power) {
        curve->power = (ends[1].cost - ends[0].cost) / (ends[1].size - ends[0].size);
    }
    curve->log_coefficient = ends[1].cost - curve->logs * ends[1].logarithm;
    curve->log_lower_coefficient = curve->has_lower_term ? lower : 0;
    curve->log_factor = 0;
}

bool shape_fit(log_points points, shape *curve) {
    const size_t parameters =
        1U + !curve->fixed_power + curve->has_lower_term + shape_has_step(curve);
    if (points.count <= curve->first + parameters) {
        return false;
    }
    guess(points, curve);
    linearised sums = linearise(points, curve);
    if (!factorise(&sums)) {
        return false;
    }
    for (int i = 0; i < (curve->has_lower_term ? MOST_ITERATIONS : 1); i++) {
        if (improve(points, curve, &sums) < 1e-3) {
            break;
        }
    }
    const double share = shape_share(curve, points.items[points.count - 1]);
    const double gap = curve->power - curve->lower_power;
    const double shift = share * (1 - share) * gap;
    curve->squares = sums.squares;
    curve->freedom = points.count - curve->first - parameters;
    curve->slope = curve->power - (1 - share) * gap;
    curve->power_variance = variance_along(&sums, (const double[PARAMETERS]){[POWER] = 1});
    curve->slope_variance = variance_along(
        &sums,
        (const double[PARAMETERS]){[COEFFICIENT] = shift, [POWER] = share, [LOWER] = -shift});
    return isfinite(curve->power_variance) && isfinite(curve->slope_variance);
}
