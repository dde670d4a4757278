#include "tests/kernels/engines/network/sampling.h"

#include "kernels/base/union_find.h"

#include <math.h>
#include <stdlib.h>

enum { PIECES = 16, MOST_CUTS = MOST_VERTICES + MOST_EDGES * PIECES };

/* Cuts are the vertices, and then the inner points of each edge. */
typedef struct cuts {
    const small_graph *graph;
    size_t count, link_count;
    edge_point places[MOST_CUTS];
    flip_edge links[MOST_CUTS];
    double longest;
} cuts;

static uint32_t cut_at(const small_graph *graph, size_t edge, size_t piece) {
    return piece == 0        ? graph->edges[edge].from
           : piece == PIECES ? graph->edges[edge].to
                             : graph->vertex_count + edge * (PIECES - 1) + piece - 1;
}

static void cut_up(cuts *out, const small_graph *graph) {
    *out = (cuts){.graph = graph, .count = graph->vertex_count + graph->edge_count * (PIECES - 1)};
    for (size_t e = 0; e < graph->edge_count; e++) {
        out->longest = fmax(out->longest, graph->lengths[e] / PIECES);
        for (size_t piece = 0; piece <= PIECES; piece++) {
            out->places[cut_at(graph, e, piece)] = (edge_point){e, (double)piece / PIECES};
            if (piece > 0) {
                out->links[out->link_count++] =
                    (flip_edge){cut_at(graph, e, piece - 1), cut_at(graph, e, piece)};
            }
        }
    }
}

static double between(const cuts *red, size_t r, const cuts *blue, size_t b, bool geodesic) {
    if (geodesic) {
        return edge_point_geodesic(red->graph, red->places[r], blue->places[b]);
    }
    double points[4];
    edge_point_place(red->graph, red->places[r], points);
    edge_point_place(blue->graph, blue->places[b], points + 2);
    return point_distance(points, points + 2);
}

/* Red hops to a cut, and then Blue goes as far as it likes. */
static void hop(const cuts *red, size_t r, const cuts *blue, bool geodesic, double *best) {
    double room[MOST_CUTS];
    for (size_t b = 0; b < blue->count; b++) {
        room[b] = between(red, r, blue, b, geodesic);
        best[b] = flip_min(best[b], room[b]);
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < 2 * blue->link_count; i++) {
            const bool back = i >= blue->link_count;
            const flip_edge link = blue->links[back ? 2 * blue->link_count - 1 - i : i];
            const uint32_t to = back ? link.from : link.to;
            const double kept = flip_min(best[back ? link.to : link.from], room[to]);
            changed = changed || kept > best[to];
            best[to] = flip_max(best[to], kept);
        }
    }
}

sampled sample_evasion(const small_graph *red, flip_walk walk, const small_graph *blue,
                       bool geodesic) {
    static cuts reds;
    static cuts blues;
    cut_up(&reds, red);
    cut_up(&blues, blue);
    double best[MOST_CUTS];
    for (size_t b = 0; b < MOST_CUTS; b++) {
        best[b] = INFINITY;
    }
    hop(&reds, walk.vertices[0], &blues, geodesic, best);
    for (size_t i = 1; i < walk.count; i++) {
        for (size_t way = 0; way < 2 * red->edge_count; way++) {
            const size_t e = way / 2;
            if (cut_at(red, e, way % 2 * PIECES) == walk.vertices[i - 1] &&
                cut_at(red, e, PIECES - way % 2 * PIECES) == walk.vertices[i]) {
                for (size_t piece = 1; piece <= PIECES; piece++) {
                    hop(&reds, cut_at(red, e, way % 2 ? PIECES - piece : piece), &blues, geodesic,
                        best);
                }
                break;
            }
        }
    }
    sampled result = {0, (reds.longest + blues.longest) / 2};
    for (size_t b = 0; b < blues.count; b++) {
        result.value = fmax(result.value, best[b]);
    }
    return result;
}

static void join_if_free(uint32_t *parents, const double *room, double threshold, size_t a,
                         size_t b) {
    if (room[a] >= threshold && room[b] >= threshold) {
        flip_forest_join(parents, a, b, false);
    }
}

static bool one_part_covers(const cuts *red, const cuts *blue, const double *room,
                            double threshold) {
    const size_t width = blue->count;
    uint32_t *parents = calloc(2 * red->count * width, sizeof *parents);
    uint32_t *rows_met = parents + red->count * width;
    flip_forest_start(parents, red->count * width);
    for (size_t r = 0; r < red->count; r++) {
        for (const flip_edge *l = blue->links; l < blue->links + blue->link_count; l++) {
            join_if_free(parents, room, threshold, r * width + l->from, r * width + l->to);
        }
    }
    for (const flip_edge *l = red->links; l < red->links + red->link_count; l++) {
        for (size_t b = 0; b < width; b++) {
            join_if_free(parents, room, threshold, l->from * width + b, l->to * width + b);
        }
    }
    bool covers = false;
    for (size_t r = 0; r < red->count; r++) {
        for (size_t node = r * width; node < (r + 1) * width; node++) {
            uint32_t *met = &rows_met[flip_forest_find(parents, node)];
            *met += *met == r && room[node] >= threshold;
            covers = covers || *met == red->count;
        }
    }
    free(parents);
    return covers;
}

sampled sample_width(const small_graph *red, const small_graph *blue, bool geodesic) {
    static cuts reds;
    static cuts blues;
    cut_up(&reds, red);
    cut_up(&blues, blue);
    double *room = calloc(reds.count * blues.count, sizeof *room);
    double high = 0;
    for (size_t node = 0; node < reds.count * blues.count; node++) {
        room[node] = between(&reds, node / blues.count, &blues, node % blues.count, geodesic);
        high = fmax(high, room[node]);
    }
    double low = 0;
    while (high - low > 0.01) {
        const double middle = (low + high) / 2;
        *(one_part_covers(&reds, &blues, room, middle) ? &low : &high) = middle;
    }
    free(room);
    return (sampled){(low + high) / 2, (high - low + reds.longest + blues.longest) / 2};
}
