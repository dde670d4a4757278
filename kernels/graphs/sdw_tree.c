/* The descriptor of sdw-tree. */
#include "kernels/common/basics.h"
#include "kernels/graphs/structure.h"
#include "kernels/graphs/tree.h"
#include "kernels/problems.h"

static flip_status check(const flip_instance *instance, flip_fault *fault) {
    return flip_check_connected(instance->inputs[0].graph, 0, "tree", true, fault);
}

/* Whether nearly every edge of a sample goes on from the one before. */
static bool mostly_chains(flip_graph tree) {
    enum { SAMPLES = 32 };
    size_t chained = 0;
    for (size_t i = 0; tree.edge_count > 1 && i < SAMPLES; i++) {
        const flip_edge *pair = tree.edges + i * (tree.edge_count - 1) / SAMPLES;
        chained += pair[0].to == pair[1].from;
    }
    return chained >= SAMPLES - SAMPLES / 8;
}

/* Peeling is quick where many leaves wait at once. Along a chain each waits for the last. */
static flip_status choose(const flip_instance *instance, const flip_request *request,
                          flip_result *result) {
    const bool chains = mostly_chains(instance->inputs[0].graph);
    result->implementation = chains ? "diameter" : "rerooting";
    return (chains ? flip_tree_diameter : flip_tree_rerooting)(instance, request, result);
}

static const flip_input_rule inputs[] = {{.name = "TREE", .kind = FLIP_TREE}};

static const flip_implementation implementations[] = {
    {.name = "every-vertex",
     .summary = "a search from every vertex",
     .run = flip_tree_every_vertex,
     .claim = "quadratic"},
    {.name = "diameter",
     .summary = "the paper's method: the vertex farthest from a diameter",
     .run = flip_tree_diameter,
     .claim = "near-linear"},
    {.name = "rerooting",
     .summary = "the three deepest branches of every vertex, in a pass up and a pass down",
     .run = flip_tree_rerooting,
     .claim = "near-linear"},
    {.name = "auto", .summary = "the fastest", .run = choose, .claim = "near-linear"},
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
