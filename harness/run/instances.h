/* A run's instances. Each is made once, by this build, and every worker gets the same bytes. */
#pragma once

#include "harness/measure/timer.h"
#include "harness/run/answers.h"
#include "harness/run/setup.h"

typedef struct run_instance {
    const plan_instance *planned;
    uint64_t first_round; /* that uses it */
    uint64_t seed;
    bool fixed;        /* every seed gives the same, so it serves all rounds */
    arena storage;     /* of the inputs, which are dropped when memory is short and made again */
    file_bytes inputs; /* packed */
    uint64_t n;        /* 0 until it is made */
    string_list options;
    bool place_memory;
    double hard_threshold;
    bool posed; /* a decision has its threshold */
    known_answers answers;
    sample_status obstacle; /* why its cells cannot be measured, if not SAMPLE_OK */
    const char *obstacle_note;
} run_instance;

typedef LIST(run_instance *) instance_list;

typedef struct instance_store {
    arena *memory;
    run_stop *stop;
    const topology *machine;
    instance_list *of_size; /* for each planned instance, by first round */
    size_t count, stored_bytes, unmade;
    bool quiet; /* about sizes that cannot be made */
} instance_store;

instance_store instance_store_start(arena *memory, const run_setup *setup, run_stop *stop);
void instance_store_free(instance_store *store);

/* The instance that a round uses at one size. */
run_instance *instance_of(const instance_store *store, const plan_instance *planned,
                          uint64_t round);

/* Has the inputs in memory, or else sets the obstacle, unless the run has stopped. */
bool instance_fetch(instance_store *store, run_instance *instance);

/* All of a job on a fetched instance but who does it. */
job instance_job(const run_instance *instance, uint64_t threads);
