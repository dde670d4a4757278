#include "harness/results/instance_files.h"

#include "harness/base/rounding.h"

#include <ctype.h>

/* Past this many numbers nobody reads a file, and looking for short forms would only cost time. */
enum { MOST_READ_BY_EYE = 1000 };

static void write_number(double number, size_t among, char after, FILE *stream) {
    const bool is_short = among <= MOST_READ_BY_EYE && number_rounded(number, 10) == number;
    fprintf(stream, "%.*g%c", is_short ? 10 : 17, number, after);
}

static void write_curve(flip_curve curve, FILE *stream) {
    for (size_t i = 0; i < curve.count * curve.dimension; i++) {
        write_number(curve.coordinates[i], curve.count * curve.dimension,
                     (i + 1) % curve.dimension ? ' ' : '\n', stream);
    }
}

static void write_edges(flip_graph graph, bool with_lengths, FILE *stream) {
    if (graph.edge_count == 0) {
        fputs("0\n", stream);
    }
    for (size_t i = 0; i < graph.edge_count; i++) {
        fprintf(stream, "%u %u%c", graph.edges[i].from, graph.edges[i].to,
                with_lengths ? ' ' : '\n');
        if (with_lengths) {
            write_number(graph.lengths[i], graph.edge_count, '\n', stream);
        }
    }
}

static void write_segment(flip_graph network, flip_edge edge, bool first, FILE *stream) {
    fputs(first ? "MULTILINESTRING((" : ",\n(", stream);
    for (size_t i = 0; i < 4; i++) {
        const size_t vertex = i < 2 ? edge.from : edge.to;
        write_number(network.coordinates[2 * vertex + i % 2], 4 * network.edge_count, " , )"[i],
                     stream);
    }
}

/* Blue may stand on a vertex that has no edge, so that is written as an edge of no length. */
static void write_network(flip_graph network, FILE *stream) {
    arena memory = {0};
    bool *has_edge = ARENA_NEW(&memory, bool, network.vertex_count);
    for (size_t i = 0; i < network.edge_count; i++) {
        write_segment(network, network.edges[i], i == 0, stream);
        has_edge[network.edges[i].from] = has_edge[network.edges[i].to] = true;
    }
    for (uint32_t v = 0; v < network.vertex_count; v++) {
        if (!has_edge[v]) {
            write_segment(network, (flip_edge){v, v}, v == 0 && network.edge_count == 0, stream);
        }
    }
    fputs(")\n", stream);
    arena_free(&memory);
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

bool collection_write_file(arena *memory, const flip_curve *curves, size_t count, const char *path,
                           failure *why) {
    output_file file;
    if (!output_open(memory, path, &file, why)) {
        return false;
    }
    fputs("track,x,y\n", file.stream);
    for (size_t i = 0; i < count; i++) {
        for (size_t v = 0; v < curves[i].count; v++) {
            const double *at = curves[i].coordinates + 2 * v;
            fprintf(file.stream, "%zu,%.17g,%.17g\n", i, at[0], at[1]);
        }
    }
    return output_finish(&file, why);
}
