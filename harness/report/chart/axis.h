/* An axis's range and tics, labelled in its unit. */
#pragma once

#include "harness/base/arena.h"

#include <stdio.h>

typedef enum axis_unit { UNIT_NUMBER, UNIT_SIZE, UNIT_SECONDS, UNIT_BYTES, UNIT_SHARE } axis_unit;

typedef struct axis {
    const char *label;
    axis_unit unit;
    bool linear; /* and from zero; the default is logarithmic */
} axis;

typedef struct axis_range {
    double low, high;
} axis_range;

/* A range with a margin round the data. A logarithmic one spans at least `least_factor`, so that
 * what is flat looks flat. */
axis_range axis_range_around(const axis *scale, axis_range data, double least_factor);

/* Writes the gnuplot commands for the axis named 'x' or 'y'. */
void axis_write(arena *memory, FILE *script, char name, const axis *scale, axis_range range);

/* "64k", "10 µs", "4 MiB"; and "50%%", since gnuplot reads the label of a tic as a format. */
const char *axis_amount(arena *memory, axis_unit unit, double amount);
