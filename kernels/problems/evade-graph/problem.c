/* The descriptor of evade-graph. Claims are for a walk no longer than the graph is large. */
#include "kernels/base/basics.h"
#include "kernels/base/fault.h"
#include "kernels/base/graph.h"
#include "kernels/problems/evade-graph/game.h"
#include "kernels/problems/problems.h"

/* The first place at which the walk neither stays nor follows an edge, or 0 if there is none.
 * Steps are grouped by the vertex that they leave, so that a hub's neighbours are marked once. */
static size_t first_false_step(flip_pool *pool, flip_graph graph, flip_walk walk, bool directed) {
    flip_edge *steps = FLIP_TAKE(pool, flip_edge, walk.count - 1);
    if (!steps) {
        return 0;
    }
    for (size_t i = 1; i < walk.count; i++) {
        steps[i - 1] = (flip_edge){walk.vertices[i - 1], walk.vertices[i]};
    }
    const flip_graph walked = {
        .vertex_count = graph.vertex_count, .edge_count = walk.count - 1, .edges = steps};
    const flip_adjacency taken = flip_adjacency_build(pool, walked, FLIP_FORWARD);
    const flip_adjacency allowed =
        flip_adjacency_build(pool, graph, directed ? FLIP_FORWARD : FLIP_BOTH_WAYS);
    uint32_t *marked_by = FLIP_TAKE_ZEROS(pool, uint32_t, graph.vertex_count);
    size_t first = 0;
    for (uint32_t v = 0; !pool->failed && v < graph.vertex_count; v++) {
        marked_by[v] = v + 1;
        for (size_t a = allowed.first[v]; a < allowed.first[v + 1]; a++) {
            marked_by[allowed.arcs[a].to] = v + 1;
        }
        for (size_t a = taken.first[v]; a < taken.first[v + 1]; a++) {
            const size_t place = (size_t)taken.arcs[a].edge + 1;
            if (marked_by[taken.arcs[a].to] != v + 1 && (first == 0 || place < first)) {
                first = place;
            }
        }
    }
    return first;
}

static flip_status check(const flip_instance *instance, flip_fault *fault) {
    const flip_graph graph = instance->inputs[0].graph;
    const flip_walk walk = instance->inputs[1].walk;
    const bool directed = instance->options.directed;
    if (walk.count > INT32_MAX) {
        return flip_fail_at(fault, (flip_place){.input = 1}, "the walk has over 2^31 - 1 vertices");
    }
    flip_status status = flip_check_connected(graph, 0, "graph", false, fault);
    flip_pool pool = {0};
    const size_t step = status == FLIP_OK ? first_false_step(&pool, graph, walk, directed) : 0;
    if (step > 0) {
        status = flip_fail_at(fault, (flip_place){1, FLIP_VERTEX, step},
                              "the walk leaves the edges at step %zu: no %s leads here from the "
                              "vertex before",
                              step, directed ? "arc" : "edge");
    }
    return flip_pool_close(&pool, status);
}

static const flip_input_rule inputs[] = {
    {.name = "GRAPH", .kind = FLIP_GRAPH},
    {.name = "WALK", .kind = FLIP_WALK},
};

static const flip_option_rule options[] = {
    {.name = "speed",
     .summary = "the most edges that Blue takes in a step (default 1)",
     .type = FLIP_INTEGER_OPTION,
     .offset = offsetof(flip_options, speed)},
    {.name = "start",
     .summary = "Blue's first vertex (default: its choice)",
     .type = FLIP_VERTEX_OPTION,
     .offset = offsetof(flip_options, start_vertex)},
    {.name = "directed",
     .summary = "both agents follow arcs; separation ignores direction",
     .type = FLIP_FLAG_OPTION,
     .offset = offsetof(flip_options, directed)},
};

static const flip_implementation implementations[] = {
    {.name = "time-expanded",
     .summary = "the paper's copy of the graph for every step, and bisection",
     .run = flip_game_time_expanded,
     .claim = "O(n^3 log n)",
     .decision_claim = "O(n^3)",
     .source = "paper 4.1"},
    {.name = "frontier",
     .summary = "two breadth-first searches a step, at any speed, in linear memory",
     .run = flip_game_frontier,
     .claim = "O(n^2 log n)",
     .decision_claim = "O(n^2)",
     .source = "ours"},
    {.name = "bit-parallel",
     .summary = "the frontier search for 64 steps at once",
     .run = flip_game_bit_parallel,
     .claim = "O(n^2 log n)",
     .decision_claim = "O(n^2)",
     .source = "ours"},
    {.name = "auto",
     .summary = "the fastest",
     .run = flip_game_auto,
     .claim = "O(n^2 log n)",
     .decision_claim = "O(n^2)",
     .source = "ours"},
};

const flip_problem flip_evade_graph_problem = {
    .name = "evade-graph",
    .summary = "Red follows a walk on a graph; Blue takes a few edges for each of its steps",
    .inputs = inputs,
    .input_rule_count = FLIP_COUNT(inputs),
    .fewest_inputs = 2,
    .options = options,
    .option_count = FLIP_COUNT(options),
    .implementations = implementations,
    .implementation_count = FLIP_COUNT(implementations),
    .check = check,
    .witness = flip_game_witness,
};
