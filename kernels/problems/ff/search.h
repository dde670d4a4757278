/* What the optimisers share: a window that closes in on the value, and a decider to ask.
 * All lengths are those of the metric's frame.
 *
 * A critical value is asked about with a slack, since at the value itself rounding could go either
 * way, and the window then leaves out all that is within the slack of it. So equal critical values
 * that rounding has set apart cost one decision, and every search ends. */
#pragma once

#include "kernels/engines/freespace/euclidean.h"
#include "kernels/search/sample.h"

typedef struct flip_search {
    flip_pool *pool;
    flip_euclidean *metric;
    flip_sweeper *decider;
    flip_tile tile; /* paths run between its corners */
    flip_work *work;
    int threads; /* for the search's own work */
    flip_random random;
    double best;         /* the strictest threshold known to have a path: at the end, the value */
    flip_bracket window; /* holds every critical value that could still beat it */
} flip_search;

/* Takes a window that is open, up to the end bound. On failure search->pool->failed is set. */
typedef void flip_optimiser(flip_search *search);
flip_optimiser flip_optimise_by_bisection, flip_optimise_by_selection, flip_optimise_by_sorting,
    flip_optimise_by_guesses;

/* The bytes that flip_optimise_by_sorting takes on curves of so many vertices. */
double flip_sorting_memory(size_t red_count, size_t blue_count);

/* The distance of the first or the last pair of vertices, whichever binds: no path beats it. */
double flip_end_bound(const flip_euclidean *metric);

/* Tries a few paths between the tile's corners, in linear time; its area may be 0. If any meets the
 * threshold, that becomes what the best of them keeps. */
bool flip_simple_path_meets(const flip_euclidean *metric, flip_tile tile, double *threshold,
                            flip_work *work);

/* A flip_decision, whose context is the search. */
bool flip_search_has_path(void *context, double threshold);

/* Records that a path meets the threshold. */
void flip_search_accept(flip_search *search, double threshold);

/* A flip_decision with the slack, which shuts a critical value out of the window. */
bool flip_search_ask(void *context, double critical);

/* Asks about the window's strict end, at first the end bound. True if that settles the value. */
bool flip_search_try_bound(flip_search *search);

static inline bool flip_meets(const flip_space *space, double distance, double threshold) {
    return space->classical ? distance <= threshold : distance >= threshold;
}

static inline bool flip_search_is_open(const flip_search *search) {
    return search->metric->space.classical ? search->window.no < search->window.yes
                                           : search->window.yes < search->window.no;
}

static inline double flip_search_low(const flip_search *search) {
    return search->metric->space.classical ? search->window.no : search->window.yes;
}

static inline double flip_search_high(const flip_search *search) {
    return search->metric->space.classical ? search->window.yes : search->window.no;
}

/* One decision just past the best threshold, which closes the window if that is the value. */
void flip_search_confirm(flip_search *search);

/* Leaves none of the sample's keys in the window, bar those with fewer copies, and empties it. */
void flip_search_among(flip_search *search, flip_sample *sample, size_t fewest_copies);

/* Tries the vertex-edge distances that recur in a random sample, since ties suggest that few
 * critical values are distinct. Without ties it makes no decision. */
void flip_search_among_ties(flip_search *search);
