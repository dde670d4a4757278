/* What one fit, of time or of work, says of one claim. */
#pragma once

#include "harness/analysis/growth/claim.h"
#include "harness/analysis/growth/fit.h"

typedef enum standing_kind {
    STANDS_UNSURE,
    STANDS_WITHIN,
    STANDS_BELOW,
    STANDS_ABOVE
} standing_kind;

typedef struct standing {
    standing_kind stands;
    const char *doubt; /* if unsure: why, and what would settle it */
    bool suspect; /* the exponent is above what caches commonly explain, whatever its interval */
    bool gross;   /* above by more than any cache explains */
} standing;

standing standing_of(arena *memory, const growth_fit *fit, const claim *stated, bool threaded);
