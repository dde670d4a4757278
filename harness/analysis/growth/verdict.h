/* One verdict on a claim, from time, work counts and instructions. */
#pragma once

#include "harness/analysis/growth/standing.h"

/* From best to worst. */
typedef enum claim_verdict { CLAIM_HOLDS, CLAIM_INCONCLUSIVE, CLAIM_REFUTED } claim_verdict;

typedef struct judgement {
    claim_verdict verdict;
    measure by;         /* what decided */
    const char *reason; /* "" if a claim holds and there is no more to say */
    remedy remedy;      /* what would settle an inconclusive claim */
} judgement;

const char *claim_verdict_name(claim_verdict verdict);

/* By one measure alone. */
judgement claim_judge_by(arena *memory, const claim *stated, const growth_fit *fit);

/* By all three. The counts may be fits of nothing. */
judgement claim_judge(arena *memory, const claim *stated, const growth_fit *time,
                      const growth_fit *work, const growth_fit *instructions);
