/* A contest: two implementations that a study sets against each other, and who wins. */
#pragma once

#include "harness/analysis/findings.h"

typedef struct contest_point {
    uint64_t size;
    estimate ratio;   /* how many times as fast the first side is; the ends are NaN with one pair */
    size_t instances; /* that the interval is over; with 1 it is over rounds */
    bool unfinished[2]; /* a side ran out of time or memory in some round, so it cannot win here */
} contest_point;

typedef enum contest_outcome {
    CONTEST_WON,
    CONTEST_UNCLEAR,    /* the interval at the largest size holds 1, or there is none */
    CONTEST_WRONG,      /* a side gave a wrong answer, so its times mean nothing */
    CONTEST_UNMEASURED, /* at no size do both have a time on the same instance */
} contest_outcome;

/* For one thread count. A side that has no threads takes part with its one. */
typedef struct contest_answer {
    uint64_t threads;
    const series *sides[2];
    LIST(contest_point) points; /* by rising size */
    contest_outcome outcome;
    size_t leader;           /* the side that is faster at the largest size, or that is wrong */
    uint64_t wins_from;      /* the winner is clearly faster at this size and all larger ones */
    uint64_t loser_leads_at; /* the largest size at which the other side clearly is, or 0 */
} contest_answer;

typedef struct contest {
    const lineup *among;
    LIST(contest_answer) answers; /* by rising threads; at least one */
} contest;

typedef LIST(contest) contest_list;

/* Those that the study declares and whose sides both ran, in its order. */
contest_list contests_of(arena *memory, const findings *found);

/* How many times as fast that side is as the other. */
estimate contest_ratio_for(contest_point point, size_t side);
