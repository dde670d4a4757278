/* How the machines and builds behind two runs differ, in ways that move timings. */
#pragma once

#include "harness/base/json.h"

/* A sentence for each difference. What either run does not say is passed over. */
string_list facts_differences(arena *memory, const json_t *first, const json_t *second);
