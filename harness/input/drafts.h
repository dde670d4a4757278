/* Several files read together: checked against each other, and projected alike. */
#pragma once

#include "harness/input/projection.h"
#include "harness/input/reading.h"

/* Takes a draft for each file, with `kind` and `dimension` set. Prints what it read. */
bool drafts_read(arena *memory, string_list files, const input_choices *choices,
                 input_draft *drafts, projection *map, input_account *account, failure *why);
