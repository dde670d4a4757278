/* Decisions over all of Red's steps, and the three ways from them to the value. */
#include "kernels/engines/roam/reach.h"
#include "kernels/engines/roam/stream.h"
#include "kernels/search/bisection.h"

typedef struct decider {
    flip_roam_reader reader;
    flip_roam_stream stream;
    flip_roam_reach reach;
    flip_roam_advance *advance;
    uint8_t *held;
    size_t held_count;
    size_t *earlier_counts; /* for each step, a lap ago */
    flip_work *work;
} decider;

/* From a free start Blue's places only shrink from lap to lap, so an equal count is a repeat. */
static bool decide_step(flip_roam_reader *reader, size_t turn, const flip_roam_row *row) {
    decider *d = (decider *)reader;
    const flip_roam *roam = d->stream.roam;
    d->held_count = d->advance(&d->reach, &row->blocked, d->held);
    if (roam->laps) {
        size_t *earlier = &d->earlier_counts[turn % roam->step_count];
        if (turn >= roam->step_count && *earlier == d->held_count) {
            return false;
        }
        *earlier = d->held_count;
    }
    return d->held_count > 0;
}

static bool decide(void *context, double threshold) {
    decider *d = context;
    const flip_roam *roam = d->stream.roam;
    d->work->decisions++;
    if (threshold <= 0 || threshold > roam->ceiling) {
        return threshold <= 0;
    }
    flip_roam_hold_starts(roam, threshold, d->held);
    flip_roam_stream_run(&d->stream, threshold, &d->reader, d->work);
    return d->held_count > 0;
}

flip_status flip_roam_solve(const flip_roam *roam, flip_roam_method method,
                            const flip_request *request, flip_result *result) {
    const bool sweeping = method == FLIP_ROAM_SWEEP && !request->decide;
    double low = 0;
    if (sweeping && flip_roam_sweep(roam, request->threads, &low, &result->work) != FLIP_OK) {
        return FLIP_NO_MEMORY;
    }
    flip_pool pool = {0};
    decider d = {.reader = {decide_step}, .work = &result->work};
    d.advance = method == FLIP_ROAM_SURFACE ? flip_roam_advance_surface : flip_roam_advance_arrival;
    d.stream = flip_roam_stream_make(&pool, roam, request->threads);
    d.reach = flip_roam_reach_make(&pool, roam->blue);
    d.held = FLIP_TAKE(&pool, uint8_t, roam->blue.vertex_count);
    d.earlier_counts = FLIP_TAKE(&pool, size_t, roam->laps ? roam->step_count : 0);
    if (pool.failed) {
        return flip_pool_close(&pool, FLIP_NO_MEMORY);
    }
    if (request->decide) {
        result->answer = decide(&d, request->threshold * roam->scale);
    } else if (sweeping && !decide(&d, low + FLIP_RESOLUTION)) {
        result->value = low / roam->scale;
    } else {
        const flip_bracket all = {low, roam->ceiling};
        result->value = flip_bisect(decide, &d, all, FLIP_RESOLUTION).yes / roam->scale;
    }
    result->work.steps += d.reach.steps;
    return flip_pool_close(&pool, FLIP_OK);
}
