/* Comparing runs as the flags say, for `compare`, `history` and `run --against`. */
#pragma once

#include "harness/analysis/change/readings.h"
#include "harness/commands/cli/command.h"

typedef enum output_format { OUTPUT_TABLE, OUTPUT_JSON, OUTPUT_MARKDOWN } output_format;

/* --threshold */
extern const flag_rule compare_threshold_flags[];

/* --on, --format and --json */
extern const flag_rule compare_output_flags[];

/* Gives it as a share: "3" and "3%" are 0.03, which is also the default. */
bool compare_read_threshold(const arguments *given, double *threshold, failure *why);
bool compare_read_output(arena *memory, const arguments *given, measure *on, output_format *format,
                         failure *why);

/* Refuses a run that is truncated, or named twice. Free the list even on failure. */
bool compare_read_runs(arena *memory, string_list paths, record_list *runs, failure *why);

/* Also read --strict, --filter and --plot. EXIT_FINDING is a regression or a changed answer. */
exit_status compare_sides_and_print(arena *memory, string_list base, string_list changed,
                                    const arguments *given, failure *why);
exit_status compare_runs_and_print(arena *memory, const char *base, const char *changed,
                                   const arguments *given, failure *why);
