/* Whether an answer is right, by what is known of an instance. */
#pragma once

#include "harness/base/arena.h"

/* An answer of one of libflip's own implementations, or of a command on a problem of the user's
 * own. Plug-ins and other builds have no vote. */
typedef struct vote {
    const char *name;    /* of the implementation: for `auto`, the one that it chose */
    const char *decider; /* that it ran. Votes are counted by this */
    double answer;
} vote;

/* A word that a command gave, and the digest that stands for it. */
typedef struct spelling {
    const char *word;
    double answer;
} spelling;

typedef struct known_answers {
    bool bounded; /* the construction puts the value from low to high */
    double low, high;
    double tolerance;
    bool relative; /* the problem is the user's own, and has no extent to take a tolerance from */
    LIST(spelling) words;
    bool classical, decide;
    double threshold;
    LIST(vote) votes;
    string_list asked; /* the implementations that were called only to check */
    size_t unanswered; /* how many of those failed */
    bool replay_tried, replayed;
    double kept;        /* by the motion that was replayed */
    bool has_no_motion; /* none could be found for the value `unattained` */
    double unattained;
} known_answers;

typedef enum ruled_as {
    RULED_RIGHT,
    RULED_WRONG,
    RULED_DOUBTFUL, /* others differ, but one more vote could outweigh them */
    RULED_UNKNOWN,
} ruled_as;

typedef struct ruling {
    ruled_as ruled;
    const char *checked_by; /* "known answer", or the implementation that agrees or differs */
    const char *note;       /* why it is wrong or doubtful */
} ruling;

/* An implementation's first vote stands. */
void answers_add_vote(arena *memory, known_answers *known, vote cast);
void answers_add_word(arena *memory, known_answers *known, const char *word, double answer);

/* How far a right answer may be from this one. */
double answers_leeway(const known_answers *known, double answer);
bool answers_are_exact(const known_answers *known);

/* The decision that follows from a value. */
double answers_decision(const known_answers *known, double value);

/* A threshold just beside the value, on the side where the answer is yes: a decider must then
 * follow a motion to its end, where a no may stop at the first barrier. */
double threshold_beside(const known_answers *known, double value);

/* A threshold at which the decision is not `answer`, as near the value as is known. `beside` says
 * that the present one came from threshold_beside. */
double threshold_opposite(const known_answers *known, bool answer, bool beside);

/* `voter` is the answer's decider, whose votes prove nothing; NULL if it has no vote. */
ruling answers_judge(arena *memory, const known_answers *known, const char *voter, double answer);

/* Whether the replayed motion keeps a value, which shows it right from one side. */
bool answers_motion_keeps(const known_answers *known, double value);
