/* ff1d `parametric`: the value in O(kn log^2 n), or the greedy decision in O(kn).
 * Source: Megiddo (1983), on the decision of arXiv:2203.04548, section 2.1.
 *
 * The decision depends on the threshold only through the merged order of Red's vertices and Blue's
 * shifted ones. So run a parallel merge at the unknown value: every vertex of Blue makes a binary
 * search among Red's, all in step. Each of the log n rounds asks n comparisons, and log n decisions
 * at their medians answer them all. The value is the last threshold that was kept. */
#include "kernels/base/sort.h"
#include "kernels/problems/ff1d/rests.h"
#include "kernels/search/bisection.h"

static bool is_open(flip_bracket known, double distance) {
    return distance > known.yes && distance < known.no;
}

/* Narrows the bracket until it holds none of the roots. Medians take linear time, where sorting the
 * n roots for flip_sample_resolve would cost a factor log n. */
static flip_bracket resolve(const flip_line_pair *pair, flip_keyed *roots, size_t count,
                            flip_bracket known, flip_work *work) {
    while (count > 0) {
        const size_t middle = count / 2;
        flip_keyed_select(roots, count, middle, work);
        const double median = roots[middle].key;
        if (is_open(known, median)) {
            *(flip_line_decide(pair, median, work) ? &known.yes : &known.no) = median;
        }
        if (median <= known.yes) {
            roots += middle + 1;
            count -= middle + 1;
        } else {
            count = middle;
        }
    }
    return known;
}

static double search_by_merging(flip_pool *pool, const flip_line_pair *pair, double above,
                                flip_work *work) {
    const flip_line_agent blue = pair->blue;
    const flip_keyed *red = flip_keyed_sorted(pool, pair->red.at, pair->red.count, work);
    /* For each of Blue's vertices, how many of Red's are known to be farther than the value. */
    size_t *cleared = FLIP_TAKE_ZEROS(pool, size_t, blue.count);
    flip_keyed *roots = FLIP_TAKE(pool, flip_keyed, blue.count);
    flip_bracket known = {0, above};
    for (size_t unknown = pair->red.count; !pool->failed && unknown > 0; unknown /= 2) {
        const size_t stride = (unknown + 1) / 2;
        size_t count = 0;
        for (size_t i = 0; i < blue.count; i++) {
            roots[count].key = blue.at[i] - red[cleared[i] + stride - 1].key;
            count += is_open(known, roots[count].key);
        }
        known = resolve(pair, roots, count, known, work);
        for (size_t i = 0; i < blue.count; i++) {
            cleared[i] += blue.at[i] - red[cleared[i] + stride - 1].key > known.yes ? stride : 0;
        }
        work->comparisons += blue.count;
    }
    return known.yes;
}

flip_status flip_line_parametric(const flip_instance *instance, const flip_request *request,
                                 flip_result *result) {
    return flip_line_search_pairs(instance, request, search_by_merging, result);
}
