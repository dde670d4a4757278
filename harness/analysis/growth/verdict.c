/* Counts are free of noise but are the kernel's own word; time is the truth but is bent by the
 * machine. So counts may vouch for time that is somewhat off, and never for time that is far off.
 */
#include "harness/analysis/growth/verdict.h"

#include "harness/analysis/growth/standing.h"

const char *claim_verdict_name(claim_verdict verdict) {
    static const char *const names[] = {"holds", "inconclusive", "refuted"};
    return names[verdict];
}

static judgement judge_alone(standing found, measure on) {
    static const char *const faster[] = {"the time grows faster than claimed",
                                         "the work counts grow faster than claimed"};
    static const char *const slower[] = {"the time grows more slowly than claimed",
                                         "the work counts grow more slowly than claimed"};
    switch (found.stands) {
    case STANDS_WITHIN:
        return (judgement){CLAIM_HOLDS, on, ""};
    case STANDS_ABOVE:
        return (judgement){CLAIM_REFUTED, on, faster[on]};
    case STANDS_BELOW:
        return (judgement){CLAIM_REFUTED, on, slower[on]};
    default:
        return (judgement){CLAIM_INCONCLUSIVE, on, found.doubt};
    }
}

static judgement judge_with_fitting_counts(standing timed) {
    if (timed.gross) {
        return (judgement){CLAIM_REFUTED, MEASURE_TIME,
                           "the time grows far faster than claimed, whatever the work counts say"};
    }
    if (timed.suspect || timed.stands == STANDS_BELOW) {
        return (judgement){
            CLAIM_INCONCLUSIVE, MEASURE_TIME,
            timed.suspect
                ? "the work counts fit, but the time seems to grow faster: noise, caches, or work "
                  "that is not counted; more and larger sizes should settle it"
                : "the work counts fit, but the time grows more slowly: a term of "
                  "lower order still rules; larger sizes should settle it"};
    }
    return timed.stands == STANDS_WITHIN
               ? judge_alone(timed, MEASURE_TIME)
               : (judgement){CLAIM_HOLDS, MEASURE_WORK,
                             "by the work counts; the time alone is unclear"};
}

/* Counts that fall short may be partial, so they refute only together with the time. */
static judgement judge_with_short_counts(arena *memory, standing timed) {
    if (timed.stands == STANDS_WITHIN) {
        return (judgement){CLAIM_HOLDS, MEASURE_TIME,
                           "by the time; the work counts grow more slowly, and miss some work"};
    }
    if (timed.stands == STANDS_UNSURE) {
        timed.doubt = arena_format(memory,
                                   "the work counts grow more slowly than claimed, but may be "
                                   "partial; as for the time, %s",
                                   timed.doubt);
    }
    return judge_alone(timed, MEASURE_TIME);
}

judgement claim_judge(arena *memory, const claim *stated, const growth_fit *time,
                      const growth_fit *work, bool threaded) {
    if (!time || !work || work->obstacle) {
        const growth_fit *only = time ? time : work;
        return judge_alone(standing_of(memory, only, stated, threaded), only->on);
    }
    const standing timed = standing_of(memory, time, stated, threaded);
    const standing counted = standing_of(memory, work, stated, threaded);
    switch (counted.stands) {
    case STANDS_WITHIN:
        return judge_with_fitting_counts(timed);
    case STANDS_ABOVE:
        return judge_alone(counted, MEASURE_WORK);
    case STANDS_BELOW:
        return judge_with_short_counts(memory, timed);
    default:
        /* Counts that are unclear may yet be right, so time refutes only if it is far off. */
        return timed.stands == STANDS_WITHIN || timed.stands == STANDS_UNSURE || timed.gross
                   ? judge_alone(timed, MEASURE_TIME)
                   : judge_alone(counted, MEASURE_WORK);
    }
}
