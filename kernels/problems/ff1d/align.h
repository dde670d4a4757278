/* The paper's decision for k agents, which aligns one neighbour after another. */
#pragma once

#include "kernels/base/sort.h"
#include "kernels/problems/ff1d/line.h"

typedef struct flip_line_alignment {
    const flip_line_agent *agents;
    size_t agent_count;
    const flip_keyed **sorted; /* each agent's vertices */
    /* After a yes: agent i walks edge e, in an instant, while agent i - 1 is on vertex waits[i][e].
     */
    size_t **waits;
    size_t *clearing, *red_rightmost, *red_leftmost,
        *blue_leftmost; /* for one pair at a time, by vertex */
    flip_work *work;
} flip_line_alignment;

/* Sorts each agent's vertices. On failure pool->failed is set. */
flip_line_alignment flip_line_alignment_make(flip_pool *pool, const flip_instance *instance,
                                             flip_work *work);

/* Whether every agent can be aligned with the one below it, at least a positive threshold away. */
bool flip_line_align_all(const flip_line_alignment *all, double threshold);
