/* What would spoil a measurement. A number that the machine does not tell is NaN. */
#pragma once

#include "harness/base/json.h"

typedef struct conditions {
    double load;                    /* the average of the last minute */
    size_t online_cpus;             /* that the load is spread over */
    const char *governor;           /* or "unknown" */
    const char *turbo;              /* "on", "off" or "unknown" */
    double cpu_quota;               /* in CPUs; NaN if there is none */
    double steal;                   /* the share of CPU time that a hypervisor took */
    double noise_floor;             /* the relative spread of timings of one fixed loop */
    double stolen_ticks, all_ticks; /* since boot, when first read */
} conditions;

/* Reads all but the steal and the noise floor. `root` is "", or a folder that stands in for "/". */
conditions conditions_read(arena *memory, const char *root, uint32_t cpu);

/* Sets the steal, over the time since conditions_read. */
void conditions_update_steal(arena *memory, const char *root, conditions *found);

/* Times one fixed loop again and again: half the range of the middle 80%, over the median. */
double noise_floor_measure(arena *memory, double seconds);

/* Each is "topic: sentence". */
string_list conditions_warnings(arena *memory, const conditions *found, size_t threads);
json_t *conditions_to_json(const conditions *found);
