/* Instructions are exact and no kernel can misreport them, so they have the first word. A kernel's
 * own counts may confess to more work than it claims, and prove nothing else. The rest is time's.
 */
#include "harness/analysis/growth/verdict.h"

#include <math.h>

const char *claim_verdict_name(claim_verdict verdict) {
    static const char *const names[] = {"holds", "inconclusive", "refuted"};
    return names[verdict];
}

static judgement judgement_of(arena *memory, standing found, measure on) {
    static const char *const subjects[] = {[MEASURE_TIME] = "the time grows",
                                           [MEASURE_WORK] = "the work counts grow",
                                           [MEASURE_INSTRUCTIONS] = "the instructions grow"};
    const measure by = measure_is_time(on) ? MEASURE_TIME : on;
    const char *remark = found.remark ? found.remark : "";
    if (found.stands != STANDS_ABOVE && found.stands != STANDS_BELOW) {
        return (judgement){found.stands == STANDS_WITHIN ? CLAIM_HOLDS : CLAIM_INCONCLUSIVE, by,
                           remark, found.remedy};
    }
    return (judgement){CLAIM_REFUTED, by,
                       arena_format(memory, "%s %s than claimed%s%s", subjects[by],
                                    found.stands == STANDS_ABOVE ? "faster" : "more slowly",
                                    *remark ? ", " : "", remark),
                       REMEDY_NONE};
}

judgement claim_judge_by(arena *memory, const claim *stated, const growth_fit *fit) {
    return judgement_of(memory, standing_of(fit, stated), fit->on);
}

/* How many times the time for an instruction rose over the sizes that have both; NaN if none do. */
static double drift_of_time(const growth_fit *time, const growth_fit *instructions) {
    double first = NAN;
    double last = NAN;
    for (size_t i = 0, k = 0; i < time->points.count && k < instructions->points.count;) {
        const cost_point timed = time->points.items[i];
        const cost_point counted = instructions->points.items[k];
        if (timed.size == counted.size) {
            last = timed.cost / counted.cost;
            first = isnan(first) ? last : first;
        }
        i += timed.size <= counted.size;
        k += counted.size <= timed.size;
    }
    return last / first;
}

static judgement vouch_for_time(arena *memory, judgement counted, double drift) {
    const char *growth =
        isnan(drift)
            ? ""
            : arena_format(memory, "; over these sizes the time grew %.1f times %s than they did",
                           fmax(drift, 1 / drift), drift >= 1 ? "more" : "less");
    counted.reason = arena_format(memory, "by the instructions%s%s%s", growth,
                                  *counted.reason ? "; " : "", counted.reason);
    return counted;
}

/* A claim is about the largest sizes, so instructions that stop short of them cannot vouch. */
static bool reaches_as_far(const growth_fit *counts, const growth_fit *time) {
    return !counts->obstacle &&
           (time->points.count == 0 || counts->points.items[counts->points.count - 1].size >=
                                           time->points.items[time->points.count - 1].size);
}

judgement claim_judge(arena *memory, const claim *stated, const growth_fit *time,
                      const growth_fit *work, const growth_fit *instructions) {
    const judgement timed = claim_judge_by(memory, stated, time);
    const standing exact = standing_of(instructions, stated);
    const bool decided = exact.stands == STANDS_WITHIN || exact.stands == STANDS_BELOW;
    if (exact.stands == STANDS_ABOVE || (decided && reaches_as_far(instructions, time))) {
        const judgement counted = judgement_of(memory, exact, MEASURE_INSTRUCTIONS);
        return counted.verdict == CLAIM_HOLDS && timed.verdict != CLAIM_HOLDS
                   ? vouch_for_time(memory, counted, drift_of_time(time, instructions))
                   : counted;
    }
    const standing own = standing_of(work, stated);
    if (own.stands == STANDS_ABOVE) {
        return judgement_of(memory, own, MEASURE_WORK);
    }
    return exact.stands == STANDS_DOUBTFUL && timed.verdict == CLAIM_HOLDS
               ? judgement_of(memory, exact, MEASURE_INSTRUCTIONS)
               : timed;
}
