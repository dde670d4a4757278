/* From a solution and its witness to the scene that pictures show. The kinds of the problem's
 * inputs, and what the witness holds, decide what is in it. */
#ifndef HARNESS_STAGING_H
#define HARNESS_STAGING_H

#include "harness/report/solution/ruler.h"

scene stage_solution(arena *memory, const solution *found);

/* The rest are its steps, which work in the input's units. */
typedef struct stage {
    arena *memory;
    const solution *found;
    ruler tool;
    const scene_point *places; /* of the first input's vertices, if it is a graph */
    size_t axes[2];            /* the two that are drawn */
    scene shown;
} stage;

/* Fills the frames, positions and bends, and finds the tightest moment. */
void stage_motion(stage *set);

/* Fills the diagram, if two agents keep to curves. */
void stage_diagram(stage *set);

/* The curve that an agent keeps to, and whether it is closed. */
flip_curve agent_curve(const solution *found, size_t agent, bool *closed);

#endif
