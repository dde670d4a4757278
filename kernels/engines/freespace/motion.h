/* From a path in a Euclidean diagram to the rows of a witness. */
#ifndef FLIP_FREESPACE_MOTION_H
#define FLIP_FREESPACE_MOTION_H

#include "kernels/engines/freespace/euclidean.h"
#include "kernels/engines/freespace/path.h"

/* Takes the two curves that the metric was made from. Fills every field of an empty witness. */
flip_status flip_motion_write(flip_pool *pool, const flip_euclidean *metric, flip_curve red,
                              flip_curve blue, flip_path path, flip_witness *witness);

#endif
