/* The calls on plain arrays. */
#include "kernels/base/fault.h"
#include "kernels/base/pool.h"

#include <flip_curves.h>
#include <flip_flat.h>

static _Thread_local flip_fault latest;

const char *flip_flat_error(void) {
    return latest.message;
}

static flip_status solve_pair(const char *problem, flip_curve red, flip_curve blue,
                              const flip_request *request, flip_result *result) {
    const flip_input inputs[] = {{.curve = red}, {.curve = blue}};
    const flip_instance instance = {.inputs = inputs, .input_count = 2};
    const flip_problem *found = flip_problem_find(problem);
    if (found && found->inputs[0].kind != FLIP_CURVE && found->inputs[0].kind != FLIP_LOOP) {
        return flip_fail(&latest, FLIP_BAD_ARGUMENT, "%s does not take two curves", problem);
    }
    const flip_status status = flip_solve(problem, NULL, &instance, request, result);
    if (status != FLIP_OK) {
        latest = result->fault;
    }
    return status;
}

static int refuse_null(void) {
    return (int)flip_fail(&latest, FLIP_BAD_ARGUMENT, "an array or a place for the result is NULL");
}

int flip_flat_value(const char *problem, const double *red, size_t red_count, const double *blue,
                    size_t blue_count, size_t dimension, double *value) {
    if (!value) {
        return refuse_null();
    }
    flip_result result = {0};
    const flip_status status = solve_pair(problem, (flip_curve){red, red_count, dimension},
                                          (flip_curve){blue, blue_count, dimension}, NULL, &result);
    *value = result.value;
    return (int)status;
}

int flip_flat_decide(const char *problem, const double *red, size_t red_count, const double *blue,
                     size_t blue_count, size_t dimension, double threshold, int *answer) {
    if (!answer) {
        return refuse_null();
    }
    flip_result result = {0};
    const flip_status status = solve_pair(
        problem, (flip_curve){red, red_count, dimension}, (flip_curve){blue, blue_count, dimension},
        &(flip_request){.decide = true, .threshold = threshold}, &result);
    *answer = result.answer;
    return (int)status;
}

typedef struct value_table {
    double *values;
    size_t side;
} value_table;

static bool fill_in(void *context, const flip_pair *pairs, size_t count, double done) {
    (void)done;
    const value_table *table = context;
    for (size_t i = 0; i < count; i++) {
        table->values[pairs[i].a * table->side + pairs[i].b] = pairs[i].value;
        table->values[pairs[i].b * table->side + pairs[i].a] = pairs[i].value;
    }
    return true;
}

int flip_flat_matrix(const char *problem, const double *coordinates, const size_t *counts,
                     size_t curve_count, size_t dimension, int threads, double *values) {
    value_table table = {values, curve_count};
    flip_query query = {.threads = threads, .receive = fill_in, .context = &table};
    if (curve_count > 0 && (!coordinates || !counts || !values)) {
        return refuse_null();
    }
    if (!problem || !flip_measure_find(problem, &query.measure)) {
        return (int)flip_fail(&latest, FLIP_BAD_ARGUMENT,
                              "a matrix is of frechet, dfrechet, ff or dff");
    }
    flip_pool pool = {0};
    flip_curve *curves = flip_pool_take(&pool, curve_count, sizeof *curves);
    for (size_t i = 0; curves && i < curve_count; i++) {
        curves[i] = (flip_curve){coordinates, counts[i], dimension};
        coordinates += counts[i] * dimension;
        values[i * curve_count + i] = 0; /* two agents on one curve start together */
    }
    flip_collection *collection = NULL;
    flip_status status = curves ? flip_collection_make(curves, curve_count, &collection, &latest)
                                : flip_fail(&latest, FLIP_NO_MEMORY, "out of memory");
    status = status == FLIP_OK ? flip_collection_pairs(collection, &query, &latest) : status;
    flip_collection_free(collection);
    return (int)flip_pool_close(&pool, status);
}

void flip_flat_matrix_r(const char *const *problem, const double *coordinates, const int *counts,
                        const int *curve_count, const int *dimension, const int *threads,
                        double *values, int *status) {
    const size_t count = (size_t)(*curve_count > 0 ? *curve_count : 0);
    flip_pool pool = {0};
    size_t *wide_counts = flip_pool_take(&pool, count, sizeof *wide_counts);
    for (size_t i = 0; wide_counts && i < count; i++) {
        wide_counts[i] = (size_t)(counts[i] > 0 ? counts[i] : 0);
    }
    *status = flip_flat_matrix(*problem, coordinates, wide_counts, count,
                               (size_t)(*dimension > 0 ? *dimension : 0), *threads, values);
    *status = (int)flip_pool_close(&pool, (flip_status)*status);
}
