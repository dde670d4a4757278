/* Changes that take a part of an instance away. */
#include "harness/run/check/simpler.h"

#include <string.h>

/* Past this, the pairs of two curves' vertices are too many to try. */
enum { MOST_PAIRS = 400 };

static void cut(void *items, size_t size, size_t count, size_t first, size_t length) {
    if (items) {
        char *bytes = items;
        memmove(bytes + first * size, bytes + (first + length) * size,
                (count - first - length) * size);
    }
}

static size_t length_of(const flip_input *input) {
    return input->curve.count + input->walk.count;
}

static void cut_vertices(draft_specimen *draft, size_t i, size_t first, size_t length) {
    flip_input *input = &draft->made.inputs[i];
    const size_t count = length_of(input);
    cut(draft->steps[i], sizeof(uint32_t), count, first, length);
    cut(draft->numbers[i], input->curve.dimension * sizeof(double), count, first, length);
    *(input->walk.count ? &input->walk.count : &input->curve.count) -= length;
}

bool drop_input(draft_specimen *draft, size_t index) {
    specimen *made = &draft->made;
    if (index >= made->input_count || made->input_count == made->problem->fewest_inputs) {
        return false;
    }
    cut(made->inputs, sizeof *made->inputs, made->input_count, index, 1);
    cut(draft->numbers, sizeof *draft->numbers, made->input_count--, index, 1);
    return true;
}

bool drop_option(draft_specimen *draft, size_t index) {
    flip_options *options = &draft->made.options;
    bool *given[] = {&options->start.given, &options->start_vertex.given, &options->speed.given,
                     &options->directed};
    if (index < FLIP_COUNT(given)) {
        *given[index] = false;
    }
    return index < FLIP_COUNT(given);
}

/* First it keeps just one or two axes, and then it drops each alone. */
bool drop_axis(draft_specimen *draft, size_t index) {
    const size_t dimension = draft->made.inputs[0].curve.dimension;
    if (dimension < 2 || index >= dimension + 2) {
        return false;
    }
    for (size_t i = 0; i < draft->made.input_count; i++) {
        flip_curve *curve = &draft->made.inputs[i].curve;
        size_t kept = 0;
        for (size_t k = 0; k < curve->count * curve->dimension; k++) {
            draft->numbers[i][kept] = draft->numbers[i][k];
            kept += index < 2 ? k % dimension <= index : k % dimension != index - 2;
        }
        curve->dimension = curve->count ? kept / curve->count : 0;
    }
    return true;
}

/* Halves, quarters and so on; then any two vertices in a row, which may be a way there and back;
 * then each vertex. */
bool drop_run(draft_specimen *draft, size_t index) {
    for (size_t i = 0; i < draft->made.input_count; i++) {
        const size_t count = length_of(&draft->made.inputs[i]);
        for (size_t length = flip_max_size(count / 2, 2); length > 0;
             length = length == 3 ? 2 : length / 2) {
            const size_t stride = length > 2 ? length : 1;
            if (length < count && among(&index, (count - length) / stride + 1)) {
                cut_vertices(draft, i, index * stride, length);
                return true;
            }
        }
    }
    return false;
}

/* A vertex of one curve may matter only while its partner on the other is there. */
bool drop_pair(draft_specimen *draft, size_t index) {
    const size_t last = draft->made.input_count - 1;
    const size_t rows = last ? length_of(&draft->made.inputs[last - 1]) : 0;
    const size_t columns = length_of(&draft->made.inputs[last]);
    if (rows < 2 || columns < 2 || rows * columns > MOST_PAIRS || index >= rows * columns) {
        return false;
    }
    cut_vertices(draft, last - 1, index / columns, 1);
    cut_vertices(draft, last, index % columns, 1);
    return true;
}

static void cut_edge(draft_specimen *draft, size_t i, size_t edge) {
    flip_graph *graph = &draft->made.inputs[i].graph;
    cut(graph->lengths ? draft->numbers[i] : NULL, sizeof(double), graph->edge_count, edge, 1);
    cut(draft->edges[i], sizeof(flip_edge), graph->edge_count--, edge, 1);
}

bool drop_edge(draft_specimen *draft, size_t index) {
    for (size_t i = 0; i < draft->made.input_count; i++) {
        if (among(&index, draft->made.inputs[i].graph.edge_count)) {
            cut_edge(draft, i, index);
            return true;
        }
    }
    return false;
}

static uint32_t renamed(uint32_t vertex, flip_edge merge) {
    vertex = vertex == merge.from ? merge.to : vertex;
    return vertex - (vertex > merge.from);
}

/* A curve that runs along a network follows its vertex. */
static void merge_points(draft_specimen *draft, size_t i, flip_edge merge) {
    const size_t size = 2 * sizeof(double);
    double *points = draft->numbers[i];
    const double *gone = points + 2 * merge.from;
    for (size_t k = 0; draft->made.input_count > 1 && k < draft->made.inputs[1].curve.count; k++) {
        double *point = draft->numbers[1] + 2 * k;
        if (point[0] == gone[0] && point[1] == gone[1]) {
            memcpy(point, points + 2 * merge.to, size);
        }
    }
    cut(points, size, draft->made.inputs[i].graph.vertex_count, merge.from, 1);
}

static void merge_into(draft_specimen *draft, size_t i, flip_edge merge) {
    flip_graph *graph = &draft->made.inputs[i].graph;
    if (merge.from == merge.to) {
        return;
    }
    if (graph->coordinates) {
        merge_points(draft, i, merge);
    }
    graph->vertex_count--;
    for (flip_edge *edge = draft->edges[i]; edge < draft->edges[i] + graph->edge_count; edge++) {
        *edge = (flip_edge){renamed(edge->from, merge), renamed(edge->to, merge)};
    }
    for (size_t k = 0; draft->steps[1] && k < draft->made.inputs[1].walk.count; k++) {
        draft->steps[1][k] = renamed(draft->steps[1][k], merge);
    }
    uint32_t *start = &draft->made.options.start_vertex.value;
    *start = renamed(*start, merge);
}

/* Contracts each edge towards each end; then merges each vertex with the first, for lone ones. */
bool merge_vertices(draft_specimen *draft, size_t index) {
    for (size_t i = 0; i < draft->made.input_count; i++) {
        const flip_graph graph = draft->made.inputs[i].graph;
        if (among(&index, 2 * graph.edge_count)) {
            const flip_edge edge = graph.edges[index / 2];
            cut_edge(draft, i, index / 2);
            merge_into(draft, i, index % 2 ? edge : (flip_edge){edge.to, edge.from});
            return true;
        }
        if (graph.vertex_count > 1 && among(&index, graph.vertex_count)) {
            merge_into(draft, i, (flip_edge){(uint32_t)index, index == 0});
            return true;
        }
    }
    return false;
}
