#include "kernels/base/basics.h"
#include "kernels/problems/ff1d/line.h"
#include "kernels/problems/problems.h"

static const flip_input_rule inputs[] = {{"A", FLIP_CURVE, 1}, {"B", FLIP_CURVE, 1}};

static const flip_implementation implementations[] = {
    {.name = "selection",
     .summary = "the greedy decision, with Frederickson-Johnson selection among the distances",
     .run = flip_line_selection,
     .claim = "near-linear",
     .decision_claim = "O(n)",
     .source = "paper 2.1",
     .decider = "greedy"},
    {.name = "parametric",
     .summary = "the greedy decision, with Megiddo's search over a parallel merge",
     .run = flip_line_parametric,
     .claim = "near-linear",
     .decision_claim = "O(n)",
     .source = "paper 2.1",
     .decider = "greedy"},
    {.name = "linear",
     .summary = "one merge of the two curves' swings, with no search",
     .run = flip_line_linear,
     .claim = "near-linear",
     .source = "ours"},
    {.name = "auto",
     .summary = "linear",
     .run = flip_line_auto,
     .claim = "near-linear",
     .source = "ours",
     .decider = "linear"},
    {.name = "pass",
     .summary = "yardstick: one vectorised pass over the input",
     .run = flip_line_pass,
     .claim = "near-linear",
     .yardstick = true,
     .source = "ours"},
};

const flip_problem flip_ff1d_problem = {
    .name = "ff1d",
    .summary = "k agents, each forward along its curve on a line",
    .inputs = inputs,
    .input_rule_count = FLIP_COUNT(inputs),
    .fewest_inputs = 2,
    .repeats_last = true,
    .implementations = implementations,
    .implementation_count = FLIP_COUNT(implementations),
    .witness = flip_line_witness,
    .explain = flip_line_explain,
};
