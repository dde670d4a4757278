#include "harness/measure/worker/packing.h"

#include <string.h>

/* How many items each of an input's arrays has. */
typedef struct packed_counts {
    uint64_t curve_vertices, dimension, graph_vertices, edges, lengths, positions, steps, unused;
} packed_counts;

static size_t padded(size_t size) {
    return (size + PACKED_ALIGNMENT - 1) / PACKED_ALIGNMENT * PACKED_ALIGNMENT;
}

static size_t put(char *bytes, size_t at, const void *items, size_t size) {
    if (bytes && size > 0) {
        memcpy(bytes + at, items, size);
    }
    return at + padded(size);
}

static packed_counts count_items(flip_kind kind, const flip_input *input) {
    if (kind == FLIP_WALK) {
        return (packed_counts){.steps = input->walk.count};
    }
    if (kind == FLIP_TREE || kind == FLIP_GRAPH || kind == FLIP_NETWORK) {
        return (packed_counts){.graph_vertices = input->graph.vertex_count,
                               .edges = input->graph.edge_count,
                               .lengths = kind == FLIP_TREE ? input->graph.edge_count : 0,
                               .positions = kind == FLIP_NETWORK ? input->graph.vertex_count : 0};
    }
    return (packed_counts){.curve_vertices = input->curve.count,
                           .dimension = input->curve.dimension};
}

size_t inputs_pack(const flip_problem *problem, const flip_instance *instance, char *bytes) {
    size_t at = 0;
    for (size_t i = 0; i < instance->input_count; i++) {
        const flip_input *input = &instance->inputs[i];
        const packed_counts counts = count_items(flip_input_rule_at(problem, i)->kind, input);
        at = put(bytes, at, &counts, sizeof counts);
        at = put(bytes, at, input->curve.coordinates,
                 counts.curve_vertices * counts.dimension * sizeof(double));
        at = put(bytes, at, input->graph.edges, counts.edges * sizeof(flip_edge));
        at = put(bytes, at, input->graph.lengths, counts.lengths * sizeof(double));
        at = put(bytes, at, input->graph.coordinates, counts.positions * 2 * sizeof(double));
        at = put(bytes, at, input->walk.vertices, counts.steps * sizeof(uint32_t));
    }
    return at;
}

typedef struct unpacker {
    const char *next;
    size_t left;
    bool cut_short;
} unpacker;

/* NULL for an empty array. */
static const void *take(unpacker *from, uint64_t count, uint64_t width, size_t item_size) {
    size_t size = 0;
    if (__builtin_mul_overflow(count, width, &size) ||
        __builtin_mul_overflow(size, item_size, &size) || size > from->left ||
        padded(size) > from->left) {
        from->cut_short = true;
        return NULL;
    }
    const char *items = from->next;
    from->next += padded(size);
    from->left -= padded(size);
    return size > 0 ? items : NULL;
}

bool inputs_unpack(arena *memory, const char *bytes, size_t size, flip_instance *instance) {
    unpacker from = {bytes, size, false};
    LIST(flip_input) inputs = {0};
    while (from.left > 0 && !from.cut_short) {
        const packed_counts *counts = take(&from, 1, 1, sizeof *counts);
        if (!counts) {
            break;
        }
        flip_input input = {.curve = {NULL, counts->curve_vertices, counts->dimension},
                            .graph = {counts->graph_vertices, counts->edges, NULL, NULL, NULL},
                            .walk = {NULL, counts->steps}};
        input.curve.coordinates =
            take(&from, counts->curve_vertices, counts->dimension, sizeof(double));
        input.graph.edges = take(&from, counts->edges, 1, sizeof(flip_edge));
        input.graph.lengths = take(&from, counts->lengths, 1, sizeof(double));
        input.graph.coordinates = take(&from, counts->positions, 2, sizeof(double));
        input.walk.vertices = take(&from, counts->steps, 1, sizeof(uint32_t));
        PUSH(memory, inputs, input);
    }
    instance->inputs = inputs.items;
    instance->input_count = inputs.count;
    return !from.cut_short && inputs.count > 0;
}
