/* The small text files of /proc and /sys, any of which may be missing. */
#pragma once

#include "harness/base/arena.h"

/* Without its last newline; "" if it cannot be read. */
const char *system_text(arena *memory, const char *path);

/* The number after the key that starts a line, as in "VmHWM:  1234 kB"; NaN if there is none. */
double system_number(const char *path, const char *key);
