/* A format is one file that defines a file_format, and one row of formats.def. */
#pragma once

#include "harness/input/graphs/graph.h"

/* The start of a file, by which its format is told. */
typedef struct file_opening {
    const source *file;
    const char *text; /* after any comments and blanks */
    flip_kind kind;
    const file_choices *choices;
    bool named_vertices; /* a tree or a graph is needed, and a name may begin with anything */
} file_opening;

/* It has one of the two readers. */
typedef struct file_format {
    const char *name; /* as in "this is ..." */
    bool (*begins)(file_opening opening);
    bool (*read_shapes)(shape_set *set);
    bool (*read_graph)(graph_draft *graph, file_choices *choices);
} file_format;

#define FORMAT(name) extern const file_format name##_format;
#include "harness/input/formats.def"
#undef FORMAT
