#include "kernels/problems/dff/table.h"

#include <math.h>
#include <string.h>

flip_table flip_table_open(flip_pool *pool, const flip_instance *instance, bool classical,
                           flip_result *result) {
    const flip_curve curves[] = {instance->inputs[0].curve, instance->inputs[1].curve};
    const flip_frame frame = flip_frame_around(pool, curves, 2);
    return (flip_table){.pool = pool,
                        .red = flip_frame_copy(pool, frame, curves[0]),
                        .blue = flip_frame_copy(pool, frame, curves[1]),
                        .scale = frame.scale,
                        .sign = classical ? -1 : 1,
                        .threads = 1,
                        .result = result};
}

double flip_table_distance(const flip_table *table, double score) {
    return sqrt(fabs(score)) / table->scale;
}

static double from_bits(uint64_t bits) {
    double number = 0;
    memcpy(&number, &bits, sizeof number);
    return number;
}

/* Squaring the threshold would round. A search over the doubles, which are ordered as their bits
 * are, makes a decision agree with the value to the last place. */
double flip_table_bar(const flip_table *table, double threshold) {
    const bool classical = table->sign < 0;
    uint64_t first_far = 0;
    uint64_t end = 0x7ff0000000000000U;
    while (first_far < end) {
        const uint64_t middle = first_far + (end - first_far) / 2;
        const double distance = flip_table_distance(table, from_bits(middle));
        if (classical ? distance > threshold : distance >= threshold) {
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

flip_status flip_table_solve(flip_table_kernel *kernel, bool classical,
                             const flip_instance *instance, const flip_request *request,
                             flip_result *result) {
    flip_pool pool = {0};
    flip_table table = flip_table_open(&pool, instance, classical, result);
    if (!pool.failed) {
        table.threads = request->threads;
        table.decide = request->decide;
        table.bar = request->decide ? flip_table_bar(&table, request->threshold) : 0;
        const double score = kernel(&table);
        if (request->decide) {
            result->answer = score >= table.bar;
        } else {
            result->value = flip_table_distance(&table, score);
        }
    }
    return flip_pool_close(&pool, FLIP_OK);
}
