/* A study's numbers may be written as those of a table are: 0,05 or 1.000 or 1e6. */
#pragma once

#include "harness/run/study/values.h"

/* The value as a command line would have it. What is not clearly a number stays as it is. */
const char *value_in_plain_numbers(arena *memory, const study_key *key, const char *value);
