/* Distance selection: the best score from a decider, without ever storing the table's scores. */
#ifndef FLIP_DISCRETE_SELECTION_H
#define FLIP_DISCRETE_SELECTION_H

#include "kernels/problems/dff/table.h"

enum { FLIP_SAMPLE_SIZE = 2048 };

/* Every stride-th of the scores offered. The stride doubles whenever the sample fills. */
typedef struct flip_sample {
    double scores[FLIP_SAMPLE_SIZE];
    size_t count;
    size_t stride;
    size_t skip; /* this many offers go by before the next is taken */
} flip_sample;

/* Takes the offer that `skip` points to, and moves `skip` on to the next. */
void flip_sample_take(flip_sample *sample, double score);

/* The first member of a structure that holds what the two functions need. */
typedef struct flip_decider {
    /* Whether some path scores at least the bar. */
    bool (*decide)(struct flip_decider *self, double bar);
    /* Offers every score that is at least `low` and below `high`. */
    void (*offer)(struct flip_decider *self, double low, double high, flip_sample *sample);
} flip_decider;

/* Answers the table's request as a flip_table_kernel does. */
double flip_select_score(const flip_table *table, flip_decider *decider);

#endif
