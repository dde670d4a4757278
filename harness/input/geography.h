/* Whether an instance's files are longitude and latitude, and projecting them all if so. */
#pragma once

#include "harness/input/projection.h"
#include "harness/input/reading.h"

/* Tells whether they are, heeding --lonlat and --planar. Refuses files in different systems. */
bool geography_settle(input_draft *drafts, size_t count, const input_choices *choices,
                      bool *geographic);

bool geography_project(input_draft *drafts, size_t count, projection *map);

/* Projects the options that are points. */
bool geography_apply_to_options(const projection *map, const flip_problem *problem,
                                flip_options *options, failure *why);
