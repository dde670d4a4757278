/* What more threads bring: at one size (strong scaling), or with the work growing in step (weak).
 */
#pragma once

#include "harness/analysis/series.h"

typedef struct scaling_point {
    uint64_t threads;
    estimate speedup;  /* over the first point; in weak scaling, of the work done in a second */
    double efficiency; /* the speed-up over the growth in threads */
    double ceiling;    /* the speed-up of as many separate copies; NaN if that was not measured */
} scaling_point;

typedef struct scaling {
    const series *base; /* the one with the fewest threads */
    bool weak;
    uint64_t size;              /* in weak scaling, that of the first point */
    LIST(scaling_point) points; /* fewer than two if there is nothing to tell */
    estimate serial_fraction;   /* Amdahl's, or Gustafson's if weak; from 0 to 1, or NaN */
} scaling;

/* The most that threads could bring here: the ceiling, but no more than their own growth. */
double scaling_ideal(const scaling *found, const scaling_point *point);

/* The series are one implementation's, by rising threads. Takes the largest size among those that
 * the most of them have. */
scaling scaling_strong(arena *memory, const series *by_threads, size_t count);

scaling scaling_weak(arena *memory, const series *measured);
