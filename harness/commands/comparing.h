/* Comparing two runs as the flags say, for `compare` and for `run --against`. */
#pragma once

#include "harness/commands/cli/command.h"

/* --threshold */
extern const flag_rule compare_threshold_flags[];

/* Gives it as a share: "3" and "3%" are 0.03, which is also the default. */
bool compare_read_threshold(const arguments *given, double *threshold, failure *why);

/* Also reads --on, --format, --json and --plot. EXIT_FINDING is a regression or a changed answer.
 */
exit_status compare_runs_and_print(arena *memory, const char *base, const char *changed,
                                   const arguments *given, failure *why);
