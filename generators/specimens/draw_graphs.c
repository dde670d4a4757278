/* Trees, graphs and networks with self-loops, repeated edges, and edges of no length. */
#include "generators/specimens/specimen.h"

#include <math.h>
#include <string.h>

static uint32_t any_below(flip_random *random, size_t count) {
    return (uint32_t)flip_random_below(random, count);
}

/* A spanning tree, from path-like to bushy, then `extra` edges of any kind. */
static flip_graph draw_edges(flip_pool *pool, flip_random *random, size_t count, size_t extra) {
    const size_t reach = one_to(random, one_in(random, 2) ? 3 : count);
    const size_t edge_count = count - 1 + extra;
    flip_edge *edges = SPECIMEN_TAKE(pool, flip_edge, edge_count);
    for (uint32_t e = 0; e < edge_count; e++) {
        const bool spanning = e + 1 < count;
        const uint32_t a = spanning ? e + 1 : any_below(random, count);
        const uint32_t b =
            spanning ? e - any_below(random, flip_min_size(reach, a)) : any_below(random, count);
        edges[e] = one_in(random, 2) ? (flip_edge){a, b} : (flip_edge){b, a};
    }
    return (flip_graph){.vertex_count = count, .edge_count = edge_count, .edges = edges};
}

static flip_graph draw_connected(flip_pool *pool, flip_random *random, size_t most) {
    const size_t count = one_to(random, most);
    const size_t extra = flip_random_below(random, one_in(random, 2) ? 3 : count + 2);
    return draw_edges(pool, random, count, extra);
}

static uint32_t step_from(flip_graph graph, flip_random *random, uint32_t at, bool directed) {
    const size_t first = flip_random_below(random, graph.edge_count + 1);
    for (size_t e = 0; e < graph.edge_count; e++) {
        const flip_edge edge = graph.edges[(first + e) % graph.edge_count];
        if (edge.from == at || (!directed && edge.to == at)) {
            return edge.from == at ? edge.to : edge.from;
        }
    }
    return at;
}

static flip_walk draw_walk(specimen *made, flip_random *random, size_t most) {
    const flip_graph graph = made->inputs[0].graph;
    const size_t count = one_to(random, 2 * most);
    uint32_t *vertices = SPECIMEN_TAKE(&made->pool, uint32_t, count);
    uint32_t at = any_below(random, graph.vertex_count);
    for (size_t i = 0; i < count; i++) {
        vertices[i] = at;
        for (int tries = one_in(random, 8) ? 0 : 4; tries > 0; tries--) {
            at = step_from(graph, random, vertices[i], made->options.directed);
            tries = i > 0 && at == vertices[i - 1] ? tries : 0;
        }
    }
    return (flip_walk){vertices, count};
}

void specimen_draw_tree(specimen *made, flip_random *random, const specimen_order *order) {
    const size_t most = order->most;
    flip_graph tree = draw_edges(&made->pool, random, one_to(random, 2 * most), 0);
    const uint64_t style = flip_random_bits(random);
    double *lengths = specimen_points(&made->pool, random, style, tree.edge_count, 1);
    for (size_t e = 0; e < tree.edge_count; e++) {
        lengths[e] = fabs(lengths[e]);
    }
    tree.lengths = lengths;
    made->inputs[0].graph = tree;
}

void specimen_draw_graph(specimen *made, flip_random *random, const specimen_order *order) {
    const size_t most = order->most;
    static const uint32_t speeds[] = {0, 1, 1, 2, 2, 3, 7, 64, UINT32_MAX};
    flip_options *options = &made->options;
    made->inputs[0].graph = draw_connected(&made->pool, random, 2 * most);
    options->directed = one_in(random, 3);
    options->speed.given = !one_in(random, 4);
    options->speed.value = speeds[any_below(random, FLIP_COUNT(speeds))];
    options->start_vertex.given = one_in(random, 3);
    options->start_vertex.value = any_below(random, made->inputs[0].graph.vertex_count);
    specimen_obey(order, made);
    made->inputs[1].walk = draw_walk(made, random, most);
}

static flip_curve draw_along_edges(specimen *made, flip_random *random, size_t most) {
    const flip_walk walk = draw_walk(made, random, most);
    double *points = SPECIMEN_TAKE(&made->pool, double, 2 * walk.count);
    for (size_t i = 0; i < walk.count; i++) {
        memcpy(points + 2 * i, made->inputs[0].graph.coordinates + 2 * (size_t)walk.vertices[i],
               2 * sizeof(double));
    }
    return (flip_curve){points, walk.count, 2};
}

void specimen_draw_networks(specimen *made, flip_random *random, const specimen_order *order) {
    const size_t most = order->most;
    const uint64_t style = flip_random_bits(random);
    const bool geodesic = made->options.metric == FLIP_GEODESIC;
    for (size_t i = 0; i < made->input_count; i++) {
        flip_input *input = &made->inputs[i];
        if (specimen_kind(made, i) == FLIP_NETWORK) {
            flip_graph graph = draw_connected(&made->pool, random, most);
            graph.coordinates = specimen_points(&made->pool, random, style, graph.vertex_count, 2);
            const bool only_blue = i == 1 || made->problem->inputs[1].kind == FLIP_CURVE;
            if (only_blue && !geodesic && one_in(random, 3)) {
                const size_t dropped = flip_random_below(random, graph.edge_count + 1);
                graph.edges += dropped;
                graph.edge_count -= dropped;
            }
            input->graph = graph;
        } else if (geodesic || one_in(random, 4)) {
            input->curve = draw_along_edges(made, random, most);
        } else {
            const size_t count = one_to(random, most);
            input->curve =
                (flip_curve){specimen_points(&made->pool, random, style, count, 2), count, 2};
        }
    }
}
