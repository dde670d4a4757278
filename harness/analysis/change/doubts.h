/* What should make a reader doubt a comparison. */
#pragma once

#include "harness/analysis/change/comparison.h"

/* Adds to the warnings of one that is judged. */
void doubts_add(arena *memory, const compared_side *base, const compared_side *changed,
                comparison *found);
