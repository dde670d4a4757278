/* A geometric graph, made ready for the kernels. */
#pragma once

#include "kernels/base/adjacency.h"
#include "kernels/base/frame.h"
#include "kernels/base/radix_queue.h"

/* In a frame's coordinates. Equal points are one vertex, no edge is repeated, and only a vertex
 * with no other edge has a loop. Edges are in the order of a search, so neighbours lie close. */
typedef struct flip_network {
    flip_graph graph; /* with lengths */
    flip_adjacency adjacency;
    uint32_t *slots; /* a hash table of the vertices, each plus one */
    size_t slot_count;
} flip_network;

static inline flip_curve flip_graph_points(flip_graph graph) {
    return (flip_curve){graph.coordinates, graph.vertex_count, 2};
}

static inline const double *flip_network_point(const flip_network *network, size_t vertex) {
    return network->graph.coordinates + 2 * vertex;
}

/* On failure pool->failed is set. */
flip_network flip_network_make(flip_pool *pool, flip_frame frame, flip_graph graph);

/* Of all edges together, which no distance exceeds. */
static inline double flip_network_length(const flip_network *network) {
    double sum = 0;
    for (size_t e = 0; e < network->graph.edge_count; e++) {
        sum += network->graph.lengths[e];
    }
    return sum;
}

/* The vertex at a point of the frame, or UINT32_MAX. */
uint32_t flip_network_vertex_at(const flip_network *network, const double *point);

/* The distances along the network from `source`; the queue has room for every arc and one more. */
void flip_network_distances(const flip_network *network, flip_radix_queue *queue, uint32_t source,
                            double *distances, flip_work *work);

/* A row of distances for each source, or for each vertex if `sources` is NULL.
 * On failure pool->failed is set. */
const double *flip_network_table(flip_pool *pool, const flip_network *network,
                                 const uint32_t *sources, size_t count, int threads,
                                 flip_work *work);

/* Along an edge, the distance from a point off it rises from both ends to one peak. */
static inline double flip_network_peak(const flip_network *network, size_t edge,
                                       const double *distances) {
    const flip_edge ends = network->graph.edges[edge];
    return (distances[ends.from] + distances[ends.to] + network->graph.lengths[edge]) / 2;
}

/* A point of a network: `along` is its distance from the edge's first end. */
typedef struct flip_spot {
    uint32_t edge;
    double along;
} flip_spot;

flip_spot flip_spot_at_vertex(const flip_network *network, uint32_t edge, uint32_t vertex);

/* The peak of an edge, given the distances of its two ends from some point. */
flip_spot flip_spot_at_peak(const flip_network *network, uint32_t edge, double first,
                            double second);

/* The distance of a spot, given those of the vertices from a point that is not inside its edge. */
double flip_spot_distance(const flip_network *network, flip_spot spot, const double *distances);

/* The distance between two spots, given those of the vertices from each end of Red's edge. */
double flip_spots_distance(const flip_network *network, flip_spot red, flip_spot blue,
                           const double *from_first, const double *from_second);

/* In the frame; exact at both ends of the edge. */
void flip_spot_coordinates(const flip_network *network, flip_spot spot, double *point);

/* Adds a row from Red's and Blue's points and their distance, all in the frame. A row that repeats
 * the last is left out. */
flip_status flip_network_add_row(flip_witness *witness, flip_frame frame, const double points[4],
                                 double separation);
