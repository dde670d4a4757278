/* ff1d `align`: the paper's decision for k agents, as printed, in O(kn log n) for its sorting. The
 * lowest agent's path is fixed, the next agent's is aligned with it by the decision for two and is
 * then fixed in turn, and so on. The value is by bisection. It shares no step with the decision of
 * rests.c. Source: arXiv:2203.04548, sections 2.1 and 2.4.
 *
 * The paper shifts each curve by a multiple of the threshold. Comparing differences with the
 * threshold is the same, and loses no digits far from the origin. */
#include "kernels/problems/ff1d/align.h"

#include "kernels/base/basics.h"
#include "kernels/search/bisection.h"

#include <math.h>

/* A curve from its outermost vertex to one end. Places are counted from there. */
typedef struct half {
    const double *at;
    size_t cut, last;
    bool forward;
} half;

static size_t vertex_of(half curve, size_t place) {
    return curve.forward ? curve.cut + place : curve.cut - place;
}

static double x_of(half curve, size_t place) {
    return curve.at[vertex_of(curve, place)];
}

static half half_of(flip_line_agent agent, size_t cut, bool forward) {
    return (half){agent.at, cut, forward ? agent.count - 1 - cut : cut, forward};
}

/* For each place, the last from there on that is rightmost, or with sign -1 leftmost. */
static void find_extremes(half curve, double sign, size_t *extremes, flip_work *work) {
    size_t best = curve.last;
    for (size_t place = curve.last + 1; place-- > 0; work->steps++) {
        best = sign * x_of(curve, place) > sign * x_of(curve, best) ? place : best;
        extremes[place] = best;
    }
}

/* Merges the sorted curves: for each vertex of Red, the last place of Blue that clears it. */
static void find_clearing(const flip_line_alignment *all, size_t upper, half blue,
                          double threshold) {
    const flip_keyed *reds = all->sorted[upper - 1];
    const flip_keyed *blues = all->sorted[upper];
    size_t unseen = all->agents[upper].count;
    size_t last = 0;
    for (size_t i = all->agents[upper - 1].count; i-- > 0; all->work->comparisons++) {
        for (; unseen > 0 && blues[unseen - 1].key - reds[i].key >= threshold; unseen--) {
            const size_t vertex = blues[unseen - 1].tag;
            if ((vertex > blue.cut) == blue.forward) {
                last = flip_max_size(last, blue.forward ? vertex - blue.cut : blue.cut - vertex);
            }
            all->work->comparisons++;
        }
        all->clearing[reds[i].tag] = last;
    }
}

/* Blue goes to B+, its last vertex that clears Red's rightmost; then Red goes to R-, its leftmost
 * vertex after that one; and the step repeats from there. */
static bool align_half(const flip_line_alignment *all, size_t upper, half red, half blue,
                       double threshold) {
    size_t *const red_rightmost = all->red_rightmost;
    size_t *const blue_leftmost = all->blue_leftmost;
    find_extremes(red, 1, red_rightmost, all->work);
    find_extremes(red, -1, all->red_leftmost, all->work);
    find_extremes(blue, -1, blue_leftmost, all->work);
    find_clearing(all, upper, blue, threshold);
    for (size_t r = 0, b = 0;; r = all->red_leftmost[red_rightmost[r]]) {
        if (x_of(blue, blue_leftmost[b]) - x_of(red, r) < threshold ||
            x_of(blue, b) - x_of(red, red_rightmost[r]) < threshold) {
            return false;
        }
        for (; b < all->clearing[vertex_of(red, red_rightmost[r])]; b++, all->work->steps++) {
            all->waits[upper][vertex_of(blue, b + !blue.forward)] = vertex_of(red, r);
        }
        if (b == blue.last) {
            return true;
        }
    }
}

bool flip_line_align_all(const flip_line_alignment *all, double threshold) {
    all->work->decisions++;
    bool aligned = true;
    for (size_t i = 1; aligned && i < all->agent_count; i++) {
        const flip_line_agent red = all->agents[i - 1];
        const flip_line_agent blue = all->agents[i];
        for (int forward = 0; aligned && forward < 2; forward++) {
            aligned =
                align_half(all, i, half_of(red, all->sorted[i - 1][0].tag, forward),
                           half_of(blue, all->sorted[i][blue.count - 1].tag, forward), threshold);
        }
    }
    return aligned;
}

flip_line_alignment flip_line_alignment_make(flip_pool *pool, const flip_instance *instance,
                                             flip_work *work) {
    const size_t count = instance->input_count;
    flip_line_alignment all = {flip_line_agents(pool, instance), count, .work = work};
    all.sorted = FLIP_TAKE(pool, const flip_keyed *, count);
    all.waits = FLIP_TAKE(pool, size_t *, count);
    size_t longest = 0;
    for (size_t i = 0; !pool->failed && i < count; i++) {
        all.sorted[i] = flip_keyed_sorted(pool, all.agents[i].at, all.agents[i].count, work);
        all.waits[i] = FLIP_TAKE(pool, size_t, all.agents[i].count);
        longest = flip_max_size(longest, all.agents[i].count);
    }
    all.clearing = FLIP_TAKE(pool, size_t, longest);
    all.red_rightmost = FLIP_TAKE(pool, size_t, longest);
    all.blue_leftmost = FLIP_TAKE(pool, size_t, longest);
    all.red_leftmost = FLIP_TAKE(pool, size_t, longest);
    return all;
}

/* Of the motion that the last yes found. */
static double least_separation(const flip_line_alignment *all) {
    double least = INFINITY;
    for (size_t i = 1; i < all->agent_count; i++) {
        const flip_line_agent red = all->agents[i - 1];
        const flip_line_agent blue = all->agents[i];
        for (size_t r = 0, b = 0; b < blue.count && r < red.count; all->work->steps++) {
            least = flip_min(least, blue.at[b] - red.at[r]);
            *(b + 1 < blue.count && all->waits[i][b] == r ? &b : &r) += 1;
        }
    }
    return least;
}

/* Each yes raises the bracket to what its motion keeps, so the value is one that is attained. */
static double bisect_value(const flip_line_alignment *all) {
    const double first_gap = all->agents[1].at[0] - all->agents[0].at[0];
    const double resolution = FLIP_RESOLUTION * first_gap;
    flip_bracket known = {0, nextafter(first_gap, INFINITY)};
    while (known.no - known.yes > resolution) {
        const double middle = known.yes / 2 + known.no / 2;
        if (middle <= known.yes || middle >= known.no) {
            break;
        }
        if (flip_line_align_all(all, middle)) {
            known.yes = least_separation(all);
        } else {
            known.no = middle;
        }
    }
    return known.yes;
}

flip_status flip_line_align(const flip_instance *instance, const flip_request *request,
                            flip_result *result) {
    flip_pool pool = {0};
    const flip_line_alignment all = flip_line_alignment_make(&pool, instance, &result->work);
    if (!pool.failed && request->decide) {
        result->answer = request->threshold <= 0 || flip_line_align_all(&all, request->threshold);
    } else if (!pool.failed) {
        result->value = bisect_value(&all);
    }
    return flip_pool_close(&pool, FLIP_OK);
}
