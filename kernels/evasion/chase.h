/* Red on a path in a polygon, and Blue free to roam, set up for the roaming engine.
 *
 * In the geodesic metric Blue loses nothing by keeping to the boundary, and in the Euclidean one to
 * the edges of a triangulation. From a start inside, it first runs to a corner of its triangle. */
#ifndef FLIP_EVASION_CHASE_H
#define FLIP_EVASION_CHASE_H

#include "kernels/engines/roam/roam.h"
#include "kernels/geometry/polygon.h"

typedef struct flip_chase {
    flip_pool pool;
    flip_polygon polygon;
    bool euclidean;
    bool laps; /* Red goes round the boundary for ever */
    const flip_site *red;
    size_t red_count;
    bool has_start;
    flip_site start;
} flip_chase;

/* Triangulates, and locates Blue's start, but leaves Red to the caller. `result` may be NULL.
 * On failure chase->pool.failed is set, here and below. The caller closes the pool. */
void flip_chase_open(flip_chase *chase, const flip_instance *instance, flip_result *result);

/* Red follows the second input, or without one laps the boundary. */
void flip_chase_take_red(flip_chase *chase, const flip_instance *instance);

/* Red follows the shortest path between the options `from` and `to`. */
void flip_chase_find_red(flip_chase *chase, const flip_instance *instance, flip_work *work);

flip_site flip_chase_locate(const flip_chase *chase, flip_optional_point point);

flip_roam flip_chase_roam(flip_chase *chase, int threads);

/* Geodesic distances between Red's path and the boundary, whose edge i leaves vertex i. */
const flip_roam_metric *flip_chase_geodesic_metric(flip_chase *chase, int threads);

/* Adds a row to a witness, from points and a separation in the frame. */
flip_status flip_chase_add_row(const flip_chase *chase, flip_witness *witness, flip_point red,
                               flip_point blue, double separation);

#endif
