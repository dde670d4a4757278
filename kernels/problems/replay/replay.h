/* Playing a witness through. Nothing here calls a decider: each function checks that the agents
 * keep to the rules, and measures what separation they keep. */
#pragma once

#include "kernels/base/pool.h"

typedef struct flip_replay {
    flip_pool pool;
    const flip_problem *problem;
    const flip_instance *instance;
    const flip_witness *witness;
    double scale;    /* a power of two that brings the extent near 1 */
    double margin;   /* how far from its curve, wall or edge a point may be, at that scale */
    double rounding; /* the part of that which is due to the coordinates' own spacing */
    double kept;     /* in the input's units */
} flip_replay;

/* Each gives the rule that the motion breaks, or NULL. If the pool fails, the answer is void. */
typedef const char *flip_replayer(flip_replay *replay);
flip_replayer flip_replay_on_curves, flip_replay_in_polygon, flip_replay_on_tree,
    flip_replay_on_graph, flip_replay_on_networks;

static inline const double *flip_replay_point(const flip_replay *replay, size_t row, size_t agent) {
    const flip_witness *witness = replay->witness;
    return witness->coordinates + (row * witness->agent_count + agent) * witness->dimension;
}

/* The distance between two points of the input, at the replay's scale. */
double flip_replay_gap(const flip_replay *replay, const double *a, const double *b);

/* How far along the segment from a to b the point lies, at that scale; -1 if it is not on it. */
double flip_replay_along(const flip_replay *replay, const double *point, const double *a,
                         const double *b);

typedef enum flip_course_rule { FLIP_END_TO_END, FLIP_ONE_LAP, FLIP_WHOLE_LAPS } flip_course_rule;

/* Whether an agent goes forward along all of a curve, and nowhere else. */
bool flip_replay_follows(const flip_replay *replay, size_t agent, flip_curve curve,
                         flip_course_rule rule);

/* The Euclidean separation that the motion keeps. */
double flip_replay_euclidean(flip_replay *replay);
