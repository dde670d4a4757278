/* Replays a witness on networks. Every move must keep to one edge, so no edge may lie along
 * another, or through a vertex. */
#pragma once

#include "tests/support/graphs.h"

/* The motion keeps `value`, and Red follows the walk on its network in order; or, if the walk has
 * no vertices, covers that network. */
void replay_on_networks(const char *problem, const flip_instance *instance, const small_graph *red,
                        flip_walk walk, const small_graph *blue, double value);
