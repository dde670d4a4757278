/* The social distance width of a tree: the deepest third branch at any vertex. */
#pragma once

#include "kernels/base/adjacency.h"

/* A branch by its deepest leaf; a negative depth means that there is no such branch. */
typedef struct flip_branch {
    double depth;
    uint32_t leaf;
} flip_branch;

/* A vertex and its three deepest branches, deepest first. */
typedef struct flip_tripod {
    uint32_t centre;
    flip_branch branches[3];
} flip_tripod;

static inline flip_tripod flip_bare_tripod(uint32_t centre) {
    return (flip_tripod){centre, {{-1, centre}, {-1, centre}, {-1, centre}}};
}

/* A tree hung from one vertex. */
typedef struct flip_hung_tree {
    flip_graph tree;
    flip_adjacency adjacency;
    uint32_t *order; /* parents before their children */
    uint32_t *parents;
    double *depths;
    flip_work *work;
} flip_hung_tree;

/* On failure pool->failed is set. */
flip_hung_tree flip_hung_tree_make(flip_pool *pool, flip_graph tree, flip_work *work);

/* Hangs the tree from `root`, which is its own parent, and gives a deepest leaf. */
uint32_t flip_tree_hang(const flip_hung_tree *hung, uint32_t root);

/* Sets the value, the answer and the event from the best tripod. */
void flip_tripod_report(flip_tripod best, const flip_request *request, flip_result *result);

flip_kernel flip_tree_every_vertex, flip_tree_diameter, flip_tree_rerooting, flip_tree_auto;
flip_status flip_tree_witness(const flip_instance *instance, double value, flip_witness *witness);
