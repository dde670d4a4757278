/* An implementation that is called on one instance after another, in a process of its own, so that
 * a crash or a hang costs one call. No call is repeated for a better time. */
#pragma once

#include "harness/catalogue/catalogue.h"
#include "harness/measure/child.h"

/* Start from the entry alone. */
typedef struct subject {
    const catalogue_entry *entry;
    child worker;
    arena worker_memory;
    size_t calls;
    double quickest; /* the least wall time that an answer has taken */
} subject;

typedef struct subject_reply {
    ending end;     /* STILL_WORKING if there is an answer; ENDED_REFUSED if it declined */
    double answer;  /* a decision is 1 or 0 */
    double work;    /* 0 if it counts none */
    double seconds; /* of CPU time, or as a command reports them */
    char note[512]; /* why there is no answer */
} subject_reply;

subject_reply subject_call(subject *called, const flip_instance *instance, flip_request request,
                           double timeout);

/* The same for several requests on one number of threads, at the price of one exchange. No reply
 * after the first that has no answer is of any use. */
void subject_call_each(subject *called, const flip_instance *instance, const flip_request *requests,
                       size_t count, double timeout, subject_reply *replies);

/* What a command is told as {n}. */
size_t instance_largest_input(const flip_instance *instance);

/* The next call gets a fresh process. */
void subject_stop(subject *called);

/* Such an end says nothing about the implementation, and no further call is of use. */
static inline bool ending_is_no_fault(ending end) {
    return end == ENDED_ABSENT || end == ENDED_INTERRUPTED || end == ENDED_BROKEN;
}
