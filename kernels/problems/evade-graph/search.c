/* From decisions to the value, which is a whole number of hops. */
#include "kernels/base/basics.h"
#include "kernels/problems/evade-graph/game.h"

#include <math.h>

enum { PREFIX_SHARE = 64 };

static size_t lasts(flip_game_decider *decider, uint32_t separation, size_t steps,
                    flip_work *work) {
    work->decisions++;
    return separation == 0 ? steps : decider->lasts(decider, separation, steps);
}

/* The largest separation from low to high that Blue keeps for `steps`; it does keep `low`. */
static uint32_t bisect(flip_game_decider *decider, uint32_t low, uint32_t high, size_t steps,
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

/* The same, in strides that grow down from `high`: a failure is cheap, as it comes early. */
static uint32_t gallop(flip_game_decider *decider, uint32_t high, size_t steps, flip_work *work) {
    for (uint64_t drop = 0, tries = 1;; drop = tries++ < 2 ? 0 : 4 * drop + 3) {
        const uint32_t guess = high > drop ? (uint32_t)(high - drop) : 0;
        if (lasts(decider, guess, steps, work) == steps) {
            return bisect(decider, guess, high, steps, work);
        }
        high = guess - 1;
    }
}

/* The value of a short prefix costs little, and bounds the whole walk's. Often it is the value, and
 * then one pass over the walk is enough. */
static uint32_t search_by_prefix(flip_game_decider *decider, uint32_t high, size_t count,
                                 flip_work *work) {
    const size_t prefix = count / PREFIX_SHARE;
    return gallop(decider, prefix > 0 ? gallop(decider, high, prefix, work) : high, count, work);
}

flip_status flip_game_solve(const flip_game *game, flip_game_decider *decider,
                            const flip_request *request, flip_result *result) {
    const size_t count = game->red.count;
    if (request->decide) {
        const double hops = ceil(flip_max(request->threshold, 0));
        result->answer = hops < (double)game->vertex_count &&
                         lasts(decider, (uint32_t)hops, count, game->work) == count;
        return FLIP_OK;
    }
    flip_pool pool = {0};
    uint32_t *hops = FLIP_TAKE(&pool, uint32_t, game->vertex_count);
    if (hops) {
        flip_game_hops(game, game->around, game->red.vertices[0], hops);
        const uint32_t high =
            hops[game->start.given ? game->start.value : game->queue[game->vertex_count - 1]];
        result->value = decider->by_prefix ? search_by_prefix(decider, high, count, game->work)
                                           : bisect(decider, 0, high, count, game->work);
    }
    return flip_pool_close(&pool, FLIP_OK);
}
