/* Prepared curves, and one pair of them under a measure: the code of `auto`, with kept boxes. */
#include "kernels/collections/measures.h"

#include "kernels/base/fault.h"
#include "kernels/problems/check.h"
#include "kernels/problems/dff/implementations.h"
#include "kernels/problems/ff/pairing.h"

#include <stdatomic.h>
#include <string.h>

/* A curve that is prepared by itself. It lives in its own pool. */
typedef struct lone_curve {
    flip_prepared prepared;
    flip_box_store store;
    flip_pool pool;
} lone_curve;

bool flip_measure_find(const char *problem, flip_measure *measure) {
    static const char *const names[] = {[FLIP_FRECHET] = "frechet",
                                        [FLIP_DFRECHET] = "dfrechet",
                                        [FLIP_FF] = "ff",
                                        [FLIP_DFF] = "dff"};
    for (size_t i = 0; problem && measure && i < FLIP_COUNT(names); i++) {
        if (strcmp(problem, names[i]) == 0) {
            *measure = (flip_measure)i;
            return true;
        }
    }
    return false;
}

flip_curve flip_curve_copy(flip_curve curve, double *room) {
    memcpy(room, curve.coordinates, curve.count * curve.dimension * sizeof(double));
    return (flip_curve){room, curve.count, curve.dimension};
}

flip_status flip_prepare(flip_curve curve, flip_prepared **prepared, flip_fault *fault) {
    flip_fault_clear(fault);
    if (!prepared) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT, "the place for the prepared curve is missing");
    }
    *prepared = NULL;
    const flip_status status = flip_check_curve(curve, 0, curve.dimension, fault);
    if (status != FLIP_OK) {
        return status;
    }
    flip_pool pool = {0};
    lone_curve *made = FLIP_TAKE(&pool, lone_curve, 1);
    double *room = FLIP_TAKE(&pool, double, (curve.count * curve.dimension));
    if (pool.failed) {
        return flip_fail_plainly(fault, flip_pool_close(&pool, FLIP_OK));
    }
    made->prepared = (flip_prepared){flip_curve_copy(curve, room), &made->store};
    atomic_init(&made->store, NULL);
    made->pool = pool;
    *prepared = &made->prepared;
    return FLIP_OK;
}

void flip_prepared_free(flip_prepared *prepared) {
    if (prepared) {
        flip_box_store_empty(prepared->store);
        flip_pool pool = ((lone_curve *)prepared)->pool;
        flip_pool_close(&pool, FLIP_OK);
    }
}

static flip_status solve(flip_measure measure, const flip_prepared *red, const flip_prepared *blue,
                         flip_request request, flip_result *result, flip_work *work) {
    const flip_curve_pair pair = {*red, *blue, flip_measure_is_classical(measure)};
    flip_clear(result, sizeof *result);
    request.threads = 1;
    const flip_status status =
        flip_measure_is_discrete(measure)
            ? flip_discrete_shortcuts(flip_discrete_auto, &pair, &request, result)
            : flip_continuous_auto_pair(&pair, &request, result);
    if (work) {
        flip_work_add(work, result->work);
    }
    return status;
}

flip_status flip_measure_value(flip_measure measure, const flip_prepared *red,
                               const flip_prepared *blue, double *value, flip_work *work) {
    flip_result result;
    const flip_status status = solve(measure, red, blue, (flip_request){0}, &result, work);
    *value = result.value;
    return status;
}

/* Kept apart, so that a call which the ends settle builds no large stack frame. */
__attribute__((noinline)) flip_status
flip_measure_decide(flip_measure measure, const flip_prepared *red, const flip_prepared *blue,
                    double threshold, bool *answer, flip_work *work) {
    flip_result result;
    const flip_status status = solve(
        measure, red, blue, (flip_request){.decide = true, .threshold = threshold}, &result, work);
    *answer = result.answer;
    return status;
}

FLIP_INLINE flip_status check_pair(flip_measure measure, const flip_prepared *red,
                                   const flip_prepared *blue) {
    if ((unsigned)measure > FLIP_DFF || !red || !blue) {
        return FLIP_BAD_ARGUMENT;
    }
    return red->curve.dimension == blue->curve.dimension ? FLIP_OK : FLIP_BAD_INPUT;
}

flip_status flip_prepared_value(flip_measure measure, const flip_prepared *red,
                                const flip_prepared *blue, double *value) {
    const flip_status status = value ? check_pair(measure, red, blue) : FLIP_BAD_ARGUMENT;
    return status == FLIP_OK ? flip_measure_value(measure, red, blue, value, NULL) : status;
}

flip_status flip_prepared_decide(flip_measure measure, const flip_prepared *red,
                                 const flip_prepared *blue, double threshold, bool *answer) {
    const flip_status status = answer ? check_pair(measure, red, blue) : FLIP_BAD_ARGUMENT;
    if (status != FLIP_OK) {
        return status;
    }
    if (flip_ends_refute(red->curve, blue->curve, flip_measure_is_classical(measure), threshold)) {
        *answer = false;
        return FLIP_OK;
    }
    return isnan(threshold) ? FLIP_BAD_ARGUMENT
                            : flip_measure_decide(measure, red, blue, threshold, answer, NULL);
}
