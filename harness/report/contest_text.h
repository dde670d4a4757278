/* The answers of contests, in words and as JSON. */
#pragma once

#include "harness/analysis/contest.h"

/* "one thread" */
const char *word_threads(arena *memory, uint64_t threads);

/* One sentence: who wins, from which size, and by how much with its interval. */
const char *word_contest_answer(arena *memory, const contest_answer *answer);

/* Prints nothing if the run has no contest. */
void contests_print(arena *memory, const findings *found);

json_t *contests_as_json(arena *memory, const findings *found);
