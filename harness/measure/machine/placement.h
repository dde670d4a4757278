/* The order in which threads get CPUs: a team of k takes the first k. */
#pragma once

#include "harness/measure/machine/topology.h"

/* `policy` is "compact", "spread" or a list such as "0,2,8-11". The first two give whole cores
 * before SMT siblings, and fast cores before slow ones. */
bool placement_order(arena *memory, const topology *machine, const char *policy, site_list *order,
                     failure *why);

/* How many threads at the start of the order have like cores to themselves. */
size_t placement_whole_cores(site_list order);

/* What makes the first `threads` CPUs unequal, as "topic: sentence". */
string_list placement_warnings(arena *memory, site_list order, size_t threads);

/* "0,2,4" */
const char *placement_text(arena *memory, site_list order, size_t threads);
