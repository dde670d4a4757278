/* The flags of `run` that are also the keys of a study file. */
#pragma once

#include "harness/commands/cli/command.h"
#include "harness/run/study/values.h"

extern const flag_rule part_flags[];
extern const flag_rule study_flags[];

key_list study_keys(arena *memory);
