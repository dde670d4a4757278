/* One cell in one worker: loading it, and timing slices of calls. */
#pragma once

#include "harness/catalogue/outside.h"
#include "harness/measure/child.h"
#include "harness/measure/machine/topology.h"
#include "harness/results/sample.h"

typedef struct job {
    const char *program; /* NULL for this build */
    string_list plugins;
    const char *problem, *implementation;
    const outside_program *command; /* that is the implementation, or NULL */
    uint64_t n, seed;               /* for its words */
    string_list options;
    file_bytes inputs; /* packed */
    flip_request request;
    const cpu_site *sites; /* one for each thread */
    bool place_memory;     /* the machine has several NUMA nodes */
    double timeout;        /* of one call */
} job;

/* Totals over some calls. */
typedef struct slice {
    uint64_t iterations;
    double seconds, cpu_seconds, setup_seconds;
    double waited_seconds;  /* by the thread that was kept off its CPU longest */
    double system_seconds;  /* of cpu_seconds, to a scheduler's tick */
    double untimed_seconds; /* what programs that time themselves took beyond `seconds` */
} slice;

typedef struct timer {
    const job *task;
    child worker;
    double call_seconds; /* the latest estimate of what one takes, timed or not */
    slice kept;          /* the calls that make the sample */
    uint64_t retakes;

    /* Of all calls so far. */
    double lowest, highest;
    uint64_t peak_bytes;
    flip_work work;
    const char *chosen;
    const char *answer; /* the word that an outside program gave, or "" */
    bool times_itself;
    uint32_t *cpus;
} timer;

/* Adds what a worker needs to run an outside program, and gives the request. */
json_t *message_with_program(json_t *request, const outside_program *program, uint64_t n,
                             uint64_t seed);

/* `how` may be NULL. After any failure, worker.end says why. */
bool timer_open(arena *memory, const job *task, const child_order *how, timer *clock);
bool timer_slice(arena *memory, timer *clock, uint64_t iterations, slice *taken);

/* The two halves of timer_slice, so that several workers can be timed at once. */
void timer_begin(timer *clock, uint64_t iterations);
bool timer_end(arena *memory, timer *clock, uint64_t iterations, slice *taken);

/* How many calls fill the time; at least 1. */
uint64_t timer_calls_in(const timer *clock, double seconds);

static inline double slice_elapsed(slice taken) {
    return taken.seconds + taken.untimed_seconds;
}

void slice_add(slice *total, slice more);
double slice_waited_share(slice taken);
bool slice_preempted(slice taken);
