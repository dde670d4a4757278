/* A study as a Slurm job array, with a job that merges and reports after it. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/failure.h"

typedef struct slurm_order {
    const char *folder;
    const char *fingerprint; /* of the study */
    size_t groups;
    uint64_t shards;         /* 0 leaves the number open */
    uint64_t throttle;       /* the most tasks that run at once; 0 for any number */
    const char *shard_words; /* the arguments of each shard's `run`, quoted for a shell */
    string_list sbatch_options;
} slurm_order;

/* Submits the shards that are neither complete nor queued. Each runs into FOLDER/shards/I. */
bool slurm_submit(arena *memory, const slurm_order *order, failure *why);
