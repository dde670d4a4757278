/* The motion that attains the value: the engine traces a path, whose points become its rows. */
#include "kernels/base/witness.h"
#include "kernels/engines/freespace/path.h"
#include "kernels/problems/ff/pairing.h"

/* Exact at both ends. */
static double mix(double from, double to, double share) {
    return share < 1 ? from + share * (to - from) : to;
}

/* Gives the agent's progress. */
static double locate(flip_curve curve, const flip_track *track, size_t edge, double share,
                     double *point) {
    const double *from = curve.coordinates + edge * curve.dimension;
    const double *to = curve.coordinates + (edge + 1) % curve.count * curve.dimension;
    for (size_t axis = 0; axis < curve.dimension; axis++) {
        point[axis] = mix(from[axis], to[axis], share);
    }
    return track->edge_count == 1 && curve.count == 1 ? 0 : (double)edge + share;
}

static double separation(const flip_euclidean *metric, flip_waypoint at) {
    const size_t dimension = metric->red.dimension;
    const double *red = flip_track_point(&metric->red, at.column);
    const double *blue = flip_track_point(&metric->blue, at.row);
    double sum = 0;
    for (size_t axis = 0; axis < dimension; axis++) {
        const double gap = mix(red[axis], red[dimension + axis], at.x) -
                           mix(blue[axis], blue[dimension + axis], at.y);
        sum += gap * gap;
    }
    return sqrt(sum) / metric->frame.scale;
}

static flip_status write_rows(flip_pool *pool, const flip_euclidean *metric, flip_curve red,
                              flip_curve blue, flip_path path, flip_witness *witness) {
    double *coordinates = FLIP_TAKE(pool, double, 2 * red.dimension);
    flip_status status = coordinates ? FLIP_OK : FLIP_NO_MEMORY;
    *witness = (flip_witness){.agent_count = 2, .dimension = red.dimension};
    for (size_t i = 0; i < path.count && status == FLIP_OK; i++) {
        const flip_waypoint at = path.points[i];
        const double progress[] = {
            locate(red, &metric->red, at.column, at.x, coordinates),
            locate(blue, &metric->blue, at.row, at.y, coordinates + red.dimension)};
        const bool moves = i == 0 || progress[0] != witness->progress[2 * witness->row_count - 2] ||
                           progress[1] != witness->progress[2 * witness->row_count - 1];
        if (moves) {
            status = flip_witness_add(
                witness, (flip_witness_row){coordinates, NULL, progress, separation(metric, at)});
        }
    }
    return status;
}

flip_status flip_continuous_witness(bool classical, const flip_instance *instance, double value,
                                    flip_witness *witness) {
    flip_pool pool = {0};
    flip_euclidean metric = flip_continuous_metric(&pool, instance, classical);
    flip_sweeper *sweeper = flip_pruned_sweeper(&pool, &metric);
    flip_path path;
    flip_status status =
        sweeper ? flip_path_find(&pool, sweeper, flip_value_in_frame(&metric, value), &path)
                : FLIP_NO_MEMORY;
    if (status == FLIP_OK) {
        status = write_rows(&pool, &metric, instance->inputs[0].curve, instance->inputs[1].curve,
                            path, witness);
    }
    return flip_pool_close(&pool, status);
}
