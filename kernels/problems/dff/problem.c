/* `dff` and `dfrechet`. They differ only in the sign of a score (table.h), so one list serves both.
 * Each implementation is in the file of its name. */
#include "kernels/problems/dff/implementations.h"
#include "kernels/problems/problems.h"

#define IMPLEMENTATIONS(ROW, QUICK_ROW)                                                            \
    ROW(rows, .source = "paper 2.2", .summary = "the table, row by row", .claim = "quadratic")     \
    ROW(antidiagonal, .source = "ours",                                                            \
        .summary = "the table, with threads across each anti-diagonal", .claim = "quadratic",      \
        .threaded = true)                                                                          \
    ROW(simd, .source = "ours", .decider = "strips",                                               \
        .summary = "the table, in skewed strips of rows held in registers", .claim = "quadratic")  \
    ROW(wavefront, .source = "ours", .decider = "strips",                                          \
        .summary = "the table, with threads over tiles of strips", .claim = "quadratic",           \
        .threaded = true)                                                                          \
    ROW(bitset, .source = "ours",                                                                  \
        .summary = "64 cells a word, with distance selection for the value",                       \
        .claim = "O(n^2 log n)", .decision_claim = "O(n^2)")                                       \
    QUICK_ROW(pruned, .source = "ours",                                                            \
              .summary = "cheap bounds, then only the blocks that can change the answer",          \
              .claim = "O(n^2)")                                                                   \
    QUICK_ROW(auto, .source = "ours", .summary = "the fastest for the instance",                   \
              .claim = "O(n^2)", .threaded = true)                                                 \
    ROW(distances, .source = "ours", .summary = "only the table's distances, with no recurrence",  \
        .claim = "quadratic", .yardstick = true)

#define ENTRY_POINTS(kernel, solve)                                                                \
    static flip_status dff_##kernel(const flip_instance *instance, const flip_request *request,    \
                                    flip_result *result) {                                         \
        return solve(flip_discrete_##kernel, false, instance, request, result);                    \
    }                                                                                              \
    static flip_status dfrechet_##kernel(const flip_instance *instance,                            \
                                         const flip_request *request, flip_result *result) {       \
        return solve(flip_discrete_##kernel, true, instance, request, result);                     \
    }
#define PLAIN_ENTRY_POINTS(kernel, ...) ENTRY_POINTS(kernel, flip_table_solve)
#define QUICK_ENTRY_POINTS(kernel, ...) ENTRY_POINTS(kernel, flip_table_solve_with_shortcuts)
#define DFF_ROW(kernel, ...) {.name = #kernel, .run = dff_##kernel, __VA_ARGS__},
#define DFRECHET_ROW(kernel, ...) {.name = #kernel, .run = dfrechet_##kernel, __VA_ARGS__},

IMPLEMENTATIONS(PLAIN_ENTRY_POINTS, QUICK_ENTRY_POINTS)

static const flip_implementation dff_implementations[] = {IMPLEMENTATIONS(DFF_ROW, DFF_ROW)};
static const flip_implementation dfrechet_implementations[] = {
    IMPLEMENTATIONS(DFRECHET_ROW, DFRECHET_ROW)};

static flip_status dff_witness(const flip_instance *instance, double value, flip_witness *witness) {
    return flip_discrete_witness(instance, false, value, witness);
}

static flip_status dff_explain(const flip_instance *instance, double value, flip_event *event) {
    return flip_discrete_explain(instance, false, value, event);
}

static flip_status dfrechet_witness(const flip_instance *instance, double value,
                                    flip_witness *witness) {
    return flip_discrete_witness(instance, true, value, witness);
}

static flip_status dfrechet_explain(const flip_instance *instance, double value,
                                    flip_event *event) {
    return flip_discrete_explain(instance, true, value, event);
}

static const flip_input_rule inputs[] = {{.name = "RED", .kind = FLIP_CURVE},
                                         {.name = "BLUE", .kind = FLIP_CURVE}};

const flip_problem flip_dff_problem = {
    .name = "dff",
    .summary = "discrete flipped Fréchet: each hops forward along its vertices, keeping apart",
    .inputs = inputs,
    .input_rule_count = FLIP_COUNT(inputs),
    .fewest_inputs = FLIP_COUNT(inputs),
    .implementations = dff_implementations,
    .implementation_count = FLIP_COUNT(dff_implementations),
    .witness = dff_witness,
    .explain = dff_explain,
};

const flip_problem flip_dfrechet_problem = {
    .name = "dfrechet",
    .summary = "discrete Fréchet distance: each hops forward along its vertices, keeping close",
    .classical = true,
    .inputs = inputs,
    .input_rule_count = FLIP_COUNT(inputs),
    .fewest_inputs = FLIP_COUNT(inputs),
    .implementations = dfrechet_implementations,
    .implementation_count = FLIP_COUNT(dfrechet_implementations),
    .witness = dfrechet_witness,
    .explain = dfrechet_explain,
};
