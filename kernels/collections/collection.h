/* A collection, and how a query on it is cut into tasks for threads. */
#pragma once

#include "kernels/collections/index.h"
#include "kernels/collections/measures.h"

struct flip_collection {
    flip_pool pool; /* holds all of it, this structure too */
    flip_prepared *curves;
    flip_index index;
};

/* One curve `a` against the collection's curves from `first` up to `end`. */
typedef struct flip_task {
    size_t a, first, end;
} flip_task;

/* What one thread has found since the last handing over. A failure is left in the pool. */
typedef struct flip_findings {
    flip_pool pool;
    flip_pair *pairs;
    size_t count, capacity;
    flip_work work;
} flip_findings;

typedef struct flip_inquiry flip_inquiry;
struct flip_inquiry {
    const flip_collection *collection;
    const flip_query *query;
    /* Appends the task's pairs, in their final order. */
    void (*perform)(const flip_inquiry *inquiry, flip_task task, flip_findings *found);
    size_t task_width; /* the most curves in a task, at least 1; more may be cut for the threads */
    bool whole_rows;   /* then a task holds every curve, `a` and those before it too */
    double distance;   /* for flip_collection_within */
    size_t nearest;    /* for flip_collection_nearest */
};

static inline const flip_collection *flip_inquiry_queries(const flip_inquiry *inquiry) {
    return inquiry->query->queries ? inquiry->query->queries : inquiry->collection;
}

/* Checks the query, performs every task, and hands the pairs over in order. */
flip_status flip_inquiry_run(const flip_inquiry *inquiry, flip_fault *fault);
