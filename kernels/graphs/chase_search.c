/* From decisions to the value, which is a whole number of hops. */
#include "kernels/common/basics.h"
#include "kernels/graphs/chase.h"

#include <math.h>

static size_t lasts(flip_chase_decider *decider, uint32_t separation, size_t steps,
                    flip_work *work) {
    work->decisions++;
    return separation == 0 ? steps : decider->lasts(decider, separation, steps);
}

/* The largest separation from low to high that Blue keeps for `steps`; it does keep `low`. */
static uint32_t bisect(flip_chase_decider *decider, uint32_t low, uint32_t high, size_t steps,
                       flip_work *work) {
    while (low < high) {
        const uint32_t middle = high - (high - low) / 2;
        if (lasts(decider, middle, steps, work) == steps) {
            low = middle;
        } else {
            high = middle - 1;
        }
    }
    return low;
}

/* The same, in strides that double down from `high`: a failure is cheap, as it comes early. */
static uint32_t gallop(flip_chase_decider *decider, uint32_t high, size_t steps, flip_work *work) {
    for (uint32_t drop = 0;; drop = 2 * drop + 1) {
        const uint32_t guess = high > drop ? high - drop : 0;
        if (lasts(decider, guess, steps, work) == steps) {
            return bisect(decider, guess, high, steps, work);
        }
        high = guess - 1;
    }
}

/* The value of a prefix bounds the whole walk's. Try that bound; where it fails, solve a prefix
 * twice as long. Prefixes double, so the worst case is bisection's, and often one pass is enough.
 */
static uint32_t search_by_prefixes(flip_chase_decider *decider, uint32_t high, size_t count,
                                   flip_work *work) {
    for (size_t lasted; (lasted = lasts(decider, high, count, work)) < count;) {
        const size_t steps = flip_min_size(2 * lasted + 2, count);
        high = gallop(decider, high - 1, steps, work);
        if (steps == count) {
            break;
        }
    }
    return high;
}

flip_status flip_chase_solve(const flip_chase *chase, flip_chase_decider *decider,
                             const flip_request *request, flip_result *result) {
    const size_t count = chase->red.count;
    if (request->decide) {
        const double hops = ceil(flip_max(request->threshold, 0));
        result->answer = hops < (double)chase->vertex_count &&
                         lasts(decider, (uint32_t)hops, count, chase->work) == count;
        return FLIP_OK;
    }
    flip_pool pool = {0};
    uint32_t *hops = FLIP_TAKE(&pool, uint32_t, chase->vertex_count);
    if (hops) {
        flip_chase_hops(chase, chase->around, chase->red.vertices[0], hops);
        const uint32_t high =
            hops[chase->start.given ? chase->start.value : chase->queue[chase->vertex_count - 1]];
        result->value = decider->by_prefixes ? search_by_prefixes(decider, high, count, chase->work)
                                             : bisect(decider, 0, high, count, chase->work);
    }
    return flip_pool_close(&pool, FLIP_OK);
}
