#include "tests/kernels/every/every.h"

#include <stdio.h>

static void print_numbers(const char *name, const double *numbers, size_t count, size_t group) {
    for (size_t i = 0; numbers && i < count; i++) {
        printf("%s%s%.17g%s", i ? "" : name, i % group ? "," : " ", numbers[i],
               i + 1 == count ? "\n" : "");
    }
}

static void print_input(const flip_input *input) {
    const flip_curve curve = input->curve;
    const flip_graph graph = input->graph;
    print_numbers("  curve", curve.coordinates, curve.count * curve.dimension, curve.dimension);
    print_numbers("  points", graph.coordinates, 2 * graph.vertex_count, 2);
    print_numbers("  lengths", graph.lengths, graph.edge_count, 1);
    for (size_t e = 0; e < graph.edge_count; e++) {
        printf("%s %u-%u%s", e ? "" : "  edges", graph.edges[e].from, graph.edges[e].to,
               e + 1 == graph.edge_count ? "\n" : "");
    }
    for (size_t i = 0; i < input->walk.count; i++) {
        printf("%s %u%s", i ? "" : "  walk", input->walk.vertices[i],
               i + 1 == input->walk.count ? "\n" : "");
    }
}

static void print_point(const char *name, flip_optional_point point) {
    print_numbers(name, (double[2]){point.x, point.y}, point.given ? 2 : 0, 2);
}

void specimen_print(const specimen *made) {
    const flip_options *options = &made->options;
    for (size_t i = 0; i < made->input_count; i++) {
        print_input(&made->inputs[i]);
    }
    print_point("  start", options->start);
    print_point("  from", options->from);
    print_point("  to", options->to);
    if (specimen_takes(made, "speed")) {
        printf(
            "  speed %u, start %d, directed %d\n", options->speed.given ? options->speed.value : 1,
            options->start_vertex.given ? (int)options->start_vertex.value : -1, options->directed);
    }
}
