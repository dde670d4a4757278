/* From a file's geometries to a curve. */
#pragma once

#include "harness/input/geometries/shapes.h"

/* Points that have properties are read as the rows of a table are, with its checks; anything else
 * by shapes_choose. `dimension` is the one needed, or 0. */
bool curve_from_shapes(shape_set *set, flip_kind kind, size_t dimension, point_list *points);
