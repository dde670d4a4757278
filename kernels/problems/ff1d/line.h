/* ff1d: k agents on a line. Agents cannot pass each other, so the value is the least over pairs
 * that are neighbours at the start. In a pair the lower agent is Red and the upper one Blue. */
#pragma once

#include "kernels/base/pool.h"

/* Takes any instance of two or more one-dimensional curves. */
flip_kernel flip_line_selection, flip_line_matrix_search, flip_line_parametric, flip_line_align,
    flip_line_linear, flip_line_auto, flip_line_pass;

flip_status flip_line_witness(const flip_instance *instance, double value, flip_witness *witness);
flip_status flip_line_explain(const flip_instance *instance, double value, flip_event *event);

typedef struct flip_line_agent {
    const double *at;
    size_t count;
    size_t input;
} flip_line_agent;

/* The agents in the order of their first vertices. On failure pool->failed is set. */
flip_line_agent *flip_line_agents(flip_pool *pool, const flip_instance *instance);
