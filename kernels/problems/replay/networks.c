/* Agents on networks. Edges may cross or overlap without meeting, so an agent is on a set of edges:
 * those that it can have come to. */
#include "kernels/base/basics.h"
#include "kernels/engines/network/cover.h"
#include "kernels/problems/replay/replay.h"

#include <math.h>

typedef struct walker {
    flip_network network;
    double *points;   /* its vertices, in the input's coordinates */
    flip_spot *spots; /* where it may be */
    size_t count;
    flip_spot *left; /* where it was on the edges that it may have taken */
    size_t *seen_in; /* for each edge, the last row that tried it, plus one */
    double scale;    /* from the replay's lengths to the network's */
} walker;

static walker walker_make(flip_replay *replay, flip_frame frame, flip_graph given) {
    flip_pool *pool = &replay->pool;
    walker w = {.network = flip_network_make(pool, frame, given),
                .scale = frame.scale / replay->scale};
    const flip_graph graph = w.network.graph;
    w.points = FLIP_TAKE(pool, double, 2 * graph.vertex_count);
    w.spots = FLIP_TAKE(pool, flip_spot, graph.edge_count);
    w.left = FLIP_TAKE(pool, flip_spot, graph.edge_count);
    w.seen_in = FLIP_TAKE_ZEROS(pool, size_t, graph.edge_count);
    for (size_t i = 0; !pool->failed && i < 2 * graph.vertex_count; i++) {
        w.points[i] = flip_frame_leave(frame, i % 2, graph.coordinates[i]);
    }
    return w;
}

/* Negative if the point is not on the edge. The margin is narrow, since two edges that part at a
 * flat angle stay within the tolerance of each other for a long way. */
static double along_edge(const flip_replay *replay, const walker *w, uint32_t edge,
                         const double *point) {
    const flip_edge ends = w->network.graph.edges[edge];
    flip_replay strict = *replay;
    strict.margin = replay->rounding + 0x1p-48;
    return w->scale * flip_replay_along(&strict, point, w->points + 2 * (size_t)ends.from,
                                        w->points + 2 * (size_t)ends.to);
}

/* Takes the agent to a row's point, along one edge. False if there is no such edge. */
static bool move(const flip_replay *replay, walker *w, size_t agent, size_t row) {
    const flip_graph graph = w->network.graph;
    const flip_adjacency adjacency = w->network.adjacency;
    const double *from = flip_replay_point(replay, row - (row > 0), agent);
    size_t count = 0;
    for (; count < (row ? w->count : graph.edge_count); count++) {
        w->left[count].edge = row ? w->spots[count].edge : (uint32_t)count;
        w->seen_in[w->left[count].edge] = row + 1;
    }
    for (size_t i = 0; i < 2 * count; i++) {
        const flip_edge ends = graph.edges[w->left[i / 2].edge];
        const size_t v = i % 2 ? ends.to : ends.from;
        const bool on_vertex = flip_replay_gap(replay, from, w->points + 2 * v) <= replay->margin;
        for (size_t a = adjacency.first[v]; on_vertex && a < adjacency.first[v + 1]; a++) {
            if (w->seen_in[adjacency.arcs[a].edge] != row + 1) {
                w->seen_in[adjacency.arcs[a].edge] = row + 1;
                w->left[count++].edge = adjacency.arcs[a].edge;
            }
        }
    }
    w->count = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t edge = w->left[i].edge;
        const flip_spot before = {edge, along_edge(replay, w, edge, from)};
        const flip_spot after = {
            edge, along_edge(replay, w, edge, flip_replay_point(replay, row, agent))};
        if (before.along >= 0 && after.along >= 0) {
            w->left[w->count] = before;
            w->spots[w->count++] = after;
        }
    }
    return w->count > 0;
}

/* The distances from both ends of one edge of Red's. */
typedef struct red_distances {
    flip_radix_queue *queue;
    double *rows[2];
    uint32_t edge;
} red_distances;

/* Between two edges the distance is concave, so it is least at an end of the move. On one edge the
 * agents may also pass each other. Where edges overlap, the worst of an agent's choices counts. */
static double least_geodesic(const walker *red, const walker *blue, red_distances *known) {
    const flip_network *network = &red->network;
    flip_work uncounted = {0};
    double least = INFINITY;
    for (size_t i = 0; i < red->count; i++) {
        if (known->edge != red->spots[i].edge) {
            known->edge = red->spots[i].edge;
            const flip_edge ends = network->graph.edges[known->edge];
            flip_network_distances(network, known->queue, ends.from, known->rows[0], &uncounted);
            flip_network_distances(network, known->queue, ends.to, known->rows[1], &uncounted);
        }
        for (size_t j = 0; j < blue->count; j++) {
            const bool pass = blue->spots[j].edge == known->edge &&
                              (red->left[i].along < blue->left[j].along) !=
                                  (red->spots[i].along < blue->spots[j].along);
            const double before = flip_spots_distance(network, red->left[i], blue->left[j],
                                                      known->rows[0], known->rows[1]);
            const double after = flip_spots_distance(network, red->spots[i], blue->spots[j],
                                                     known->rows[0], known->rows[1]);
            least = flip_min(least, pass ? 0 : flip_min(before, after));
        }
    }
    return least;
}

static void note_parts(const flip_replay *replay, const walker *red, flip_cover *cover) {
    const double margin = replay->margin * red->scale;
    for (size_t i = 0; i < red->count; i++) {
        const double low = flip_min(red->left[i].along, red->spots[i].along);
        const double high = flip_max(red->left[i].along, red->spots[i].along);
        flip_cover_add(cover, (flip_edge_part){red->spots[i].edge, low - margin, high + margin});
    }
}

const char *flip_replay_on_networks(flip_replay *replay) {
    const flip_instance *instance = replay->instance;
    flip_pool *pool = &replay->pool;
    const bool covers = replay->problem->inputs[1].kind == FLIP_NETWORK;
    const bool geodesic = instance->options.metric == FLIP_GEODESIC;
    const flip_graph graphs[] = {instance->inputs[0].graph,
                                 instance->inputs[covers ? instance->input_count - 1 : 0].graph};
    const flip_frame frame = flip_frame_around(
        pool, (flip_curve[]){flip_graph_points(graphs[0]), flip_graph_points(graphs[1])}, 2);
    walker red = walker_make(replay, frame, graphs[0]);
    walker blue = walker_make(replay, frame, graphs[1]);
    const flip_graph graph = red.network.graph;
    red_distances known = {
        flip_radix_queue_make(pool, 2 * graph.edge_count + 1),
        {FLIP_TAKE(pool, double, graph.vertex_count), FLIP_TAKE(pool, double, graph.vertex_count)},
        UINT32_MAX};
    flip_cover cover = {.pool = pool};
    if (!covers && !flip_replay_follows(replay, 0, instance->inputs[1].curve, FLIP_END_TO_END)) {
        return "Red does not go forward along all of its curve";
    }
    replay->kept = geodesic ? INFINITY : flip_replay_euclidean(replay);
    for (size_t row = 0; !pool->failed && row < replay->witness->row_count; row++) {
        if (!move(replay, &blue, 1, row) || ((covers || geodesic) && !move(replay, &red, 0, row))) {
            return "an agent leaves its network";
        }
        if (geodesic) {
            replay->kept =
                flip_min(replay->kept, least_geodesic(&red, &blue, &known) / frame.scale);
        }
        if (covers) {
            note_parts(replay, &red, &cover);
        }
    }
    return covers && !flip_cover_is_whole(&cover, graph) ? "Red misses a part of its network"
                                                         : NULL;
}
