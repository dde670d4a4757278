#include "harness/input/graphs/graph.h"

#include "harness/base/text.h"

#include <string.h>

static const uint32_t DROPPED = UINT32_MAX;

uint32_t graph_add_vertex(graph_draft *graph, field name) {
    const uint32_t vertex = name_add(graph->file->memory, &graph->names, name);
    graph->vertex_count = name_count(&graph->names);
    return vertex;
}

bool graph_add_edge(graph_draft *graph, flip_edge edge, double length, size_t line) {
    arena *memory = graph->file->memory;
    PUSH(memory, graph->edges, edge);
    PUSH(memory, graph->edge_lines, (uint32_t)line);
    if (graph->kind != FLIP_TREE || graph->coordinates.count) {
        return true;
    }
    PUSH(memory, graph->lengths, length);
    return length >= 0 || source_fail(graph->file, line, "the length %g is negative", length);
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

static flip_edge in_order(flip_edge edge, bool directed) {
    return directed || edge.from < edge.to ? edge : (flip_edge){edge.to, edge.from};
}

/* Chains the edges by their first ends; along one chain, a second end seen twice is a duplicate.
 * Edges are numbered from 1 here, so that 0 ends a chain. */
static bool drop_duplicates(graph_draft *graph, arena *scratch, bool directed, tally *dropped) {
    const flip_edge *edges = graph->edges.items;
    uint32_t *first = ARENA_NEW(scratch, uint32_t, graph->vertex_count);
    uint32_t *next = ARENA_NEW(scratch, uint32_t, graph->edges.count + 1);
    uint32_t *seen = ARENA_NEW(scratch, uint32_t, graph->vertex_count);
    for (uint32_t e = (uint32_t)graph->edges.count; e > 0; e--) {
        if (edges[e - 1].from != DROPPED) {
            const uint32_t from = in_order(edges[e - 1], directed).from;
            next[e] = first[from];
            first[from] = e;
        }
    }
    for (uint32_t from = 0; from < graph->vertex_count; from++) {
        for (uint32_t e = first[from]; e; e = next[e]) {
            const uint32_t to = in_order(edges[e - 1], directed).to;
            const uint32_t twin = seen[to];
            if (!twin || in_order(edges[twin - 1], directed).from != from) {
                seen[to] = e;
            } else if (graph->lengths.count &&
                       graph->lengths.items[e - 1] != graph->lengths.items[twin - 1]) {
                return source_fail(graph->file, graph->edge_lines.items[e - 1],
                                   "this edge makes a cycle with its duplicate on line %u, which "
                                   "has another length",
                                   graph->edge_lines.items[twin - 1]);
            } else {
                drop_edge(graph, e - 1, dropped);
            }
        }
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
    arena scratch = {0};
    const bool consistent = drop_duplicates(graph, &scratch, graph->directed, &duplicates);
    arena_free(&scratch);
    remove_dropped_edges(graph);
    note_dropped(graph, loops, "self-loop");
    note_dropped(graph, duplicates, "duplicate edge");
    return consistent;
}

static uint32_t root_of(uint32_t *parents, uint32_t vertex) {
    while (parents[vertex] != vertex) {
        vertex = parents[vertex] = parents[parents[vertex]];
    }
    return vertex;
}

/* Each vertex's new number, or DROPPED outside the component with most vertices. */
static uint32_t *number_largest_component(const graph_draft *graph, arena *scratch) {
    uint32_t *parents = ARENA_NEW(scratch, uint32_t, graph->vertex_count);
    uint32_t *sizes = ARENA_NEW(scratch, uint32_t, graph->vertex_count);
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        parents[v] = v;
        sizes[v] = 1;
    }
    for (size_t i = 0; i < graph->edges.count; i++) {
        const uint32_t a = root_of(parents, graph->edges.items[i].from);
        const uint32_t b = root_of(parents, graph->edges.items[i].to);
        if (a != b) {
            const uint32_t larger = sizes[a] < sizes[b] ? b : a;
            sizes[larger] = sizes[a] + sizes[b];
            parents[a] = parents[b] = larger;
        }
    }
    uint32_t largest = root_of(parents, 0);
    for (uint32_t v = 0; v < graph->vertex_count; v++) {
        largest = sizes[root_of(parents, v)] > sizes[largest] ? root_of(parents, v) : largest;
    }
    uint32_t *numbers = sizes;
    for (uint32_t v = 0, kept = 0; v < graph->vertex_count; v++) {
        numbers[v] = root_of(parents, v) == largest ? kept++ : DROPPED;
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
