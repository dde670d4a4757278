/* The matching that attains the value, and the pair of vertices that fixes it. */
#include "kernels/base/witness.h"
#include "kernels/problems/dff/implementations.h"
#include "kernels/problems/dff/path.h"

#include <string.h>

/* A value from elsewhere, or read back from text, may be a little too good. */
static flip_hops path_keeping(const flip_table *table, double value) {
    if (table->pool->failed) {
        return (flip_hops){0};
    }
    const flip_hops exact = flip_table_path(table, flip_table_bar(table, value));
    if (exact.count || table->pool->failed) {
        return exact;
    }
    const double slack = FLIP_TOLERANCE / table->scale;
    return flip_table_path(table, flip_table_bar(table, value - table->sign * slack));
}

static flip_status add_hop(const flip_instance *instance, const flip_table *table, flip_hop hop,
                           double *coordinates, flip_witness *witness) {
    const size_t dimension = witness->dimension;
    const size_t vertices[] = {hop.row, hop.column};
    for (size_t agent = 0; agent < 2; agent++) {
        memcpy(coordinates + agent * dimension,
               instance->inputs[agent].curve.coordinates + vertices[agent] * dimension,
               dimension * sizeof(double));
    }
    const double progress[] = {(double)hop.row, (double)hop.column};
    const double separation =
        flip_table_distance(table, flip_table_score(table, hop.row, hop.column));
    return flip_witness_add(witness, (flip_witness_row){.coordinates = coordinates,
                                                        .progress = progress,
                                                        .separation = separation});
}

flip_status flip_discrete_witness(const flip_instance *instance, bool classical, double value,
                                  flip_witness *witness) {
    flip_pool pool = {0};
    flip_result uncounted = {0};
    const flip_table table = flip_table_open(&pool, instance, classical, &uncounted);
    double *coordinates = FLIP_TAKE(&pool, double, 2 * table.red.dimension);
    const flip_hops path = path_keeping(&table, value);
    witness->agent_count = 2;
    witness->dimension = table.red.dimension;
    witness->hops = true;
    flip_status status = path.count ? FLIP_OK : FLIP_BAD_ARGUMENT;
    for (size_t i = 0; status == FLIP_OK && i < path.count; i++) {
        status = add_hop(instance, &table, path.hops[i], coordinates, witness);
    }
    return flip_pool_close(&pool, status);
}

static flip_hop tightest_hop(const flip_table *table, flip_hops path) {
    flip_hop tightest = path.hops[0];
    for (size_t i = 1; i < path.count; i++) {
        if (flip_table_score(table, path.hops[i].row, path.hops[i].column) <
            flip_table_score(table, tightest.row, tightest.column)) {
            tightest = path.hops[i];
        }
    }
    return tightest;
}

static flip_event event_at(flip_hop pair) {
    return (flip_event){
        .kind = "vertex-vertex",
        .feature_count = 2,
        .features = {{"red", {0, FLIP_VERTEX, pair.row}}, {"blue", {1, FLIP_VERTEX, pair.column}}}};
}

/* Every path holds the two end pairs, so one of them at the value needs no path. */
static bool find_tightest(const flip_table *table, double value, flip_hop *pair) {
    const flip_hop ends[] = {{0, 0}, {table->red.count - 1, table->blue.count - 1}};
    *pair = tightest_hop(table, (flip_hops){ends, FLIP_COUNT(ends)});
    if (flip_table_distance(table, flip_table_score(table, pair->row, pair->column)) == value) {
        return true;
    }
    const flip_hops path = path_keeping(table, value);
    if (path.count) {
        *pair = tightest_hop(table, path);
    }
    return path.count > 0;
}

flip_status flip_discrete_explain(const flip_instance *instance, bool classical, double value,
                                  flip_event *event) {
    flip_pool pool = {0};
    flip_result uncounted = {0};
    const flip_table table = flip_table_open(&pool, instance, classical, &uncounted);
    flip_hop pair;
    if (pool.failed || !find_tightest(&table, value, &pair)) {
        return flip_pool_close(&pool, FLIP_BAD_ARGUMENT);
    }
    *event = event_at(pair);
    return flip_pool_close(&pool, FLIP_OK);
}
