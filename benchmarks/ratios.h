/* The parts of the benchmark, and how they time and print. Each part checks every answer that it
 * times against the rival's, and ends the program with status 1 if they differ. */
#pragma once

#include "harness/base/arena.h"

#include <flip_curves.h>

/* Does its work once, and gives a sum of its answers. */
typedef struct job {
    double (*run)(const void *input);
    const void *input;
} job;

typedef struct contest {
    double seconds[2], sums[2];
} contest;

/* The two take turns for about so long, and at least three times. Gives their median times. */
contest time_jobs(job first, job second, double seconds);

double seconds_now(void);

/* `calls` divides the times. A target above 0 is for how many times as fast the first is, and one
 * below 0 for how many times as long it takes. */
void print_contest(const char *what, contest times, size_t calls, double target);

void require(bool holds, const char *what);

/* Through flip_solve. A threshold that is NaN asks for the value; a decision gives 0 or 1. */
double solve_pair(const char *problem, flip_curve red, flip_curve blue, double threshold);

/* A flip_pair_receiver that adds the values, or 1 for each pair that has none, to a double. */
flip_pair_receiver add_up;

void time_collection(arena *memory, const flip_curve *curves, size_t count, double distance);
void time_pair(const flip_curve curves[2]);
void time_short_curves(arena *memory);

/* `auto` against the fastest implementation, of all four problems. */
void time_auto_on_pair(const flip_curve curves[2]);
void time_auto_on_generators(void);
