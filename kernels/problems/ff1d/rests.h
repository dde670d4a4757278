/* A pair of neighbours, cut where they are farthest apart, and the paper's decision on it.
 * Heights are Blue's coordinates and the negatives of Red's, so a separation is a sum of two. */
#pragma once

#include "kernels/problems/ff1d/line.h"
#include "kernels/search/matrix.h"

/* A vertex that no later one of its half is higher than: the best place to wait. */
typedef struct flip_rest {
    double height;
    double dip; /* the lowest height from here on */
    size_t vertex;
} flip_rest;

/* From the cut to one end of the curve. */
typedef struct flip_rests {
    const flip_rest *at;
    size_t count;
} flip_rests;

typedef struct flip_line_half {
    flip_rests red, blue;
} flip_line_half;

typedef struct flip_line_pair {
    flip_line_agent red, blue;
    flip_line_half halves[2]; /* towards the starts, and towards the ends */
} flip_line_pair;

/* On failure pool->failed is set. */
flip_line_pair flip_line_pair_cut(flip_pool *pool, flip_line_agent red, flip_line_agent blue,
                                  flip_work *work);

bool flip_line_decide(const flip_line_pair *pair, double threshold, flip_work *work);

/* One pair's search. Its value is known to be below `above`. */
typedef struct flip_line_task {
    flip_pool *pool;
    flip_line_pair pair;
    double above;
    int threads;
    flip_work *work;
} flip_line_task;

/* Gives the pair's value. On failure the pool's `failed` is set. */
typedef double flip_line_search(flip_line_task *task);

/* The distances between the pair's vertices. On failure the pool's `failed` is set. */
flip_sorted_matrix flip_line_distances(const flip_line_task *task);

/* Refuses a value for curves that are too long for a sorted matrix, or for the memory allowed. */
flip_status flip_line_require_room(const flip_instance *instance, const flip_request *request,
                                   size_t bytes_per_vertex, flip_fault *fault);

/* Answers a request for k agents by deciding each pair, and searching those that fall short. */
flip_status flip_line_search_pairs(const flip_instance *instance, const flip_request *request,
                                   flip_line_search *search, flip_result *result);
