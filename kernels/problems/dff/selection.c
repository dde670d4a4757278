/* Each round samples the scores still in question and searches the sample, which leaves about a
 * thousandth of them. So it takes O(log nm) decisions, and a pass over the scores for every ten. */
#include "kernels/problems/dff/selection.h"

#include <math.h>

enum { SAMPLE_SIZE = 2048 };

static bool decide(void *context, double bar) {
    flip_score_decider *decider = context;
    decider->table->result->work.decisions++;
    return decider->decide(decider, bar);
}

double flip_select_score(flip_score_decider *decider) {
    const flip_table *table = decider->table;
    if (table->decide) {
        return decide(decider, table->bar) ? INFINITY : -INFINITY;
    }
    const double ends = flip_table_ends_score(table);
    if (decide(decider, ends)) {
        return ends;
    }
    flip_random random = {0};
    flip_work uncounted = {0};
    flip_sample sample = flip_sample_make(table->pool, SAMPLE_SIZE, &random);
    flip_sample_search search = {decide, decider, {-INFINITY, ends}, .work = &uncounted};
    for (bool complete = table->pool->failed; !complete;) {
        decider->offer(decider, nextafter(search.bracket.yes, INFINITY), search.bracket.no,
                       &sample);
        complete = flip_sample_resolve(&sample, &search);
    }
    return search.bracket.yes;
}
