/* From a solution and its witness to the scene that pictures show. The kinds of the problem's
 * inputs, and what the witness holds, decide what is in it. */
#pragma once

#include "harness/report/solution/metric.h"

scene compose_scene(arena *memory, const solution *found);

/* The rest are its steps, which work in the input's units. */
typedef struct composition {
    arena *memory;
    const solution *found;
    scene_metric metric;
    const scene_point *places; /* of the first input's vertices, if it is a graph */
    size_t axes[2];            /* the two that are drawn */
    scene shown;
} composition;

/* Fills the frames, positions and bends, and finds the tightest moment. */
void compose_motion(composition *picture);

/* Fills the diagram, if two agents keep to curves. */
void compose_diagram(composition *picture);

/* The curve that an agent keeps to, and whether it is closed. */
flip_curve agent_curve(const solution *found, size_t agent, bool *closed);
