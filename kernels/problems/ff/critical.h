/* What the two exact searches share: passes over the lines (marks.h), each of which samples
 * crossings in the window and then decides among their roots. They differ in which they offer. */
#pragma once

#include "kernels/problems/ff/marks.h"
#include "kernels/problems/ff/search.h"

/* One thread's view of one line. */
typedef struct flip_line_view {
    const flip_lines *lines;
    flip_span window;
    size_t line;
    flip_marks marks[2]; /* FLIP_LOW, FLIP_HIGH */
    uint32_t *at_ends;
    size_t patience;    /* the steps that flip_crossing_matters may still take on this line */
    flip_sample sample; /* of crossings: a key is a line, and a tag two features */
    flip_random random;
    flip_work work;
    void *scratch; /* the optimiser's own */
} flip_line_view;

/* An optimiser's state has this as its first member. */
typedef struct flip_line_sampler {
    /* Offers crossings of view->line, and at least one while any that matters is in the window.
     * Threads call it at once, on different lines. */
    void (*sample)(const struct flip_line_sampler *self, flip_line_view *view);
    size_t scratch_per_feature; /* bytes */
} flip_line_sampler;

/* Closes the search's window. On failure search->pool->failed is set. */
void flip_critical_search(flip_search *search, const flip_line_sampler *sampler);

/* Finds the marks of view->line, and offers their crossings with its ends. True if there are any.
 */
bool flip_line_view_fill(flip_line_view *view);

/* For two marks whose ranges overlap: false if no cell compares them when they cross. */
bool flip_crossing_matters(flip_line_view *view, uint32_t low, uint32_t high);

static inline flip_keyed flip_crossing_item(const flip_line_view *view, uint64_t low,
                                            uint64_t high) {
    return (flip_keyed){(double)view->line, low << 32U | high};
}

static inline void flip_crossing_offer(flip_line_view *view, uint32_t low, uint32_t high) {
    flip_sample_offer(&view->sample, flip_crossing_item(view, low, high));
}
