/* Running another program to its end, with no shell in between. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/failure.h"

/* `words` ends with NULL, and its first is looked up on PATH. `folder` is where it runs, or NULL.
 * `output`, unless NULL, gets its standard output. If it fails, the cause has its standard error.
 */
bool program_run(arena *memory, const char *const *words, const char *folder, const char **output,
                 failure *why);

/* The absolute path of this program. */
const char *program_own_path(arena *memory);
