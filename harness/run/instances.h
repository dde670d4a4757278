/* A run's instances. Each is made once, by this build, and every worker gets the same bytes. */
#pragma once

#include "harness/measure/timer.h"
#include "harness/run/answers.h"
#include "harness/run/setup.h"

typedef struct run_instance {
    const plan_instance *planned;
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

typedef struct instance_store {
    arena *memory;
    run_stop *stop;
    const topology *machine;
    run_instance *items;
    size_t count, stored_bytes, unmade;
} instance_store;

instance_store instance_store_start(arena *memory, const run_setup *setup, run_stop *stop);
void instance_store_free(instance_store *store);
run_instance *instance_of(const instance_store *store, const plan_instance *planned);

/* Has the inputs in memory, or else sets the obstacle, unless the run has stopped. */
bool instance_fetch(instance_store *store, run_instance *instance);

/* All of a job on a fetched instance but who does it. */
job instance_job(const run_instance *instance, uint64_t threads);
