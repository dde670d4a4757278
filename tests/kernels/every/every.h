/* What the tests of every problem do with a specimen. */
#pragma once

#include "generators/specimens/specimen.h"
#include "tests/support/testing.h"

void specimen_print(const specimen *made);

/* What is wrong with a witness for the value, or NULL. */
const char *specimen_witness_flaw(const specimen *made, double value, double tolerance);

/* These two share with the original what they do not change, and are freed on their own. */

/* The same motions, backward in time unless Blue's start is given. */
specimen specimen_reverse(const specimen *from);

/* With a vertex in the middle of every edge of every curve and ring. Gives a bound on how far
 * rounding moved a coordinate. */
double specimen_split(const specimen *from, specimen *to);
