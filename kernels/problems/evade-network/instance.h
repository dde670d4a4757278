/* Blue's network and Red's curve in one frame, as the roaming engine takes them. */
#pragma once

#include "kernels/engines/network/network.h"
#include "kernels/engines/roam/roam.h"

typedef struct flip_framed_network {
    flip_frame frame;
    flip_network network;
    flip_curve red;
} flip_framed_network;

/* On failure pool->failed is set. */
flip_framed_network flip_framed_network_make(flip_pool *pool, const flip_instance *instance);
flip_roam flip_framed_network_roam(flip_pool *pool, const flip_framed_network *s);

/* Answers a request in the Euclidean metric. */
flip_status flip_evade_network_euclidean(const flip_instance *instance, const flip_request *request,
                                         flip_roam_method method, flip_result *result);

flip_kernel flip_evade_network_surface, flip_evade_network_clipping, flip_evade_network_sweep,
    flip_evade_network_auto;
flip_status flip_evade_network_witness(const flip_instance *instance, double value,
                                       flip_witness *witness);
