/* One verdict on a claim, from time and work counts together. */
#pragma once

#include "harness/analysis/growth/claim.h"
#include "harness/analysis/growth/fit.h"

/* From best to worst. */
typedef enum claim_verdict { CLAIM_HOLDS, CLAIM_INCONCLUSIVE, CLAIM_REFUTED } claim_verdict;

typedef struct judgement {
    claim_verdict verdict;
    measure by;         /* what decided */
    const char *reason; /* "" if a claim holds and there is no more to say */
} judgement;

const char *claim_verdict_name(claim_verdict verdict);

/* Either fit may be NULL, to judge on the other alone. */
judgement claim_judge(arena *memory, const claim *stated, const growth_fit *time,
                      const growth_fit *work, bool threaded);
