/* The descriptor of sdw-tree. */
#include "kernels/base/basics.h"
#include "kernels/base/graph.h"
#include "kernels/problems/problems.h"
#include "kernels/problems/sdw-tree/tree.h"

static flip_status check(const flip_instance *instance, flip_fault *fault) {
    return flip_check_connected(instance->inputs[0].graph, 0, "tree", true, fault);
}

static const flip_input_rule inputs[] = {{.name = "TREE", .kind = FLIP_TREE}};

static const flip_implementation implementations[] = {
    {.name = "every-vertex",
     .summary = "a search from every vertex",
     .run = flip_tree_every_vertex,
     .claim = "quadratic",
     .source = "ours"},
    {.name = "diameter",
     .summary = "the paper's method: the vertex farthest from a diameter",
     .run = flip_tree_diameter,
     .claim = "O(n)",
     .source = "paper 3.4"},
    {.name = "rerooting",
     .summary = "the three deepest branches of every vertex, in a pass up and a pass down",
     .run = flip_tree_rerooting,
     .claim = "O(n)",
     .source = "ours"},
    {.name = "auto",
     .summary = "the fastest",
     .run = flip_tree_auto,
     .claim = "O(n)",
     .source = "ours",
     .decider = "rerooting"},
};

const flip_problem flip_sdw_tree_problem = {
    .name = "sdw-tree",
    .summary = "Red tours a tree depth-first for ever; Blue goes anywhere on it",
    .inputs = inputs,
    .input_rule_count = FLIP_COUNT(inputs),
    .fewest_inputs = 1,
    .implementations = implementations,
    .implementation_count = FLIP_COUNT(implementations),
    .check = check,
    .witness = flip_tree_witness,
};
