#include "kernels/problems/dff/table.h"

#include <math.h>
#include <string.h>

static flip_table open_pair(flip_pool *pool, const flip_curve_pair *pair, flip_result *result) {
    const flip_curve curves[] = {pair->red.curve, pair->blue.curve};
    const flip_frame frame = flip_frame_around(pool, curves, 2);
    return (flip_table){.pool = pool,
                        .red = flip_frame_copy(pool, frame, curves[0]),
                        .blue = flip_frame_copy(pool, frame, curves[1]),
                        .scale = frame.scale,
                        .sign = pair->classical ? -1 : 1,
                        .ceiling = INFINITY,
                        .threads = 1,
                        .result = result};
}

flip_table flip_table_open(flip_pool *pool, const flip_instance *instance, bool classical,
                           flip_result *result) {
    const flip_curve_pair pair = flip_curve_pair_of(instance, classical);
    return open_pair(pool, &pair, result);
}

double flip_table_distance(const flip_table *table, double score) {
    return sqrt(fabs(score)) / table->scale;
}

static double from_bits(uint64_t bits) {
    double number = 0;
    memcpy(&number, &bits, sizeof number);
    return number;
}

static bool is_far(const flip_table *table, uint64_t square, double threshold) {
    const double distance = flip_table_distance(table, from_bits(square));
    return table->sign < 0 ? distance > threshold : distance >= threshold;
}

/* Squaring the threshold rounds. A search over the doubles, which are ordered as their bits are,
 * makes a decision agree with the value to the last place. It is mostly among the square's
 * neighbours. */
double flip_table_bar(const flip_table *table, double threshold) {
    const bool classical = table->sign < 0;
    const double square = (threshold * table->scale) * (threshold * table->scale);
    uint64_t guess = 0;
    memcpy(&guess, &square, sizeof guess);
    uint64_t first_far = 0;
    uint64_t end = 0x7ff0000000000000U;
    if (guess >= 4 && guess < end - 4 && !is_far(table, guess - 4, threshold) &&
        is_far(table, guess + 4, threshold)) {
        first_far = guess - 3;
        end = guess + 4;
    }
    while (first_far < end) {
        const uint64_t middle = first_far + (end - first_far) / 2;
        if (is_far(table, middle, threshold)) {
            end = middle;
        } else {
            first_far = middle + 1;
        }
    }
    if (!classical) {
        return from_bits(first_far);
    }
    return first_far ? -from_bits(first_far - 1) : INFINITY;
}

void flip_table_solve_in(flip_pool *pool, flip_table_kernel *kernel, const flip_curve_pair *pair,
                         double ceiling, const flip_request *request, flip_result *result) {
    flip_table table = open_pair(pool, pair, result);
    if (pool->failed) {
        return;
    }
    table.threads = request->threads;
    table.decide = request->decide;
    table.bar = request->decide ? flip_table_bar(&table, request->threshold) : 0;
    table.ceiling = ceiling * table.scale * table.scale;
    const double score = kernel(&table);
    if (request->decide) {
        result->answer = score >= table.bar;
    } else {
        result->value = flip_table_distance(&table, score);
    }
}

flip_status flip_table_solve(flip_table_kernel *kernel, bool classical,
                             const flip_instance *instance, const flip_request *request,
                             flip_result *result) {
    const flip_curve_pair pair = flip_curve_pair_of(instance, classical);
    flip_pool pool = {0};
    flip_table_solve_in(&pool, kernel, &pair, INFINITY, request, result);
    return flip_pool_close(&pool, FLIP_OK);
}
