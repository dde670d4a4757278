/* One input from its file, whose format is told by its content. */
#pragma once

#include "harness/input/graphs/graph.h"

typedef struct input_draft {
    source file;
    flip_kind kind;
    size_t dimension; /* the one needed, or 0 */
    file_account account;
    point_list points; /* of a curve, loop or polygon; a walk has only the lines */
    graph_draft graph;
    index_list walk;
    bool reversed; /* a ring that was turned counter-clockwise, about its first vertex */
} input_draft;

/* Takes a draft with its `file` read and its `kind`, `dimension` and `graph.directed` set. `first`
 * is the instance's first input, which a walk is on. */
bool input_read(input_draft *draft, file_choices *choices, const input_draft *first);
