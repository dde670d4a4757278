/* Right ff1d kernels, each with a first pass over the curves that is near-linear on the usual
 * instances and quadratic on one other kind. They are for `flipbench hunt` to refute. */
#include <flip_plugin.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Gives its steps. It may change the values, and `spare` is 2 * count zeros. */
typedef uint64_t pass(double *values, size_t count, size_t *spare);

/* Quicksort whose partition sends all that equal the pivot to one side. */
static uint64_t sort_ties(double *values, size_t count, size_t *spare) {
    uint64_t steps = 0;
    while (count > 1) {
        spare[0] = spare[0] * 6364136223846793005U + 1442695040888963407U;
        const size_t chosen = (spare[0] >> 33U) % count;
        const double pivot = values[chosen];
        values[chosen] = values[0];
        size_t below = 0;
        for (size_t i = 1; i < count; i++, steps++) {
            const double value = values[i];
            if (value < pivot) {
                values[i] = values[++below];
                values[below] = value;
            }
        }
        values[0] = values[below];
        values[below] = pivot;
        steps += sort_ties(values, below, spare);
        values += below + 1;
        count -= below + 1;
    }
    return steps;
}

/* Each vertex looks ahead for the top of its climb. */
// NOLINTNEXTLINE(readability-non-const-parameter): it is a pass
static uint64_t find_tops(double *values, size_t count, size_t *spare) {
    uint64_t steps = 0;
    for (size_t i = 0; i < count; i++) {
        for (spare[i] = i; spare[i] + 1 < count && values[spare[i] + 1] > values[spare[i]];) {
            spare[i]++;
            steps++;
        }
    }
    return steps;
}

/* Adds a value to its bucket's chain, unless it is there. Links are a place plus one. */
static uint64_t chain_once(const double *values, size_t i, size_t *head, size_t *next) {
    uint64_t steps = 0;
    for (size_t link = *head; link; link = next[link - 1], steps++) {
        if (values[link - 1] == values[i]) {
            return steps;
        }
    }
    next[i] = *head;
    *head = i + 1;
    return steps;
}

/* Finds the distinct values in a grid over their range, which one outlier stretches. */
// NOLINTNEXTLINE(readability-non-const-parameter): it is a pass
static uint64_t fill_grid(double *values, size_t count, size_t *spare) {
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        low = fmin(low, values[i]);
        high = fmax(high, values[i]);
    }
    uint64_t steps = 0;
    for (size_t i = 0; high > low && i < count; i++) {
        const size_t cell = (size_t)((values[i] - low) / (high - low) * (double)(count - 1));
        steps += chain_once(values, i, &spare[cell], spare + count);
    }
    return steps;
}

/* The same in a hash table on the low bits, which round numbers do not have. */
// NOLINTNEXTLINE(readability-non-const-parameter): it is a pass
static uint64_t hash_low_bits(double *values, size_t count, size_t *spare) {
    uint64_t steps = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &values[i], sizeof bits);
        steps += chain_once(values, i, &spare[(bits & 0xffffffU) % count], spare + count);
    }
    return steps;
}

/* Tries each lap length in turn, so it is slow on laps with another ending. Pauses are no laps. */
// NOLINTNEXTLINE(readability-non-const-parameter): it is a pass
static uint64_t find_period(double *values, size_t count, size_t *spare) {
    uint64_t steps = 0;
    for (size_t period = 2; period < count && values[0] != values[1]; period++) {
        for (*spare = period; *spare < count && values[*spare] == values[*spare - period];) {
            ++*spare;
            steps++;
        }
        period = *spare == count ? count : period;
    }
    return steps;
}

static flip_status solve_after(pass *first, const flip_instance *instance,
                               const flip_request *request, flip_result *result) {
    flip_status status = flip_solve("ff1d", "linear", instance, request, result);
    for (size_t i = 0; status == FLIP_OK && i < instance->input_count; i++) {
        const flip_curve curve = instance->inputs[i].curve;
        double *values = malloc(curve.count * sizeof *values);
        size_t *spare = calloc(2 * curve.count, sizeof *spare);
        if (values && spare) {
            memcpy(values, curve.coordinates, curve.count * sizeof *values);
            result->work.steps += curve.count + first(values, curve.count, spare);
        } else {
            status = FLIP_NO_MEMORY;
        }
        free(values);
        free(spare);
    }
    result->implementation = NULL;
    return status;
}

#define KERNEL(name, first)                                                                        \
    static flip_status name(const flip_instance *instance, const flip_request *request,            \
                            flip_result *result) {                                                 \
        return solve_after(first, instance, request, result);                                      \
    }

KERNEL(ties, sort_ties)
KERNEL(ramps, find_tops)
KERNEL(outliers, fill_grid)
KERNEL(round_numbers, hash_low_bits)
KERNEL(laps, find_period)

/* Cuts the first curve into a piece for each vertex of the second, and compares all pairs of
 * vertices within a piece. It counts no work, so it is hunted by time. */
static flip_status unequal(const flip_instance *instance, const flip_request *request,
                           flip_result *result) {
    const flip_curve first = instance->inputs[0].curve;
    const size_t piece = 1 + first.count / instance->inputs[1].curve.count;
    volatile double widest = 0;
    for (size_t i = 0; i < first.count; i++) {
        for (size_t j = i - i % piece; j < i; j++) {
            widest = fmax(widest, fabs(first.coordinates[i] - first.coordinates[j]));
        }
    }
    const flip_status status = flip_solve("ff1d", "linear", instance, request, result);
    result->work = (flip_work){0};
    result->implementation = NULL;
    return status;
}

static const flip_plugin_entry entries[] = {
    {"ff1d", {.name = "ties", .run = ties, .claim = "near-linear"}},
    {"ff1d", {.name = "ramps", .run = ramps, .claim = "near-linear"}},
    {"ff1d", {.name = "outliers", .run = outliers, .claim = "near-linear"}},
    {"ff1d", {.name = "round-numbers", .run = round_numbers, .claim = "near-linear"}},
    {"ff1d", {.name = "laps", .run = laps, .claim = "near-linear"}},
    {"ff1d", {.name = "unequal", .run = unequal, .claim = "near-linear"}},
};

FLIP_PLUGIN(entries);
