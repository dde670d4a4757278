/* The stages from an input's ring to a flip_polygon. On failure each sets pool->failed. */
#pragma once

#include "kernels/geometry/polygon.h"

/* The frame, the slack, and the vertices without repeats, still in the input's direction. */
flip_polygon flip_ring_read(flip_pool *pool, flip_curve ring);

/* Whether a ring, as read from input 0, is simple and has area. */
flip_status flip_ring_check(const flip_polygon *ring, flip_curve input, flip_fault *fault);

/* Fills the triangles of a simple counter-clockwise ring. */
void flip_ring_triangulate(flip_pool *pool, flip_polygon *polygon, flip_work *work);

/* Fills the boxes over the triangles. */
void flip_polygon_bound(flip_pool *pool, flip_polygon *polygon);
