/* The two batch scripts of a study: FOLDER/slurm/shard.sh and merge.sh. */
#ifndef HARNESS_SLURM_SCRIPTS_H
#define HARNESS_SLURM_SCRIPTS_H

#include "harness/base/arguments.h"

bool slurm_write_scripts(arena *memory, const arguments *given, const char *folder,
                         size_t shard_count, failure *why);

#endif
