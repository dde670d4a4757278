/* Random pairs of curves for the discrete tests, shaped to reach every rule of pruning. */
#pragma once

#include "generators/generator.h"
#include "tests/support/testing.h"

/* "dff" on even rounds and "dfrechet" on odd ones. */
const char *discrete_problem(size_t round);

/* The settings end with NULL. */
generated discrete_generate(const char *problem, const char *source, size_t n, uint64_t seed,
                            const char *const *settings);

/* Each curve has from 1 to `longest` vertices. */
generated discrete_random_pair(flip_random *random, const char *problem, size_t longest);

double discrete_distance(const flip_instance *instance, size_t red, size_t blue);
