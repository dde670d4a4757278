/* ff1d `linear`: the value or a decision in O(kn), with no search.
 * Source: ours; docs/problems/line.md has the proof.
 *
 * Measure Blue's height upward and Red's downward, so that the separation is their sum. Read a
 * curve from one end. Each time it beats its record height it closes a swing: the old record (the
 * rest) and the lowest height so far (the dip). Any swing of Red and any of Blue bound the value by
 * the larger sum of one's rest and the other's dip, and merging the swings by their spans meets the
 * least such bound.
 *
 * One vectorised pass finds the range of each block; only blocks with a record are read again. */
#include "kernels/base/basics.h"
#include "kernels/problems/ff1d/line.h"
#include "kernels/problems/ff1d/ranges.h"

#include <math.h>
#include <string.h>

enum { BATCH = 2 * FLIP_LINE_BLOCK };

typedef struct outline {
    flip_line_agent agent;
    flip_line_range all;
    flip_line_range *blocks;
    size_t block_count;
} outline;

typedef struct swing {
    double rest, dip;
} swing;

/* Hands out a curve's swings in batches, so that they stay in the cache. */
typedef struct swing_reader {
    const outline *curve;
    double sign;
    bool backward;
    size_t blocks_read;
    swing so_far;       /* the record and the lowest height */
    size_t held, count; /* the merge is at swings[held], of `count` */
    swing swings[BATCH + 2];
    double spans[BATCH + 2];
} swing_reader;

static swing heights(flip_line_range range, double sign) {
    return sign > 0 ? (swing){range.high, range.low} : (swing){-range.low, -range.high};
}

static void read_block(swing_reader *reader, size_t block, flip_work *work) {
    const flip_line_agent agent = reader->curve->agent;
    const size_t first = block * FLIP_LINE_BLOCK;
    const size_t length = flip_min_size(FLIP_LINE_BLOCK, agent.count - first);
    const ptrdiff_t step = reader->backward ? -1 : 1;
    const double *from = agent.at + (reader->backward ? first + length - 1 : first);
    const double sign = reader->sign;
    swing so_far = reader->so_far;
    size_t count = reader->count;
    for (ptrdiff_t i = 0; i < (ptrdiff_t)length; i++) {
        const double height = sign * from[i * step];
        reader->swings[count] = so_far;
        count += height > so_far.rest;
        so_far = (swing){flip_max(so_far.rest, height), flip_min(so_far.dip, height)};
    }
    reader->so_far = so_far;
    reader->count = count;
    work->steps += length;
}

/* Keeps the swing in hand and reads on. After the last swing comes a span without end. */
static void refill(swing_reader *reader, flip_work *work) {
    const outline *curve = reader->curve;
    const double top = heights(curve->all, reader->sign).rest;
    reader->swings[0] = reader->swings[reader->held];
    reader->held = 0;
    reader->count = 1;
    while (reader->so_far.rest < top && reader->count + FLIP_LINE_BLOCK <= BATCH) {
        const size_t nth = reader->blocks_read++;
        const size_t block = reader->backward ? curve->block_count - 1 - nth : nth;
        const swing whole = heights(curve->blocks[block], reader->sign);
        if (whole.rest > reader->so_far.rest) {
            read_block(reader, block, work);
        } else {
            reader->so_far.dip = flip_min(reader->so_far.dip, whole.dip);
        }
    }
    for (size_t i = 1; i < reader->count; i++) {
        reader->spans[i] = reader->swings[i].rest - reader->swings[i].dip;
    }
    work->steps += reader->count - 1;
    if (reader->count == 1) {
        reader->spans[reader->count++] = INFINITY;
    }
}

static void start_reading(swing_reader *reader, const outline *curve, double sign, bool backward) {
    const double end = sign * curve->agent.at[backward ? curve->agent.count - 1 : 0];
    reader->curve = curve;
    reader->sign = sign;
    reader->backward = backward;
    reader->blocks_read = reader->held = 0;
    reader->count = 1;
    reader->swings[0] = reader->so_far = (swing){end, end};
}

static double bound_from(swing red, swing blue) {
    return flip_max(blue.rest + red.dip, blue.dip + red.rest);
}

/* Spans are not negative, so their bits compare as they do, and sooner. */
static int64_t bits_of(const double *span) {
    int64_t bits = 0;
    memcpy(&bits, span, sizeof bits);
    return bits;
}

/* Merges until a batch runs out. */
static double merge_batches(swing_reader *red, swing_reader *blue, double least) {
    size_t r = red->held;
    size_t b = blue->held;
    while (r + 1 < red->count && b + 1 < blue->count) {
        const bool red_next = bits_of(&red->spans[r + 1]) < bits_of(&blue->spans[b + 1]);
        r += red_next;
        b += !red_next;
        least = flip_min(least, bound_from(red->swings[r], blue->swings[b]));
    }
    red->held = r;
    blue->held = b;
    return least;
}

static double least_from_end(const outline *lower, const outline *upper, bool backward,
                             flip_work *work) {
    swing_reader red;
    swing_reader blue;
    start_reading(&red, lower, -1, backward);
    start_reading(&blue, upper, 1, backward);
    double least = bound_from(red.so_far, blue.so_far);
    for (;;) {
        if (red.held + 1 == red.count) {
            refill(&red, work);
        }
        if (blue.held + 1 == blue.count) {
            refill(&blue, work);
        }
        if (isinf(red.spans[red.held + 1]) && isinf(blue.spans[blue.held + 1])) {
            return least;
        }
        least = merge_batches(&red, &blue, least);
    }
}

/* The value, or any bound on it that is below `enough`. */
static double pair_value(const outline *red, const outline *blue, double enough, flip_work *work) {
    double value = flip_min(blue->all.low - red->all.low, blue->all.high - red->all.high);
    for (int backward = 0; backward < 2 && value > 0 && value >= enough; backward++) {
        value = flip_min(value, least_from_end(red, blue, backward, work));
    }
    return flip_max(value, 0);
}

static outline outline_of(flip_pool *pool, flip_line_agent agent, flip_work *work) {
    outline curve = {.agent = agent, .block_count = (agent.count - 1) / FLIP_LINE_BLOCK + 1};
    curve.blocks = FLIP_TAKE(pool, flip_line_range, curve.block_count);
    if (curve.blocks) {
        curve.all = FLIP_SIMD_PICK(flip_line_ranges)(agent.at, agent.count, curve.blocks, work);
    }
    return curve;
}

flip_status flip_line_linear(const flip_instance *instance, const flip_request *request,
                             flip_result *result) {
    flip_pool pool = {0};
    const flip_line_agent *agents = flip_line_agents(&pool, instance);
    const double enough = request->decide ? request->threshold : 0;
    double value = INFINITY;
    outline red = {0};
    for (size_t i = 0; !pool.failed && i < instance->input_count; i++) {
        const outline blue = outline_of(&pool, agents[i], &result->work);
        if (red.blocks && blue.blocks) {
            value = flip_min(value, pair_value(&red, &blue, enough, &result->work));
        }
        flip_pool_return(&pool, red.blocks);
        red = blue;
    }
    if (request->decide) {
        result->answer = value >= request->threshold;
    } else {
        result->value = value;
    }
    return flip_pool_close(&pool, FLIP_OK);
}
