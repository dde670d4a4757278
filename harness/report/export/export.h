/* A run in the formats of other tools. Each writer fails if it would have nothing to say. */
#pragma once

#include "harness/analysis/series.h"

typedef bool export_writer(arena *memory, const run_record *record, series_list all, FILE *stream,
                           failure *why);

export_writer export_google, export_github, export_bencher, export_extrap, export_junit;
