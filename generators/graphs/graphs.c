/* Graphs of about n vertices with a walk for Red. In each, the vertices in order form a path. Red's
 * tour follows it and so visits every vertex: no place is safe, and Blue has to keep moving. */
#include "generators/generator.h"
#include "kernels/base/adjacency.h"
#include "kernels/base/basics.h"
#include "kernels/base/graph.h"

#include <math.h>

enum { STEPS, WALK, SHAPE };

#define WALK_SETTINGS                                                                              \
    [STEPS] = {"k", "the vertices of Red's walk; 0 means n", NULL, 0, 0, 0x1p30, true},            \
    [WALK] = {                                                                                     \
        "walk", "Red visits every vertex in turn, or walks at random", "tour|random", 0, 0, 0,     \
        false}

static const generator_setting expander_settings[] = {
    WALK_SETTINGS, [SHAPE] = {"cycles", "cycles through all vertices; the degree is twice this",
                              NULL, 2, 2, 32, true}};
static const generator_setting chord_settings[] = {
    WALK_SETTINGS, [SHAPE] = {"chords", "the number of chords", NULL, 8, 0, 0x1p30, true}};
static const generator_setting grid_settings[] = {WALK_SETTINGS};

static void walk_at_random(generator_request *request, flip_graph graph, uint32_t *walk,
                           size_t count, flip_pool *pool) {
    const flip_adjacency moves = flip_adjacency_build(
        pool, graph, request->options.directed ? FLIP_FORWARD : FLIP_BOTH_WAYS);
    walk[0] = 0;
    for (size_t i = 1; !pool->failed && i < count; i++) {
        const size_t first = moves.first[walk[i - 1]];
        const size_t choices = moves.first[walk[i - 1] + 1] - first;
        walk[i] = moves.arcs[first + flip_random_below(&request->random, choices)].to;
    }
    flip_pool_return(pool, moves.first);
    flip_pool_return(pool, moves.arcs);
}

/* If the path is not closed, the tour turns back at its ends. */
static flip_status add_walk(generator_request *request, flip_graph graph, bool closed,
                            generated *out) {
    const size_t n = graph.vertex_count;
    const size_t count = request->settings[STEPS] > 0 ? (size_t)request->settings[STEPS] : n;
    flip_input *inputs = generated_inputs(out, 2);
    uint32_t *walk = FLIP_TAKE(&out->pool, uint32_t, count);
    if (out->pool.failed) {
        return FLIP_NO_MEMORY;
    }
    const size_t period = closed ? n : 2 * n - 2;
    for (size_t i = 0; i < count; i++) {
        walk[i] = (uint32_t)(i % period < n ? i % period : period - i % period);
    }
    if (request->settings[WALK] > 0) {
        walk_at_random(request, graph, walk, count, &out->pool);
    }
    inputs[0].graph = graph;
    inputs[1].walk = (flip_walk){walk, count};
    out->n = n;
    return FLIP_OK;
}

/* Keeps the first copy of each edge, so that the files of `gen` hold the graph that is timed. */
static flip_graph without_repeats(flip_pool *pool, size_t n, flip_edge *edges, size_t count,
                                  bool directed) {
    flip_graph graph = {n, count, edges, NULL, NULL};
    uint32_t *copies = FLIP_TAKE(pool, uint32_t, count + 2 * n);
    if (copies) {
        flip_find_first_copies(graph, directed, copies + count, copies);
    }
    graph.edge_count = 0;
    for (size_t e = 0; copies && e < count; e++) {
        edges[graph.edge_count] = edges[e];
        graph.edge_count += copies[e] == e;
    }
    flip_pool_return(pool, copies);
    return graph;
}

static flip_status make_expander(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    const size_t n = flip_max_size(request->n, 3);
    const size_t cycles = (size_t)request->settings[SHAPE];
    flip_edge *edges = FLIP_TAKE(&out->pool, flip_edge, cycles * n);
    uint32_t *order = FLIP_TAKE(&out->pool, uint32_t, n);
    if (out->pool.failed) {
        return FLIP_NO_MEMORY;
    }
    for (size_t cycle = 0; cycle < cycles; cycle++) {
        for (uint32_t i = 0; i < n; i++) {
            const size_t other = cycle > 0 ? flip_random_below(&request->random, i + 1U) : i;
            order[i] = other < i ? order[other] : i;
            order[other] = i;
        }
        for (size_t i = 0; i < n; i++) {
            edges[cycle * n + i] = (flip_edge){order[i], order[(i + 1) % n]};
        }
    }
    flip_pool_return(&out->pool, order);
    const flip_graph graph =
        without_repeats(&out->pool, n, edges, cycles * n, request->options.directed);
    return add_walk(request, graph, true, out);
}

static flip_status make_chords(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    const size_t n = flip_max_size(request->n, 4);
    const size_t count = n + (size_t)request->settings[SHAPE];
    flip_edge *edges = FLIP_TAKE(&out->pool, flip_edge, count);
    if (!edges) {
        return FLIP_NO_MEMORY;
    }
    for (size_t e = 0; e < count; e++) {
        const size_t from = e < n ? e : flip_random_below(&request->random, n);
        const size_t span = e < n ? 1 : 2 + flip_random_below(&request->random, n - 3);
        edges[e] = (flip_edge){(uint32_t)from, (uint32_t)((from + span) % n)};
    }
    /* On a bare cycle, a Blue that can move stays opposite Red. */
    const flip_options *options = &request->options;
    out->known = count == n && !options->start_vertex.given &&
                 (!options->speed.given || options->speed.value > 0);
    out->low = out->high = floor((double)n / 2);
    return add_walk(request, without_repeats(&out->pool, n, edges, count, options->directed), true,
                    out);
}

/* Rows run left and right in turn. A directed grid has both arcs of every edge. */
static flip_status make_grid(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    const size_t width = flip_max_size((size_t)sqrt((double)request->n), 2);
    const size_t n = width * flip_max_size(request->n / width, 2);
    flip_edge *edges = FLIP_TAKE(&out->pool, flip_edge, (request->options.directed ? 4 : 2) * n);
    if (!edges) {
        return FLIP_NO_MEMORY;
    }
    size_t count = 0;
    for (uint32_t v = 0; v + 1 < n; v++) {
        const size_t below = v + 2 * (width - v % width) - 1;
        edges[count++] = (flip_edge){v, v + 1};
        if (below > v + 1 && below < n) {
            edges[count++] = (flip_edge){v, (uint32_t)below};
        }
    }
    for (size_t e = 0, forward = count; request->options.directed && e < forward; e++) {
        edges[count++] = (flip_edge){edges[e].to, edges[e].from};
    }
    return add_walk(request, (flip_graph){n, count, edges, NULL, NULL}, false, out);
}

#define GRAPH_GENERATOR(its_name, its_summary, its_settings, its_maker)                            \
    {                                                                                              \
        .name = (its_name), .summary = (its_summary), .serves = "evade-graph",                     \
        .hard_for = "evade-graph", .settings = (its_settings),                                     \
        .setting_count = FLIP_COUNT(its_settings), .make = (its_maker)                             \
    }

const generator expander_generator = GRAPH_GENERATOR(
    "expander", "random cycles through all vertices: a small diameter, and large balls",
    expander_settings, make_expander);
const generator grid_generator =
    GRAPH_GENERATOR("grid", "a square grid, which Red mows row by row", grid_settings, make_grid);
const generator chords_generator = GRAPH_GENERATOR(
    "chords", "a cycle with random chords, which Red laps", chord_settings, make_chords);
