/* The critical values, seen as crossings.
 *
 * A line is an edge of either curve. Each feature of the other curve, an edge if flipped and a
 * vertex if classical, has a span on it, whose ends move apart as the threshold grows. The cell
 * rules only compare a low end with a high end of the same line, or an end with 0 or 1. So the
 * answer can change only where two such marks cross, and each pair of them crosses at most once. */
#pragma once

#include "kernels/problems/ff/search.h"
#include "kernels/problems/ff/simd.h"

/* Where a mark stands while it is off the edge. The ends of an empty span stand swapped. */
#define FLIP_BEFORE_EDGE (-1.0)
#define FLIP_PAST_EDGE 2.0

/* The marks of a line: these two, then each feature's low end, then each one's high end. */
enum { FLIP_MARK_AT_0, FLIP_MARK_AT_1, FLIP_FIRST_LOW_MARK };

typedef struct flip_critical {
    flip_search *search;
    flip_lane_track red, blue;
    size_t line_count, most_marks;

    size_t line, feature_count; /* the line in view: Blue's edges come first, then Red's */
    double *at_low, *at_high;   /* its marks' places, at both ends of the window */

    flip_sample sample; /* of crossings: each key is a line, and each tag two marks */
} flip_critical;

/* On failure search->pool->failed is set. */
flip_critical flip_critical_make(flip_search *search);

size_t flip_critical_feature_count(const flip_space *space, size_t line);

void flip_critical_view(flip_critical *critical, size_t line);

/* Offers the crossing of two marks of the line in view to the sample. */
void flip_critical_offer(flip_critical *critical, size_t mark, size_t other);

/* Offers the mark's crossing with each of the others' tags, in time that follows the number taken.
 */
void flip_critical_offer_all(flip_critical *critical, size_t mark, const flip_keyed *others,
                             size_t count);

/* Finds the threshold at which each crossing of the sample happens, shuts them all out of the
 * window, and empties the sample. True if the sample held every crossing offered. */
bool flip_critical_resolve(flip_critical *critical);

/* Writes `count` low ends and then as many high ends, and may write a vector's length past them. */
typedef void flip_mark_placer(flip_lane_track line, flip_lane_track features, size_t count,
                              bool classical, double threshold, double *places);
FLIP_SIMD_DECLARE(flip_mark_placer, flip_place_marks);
