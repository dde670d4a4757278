/* Distance selection: the best score from a decider, without ever storing the table's scores. */
#pragma once

#include "kernels/problems/dff/table.h"
#include "kernels/search/sample.h"

/* The first member of a structure that holds what the two functions need. */
typedef struct flip_score_decider {
    const flip_table *table;
    /* Whether some path scores at least the bar. */
    bool (*decide)(struct flip_score_decider *self, double bar);
    /* Offers every score that is at least `low` and below `high`. */
    void (*offer)(struct flip_score_decider *self, double low, double high, flip_sample *sample);
} flip_score_decider;

/* Answers the table's request as a flip_table_kernel does. */
double flip_select_score(flip_score_decider *decider);
