/* What one fit, by one measure, says of one claim. */
#pragma once

#include "harness/analysis/growth/claim.h"
#include "harness/analysis/growth/fit.h"

typedef enum standing_kind {
    STANDS_UNSURE,
    STANDS_DOUBTFUL, /* unsure, but surely not quite as claimed */
    STANDS_WITHIN,
    STANDS_BELOW,
    STANDS_ABOVE
} standing_kind;

/* What would settle a claim. */
typedef enum remedy { REMEDY_NONE, REMEDY_ROUNDS, REMEDY_INSTANCES, REMEDY_SIZES } remedy;

typedef struct standing {
    standing_kind stands;
    const char *remark; /* if unsure, why; otherwise what else there is to say, or NULL */
    remedy remedy;      /* if unsure; REMEDY_ROUNDS stands for more samples of either kind */
} standing;

standing standing_of(const growth_fit *fit, const claim *stated);
