/* A tree, graph or network as read from a file. */
#pragma once

#include "harness/input/geometries/shapes.h"
#include "harness/input/names.h"
#include "harness/input/tables/sheet.h"

typedef struct graph_draft {
    const source *file;
    flip_kind kind;
    bool directed;
    size_t vertex_count;
    name_table names;        /* of the vertices; none if they are known by their coordinates */
    index_list vertex_lines; /* only with coordinates */
    number_list coordinates;
    reference_system system;
    LIST(flip_edge) edges;
    index_list edge_lines;
    number_list lengths; /* only of a tree without coordinates */
    bool cut_down;       /* to its largest component */
} graph_draft;

uint32_t graph_add_vertex(graph_draft *graph, field name);

/* The length counts only in a tree. */
void graph_add_edge(graph_draft *graph, flip_edge edge, double length, size_t line);

bool edge_list_read(graph_draft *graph, file_choices *choices);

/* The chosen shapes' edges. Equal coordinates are one vertex. */
void graph_from_shapes(graph_draft *graph, const shape_set *set);

/* Drops self-loops and duplicate edges, with a note. Refuses a negative length, unless it is
 * rounding: within the tolerance of the tree's diameter. */
bool graph_simplify(graph_draft *graph);
void graph_keep_largest_component(graph_draft *graph);

bool walk_read(const source *file, file_choices *choices, const graph_draft *graph,
               index_list *vertices, index_list *lines);
