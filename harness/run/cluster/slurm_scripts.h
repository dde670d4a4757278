/* The two batch scripts of a study: FOLDER/slurm/shard.sh and merge.sh. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/failure.h"

bool slurm_write_scripts(arena *memory, const char *shard_words, const char *folder,
                         size_t shard_count, failure *why);
