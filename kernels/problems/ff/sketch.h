/* A guess at an optimal path, from a coarse discrete table. Nothing exact rests on it. */
#pragma once

#include "kernels/engines/freespace/euclidean.h"

typedef struct flip_landmark {
    size_t red, blue; /* vertices */
    double score;     /* their distance, negated if classical: the higher the better */
} flip_landmark;

/* Runs from a tile's first corner to its last, and never backwards. */
typedef struct flip_sketch {
    flip_landmark *landmarks;
    size_t count;
    size_t red_spacing, blue_spacing; /* edges between samples */
} flip_sketch;

/* A part of the diagram that is known to be no better than this score, whatever its samples say. */
typedef struct flip_trouble {
    flip_tile tile;
    double score;
} flip_trouble;

/* On failure pool->failed is set. */
flip_sketch flip_sketch_make(flip_pool *pool, const flip_euclidean *metric, flip_tile tile,
                             flip_trouble trouble, flip_work *work);
