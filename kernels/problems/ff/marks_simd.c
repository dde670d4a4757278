/* The spans of features on one line, at both ends of a window. */
#include "kernels/problems/ff/lane_spans.h"
#include "kernels/problems/ff/marks.h"

#define BEFORE_EDGE (-0x1p-52)
#define PAST_EDGE (1 + 0x1p-52)

typedef struct line_view {
    vec_edges edge, features;
} line_view;

FLIP_INLINE line_view view_of(const flip_lines *lines, size_t line, size_t dimension) {
    const size_t rows = lines->metric->space.rows;
    const flip_lane_track own = line < rows ? lines->blue : lines->red;
    const flip_lane_track other = line < rows ? lines->red : lines->blue;
    return (line_view){
        {own.fields + (line < rows ? line : line - rows), own.stride, dimension, 1, true},
        {other.fields, other.stride, dimension, 1, false}};
}

/* From the spans of a feature's two vertices, of which `far` counts only if flipped. Never NaN: an
 * empty span runs from infinity to minus infinity. */
FLIP_INLINE vec_span span_from(line_view view, bool classical, vec threshold, vec_span near,
                               vec_span far) {
    const vec_span rest =
        classical
            ? (vec_span){vec_splat(INFINITY), vec_splat(-INFINITY)}
            : vec_span_hull(far, vec_clipped_strips(view.features, view.edge, threshold).on_blue);
    return vec_span_as_shares(vec_span_hull(near, rest), view.edge);
}

/* An edge's near vertex is the far one of the edge before, so `disc` carries that span on. */
FLIP_INLINE vec_span next_spans(line_view view, bool classical, vec threshold, vec_span *disc) {
    const vec_span before = *disc;
    *disc =
        vec_disc_span(view.edge, classical ? view.features : edges_next(view.features), threshold);
    const vec_span near = {vec_shift_up(disc->low, before.low),
                           vec_shift_up(disc->high, before.high)};
    return span_from(view, classical, threshold, classical ? *disc : near, *disc);
}

FLIP_INLINE vec near_edge(vec place) {
    return vec_max(vec_min(place, vec_splat(PAST_EDGE)), vec_splat(BEFORE_EDGE));
}

FLIP_INLINE size_t list_lanes(uint32_t *list, size_t count, size_t first, unsigned lanes) {
    for (unsigned lane = 0; lanes && lane < LANES; lane++) {
        list[count] = (uint32_t)first + lane;
        count += lanes >> lane & 1U;
    }
    return count;
}

/* Gives the lanes whose range holds 0 or 1. */
FLIP_INLINE unsigned note(flip_marks *marks, size_t first, unsigned lanes, vec start, vec end) {
    vec_store(marks->starts + first, near_edge(start));
    vec_store(marks->ends + first, near_edge(end));
    const unsigned moving = lanes & vec_bits((start <= 1) & (end >= 0));
    marks->moving_count = list_lanes(marks->moving, marks->moving_count, first, moving);
    return moving & vec_bits((start <= 0) | (end >= 1));
}

FLIP_INLINE size_t sweep(line_view view, size_t count, bool classical, flip_span window,
                         flip_marks marks[2], uint32_t *at_ends) {
    flip_marks lows = marks[FLIP_LOW];
    flip_marks highs = marks[FLIP_HIGH];
    lows.moving_count = highs.moving_count = 0;
    size_t at_ends_count = 0;
    vec_edges start = view.features;
    start.alike = true;
    vec_span narrow_disc = vec_disc_span(view.edge, start, vec_splat(window.low));
    vec_span wide_disc = vec_disc_span(view.edge, start, vec_splat(window.high));
    for (size_t first = 0; first < count; first += LANES, view.features.fields += LANES) {
        const vec_span narrow = next_spans(view, classical, vec_splat(window.low), &narrow_disc);
        const vec_span wide = next_spans(view, classical, vec_splat(window.high), &wide_disc);
        const vec_mask opens = (narrow.low > narrow.high) & (wide.low <= wide.high);
        const unsigned lanes = (1U << flip_min_size(LANES, count - first)) - 1;
        const unsigned at_end =
            note(&lows, first, lanes, wide.low, vec_select(opens, wide.high, narrow.low)) |
            note(&highs, first, lanes, vec_select(opens, wide.low, narrow.high), wide.high);
        at_ends_count = list_lanes(at_ends, at_ends_count, first, at_end);
    }
    marks[FLIP_LOW] = lows;
    marks[FLIP_HIGH] = highs;
    return at_ends_count;
}

size_t FLIP_SIMD_NAME(flip_marks_sweep)(const flip_lines *lines, size_t line, flip_span window,
                                        flip_marks marks[2], uint32_t *at_ends) {
    const flip_space *space = &lines->metric->space;
    const size_t count = flip_feature_count(space, line);
    if (lines->red.dimension != 2) {
        return sweep(view_of(lines, line, lines->red.dimension), count, space->classical, window,
                     marks, at_ends);
    }
    return space->classical ? sweep(view_of(lines, line, 2), count, true, window, marks, at_ends)
                            : sweep(view_of(lines, line, 2), count, false, window, marks, at_ends);
}

void FLIP_SIMD_NAME(flip_span_place)(const flip_lines *lines, size_t line, size_t feature,
                                     flip_span window, flip_span spans[2]) {
    line_view view = view_of(lines, line, lines->red.dimension);
    view.features.fields += feature;
    view.features.alike = true;
    vec thresholds = vec_splat(window.low);
    thresholds[1] = window.high;
    const vec_span span =
        span_from(view, lines->metric->space.classical, thresholds,
                  vec_disc_span(view.edge, view.features, thresholds),
                  vec_disc_span(view.edge, edges_next(view.features), thresholds));
    spans[0] = (flip_span){span.low[0], span.high[0]};
    spans[1] = (flip_span){span.low[1], span.high[1]};
}
