/* Red's curve as a walk on a network. */
#pragma once

#include "kernels/engines/network/network.h"

/* The walk has no pauses, and has every vertex that an edge of the curve passes on its way.
 * `red` is in the network's frame. Gives FLIP_BAD_INPUT where it leaves the network. */
flip_status flip_network_follow(flip_pool *pool, const flip_network *network, flip_curve red,
                                flip_walk *walk, flip_fault *fault);
