#include "harness/run/answers.h"

#include "harness/base/text.h"

#include <math.h>

static const double MARGIN_IN_TOLERANCES = 100;
static const char KNOWN_ANSWER[] = "known answer";
static const char REPLAYED_MOTION[] = "replayed motion";

void answers_add_vote(arena *memory, known_answers *known, vote cast) {
    for (size_t i = 0; i < known->votes.count; i++) {
        if (text_equal(known->votes.items[i].name, cast.name)) {
            return;
        }
    }
    PUSH(memory, known->votes,
         (vote){arena_string(memory, cast.name), arena_string(memory, cast.decider), cast.answer});
}

void answers_add_word(arena *memory, known_answers *known, const char *word, double answer) {
    if (*word) {
        PUSH(memory, known->words, (spelling){arena_string(memory, word), answer});
    }
}

/* Two right values may each be off by the tolerance. Counts and digests are whole, and exact. */
double answers_leeway(const known_answers *known, double answer) {
    if (known->relative) {
        return answer == floor(answer) || isnan(answer) ? 0 : 2 * FLIP_TOLERANCE * fabs(answer);
    }
    return known->decide ? 0 : 2 * known->tolerance;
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
    for (size_t i = 0; i < known->words.count; i++) {
        if (known->words.items[i].answer == answer) {
            return known->words.items[i].word;
        }
    }
    return !known->decide ? text_of_number(memory, answer) : answer != 0 ? "yes" : "no";
}

static bool agree(const known_answers *known, double a, double b) {
    return a == b || fabs(a - b) <= fmax(answers_leeway(known, a), answers_leeway(known, b));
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

bool answers_motion_keeps(const known_answers *known, double value) {
    const double shortfall = known->classical ? known->kept - value : value - known->kept;
    return known->replayed && shortfall <= 2 * known->tolerance;
}

/* A motion proves a yes, and refutes any answer that it beats. */
static ruling by_motion(arena *memory, const known_answers *known, double answer) {
    const double bar = known->decide ? known->threshold : answer;
    const double excess = known->classical ? bar - known->kept : known->kept - bar;
    if (known->decide && answer != 0) {
        return (ruling){answers_motion_keeps(known, bar) ? RULED_RIGHT : RULED_UNKNOWN,
                        REPLAYED_MOTION, ""};
    }
    if (known->replayed && excess > 2 * known->tolerance) {
        return (ruling){RULED_WRONG, REPLAYED_MOTION,
                        arena_format(memory, "it gives %s, and a replayed motion keeps %s",
                                     answer_text(memory, known, answer),
                                     text_of_number(memory, known->kept))};
    }
    if (known->has_no_motion && answer == known->unattained) {
        return (ruling){RULED_WRONG, REPLAYED_MOTION,
                        arena_format(memory, "it gives %s, which no motion keeps",
                                     answer_text(memory, known, answer))};
    }
    return (ruling){RULED_UNKNOWN, "", ""};
}

static ruling by_proof(arena *memory, const known_answers *known, double answer) {
    const ruling constructed = by_construction(memory, known, answer);
    return constructed.ruled != RULED_UNKNOWN ? constructed : by_motion(memory, known, answer);
}

/* The deciders on one side of a question, and the first implementation to join it. */
typedef struct party {
    string_list deciders;
    const vote *first;
} party;

static void join(arena *memory, party *side, const vote *cast) {
    if (!text_list_has(side->deciders, cast->decider)) {
        PUSH(memory, side->deciders, cast->decider);
        side->first = side->first ? side->first : cast;
    }
}

ruling answers_judge(arena *memory, const known_answers *known, const char *voter, double answer) {
    const ruling proved = by_proof(memory, known, answer);
    if (proved.ruled != RULED_UNKNOWN) {
        return proved;
    }
    party allies = {0};
    party rivals = {0};
    if (voter) {
        PUSH(memory, allies.deciders, voter);
    }
    for (size_t i = 0; i < known->votes.count; i++) {
        const vote *cast = &known->votes.items[i];
        if (by_proof(memory, known, cast->answer).ruled != RULED_WRONG) {
            join(memory, agree(known, cast->answer, answer) ? &allies : &rivals, cast);
        }
    }
    if (allies.first && allies.deciders.count > rivals.deciders.count) {
        return (ruling){RULED_RIGHT, allies.first->name, ""};
    }
    const vote *rival = rivals.first;
    if (!rival) {
        return (ruling){RULED_UNKNOWN, "", ""};
    }
    const bool outvoted =
        rivals.deciders.count > 1 && rivals.deciders.count > allies.deciders.count;
    return (ruling){outvoted ? RULED_WRONG : RULED_DOUBTFUL, rival->name,
                    arena_format(memory, "it gives %s, and %s gave %s",
                                 answer_text(memory, known, answer), rival->name,
                                 answer_text(memory, known, rival->answer))};
}
