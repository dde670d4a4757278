#include "harness/run/cross_check.h"

#include "harness/base/text.h"

#include <math.h>

static const double MARGIN_IN_TOLERANCES = 100;
static const char KNOWN_ANSWER[] = "known answer";

void evidence_add(arena *memory, evidence *known, const char *name, double answer) {
    for (size_t i = 0; i < known->votes.count; i++) {
        if (text_equal(known->votes.items[i].name, name)) {
            return;
        }
    }
    PUSH(memory, known->votes, (vote){arena_string(memory, name), answer});
}

bool evidence_is_exact(const evidence *known) {
    return known->bounded &&
           (known->low == known->high || known->high - known->low <= known->tolerance);
}

double evidence_decision(const evidence *known, double value) {
    return known->classical ? value <= known->threshold : value >= known->threshold;
}

double threshold_beside(const evidence *known, double value) {
    const double margin = MARGIN_IN_TOLERANCES * known->tolerance;
    /* Nothing keeps less than no distance, so below a value of 0 there is no work to do. */
    return known->classical || value <= margin ? value + margin : value - margin;
}

double threshold_opposite(const evidence *known, bool answer, bool beside) {
    const bool upwards = answer != known->classical;
    const double margin = (upwards ? 1 : -1) * MARGIN_IN_TOLERANCES * known->tolerance;
    if (beside) {
        return known->threshold + 2 * margin;
    }
    if (known->bounded && margin != 0) {
        return (upwards ? known->high : known->low) + margin;
    }
    return upwards ? INFINITY : -1;
}

static const char *answer_text(arena *memory, const evidence *known, double answer) {
    return !known->decide ? text_of_number(memory, answer) : answer != 0 ? "yes" : "no";
}

/* Two right values may each be off by the tolerance. */
static bool agree(const evidence *known, double a, double b) {
    return a == b || (!known->decide && fabs(a - b) <= 2 * known->tolerance);
}

static verdict by_construction(arena *memory, const evidence *known, double answer) {
    const double low = known->low - known->tolerance;
    const double high = known->high + known->tolerance;
    const char *given = answer_text(memory, known, answer);
    if (isnan(answer)) {
        return (verdict){RULED_WRONG, "", "the answer is not a number"};
    }
    const bool settled = known->decide
                             ? evidence_decision(known, low) == evidence_decision(known, high)
                             : evidence_is_exact(known);
    const bool fits = known->decide ? !settled || answer == evidence_decision(known, low)
                                    : answer >= low && answer <= high;
    if (!known->bounded || fits) {
        return (verdict){known->bounded && settled ? RULED_RIGHT : RULED_UNKNOWN, KNOWN_ANSWER, ""};
    }
    const char *right =
        settled ? answer_text(memory, known, known->decide ? 1 - answer : known->low)
                : arena_format(memory, "from %s to %s", text_of_number(memory, known->low),
                               text_of_number(memory, known->high));
    return (verdict){RULED_WRONG, KNOWN_ANSWER,
                     arena_format(memory, "it gives %s, and the known answer is %s", given, right)};
}

verdict verdict_on(arena *memory, const evidence *known, const char *voter, double answer) {
    const verdict constructed = by_construction(memory, known, answer);
    if (constructed.ruled != RULED_UNKNOWN) {
        return constructed;
    }
    const vote *ally = NULL;
    const vote *rival = NULL;
    size_t allies = voter != NULL;
    size_t rivals = 0;
    for (size_t i = 0; i < known->votes.count; i++) {
        const vote *cast = &known->votes.items[i];
        if (by_construction(memory, known, cast->answer).ruled == RULED_WRONG) {
            continue;
        }
        if (!agree(known, cast->answer, answer)) {
            rival = rival ? rival : cast;
            rivals++;
        } else if (!text_equal(cast->name, voter)) {
            ally = ally ? ally : cast;
            allies++;
        }
    }
    if (ally && allies > rivals) {
        return (verdict){RULED_RIGHT, ally->name, ""};
    }
    if (!rival) {
        return (verdict){RULED_UNKNOWN, "", ""};
    }
    return (verdict){rivals > 1 && rivals > allies ? RULED_WRONG : RULED_DOUBTFUL, rival->name,
                     arena_format(memory, "it gives %s, and %s gave %s",
                                  answer_text(memory, known, answer), rival->name,
                                  answer_text(memory, known, rival->answer))};
}
