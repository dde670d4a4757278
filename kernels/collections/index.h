/* A k-d tree over curves, after Bringmann, Künnemann and Nusser (2019). A curve's key is four
 * points: its first and last vertices, and the lowest and highest corners of its box. Each node
 * bounds the keys below it, and so bounds the value between a query and any curve there. */
#pragma once

#include "kernels/base/pool.h"

enum { FLIP_KEY_POINTS = 4 };

/* A subtree is a range of `order`, and splits at its middle. A range of one curve is a leaf. */
typedef struct flip_index {
    size_t count, dimension;
    const double *keys;  /* of each curve */
    const size_t *order; /* the curves, leaf after leaf */
    const double *nodes; /* least and greatest keys; an inner node's number is its middle */
} flip_index;

typedef struct flip_subtree {
    size_t first, end;
} flip_subtree;

/* Takes curves that passed the check. On failure pool->failed is set. */
flip_index flip_index_make(flip_pool *pool, const flip_curve *curves, size_t count);

static inline const double *flip_index_key(const flip_index *index, size_t curve) {
    return index->keys + curve * FLIP_KEY_POINTS * index->dimension;
}

static inline size_t flip_subtree_middle(flip_subtree tree) {
    return tree.first + (tree.end - tree.first) / 2;
}

/* The sum of the sides of the box round two curves: at least their extent. */
double flip_index_span(const flip_index *index, const double *key, const double *other_key);

/* No curve of the subtree has a smaller value with the query, discrete or not, even after the
 * rounding of that value. */
double flip_index_bound(const flip_index *index, flip_subtree tree, const double *query_key,
                        bool classical);
