#include "harness/input/graphs/graph.h"

#include "harness/base/text.h"
#include "kernels/base/graph.h"
#include "kernels/base/union_find.h"

#include <math.h>
#include <string.h>

static const uint32_t DROPPED = UINT32_MAX;

uint32_t graph_add_vertex(graph_draft *graph, field name) {
    const uint32_t vertex =
        name_add(graph->file->memory, &graph->names, field_normal(graph->file->memory, name));
    graph->vertex_count = name_count(&graph->names);
    return vertex;
}

void graph_add_edge(graph_draft *graph, flip_edge edge, double length, size_t line) {
    arena *memory = graph->file->memory;
    PUSH(memory, graph->edges, edge);
    PUSH(memory, graph->edge_lines, (uint32_t)line);
    if (graph->kind == FLIP_TREE && !graph->coordinates.count) {
        PUSH(memory, graph->lengths, length);
    }
}

static uint32_t vertex_at(graph_draft *graph, arena *scratch, name_table *places,
                          const shape_set *set, size_t index) {
    arena *memory = graph->file->memory;
    const shape_vertex at = set->vertices.items[index];
    const double place[2] = {at.x + 0.0, at.y + 0.0}; /* the sum turns -0 into 0 */
    const uint32_t vertex = name_add(scratch, places, (field){(const char *)place, sizeof place});
    if (vertex == graph->vertex_count) {
        graph->vertex_count++;
        PUSH(memory, graph->coordinates, place[0]);
        PUSH(memory, graph->coordinates, place[1]);
        PUSH(memory, graph->vertex_lines, at.line);
        if (set->vertex_names.count) {
            name_add(memory, &graph->names, field_of(set->vertex_names.items[index]));
        }
    }
    return vertex;
}

void graph_from_shapes(graph_draft *graph, const shape_set *set) {
    arena scratch = {0};
    name_table places = {0};
    graph->system = set->system;
    for (size_t s = 0; s < set->shapes.count; s++) {
        const shape each = set->shapes.items[s];
        flip_edge edge = {0};
        for (size_t i = 0; each.chosen && i < each.count; i++) {
            edge = (flip_edge){edge.to, vertex_at(graph, &scratch, &places, set, each.first + i)};
            if (i > 0) {
                graph_add_edge(graph, edge, 0, set->vertices.items[each.first + i].line);
            }
        }
    }
    arena_free(&scratch);
}

static void remove_dropped_edges(graph_draft *graph) {
    size_t kept = 0;
    for (size_t i = 0; i < graph->edges.count; i++) {
        if (graph->edges.items[i].from != DROPPED) {
            if (graph->lengths.count) {
                graph->lengths.items[kept] = graph->lengths.items[i];
            }
            graph->edge_lines.items[kept] = graph->edge_lines.items[i];
            graph->edges.items[kept++] = graph->edges.items[i];
        }
    }
    graph->edges.count = graph->edge_lines.count = kept;
    graph->lengths.count = graph->lengths.count ? kept : 0;
}

typedef struct tally {
    size_t count, first_line;
} tally;

static void drop_edge(graph_draft *graph, size_t edge, tally *dropped) {
    const size_t line = graph->edge_lines.items[edge];
    dropped->first_line =
        dropped->count++ && dropped->first_line < line ? dropped->first_line : line;
    graph->edges.items[edge].from = DROPPED;
}

static void note_dropped(const graph_draft *graph, tally dropped, const char *what) {
    if (dropped.count) {
        source_note(graph->file, dropped.first_line, "dropped %zu %s%s%s", dropped.count, what,
                    plural(dropped.count),
                    dropped.count > 1 && dropped.first_line ? ", the first on this line" : "");
    }
}

static bool drop_duplicates(graph_draft *graph, arena *scratch, tally *dropped) {
    const flip_graph whole = {graph->vertex_count, graph->edges.count, graph->edges.items, NULL,
                              NULL};
    uint32_t *copies = ARENA_NEW(scratch, uint32_t, whole.edge_count + 2 * whole.vertex_count);
    flip_find_first_copies(whole, graph->directed, copies + whole.edge_count, copies);
    for (size_t e = 0; e < whole.edge_count; e++) {
        if (copies[e] == e) {
            continue;
        }
        if (graph->lengths.count && graph->lengths.items[e] != graph->lengths.items[copies[e]]) {
            return source_fail(graph->file, graph->edge_lines.items[e],
                               "this edge makes a cycle with its duplicate on line %u, which has "
                               "another length",
                               graph->edge_lines.items[copies[e]]);
        }
        drop_edge(graph, e, dropped);
    }
    return true;
}

/* Peels leaves off. A leaf's one edge is what remains of the exclusive or of all its edges. */
static double diameter_of(const graph_draft *graph) {
    arena scratch = {0};
    uint32_t *degrees = ARENA_NEW(&scratch, uint32_t, graph->vertex_count);
    uint32_t *edges = ARENA_NEW(&scratch, uint32_t, graph->vertex_count);
    double *heights = ARENA_NEW(&scratch, double, graph->vertex_count);
    for (uint32_t e = 0; e < graph->edges.count; e++) {
        const flip_edge edge = graph->edges.items[e];
        degrees[edge.from]++;
        degrees[edge.to]++;
        edges[edge.from] ^= e;
        edges[edge.to] ^= e;
    }
    double diameter = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        for (uint32_t leaf = v; degrees[leaf] == 1;) {
            const uint32_t e = edges[leaf];
            const uint32_t parent = graph->edges.items[e].from ^ graph->edges.items[e].to ^ leaf;
            const double height = heights[leaf] + fmax(graph->lengths.items[e], 0);
            diameter = fmax(diameter, heights[parent] + height);
            heights[parent] = fmax(heights[parent], height);
            degrees[leaf]--;
            degrees[parent]--;
            edges[parent] ^= e;
            leaf = parent;
        }
    }
    arena_free(&scratch);
    return diameter;
}

static bool round_negative_lengths(graph_draft *graph) {
    double slack = NAN;
    size_t count = 0;
    for (size_t e = 0; e < graph->lengths.count; e++) {
        const double length = graph->lengths.items[e];
        if (length >= 0) {
            continue;
        }
        slack = count++ ? slack : FLIP_TOLERANCE * diameter_of(graph);
        if (-length > slack) {
            return source_fail(graph->file, graph->edge_lines.items[e], "the length %g is negative",
                               length);
        }
        graph->lengths.items[e] = 0;
    }
    if (count) {
        source_note(graph->file, 0, "%zu negative length%s within the tolerance, and taken as 0",
                    count, count == 1 ? " is" : "s are");
    }
    return true;
}

bool graph_simplify(graph_draft *graph) {
    tally loops = {0};
    tally duplicates = {0};
    for (size_t i = 0; i < graph->edges.count; i++) {
        if (graph->edges.items[i].from == graph->edges.items[i].to) {
            drop_edge(graph, i, &loops);
        }
    }
    remove_dropped_edges(graph);
    arena scratch = {0};
    const bool consistent = drop_duplicates(graph, &scratch, &duplicates);
    arena_free(&scratch);
    remove_dropped_edges(graph);
    note_dropped(graph, loops, "self-loop");
    note_dropped(graph, duplicates, "duplicate edge");
    return consistent && round_negative_lengths(graph);
}

/* Each vertex's new number, or DROPPED outside the component with most vertices. */
static uint32_t *number_largest_component(const graph_draft *graph, arena *scratch) {
    uint32_t *parents = ARENA_NEW(scratch, uint32_t, graph->vertex_count);
    uint32_t *sizes = ARENA_NEW(scratch, uint32_t, graph->vertex_count);
    flip_forest_start(parents, graph->vertex_count);
    for (size_t i = 0; i < graph->edges.count; i++) {
        flip_forest_join(parents, graph->edges.items[i].from, graph->edges.items[i].to, false);
    }
    uint32_t largest = 0;
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        const uint32_t root = parents[v] = parents[parents[v]]; /* a parent comes first */
        sizes[root]++;
        if (sizes[root] > sizes[largest] || (sizes[root] == sizes[largest] && root < largest)) {
            largest = root;
        }
    }
    uint32_t *numbers = sizes;
    for (uint32_t v = 0, kept = 0; v < graph->vertex_count; v++) {
        numbers[v] = parents[v] == largest ? kept++ : DROPPED;
    }
    return numbers;
}

void graph_keep_largest_component(graph_draft *graph) {
    arena scratch = {0};
    const uint32_t *numbers = number_largest_component(graph, &scratch);
    name_table names = {0};
    size_t kept = 0;
    for (size_t v = 0; v < graph->vertex_count; v++) {
        if (numbers[v] != DROPPED && name_count(&graph->names)) {
            name_add(graph->file->memory, &names, field_of(name_at(&graph->names, v)));
        }
        if (numbers[v] != DROPPED && graph->coordinates.count) {
            memmove(&graph->coordinates.items[2 * kept], &graph->coordinates.items[2 * v],
                    2 * sizeof(double));
            graph->vertex_lines.items[kept] = graph->vertex_lines.items[v];
        }
        kept += numbers[v] != DROPPED;
    }
    for (size_t i = 0; i < graph->edges.count; i++) {
        flip_edge *edge = &graph->edges.items[i];
        *edge = (flip_edge){numbers[edge->from], numbers[edge->to]};
    }
    arena_free(&scratch);
    remove_dropped_edges(graph);
    graph->cut_down = kept < graph->vertex_count;
    if (graph->cut_down) {
        source_note(graph->file, 0, "kept the largest component: %zu of %zu vertices", kept,
                    graph->vertex_count);
    }
    graph->names = names;
    graph->vertex_count = kept;
    graph->vertex_lines.count = graph->coordinates.count ? kept : 0;
    graph->coordinates.count = 2 * graph->vertex_lines.count;
}
