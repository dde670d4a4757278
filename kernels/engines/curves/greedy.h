/* The first stage of `pruned` on curves, for all four problems: a greedy motion from vertex pair to
 * vertex pair, and barriers that no motion passes. On real curves the two usually meet.
 *
 * For a value the motion starts at the bound that the ends give. Where it sticks, a barrier proves
 * a weaker bound, and it goes on from there: what was free stays free. So if it arrives, it attains
 * a bound, which is the value. Time O(n + m), and O(log nm) where boxes show the way to be free.
 * Source: the filters of Bringmann, Künnemann and Nusser (2019); the moving bound is ours. */
#pragma once

#include "kernels/engines/curves/prepared.h"

enum { FLIP_RED, FLIP_BLUE };

typedef struct flip_greedy {
    flip_curve curves[2];
    const flip_boxes *boxes[2];
    bool classical, continuous, decide;
    double extent;
    double bound;              /* a squared distance that no motion beats */
    double limit;              /* the squared distance that the motion keeps */
    double slack;              /* a length by which the limit is easier than the bound */
    size_t at[2];              /* the agents' vertices */
    unsigned level, top_level; /* of the next stride, and of the boxes of both whole curves */
    flip_work *work;
} flip_greedy;

typedef enum flip_outcome {
    FLIP_UNSETTLED,
    FLIP_ARRIVED, /* the answer is yes, or the bound is the value */
    FLIP_BARRED,  /* the answer is no */
} flip_outcome;

/* Puts the agents on their first vertices, with the limit at the bound; a decision then sets its
 * own. False if the pool failed, or the curves are so large or small that they need a frame. */
bool flip_greedy_start(flip_greedy *greedy, flip_pool *pool, const flip_curve_pair *pair,
                       bool continuous, flip_work *work);

/* A stride or a few steps. False if no move is free, or both agents are at their ends. */
bool flip_greedy_move(flip_greedy *greedy);

/* Looks for a barrier at a vertex of each curve: one so placed that the limit cannot be kept from
 * any point of the other. Unless deciding, it then gives way to the worst one nearby. */
bool flip_greedy_meets_barrier(flip_greedy *greedy, size_t red_vertex, size_t blue_vertex);

/* Takes a bound that is proved, and moves the limit with it. */
void flip_greedy_give_way(flip_greedy *greedy, double bound);

/* Moves and gives way until the matter is settled, the motion is stuck with no barrier, or it has
 * cost more than a few passes over the curves. */
flip_outcome flip_greedy_run(flip_greedy *greedy);

/* Of a few evenly spaced edges. Boxes tell little where it is near the squared extent. */
double flip_mean_squared_step(flip_curve curve, size_t samples);

static inline bool flip_greedy_is_free(const flip_greedy *greedy, double square) {
    return greedy->classical ? square <= greedy->limit : square >= greedy->limit;
}

static inline bool flip_greedy_has_arrived(const flip_greedy *greedy) {
    return greedy->at[FLIP_RED] + 1 == greedy->curves[FLIP_RED].count &&
           greedy->at[FLIP_BLUE] + 1 == greedy->curves[FLIP_BLUE].count;
}

/* The level of the largest box that starts at a vertex, up to `most`. */
static inline unsigned flip_level_from(size_t vertex, unsigned most) {
    return (unsigned)__builtin_ctzll(vertex | (size_t)1 << most);
}

/* The lowest level at which one box holds so many vertices or edges, at least 1. */
static inline unsigned flip_level_for(size_t count) {
    return 64 - (unsigned)__builtin_clzll((count - 1) | (FLIP_LEAF - 1));
}
