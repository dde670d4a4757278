#include "tests/kernels/engines/network/replay.h"

#include <math.h>
#include <stdlib.h>

static const double ON_EDGE = 1e-12;

typedef struct move {
    size_t edge;
    double from, to;
} move;

static move find_move(const small_graph *graph, const double *from, const double *to) {
    for (move m = {0}; m.edge < graph->edge_count; m.edge++) {
        const double *a = graph->points + 2 * graph->edges[m.edge].from;
        const double *b = graph->points + 2 * graph->edges[m.edge].to;
        if (segment_distance(from, a, b, &m.from) < ON_EDGE &&
            segment_distance(to, a, b, &m.to) < ON_EDGE) {
            return m;
        }
    }
    fail_msg("a move from (%g, %g) to (%g, %g) is on no edge", from[0], from[1], to[0], to[1]);
    return (move){0};
}

static edge_point during(move m, double time) {
    return (edge_point){m.edge, m.from + (m.to - m.from) * time};
}

static double least_euclidean(const double *from, const double *to) {
    double share = 0;
    return segment_distance((double[2]){0, 0}, (double[2]){from[0] - from[2], from[1] - from[3]},
                            (double[2]){to[0] - to[2], to[1] - to[3]}, &share);
}

/* The distance is concave during a move, unless the agents pass each other on one edge. */
static double least_geodesic(const small_graph *graph, move red, move blue, const double *from,
                             const double *to) {
    const double ends = fmin(edge_point_geodesic(graph, during(red, 0), during(blue, 0)),
                             edge_point_geodesic(graph, during(red, 1), during(blue, 1)));
    return red.edge == blue.edge ? fmin(ends, least_euclidean(from, to)) : ends;
}

static void assert_covers(const small_graph *red, const move *moves, size_t count) {
    for (size_t e = 0; e < red->edge_count; e++) {
        const flip_edge edge = red->edges[e];
        const move whole = find_move(red, red->points + 2 * edge.from, red->points + 2 * edge.to);
        double reached = 0;
        for (double before = -1; reached > before;) {
            before = reached;
            for (const move *m = moves; m < moves + count; m++) {
                if (m->edge == whole.edge && fmin(m->from, m->to) <= reached + ON_EDGE) {
                    reached = fmax(reached, fmax(m->from, m->to));
                }
            }
        }
        assert_true(edge.from == edge.to || reached >= 1 - ON_EDGE);
    }
}

static void assert_follows(const small_graph *red, flip_walk walk, const flip_witness *witness) {
    const double *at = red->points + 2 * walk.vertices[0];
    size_t next = 0;
    for (size_t row = 0; row < witness->row_count; row++) {
        const double *point = witness->coordinates + 4 * row;
        const double *goal = red->points + 2 * walk.vertices[flip_min_size(next, walk.count - 1)];
        double share = 0;
        assert_true(segment_distance(point, at, goal, &share) < ON_EDGE);
        at = point;
        while (next < walk.count &&
               point_distance(point, red->points + 2 * walk.vertices[next]) < 1e-15) {
            next++;
        }
    }
    assert_int_equal(next, walk.count);
}

void replay_on_networks(const char *problem, const flip_instance *instance, const small_graph *red,
                        flip_walk walk, const small_graph *blue, double value) {
    const bool geodesic = instance->options.metric == FLIP_GEODESIC;
    const double tolerance = test_tolerance(problem, instance);
    flip_witness witness;
    assert_int_equal(flip_witness_find(flip_problem_find(problem), instance, value, &witness),
                     FLIP_OK);
    assert_true(witness.row_count > 0 && witness.dimension == 2 && !witness.hops);
    move *red_moves = calloc(witness.row_count, sizeof *red_moves);
    for (size_t row = 0; row < witness.row_count; row++) {
        const double *to = witness.coordinates + 4 * row;
        const double *from = row > 0 ? to - 4 : to;
        const move r = red_moves[row] = find_move(red, from, to);
        const move b = find_move(blue, from + 2, to + 2);
        const double least =
            geodesic ? least_geodesic(red, r, b, from, to) : least_euclidean(from, to);
        assert_true(least >= value - tolerance);
        assert_near(witness.separations[row],
                    geodesic ? edge_point_geodesic(red, during(r, 1), during(b, 1))
                             : point_distance(to, to + 2),
                    tolerance);
    }
    if (walk.count > 0) {
        assert_follows(red, walk, &witness);
    } else {
        assert_covers(red, red_moves, witness.row_count);
    }
    free(red_moves);
    flip_witness_free(&witness);
}
