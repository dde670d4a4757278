/* A run in the formats of other tools. Each writer fails if it would have nothing to say. */
#ifndef HARNESS_REPORT_EXPORT_EXPORT_H
#define HARNESS_REPORT_EXPORT_EXPORT_H

#include "harness/analysis/series.h"

typedef bool export_writer(arena *memory, const run_record *record, series_list all, FILE *stream,
                           failure *why);

export_writer export_google, export_github, export_bencher, export_extrap, export_junit;

#endif
