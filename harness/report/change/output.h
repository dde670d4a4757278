/* A comparison, on standard output. */
#pragma once

#include "harness/analysis/change/comparison.h"

/* "12.3 ms", or a count. */
const char *word_reading(arena *memory, double reading, measure on);

void comparison_print_table(arena *memory, const comparison *found);

/* `plot` is a picture to link to, or NULL. */
void comparison_print_markdown(arena *memory, const comparison *found, const char *plot);
void comparison_print_json(const comparison *found);
