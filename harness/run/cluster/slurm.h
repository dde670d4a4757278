/* A study as a Slurm job array, with a job that merges and reports after it. */
#ifndef HARNESS_SLURM_H
#define HARNESS_SLURM_H

#include "harness/base/arguments.h"

/* Submits the shards that are neither complete nor queued. Each runs the given command line, less
 * its --slurm, --shards and --sbatch, into OUT/shards/I. */
exit_status slurm_submit(arena *memory, const arguments *given, const char *out_folder,
                         const char *study_fingerprint, size_t shardable_groups, failure *why);

#endif
