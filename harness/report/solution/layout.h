/* Places for the vertices of a connected tree or graph that has no coordinates. */
#pragma once

#include "harness/report/solution/scene.h"

/* Each subtree gets a wedge in proportion to its leaves, so edges keep their lengths and do not
 * cross. */
scene_point *layout_tree(arena *memory, flip_graph tree);

/* Distances on the page come near those in hops, to a few pivots and to neighbours. Seeded. */
scene_point *layout_graph(arena *memory, flip_graph graph);

/* The direction from a vertex that is farthest from its edges. */
scene_point layout_free_side(flip_graph graph, const scene_point *points, uint32_t vertex);
