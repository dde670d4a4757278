/* Whether an answer is right, by what is known of an instance. */
#ifndef HARNESS_VERDICT_H
#define HARNESS_VERDICT_H

#include "harness/base/arena.h"

/* An answer of one of libflip's own implementations. Plug-ins and other builds have no vote. */
typedef struct vote {
    const char *name; /* of the algorithm: for `auto`, the one that it chose */
    double answer;
} vote;

typedef struct evidence {
    bool bounded; /* the construction puts the value from low to high */
    double low, high;
    double tolerance;
    bool classical, decide;
    double threshold;
    LIST(vote) votes;
} evidence;

typedef enum ruling {
    RULED_RIGHT,
    RULED_WRONG,
    RULED_DOUBTFUL, /* others differ, but one more vote could outweigh them */
    RULED_UNKNOWN,
} ruling;

typedef struct verdict {
    ruling ruled;
    const char *witness; /* "known answer", or the implementation that agrees or differs */
    const char *note;    /* why it is wrong or doubtful */
} verdict;

/* An algorithm's first vote stands. */
void evidence_add(arena *memory, evidence *known, const char *name, double answer);
bool evidence_is_exact(const evidence *known);

/* The decision that follows from a value. */
double evidence_decision(const evidence *known, double value);

/* A threshold just beside the value, on the side where the answer is yes: a decider must then
 * follow a motion to its end, where a no may stop at the first barrier. */
double threshold_beside(const evidence *known, double value);

/* A threshold at which the decision is not `answer`, as near the value as is known. `beside` says
 * that the present one came from threshold_beside. */
double threshold_opposite(const evidence *known, bool answer, bool beside);

/* `voter` is the answer's algorithm, whose own vote proves nothing; NULL if it has no vote. */
verdict verdict_on(arena *memory, const evidence *known, const char *voter, double answer);

#endif
