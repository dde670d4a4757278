/* The spans of many features on one line, with their ends moved to fixed places off the edge. */
#include "kernels/problems/ff/critical.h"
#include "kernels/problems/ff/lane_spans.h"

/* `if_empty` stands for NaN. */
FLIP_INLINE vec as_mark(vec end, double if_empty) {
    vec mark = vec_select(end >= 0, end, vec_splat(if_empty));
    mark = vec_select(end < 0, vec_splat(FLIP_BEFORE_EDGE), mark);
    return vec_select(end > 1, vec_splat(FLIP_PAST_EDGE), mark);
}

FLIP_INLINE vec_span span_on(vec_edges line, vec_edges features, bool classical, vec threshold) {
    vec_span span = vec_disc_span(line, features, threshold);
    if (!classical) {
        const vec_span strip = vec_clipped_strips(features, line, threshold).on_blue;
        const vec_span far_disc = vec_disc_span(line, edges_next(features), threshold);
        span = vec_span_hull(span, vec_span_hull(far_disc, strip));
    }
    return vec_span_as_shares(span, line);
}

/* Runs backwards, so that the low ends' overhang falls on high ends that are still to be written.
 * The first vector's high ends come after its low ends for the same reason. */
FLIP_INLINE void place_marks(flip_lane_track line, flip_lane_track features, size_t dimension,
                             size_t count, bool classical, double threshold, double *places) {
    const vec_edges edge = {line.fields, line.stride, dimension, 1, true};
    for (size_t end = (count + LANES - 1) / LANES * LANES; end > 0; end -= LANES) {
        const size_t first = end - LANES;
        const vec_edges some = {features.fields + first, features.stride, dimension, 1, false};
        const vec_span span = span_on(edge, some, classical, vec_splat(threshold));
        vec_store(places + first, as_mark(span.low, FLIP_PAST_EDGE));
        vec_store(places + count + first, as_mark(span.high, FLIP_BEFORE_EDGE));
    }
}

void FLIP_SIMD_NAME(flip_place_marks)(flip_lane_track line, flip_lane_track features, size_t count,
                                      bool classical, double threshold, double *places) {
    if (line.dimension == 2) {
        place_marks(line, features, 2, count, classical, threshold, places);
    } else {
        place_marks(line, features, line.dimension, count, classical, threshold, places);
    }
}
