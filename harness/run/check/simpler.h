/* The instances that are one step simpler than a given one. */
#pragma once

#include "generators/specimens/specimen.h"

/* A copy of a specimen whose arrays may be changed: its inputs point to these. */
typedef struct draft_specimen {
    specimen made;
    double *numbers[SPECIMEN_MOST_INPUTS]; /* coordinates, or a tree's lengths */
    flip_edge *edges[SPECIMEN_MOST_INPUTS];
    uint32_t *steps[SPECIMEN_MOST_INPUTS];
} draft_specimen;

/* An input's numbers are a table, with a row for each vertex, or for each edge of a tree. */
typedef struct number_table {
    size_t rows, width;
} number_table;

static inline number_table table_of_input(const flip_input *input) {
    const flip_graph graph = input->graph;
    return graph.lengths       ? (number_table){graph.edge_count, 1}
           : graph.coordinates ? (number_table){graph.vertex_count, 2}
                               : (number_table){input->curve.count, input->curve.dimension};
}

/* Makes the index-th change of one kind; false if there are not so many. The result need be neither
 * simpler nor an instance of the problem. */
typedef bool simplification(draft_specimen *draft, size_t index);

/* Counts down the index by a number of choices; true if it names one of those. */
static inline bool among(size_t *index, size_t choices) {
    const bool found = *index < choices;
    *index -= found ? 0 : choices;
    return found;
}

/* These take parts away (smaller.c), */
simplification drop_input, drop_option, drop_axis, drop_run, drop_pair, drop_edge, merge_vertices;

/* and these round the numbers (rounder.c). */
simplification round_all, round_one;

/* 0 for zeros, little for small whole numbers, and most for long and extreme ones. */
double numbers_awkwardness(draft_specimen *draft);
