/* Cheap figures that steer the search over the vertex-pair graph. None can change its result. */
#include "kernels/base/random.h"
#include "kernels/base/sort.h"
#include "kernels/problems/sdw-network/vertex_pairs.h"

#include <math.h>

enum { SAMPLE_SIZE = 2048, CENTRING_ROUNDS = 4 };

static size_t extreme_vertex(const flip_network *network, const double *point, double sign,
                             double *distance) {
    size_t best = 0;
    double best_square = -INFINITY;
    for (size_t v = 0; v < network->graph.vertex_count; v++) {
        const double dx = flip_network_point(network, v)[0] - point[0];
        const double dy = flip_network_point(network, v)[1] - point[1];
        if (sign * (dx * dx + dy * dy) > best_square) {
            best_square = sign * (dx * dx + dy * dy);
            best = v;
        }
    }
    *distance = sqrt(sign * best_square);
    return best;
}

/* Red must visit every vertex, and one near the middle of Blue's network leaves Blue least room. */
double flip_pairs_bound(const flip_complex *complex) {
    double bound = INFINITY;
    const double *end = flip_network_point(&complex->blue, 0);
    for (size_t round = 0; round < CENTRING_ROUNDS; round++) {
        double distance = 0;
        const double *opposite =
            flip_network_point(&complex->blue, extreme_vertex(&complex->blue, end, 1, &distance));
        const double middle[2] = {(end[0] + opposite[0]) / 2, (end[1] + opposite[1]) / 2};
        const double *red =
            flip_network_point(&complex->red, extreme_vertex(&complex->red, middle, -1, &distance));
        end = flip_network_point(&complex->blue, extreme_vertex(&complex->blue, red, 1, &distance));
        bound = flip_min(bound, distance);
    }
    return bound;
}

static size_t blue_move_count(const flip_complex *complex) {
    return complex->red.graph.vertex_count * complex->blue.graph.edge_count;
}

static size_t move_count(const flip_complex *complex) {
    return blue_move_count(complex) +
           complex->red.graph.edge_count * complex->blue.graph.vertex_count;
}

static double draw_width(const flip_complex *complex, flip_random *random) {
    const bool red_stands =
        flip_random_below(random, move_count(complex)) < blue_move_count(complex);
    const flip_graph *standing = red_stands ? &complex->red.graph : &complex->blue.graph;
    const flip_graph *moving = red_stands ? &complex->blue.graph : &complex->red.graph;
    const uint32_t vertex = (uint32_t)flip_random_below(random, standing->vertex_count);
    const uint32_t edge = (uint32_t)flip_random_below(random, moving->edge_count);
    return flip_side_value(complex, red_stands, vertex, edge);
}

double flip_pairs_band(const flip_complex *complex, double high, double count, flip_work *work) {
    const size_t draws = flip_min_size(SAMPLE_SIZE, move_count(complex));
    flip_keyed below[SAMPLE_SIZE];
    flip_random random = {0};
    size_t found = 0;
    for (size_t i = 0; i < draws; i++) {
        below[found] = (flip_keyed){.key = draw_width(complex, &random)};
        found += below[found].key < high;
    }
    const size_t in_band = (size_t)(count / (double)move_count(complex) * (double)draws);
    if (in_band >= found) {
        return 0;
    }
    flip_keyed_select(below, found, found - 1 - in_band, work);
    return below[found - 1 - in_band].key;
}

double flip_pairs_free_share(const flip_complex *complex, double threshold) {
    const size_t draws = flip_min_size(SAMPLE_SIZE, move_count(complex));
    flip_random random = {0};
    size_t found = 0;
    for (size_t i = 0; i < draws; i++) {
        found += draw_width(complex, &random) >= threshold;
    }
    return (double)found / (double)draws;
}
