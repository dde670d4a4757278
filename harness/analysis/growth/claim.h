/* Claims of growth: near-linear, n^2 / log n, O(n^2), Omega(n log n), subquadratic. */
#pragma once

#include "harness/base/failure.h"

/* n^power, times log n to a power from fewest_logs to most_logs, times log log n to inner_logs. */
typedef struct claim {
    const char *text;
    double power;
    double fewest_logs, most_logs;
    bool upper_bound; /* slower growth is allowed too */
    bool lower_bound; /* faster growth is allowed too */
    bool strict;      /* of an upper bound: the power itself is not allowed */
    double inner_logs;
} claim;

/* The result points to the text. Any one letter may stand for the size. */
bool claim_parse(const char *text, claim *parsed, failure *why);

/* log n as claims and models use it: to base 2, and at least 1. */
double claim_logarithm(double size);

/* The claimed form at a size, with its fewest logarithms. */
double claim_form_at(const claim *stated, double size);
