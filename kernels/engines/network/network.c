#include "kernels/engines/network/network.h"

#include "kernels/base/random.h"

#include <math.h>

static uint32_t *slot_of(const flip_network *network, const double *point) {
    flip_random mixer = {flip_rising_key(point[0])};
    mixer.state = flip_random_bits(&mixer) ^ flip_rising_key(point[1]);
    for (size_t at = flip_random_bits(&mixer);; at++) {
        uint32_t *slot = &network->slots[at & (network->slot_count - 1)];
        const double *held = *slot ? flip_network_point(network, *slot - 1) : point;
        if (held[0] == point[0] && held[1] == point[1]) {
            return slot;
        }
    }
}

uint32_t flip_network_vertex_at(const flip_network *network, const double *point) {
    return *slot_of(network, point) - 1;
}

/* Fills in the vertices, and gives the graph with its edges renamed to them. */
static flip_graph weld(flip_pool *pool, flip_pool *scratch, flip_frame frame, flip_graph graph,
                       flip_network *network) {
    for (network->slot_count = 2; network->slot_count < 2 * graph.vertex_count;) {
        network->slot_count *= 2;
    }
    network->slots = FLIP_TAKE_ZEROS(pool, uint32_t, network->slot_count);
    double *points = FLIP_TAKE(pool, double, 2 * graph.vertex_count);
    uint32_t *names = FLIP_TAKE(scratch, uint32_t, graph.vertex_count);
    flip_edge *edges = FLIP_TAKE(scratch, flip_edge, graph.edge_count);
    if (pool->failed || scratch->failed) {
        return (flip_graph){0};
    }
    network->graph.coordinates = points;
    for (size_t v = 0; v < graph.vertex_count; v++) {
        double *point = points + 2 * network->graph.vertex_count;
        point[0] = flip_frame_enter(frame, 0, graph.coordinates[2 * v]);
        point[1] = flip_frame_enter(frame, 1, graph.coordinates[2 * v + 1]);
        uint32_t *slot = slot_of(network, point);
        *slot = *slot ? *slot : (uint32_t)++network->graph.vertex_count;
        names[v] = *slot - 1;
    }
    for (size_t e = 0; e < graph.edge_count; e++) {
        edges[e] = (flip_edge){names[graph.edges[e].from], names[graph.edges[e].to]};
    }
    return (flip_graph){network->graph.vertex_count, graph.edge_count, edges, NULL, points};
}

typedef struct listing {
    flip_adjacency adjacency;
    uint32_t *stack;
    uint32_t *last_neighbour; /* plus one; 0 until found, and DONE once its edges are listed */
    flip_edge *edges;
    size_t count;
} listing;

static const uint32_t DONE = UINT32_MAX;

static void list_part(listing *list, uint32_t root) {
    const size_t count_before = list->count;
    size_t height = 0;
    list->stack[height++] = root;
    while (height > 0) {
        const uint32_t v = list->stack[--height];
        list->last_neighbour[v] = DONE;
        for (size_t a = list->adjacency.first[v]; a < list->adjacency.first[v + 1]; a++) {
            const uint32_t to = list->adjacency.arcs[a].to;
            if (list->last_neighbour[to] == 0) {
                list->stack[height++] = to;
            }
            if (list->last_neighbour[to] != DONE && list->last_neighbour[to] != v + 1) {
                list->last_neighbour[to] = v + 1;
                list->edges[list->count++] = (flip_edge){v, to};
            }
        }
    }
    if (list->count == count_before) {
        list->edges[list->count++] = (flip_edge){root, root};
    }
}

flip_network flip_network_make(flip_pool *pool, flip_frame frame, flip_graph graph) {
    flip_network network = {0};
    flip_pool scratch = {0};
    const flip_graph welded = weld(pool, &scratch, frame, graph, &network);
    const size_t most_edges = welded.edge_count + welded.vertex_count;
    listing list = {.adjacency = flip_adjacency_build(&scratch, welded, FLIP_BOTH_WAYS)};
    list.stack = FLIP_TAKE(&scratch, uint32_t, welded.vertex_count);
    list.last_neighbour = FLIP_TAKE_ZEROS(&scratch, uint32_t, welded.vertex_count);
    list.edges = FLIP_TAKE(pool, flip_edge, most_edges);
    double *lengths = FLIP_TAKE(pool, double, most_edges);
    for (uint32_t v = 0; !pool->failed && !scratch.failed && v < welded.vertex_count; v++) {
        if (list.last_neighbour[v] == 0) {
            list_part(&list, v);
        }
    }
    pool->failed |= flip_pool_close(&scratch, FLIP_OK) != FLIP_OK;
    if (pool->failed) {
        return (flip_network){0};
    }
    for (size_t e = 0; e < list.count; e++) {
        const double *from = flip_network_point(&network, list.edges[e].from);
        const double *to = flip_network_point(&network, list.edges[e].to);
        lengths[e] = hypot(to[0] - from[0], to[1] - from[1]);
    }
    network.graph =
        (flip_graph){welded.vertex_count, list.count, list.edges, lengths, welded.coordinates};
    network.adjacency = flip_adjacency_build(pool, network.graph, FLIP_BOTH_WAYS);
    return network;
}
