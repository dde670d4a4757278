/* A run in the formats of other tools. Each writer fails if it would have nothing to say. */
#pragma once

#include "harness/analysis/series.h"

typedef bool export_writer(arena *memory, const run_record *record, series_list all, FILE *stream,
                           failure *why);

export_writer export_google, export_github, export_bencher, export_extrap, export_junit;

typedef LIST(series_list) series_sets;

/* export_extrap takes one of these sets at a time: the series that have the same sizes. */
series_sets extrap_split(arena *memory, series_list all);
