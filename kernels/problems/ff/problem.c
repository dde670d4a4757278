/* `ff` and `frechet`. One list of implementations serves both: every decider with every optimiser,
 * named DECIDER-OPTIMISER, then `pruned` and `auto`. Each half of a name leads to its file:
 * `simd-selection` is simd.c with selection.c, joined by pairing.c. */
#include "kernels/problems/ff/pairing.h"
#include "kernels/problems/problems.h"

#define WITH_EACH_OPTIMISER(ROW, stem, kind, text, is_threaded, one, ...)                          \
    ROW(stem##_bisection, #stem "-bisection", kind, flip_optimise_by_bisection,                    \
        .summary = text "; bisection", .claim = (one), .threaded = (is_threaded), __VA_ARGS__)     \
    ROW(stem##_selection, #stem "-selection", kind, flip_optimise_by_selection,                    \
        .summary = text "; distance selection by sampling", .claim = "O(n^2 log n)",               \
        .decision_claim = (one), .threaded = (is_threaded), __VA_ARGS__)                           \
    ROW(stem##_parametric, #stem "-parametric", kind, flip_optimise_by_sorting,                    \
        .summary = text "; parametric search by quicksort, in quadratic memory",                   \
        .claim = "O(n^2 log^2 n)", .decision_claim = (one), .threaded = (is_threaded),             \
        __VA_ARGS__)

#define PAIRINGS(ROW)                                                                              \
    WITH_EACH_OPTIMISER(ROW, rows, flip_rows_decider, "row sweep", false, "quadratic",             \
                        .source = "paper 2.2", .decider = "rows")                                  \
    WITH_EACH_OPTIMISER(ROW, antidiagonal, flip_antidiagonal_decider, "anti-diagonals of tiles",   \
                        true, "quadratic", .source = "ours", .decider = "rows")                    \
    WITH_EACH_OPTIMISER(ROW, simd, flip_simd_decider, "SIMD strips in anti-diagonals of tiles",    \
                        true, "quadratic", .source = "ours", .decider = "strips")                  \
    WITH_EACH_OPTIMISER(ROW, pruned, flip_pruned_decider, "box hierarchy with SIMD leaves", true,  \
                        "O(n^2)", .source = "ours", .decider = "pruned")                           \
    ROW(pruned, "pruned", flip_pruned_decider, flip_optimise_by_guesses,                           \
        .summary = "simple and sketched paths, checked by the box hierarchy", .claim = "O(n^2)",   \
        .threaded = true, .source = "ours")

#define ENTRY_POINTS(stem, title, sweeper, optimiser, ...)                                         \
    static flip_status ff_##stem(const flip_instance *instance, const flip_request *request,       \
                                 flip_result *result) {                                            \
        const flip_pairing pairing = {sweeper, optimiser};                                         \
        return flip_continuous_solve(pairing, false, instance, request, result);                   \
    }                                                                                              \
    static flip_status frechet_##stem(const flip_instance *instance, const flip_request *request,  \
                                      flip_result *result) {                                       \
        const flip_pairing pairing = {sweeper, optimiser};                                         \
        return flip_continuous_solve(pairing, true, instance, request, result);                    \
    }
#define FF_ROW(stem, title, sweeper, optimiser, ...)                                               \
    {.name = (title), .run = ff_##stem, __VA_ARGS__},
#define FRECHET_ROW(stem, title, sweeper, optimiser, ...)                                          \
    {.name = (title), .run = frechet_##stem, __VA_ARGS__},
#define AUTO_ROW(kernel, text)                                                                     \
    {                                                                                              \
        .name = "auto", .summary = (text), .run = (kernel), .claim = "O(n^2)", .threaded = true,   \
        .source = "ours"                                                                           \
    }

PAIRINGS(ENTRY_POINTS)

static flip_status ff_witness(const flip_instance *instance, double value, flip_witness *witness) {
    return flip_is_on_line(instance) ? flip_ff1d_problem.witness(instance, value, witness)
                                     : flip_continuous_witness(false, instance, value, witness);
}

static flip_status frechet_witness(const flip_instance *instance, double value,
                                   flip_witness *witness) {
    return flip_continuous_witness(true, instance, value, witness);
}

static flip_status ff_explain(const flip_instance *instance, double value, flip_event *event) {
    return flip_is_on_line(instance) ? flip_ff1d_problem.explain(instance, value, event)
                                     : flip_continuous_explain(false, instance, value, event);
}

static flip_status frechet_explain(const flip_instance *instance, double value, flip_event *event) {
    return flip_continuous_explain(true, instance, value, event);
}

static const flip_implementation ff_implementations[] = {PAIRINGS(FF_ROW) AUTO_ROW(
    flip_ff_auto, "the fastest for the instance; on a line, ff1d's linear")};
static const flip_implementation frechet_implementations[] = {
    PAIRINGS(FRECHET_ROW) AUTO_ROW(flip_frechet_auto, "the fastest for the instance")};

static const flip_input_rule inputs[] = {{.name = "RED", .kind = FLIP_CURVE},
                                         {.name = "BLUE", .kind = FLIP_CURVE}};

const flip_problem flip_ff_problem = {
    .name = "ff",
    .summary = "flipped Fréchet: each moves forward along its curve, keeping apart",
    .inputs = inputs,
    .input_rule_count = FLIP_COUNT(inputs),
    .fewest_inputs = FLIP_COUNT(inputs),
    .implementations = ff_implementations,
    .implementation_count = FLIP_COUNT(ff_implementations),
    .witness = ff_witness,
    .explain = ff_explain,
};

const flip_problem flip_frechet_problem = {
    .name = "frechet",
    .summary = "Fréchet distance: each moves forward along its curve, keeping close",
    .classical = true,
    .inputs = inputs,
    .input_rule_count = FLIP_COUNT(inputs),
    .fewest_inputs = FLIP_COUNT(inputs),
    .implementations = frechet_implementations,
    .implementation_count = FLIP_COUNT(frechet_implementations),
    .witness = frechet_witness,
    .explain = frechet_explain,
};
