/* The machine's ceiling: what its CPUs do for separate copies of a kernel, which never wait for one
 * another. Shared cores, caches and memory slow these as they slow a team. */
#pragma once

#include "harness/measure/timer.h"

/* Runs the job once on each of its CPUs at the same time, each copy with one thread. Gives the
 * harmonic mean of their times for a call, or 0 if a copy failed. */
double copies_time(arena *memory, const job *task, double min_time);
