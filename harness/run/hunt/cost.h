/* What an implementation spends on a family at one size, and how that grows. These figures only
 * steer the search: no answer is checked. */
#pragma once

#include "harness/measure/subject.h"
#include "harness/run/hunt/family.h"

/* The search's sizes are this times a power of two, and so never one that confirms. */
enum { SEARCH_UNIT = 25 };

/* The first call that crashed or hung. */
typedef struct mishap {
    size_t count;
    family where;
    size_t n;
    subject_reply reply;
} mishap;

typedef struct cost_meter {
    const family_space *space;
    subject called;
    subject valuer; /* finds the value that a decision is put beside; no entry if none is asked */
    bool on_counts;
    double timeout;
    double fixed_seconds; /* of a call on a tiny instance */
    size_t answered, largest;
    bool stopped;
    subject_reply last_failure;
    mishap crashes, hangs;
} cost_meter;

typedef struct cost {
    ending end; /* STILL_WORKING if there is a figure */
    double n;   /* the real size */
    double amount, seconds;
    double setup_seconds; /* to make the instance, and to find the value for a decision */
    bool counted;         /* the implementation counts its work */
} cost;

cost cost_at(cost_meter *meter, const family *chosen, size_t n);

/* The exponent between two sizes; 0 if the second is hardly larger. */
double cost_slope(cost small, cost large);

/* A family, followed to larger sizes. */
typedef struct lead {
    family found;
    double slope;   /* that lasts; -INFINITY if too few sizes answered */
    size_t n;       /* the largest that was asked for, */
    double seconds; /* and what it took to set up and call there, beyond the fixed time */
} lead;

/* Doubles the size until a call would take longer than `most_seconds`. */
lead cost_follow(cost_meter *meter, const family *chosen, double most_seconds);

/* The first cost whose slope is within `allowed` after one that was not, or 0. */
size_t cost_stretch_end(const cost *costs, size_t count, double allowed);

/* A search among thousands of families favours those that are steep just where it stops looking.
 * If a steep stretch near n ends within two doublings, this gives a size past it, and else n. */
size_t cost_past_stretch(cost_meter *meter, const family *chosen, size_t n, double allowed);
