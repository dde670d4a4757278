/* The Euclidean metric, in any dimension. It keeps no state, so threads may share it. */
#pragma once

#include "kernels/engines/freespace/space.h"
#include "kernels/engines/freespace/track.h"

typedef struct flip_euclidean {
    flip_space space;
    flip_frame frame; /* thresholds are lengths in it */
    flip_track red, blue;
} flip_euclidean;

/* Set space.classical afterwards for the classical distance. On failure pool->failed is set. */
flip_euclidean flip_euclidean_make(flip_pool *pool, flip_curve red, flip_curve blue, bool closed);
