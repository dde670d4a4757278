#include "kernels/base/simd.h"
#include "kernels/problems/ff1d/ranges.h"

/* Independent running extremes, so that the loads set the pace. */
enum { CHAINS = 4, STRIDE = CHAINS * LANES };

FLIP_INLINE flip_line_range widened(flip_line_range range, double low, double high) {
    return (flip_line_range){flip_min(range.low, low), flip_max(range.high, high)};
}

/* A caller that drops one end of the range does not pay for it. */
FLIP_INLINE flip_line_range range_of(const double *values, size_t count, flip_work *work) {
    uint64_t read = 0;
    vec low[CHAINS];
    vec high[CHAINS];
    for (size_t chain = 0; chain < CHAINS; chain++) {
        low[chain] = high[chain] = vec_splat(values[0]);
    }
    const size_t whole = count - count % STRIDE;
    for (size_t i = 0; i < whole; i += STRIDE, read += STRIDE) {
        for (size_t chain = 0; chain < CHAINS; chain++) {
            const vec loaded = vec_load(values + i + chain * LANES);
            low[chain] = vec_min(low[chain], loaded);
            high[chain] = vec_max(high[chain], loaded);
        }
    }
    const vec lows = vec_min(vec_min(low[0], low[1]), vec_min(low[2], low[3]));
    const vec highs = vec_max(vec_max(high[0], high[1]), vec_max(high[2], high[3]));
    flip_line_range range = {lows[0], highs[0]};
    for (int lane = 1; lane < LANES; lane++) {
        range = widened(range, lows[lane], highs[lane]);
    }
    for (size_t i = whole; i < count; i++, read++) {
        range = widened(range, values[i], values[i]);
    }
    work->steps += read;
    return range;
}

flip_line_range FLIP_SIMD_NAME(flip_line_ranges)(const double *values, size_t count,
                                                 flip_line_range *blocks, flip_work *work) {
    flip_line_range all = {INFINITY, -INFINITY};
    for (size_t first = 0; first < count; first += FLIP_LINE_BLOCK) {
        const flip_line_range block = count - first >= FLIP_LINE_BLOCK
                                          ? range_of(values + first, FLIP_LINE_BLOCK, work)
                                          : range_of(values + first, count - first, work);
        *blocks++ = block;
        all = widened(all, block.low, block.high);
    }
    return all;
}

double FLIP_SIMD_NAME(flip_line_highest)(const double *values, size_t count, flip_work *work) {
    return range_of(values, count, work).high;
}
