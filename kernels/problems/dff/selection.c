/* Each round samples the scores still in question and searches the sample, which leaves about a
 * thousandth of them. So it takes O(log nm) decisions, and a pass over the scores for every ten. */
#include "kernels/problems/dff/selection.h"

#include <math.h>
#include <stdlib.h>

void flip_sample_take(flip_sample *sample, double score) {
    if (sample->count == FLIP_SAMPLE_SIZE) {
        sample->count /= 2;
        sample->stride *= 2;
        for (size_t i = 0; i < sample->count; i++) {
            sample->scores[i] = sample->scores[2 * i];
        }
    }
    sample->scores[sample->count++] = score;
    sample->skip += sample->stride;
}

static int compare_scores(const void *a, const void *b) {
    const double first = *(const double *)a;
    const double second = *(const double *)b;
    return (first > second) - (first < second);
}

static void sort_distinct(flip_sample *sample) {
    qsort(sample->scores, sample->count, sizeof(double), compare_scores);
    size_t distinct = 0;
    for (size_t i = 0; i < sample->count; i++) {
        if (distinct == 0 || sample->scores[i] > sample->scores[distinct - 1]) {
            sample->scores[distinct++] = sample->scores[i];
        }
    }
    sample->count = distinct;
}

static bool decide(const flip_table *table, flip_decider *decider, double bar) {
    table->result->work.decisions++;
    return decider->decide(decider, bar);
}

double flip_select_score(const flip_table *table, flip_decider *decider) {
    if (table->decide) {
        return decide(table, decider, table->bar) ? INFINITY : -INFINITY;
    }
    double missed = flip_table_ends_score(table);
    if (decide(table, decider, missed)) {
        return missed;
    }
    double attained = -INFINITY;
    flip_sample sample;
    do {
        sample.count = sample.skip = 0;
        sample.stride = 1;
        decider->offer(decider, nextafter(attained, INFINITY), missed, &sample);
        sort_distinct(&sample);
        for (size_t first = 0, end = sample.count; first < end;) {
            const size_t middle = first + (end - first) / 2;
            if (decide(table, decider, sample.scores[middle])) {
                attained = sample.scores[middle];
                first = middle + 1;
            } else {
                missed = sample.scores[middle];
                end = middle;
            }
        }
    } while (sample.stride > 1);
    return attained;
}
