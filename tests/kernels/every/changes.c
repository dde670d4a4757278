/* Changes to a specimen whose effect on the value is known. */
#include "tests/kernels/every/every.h"

#include <math.h>
#include <string.h>

static specimen share(const specimen *from) {
    specimen to = *from;
    to.pool = (flip_pool){0};
    return to;
}

static void reverse_curve(flip_pool *pool, flip_curve *curve) {
    const size_t dimension = curve->dimension;
    double *reversed = FLIP_TAKE(pool, double, dimension * curve->count);
    for (size_t i = 0; i < curve->count; i++) {
        memcpy(reversed + i * dimension, curve->coordinates + (curve->count - 1 - i) * dimension,
               dimension * sizeof(double));
    }
    curve->coordinates = reversed;
}

static void reverse_edges(flip_pool *pool, flip_graph *graph) {
    flip_edge *edges = FLIP_TAKE(pool, flip_edge, graph->edge_count);
    double *lengths = graph->lengths ? FLIP_TAKE(pool, double, graph->edge_count) : NULL;
    for (size_t e = 0; e < graph->edge_count; e++) {
        const size_t old = graph->edge_count - 1 - e;
        edges[e] = (flip_edge){graph->edges[old].to, graph->edges[old].from};
        if (lengths) {
            lengths[e] = graph->lengths[old];
        }
    }
    graph->edges = edges;
    graph->lengths = lengths;
}

static void reverse_walk(flip_pool *pool, flip_walk *walk) {
    uint32_t *vertices = FLIP_TAKE(pool, uint32_t, walk->count);
    for (size_t i = 0; i < walk->count; i++) {
        vertices[i] = walk->vertices[walk->count - 1 - i];
    }
    walk->vertices = vertices;
}

specimen specimen_reverse(const specimen *from) {
    specimen to = share(from);
    const bool backward = !from->options.start.given && !from->options.start_vertex.given;
    for (size_t i = 0; i < to.input_count; i++) {
        if (backward || specimen_kind(from, i) == FLIP_POLYGON) {
            reverse_curve(&to.pool, &to.inputs[i].curve);
            reverse_edges(&to.pool, &to.inputs[i].graph);
            reverse_walk(&to.pool, &to.inputs[i].walk);
        }
    }
    if (backward) {
        to.options.from = from->options.to;
        to.options.to = from->options.from;
    }
    return to;
}

static double split_curve(flip_pool *pool, flip_curve *curve, bool closed) {
    const size_t dimension = curve->dimension;
    const size_t count = 2 * curve->count - !closed;
    double rounding = 0;
    double *split = FLIP_TAKE(pool, double, dimension *count);
    for (size_t i = 0; i < count; i++) {
        const double *before = curve->coordinates + i / 2 * dimension;
        const double *after = curve->coordinates + (i + 1) / 2 % curve->count * dimension;
        for (size_t axis = 0; axis < dimension; axis++) {
            const double middle = (before[axis] + after[axis]) / 2;
            rounding = flip_max(rounding, fabs((middle - before[axis]) - (after[axis] - middle)));
            split[i * dimension + axis] = middle;
        }
    }
    *curve = (flip_curve){split, count, dimension};
    return rounding;
}

double specimen_split(const specimen *from, specimen *to) {
    double rounding = 0;
    *to = share(from);
    for (size_t i = 0; i < to->input_count; i++) {
        if (to->inputs[i].curve.count > 0) {
            const bool closed = specimen_kind(from, i) != FLIP_CURVE;
            rounding += split_curve(&to->pool, &to->inputs[i].curve, closed);
        }
    }
    return rounding;
}
