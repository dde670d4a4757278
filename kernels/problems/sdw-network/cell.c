/* One cell of the complex. In the Euclidean metric its obstacle is convex, so every free part holds
 * a corner, and two corners are joined only along free sides. In the geodesic metric the free part
 * is convex, but for the cell of an edge with itself, which its diagonal cuts in two. */
#include "kernels/base/basics.h"
#include "kernels/problems/sdw-network/complex.h"

#include <math.h>

/* Corner 2 * i + j has Red on end i of its edge and Blue on end j. A side's corners, by slot: */
static const unsigned CORNERS[FLIP_SIDES][2] = {{0, 1}, {2, 3}, {0, 2}, {1, 3}};

/* The two parts of a geodesic cell of an edge with itself: Blue ahead of Red, and behind it. */
static const unsigned AHEAD = 1U << 0U | 1U << 6U, BEHIND = 1U << 2U | 1U << 4U;

static inline uint32_t end_of(const flip_network *network, uint32_t edge, unsigned end) {
    return end ? network->graph.edges[edge].to : network->graph.edges[edge].from;
}

static inline double squared_to_side(const flip_complex *complex, bool red_stands, uint32_t vertex,
                                     uint32_t edge) {
    return flip_ray_squared_distance(
        red_stands ? &complex->blue_rays[edge] : &complex->red_rays[edge],
        flip_network_point(red_stands ? &complex->red : &complex->blue, vertex));
}

/* Both ways of reading the table give a row of Red's, which a search along Blue's edges reuses. */
static inline double peak_of_side(const flip_complex *complex, bool red_stands, uint32_t vertex,
                                  uint32_t edge) {
    const flip_graph *graph = &complex->red.graph;
    const size_t n = graph->vertex_count;
    if (red_stands) {
        return flip_network_peak(&complex->red, edge, complex->table + vertex * n);
    }
    const flip_edge ends = graph->edges[edge];
    return (complex->table[ends.from * n + vertex] + complex->table[ends.to * n + vertex] +
            graph->lengths[edge]) /
           2;
}

double flip_side_value(const flip_complex *complex, bool red_stands, uint32_t vertex,
                       uint32_t edge) {
    return complex->table ? peak_of_side(complex, red_stands, vertex, edge)
                          : sqrt(squared_to_side(complex, red_stands, vertex, edge));
}

static inline unsigned free_corners(const flip_complex *complex, flip_edge_pair cell,
                                    double threshold) {
    unsigned corners = 0;
#pragma GCC unroll 4
    for (unsigned corner = 0; corner < 4; corner++) {
        const double *red =
            flip_network_point(&complex->red, end_of(&complex->red, cell.red, corner / 2));
        const double *blue =
            flip_network_point(&complex->blue, end_of(&complex->blue, cell.blue, corner % 2));
        const double dx = red[0] - blue[0];
        const double dy = red[1] - blue[1];
        corners |= (unsigned)(dx * dx + dy * dy >= threshold * threshold) << corner;
    }
    return corners;
}

static inline unsigned corners_of(unsigned side) {
    return 1U << CORNERS[side][0] | 1U << CORNERS[side][1];
}

/* Geodesic sides are open if any of them is free, and Euclidean ones if all is. */
static inline unsigned open_sides(const flip_complex *complex, flip_edge_pair cell,
                                  unsigned corners, double threshold) {
    unsigned sides = 0;
#pragma GCC unroll 4
    for (unsigned side = 0; side < FLIP_SIDES; side++) {
        const bool red_stands = side < 2;
        const uint32_t vertex = red_stands ? end_of(&complex->red, cell.red, side % 2)
                                           : end_of(&complex->blue, cell.blue, side % 2);
        const uint32_t edge = red_stands ? cell.blue : cell.red;
        const bool open =
            complex->table
                ? peak_of_side(complex, red_stands, vertex, edge) >= threshold
                : (corners & corners_of(side)) == corners_of(side) &&
                      squared_to_side(complex, red_stands, vertex, edge) >= threshold * threshold;
        sides |= (unsigned)open << side;
    }
    return sides;
}

unsigned flip_cell_open_sides(const flip_complex *complex, flip_edge_pair cell, double threshold) {
    return open_sides(complex, cell, free_corners(complex, cell, threshold), threshold);
}

static unsigned joined_geodesic(const flip_complex *complex, flip_edge_pair cell, unsigned gate,
                                double threshold) {
    const unsigned open = open_sides(complex, cell, 0, threshold);
    unsigned gates = (open & 1U) | (open & 2U) << 1U | (open & 4U) << 2U | (open & 8U) << 3U;
    if (cell.red == cell.blue) {
        gates &= AHEAD >> gate & 1U ? AHEAD : BEHIND;
    }
    return gates >> gate & 1U ? gates : 0;
}

unsigned flip_cell_joined(const flip_complex *complex, flip_edge_pair cell, unsigned gate,
                          double threshold) {
    if (complex->table) {
        return joined_geodesic(complex, cell, gate, threshold);
    }
    const unsigned corners = free_corners(complex, cell, threshold);
    const unsigned open = open_sides(complex, cell, corners, threshold);
    if (open == (1U << FLIP_SIDES) - 1) {
        return gate % 2 ? 0 : AHEAD | BEHIND;
    }
    unsigned part = corners & 1U << CORNERS[gate / 2][gate % 2];
    for (unsigned i = 0; i < 3 * FLIP_SIDES; i++) { /* a corner is at most three sides away */
        const unsigned side = i % FLIP_SIDES;
        part |= open >> side & 1U && part & corners_of(side) ? corners_of(side) : 0;
    }
    unsigned gates = 0;
    for (unsigned side = 0; side < FLIP_SIDES; side++) {
        gates |= (part >> CORNERS[side][0] & 1U) << (2 * side);
        gates |= (part >> CORNERS[side][1] & ~open >> side & 1U) << (2 * side + 1);
    }
    return gates >> gate & 1U ? gates : 0;
}

/* Blue keeps to the peak of its edge, which comes nearer as fast as Red goes once it falls at all.
 */
static double reach_geodesic(const flip_complex *complex, flip_edge_pair cell, unsigned gate,
                             bool forward, double threshold) {
    const double length = complex->red.graph.lengths[cell.red];
    const bool blue_in_the_way = cell.red == cell.blue && (AHEAD >> gate & 1U) == forward;
    const double last_peak =
        blue_in_the_way
            ? 0
            : peak_of_side(complex, true, end_of(&complex->red, cell.red, forward), cell.blue);
    return last_peak >= threshold ? 1 : 1 - (threshold - last_peak) / length;
}

double flip_cell_reach(const flip_complex *complex, flip_edge_pair cell, unsigned gate,
                       bool forward, double threshold) {
    if (complex->table) {
        return reach_geodesic(complex, cell, gate, forward, threshold);
    }
    const unsigned side = gate / 2;
    if (CORNERS[side][gate % 2] / 2 == forward) { /* the gate's corner is at the far end */
        return 1;
    }
    if (side < 2) {
        return 0;
    }
    const uint32_t vertex = end_of(&complex->blue, cell.blue, side % 2);
    if (squared_to_side(complex, false, vertex, cell.red) >= threshold * threshold) {
        return 1;
    }
    const flip_ray ray = complex->red_rays[cell.red];
    const double x = flip_network_point(&complex->blue, vertex)[0] - ray.x;
    const double y = flip_network_point(&complex->blue, vertex)[1] - ray.y;
    const double along = x * ray.dx + y * ray.dy;
    const double across = y * ray.dx - x * ray.dy;
    const double half = sqrt(flip_max((threshold - across) * (threshold + across), 0));
    return flip_min(((forward ? along : ray.length - along) - half) / ray.length, 1);
}
