#include "harness/run/answers.h"

#include "harness/base/text.h"

#include <math.h>

static const double MARGIN_IN_TOLERANCES = 100;
static const char KNOWN_ANSWER[] = "known answer";

void answers_add_vote(arena *memory, known_answers *known, const char *name, double answer) {
    for (size_t i = 0; i < known->votes.count; i++) {
        if (text_equal(known->votes.items[i].name, name)) {
            return;
        }
    }
    PUSH(memory, known->votes, (vote){arena_string(memory, name), answer});
}

bool answers_are_exact(const known_answers *known) {
    return known->bounded &&
           (known->low == known->high || known->high - known->low <= known->tolerance);
}

double answers_decision(const known_answers *known, double value) {
    return known->classical ? value <= known->threshold : value >= known->threshold;
}

double threshold_beside(const known_answers *known, double value) {
    const double margin = MARGIN_IN_TOLERANCES * known->tolerance;
    /* Nothing keeps less than no distance, so below a value of 0 there is no work to do. */
    return known->classical || value <= margin ? value + margin : value - margin;
}

double threshold_opposite(const known_answers *known, bool answer, bool beside) {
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

static const char *answer_text(arena *memory, const known_answers *known, double answer) {
    return !known->decide ? text_of_number(memory, answer) : answer != 0 ? "yes" : "no";
}

/* Two right values may each be off by the tolerance. */
static bool agree(const known_answers *known, double a, double b) {
    return a == b || (!known->decide && fabs(a - b) <= 2 * known->tolerance);
}

static ruling by_construction(arena *memory, const known_answers *known, double answer) {
    const double low = known->low - known->tolerance;
    const double high = known->high + known->tolerance;
    const char *given = answer_text(memory, known, answer);
    if (isnan(answer)) {
        return (ruling){RULED_WRONG, "", "the answer is not a number"};
    }
    const bool settled = known->decide
                             ? answers_decision(known, low) == answers_decision(known, high)
                             : answers_are_exact(known);
    const bool fits = known->decide ? !settled || answer == answers_decision(known, low)
                                    : answer >= low && answer <= high;
    if (!known->bounded || fits) {
        return (ruling){known->bounded && settled ? RULED_RIGHT : RULED_UNKNOWN, KNOWN_ANSWER, ""};
    }
    const char *right =
        settled ? answer_text(memory, known, known->decide ? 1 - answer : known->low)
                : arena_format(memory, "from %s to %s", text_of_number(memory, known->low),
                               text_of_number(memory, known->high));
    return (ruling){RULED_WRONG, KNOWN_ANSWER,
                    arena_format(memory, "it gives %s, and the known answer is %s", given, right)};
}

ruling answers_judge(arena *memory, const known_answers *known, const char *voter, double answer) {
    const ruling constructed = by_construction(memory, known, answer);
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
        return (ruling){RULED_RIGHT, ally->name, ""};
    }
    if (!rival) {
        return (ruling){RULED_UNKNOWN, "", ""};
    }
    return (ruling){rivals > 1 && rivals > allies ? RULED_WRONG : RULED_DOUBTFUL, rival->name,
                    arena_format(memory, "it gives %s, and %s gave %s",
                                 answer_text(memory, known, answer), rival->name,
                                 answer_text(memory, known, rival->answer))};
}
