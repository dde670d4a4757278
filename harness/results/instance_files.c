#include "harness/results/instance_files.h"

#include <ctype.h>

static void write_curve(flip_curve curve, FILE *stream) {
    for (size_t i = 0; i < curve.count * curve.dimension; i++) {
        fprintf(stream, "%.17g%c", curve.coordinates[i], (i + 1) % curve.dimension ? ' ' : '\n');
    }
}

static void write_edges(flip_graph graph, bool with_lengths, FILE *stream) {
    if (graph.edge_count == 0) {
        fputs("0\n", stream);
    }
    for (size_t i = 0; i < graph.edge_count; i++) {
        fprintf(stream, "%u %u", graph.edges[i].from, graph.edges[i].to);
        if (with_lengths) {
            fprintf(stream, " %.17g", graph.lengths[i]);
        }
        fputc('\n', stream);
    }
}

static void write_network(flip_graph network, FILE *stream) {
    fputs("MULTILINESTRING(", stream);
    for (size_t i = 0; i == 0 || i < network.edge_count; i++) {
        const flip_edge edge = network.edge_count ? network.edges[i] : (flip_edge){0, 0};
        const double *from = network.coordinates + 2 * (size_t)edge.from;
        const double *to = network.coordinates + 2 * (size_t)edge.to;
        fprintf(stream, "%s(%.17g %.17g,%.17g %.17g)", i ? ",\n" : "", from[0], from[1], to[0],
                to[1]);
    }
    fputs(")\n", stream);
}

static void write_input(flip_kind kind, const flip_input *input, FILE *stream) {
    if (kind == FLIP_NETWORK) {
        write_network(input->graph, stream);
    } else if (kind == FLIP_TREE || kind == FLIP_GRAPH) {
        write_edges(input->graph, kind == FLIP_TREE, stream);
    } else if (kind == FLIP_WALK) {
        for (size_t i = 0; i < input->walk.count; i++) {
            fprintf(stream, "%u\n", input->walk.vertices[i]);
        }
    } else {
        write_curve(input->curve, stream);
    }
}

static const char *file_name(arena *memory, const flip_problem *problem, size_t input) {
    const flip_input_rule *rule = flip_input_rule_at(problem, input);
    const char *number =
        input < problem->input_rule_count ? "" : arena_format(memory, "%zu", input + 1);
    char *name = arena_format(memory, "%s%s.%s", rule->name, number,
                              rule->kind == FLIP_NETWORK ? "wkt" : "txt");
    for (char *letter = name; *letter; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    return name;
}

bool instance_write_files(arena *memory, const flip_problem *problem, const flip_instance *instance,
                          const char *folder, string_list *names, failure *why) {
    for (size_t i = 0; i < instance->input_count; i++) {
        PUSH(memory, *names, file_name(memory, problem, i));
        output_file file;
        if (!output_open(memory, path_join(memory, folder, names->items[i]), &file, why)) {
            return false;
        }
        write_input(flip_input_rule_at(problem, i)->kind, &instance->inputs[i], file.stream);
        if (!output_finish(&file, why)) {
            return false;
        }
    }
    return true;
}
