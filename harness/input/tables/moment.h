/* Dates and times of day, as far as rows can be put in order by them. */
#pragma once

#include "harness/input/field.h"

typedef struct moment {
    double seconds[2]; /* if the day comes before the month, and if after; NaN where it cannot */
    bool has_date, has_time;
} moment;

/* Such as 2024-05-01T10:00:00.5+02:00, 1/5/2024 10:00 PM, 1 May 2024 or 10:00. */
bool moment_read(field cell, moment *when);
