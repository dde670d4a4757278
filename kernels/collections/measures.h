/* One pair of prepared curves under any of the four measures. */
#pragma once

#include "kernels/base/work.h"
#include "kernels/engines/curves/prepared.h"

static inline bool flip_measure_is_classical(flip_measure measure) {
    return measure == FLIP_FRECHET || measure == FLIP_DFRECHET;
}

static inline bool flip_measure_is_discrete(flip_measure measure) {
    return measure == FLIP_DFRECHET || measure == FLIP_DFF;
}

/* These two take curves of one dimension, and add to the work if it is given. */
flip_status flip_measure_value(flip_measure measure, const flip_prepared *red,
                               const flip_prepared *blue, double *value, flip_work *work);

flip_status flip_measure_decide(flip_measure measure, const flip_prepared *red,
                                const flip_prepared *blue, double threshold, bool *answer,
                                flip_work *work);

/* `room` holds as many coordinates. */
flip_curve flip_curve_copy(flip_curve curve, double *room);
