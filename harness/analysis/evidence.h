/* What one fit, of time or of work, says of one claim. */
#ifndef HARNESS_EVIDENCE_H
#define HARNESS_EVIDENCE_H

#include "harness/analysis/claim.h"
#include "harness/analysis/fit.h"

typedef enum standing { STANDS_UNSURE, STANDS_WITHIN, STANDS_BELOW, STANDS_ABOVE } standing;

typedef struct evidence {
    standing stands;
    const char *doubt; /* if unsure: why, and what would settle it */
    bool suspect; /* the exponent is above what caches commonly explain, whatever its interval */
    bool gross;   /* above by more than any cache explains */
} evidence;

evidence evidence_weigh(arena *memory, const growth_fit *fit, const claim *stated, bool threaded);

#endif
