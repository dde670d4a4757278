/* What every C test includes: cmocka, a printed seed, and checks across a problem's table. */
#pragma once

#include "kernels/base/basics.h"
#include "kernels/base/random.h"

#include <flip.h>
#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

/* Seeded from FLIP_TEST_SEED, or by a fixed default. Prints the seed. */
flip_random test_random(void);

/* `usual` times FLIP_TEST_EFFORT, a percentage that is 100 by default; at least 1. */
size_t test_rounds(size_t usual);

#define assert_near(got, wanted, tolerance) check_near(got, wanted, tolerance, __FILE__, __LINE__)
void check_near(double got, double wanted, double tolerance, const char *file, int line);

/* FLIP_TOLERANCE of the instance's extent. */
double test_tolerance(const char *problem, const flip_instance *instance);

/* The value on one thread; fails the test on a fault. */
double test_value(const char *problem, const char *implementation, const flip_instance *instance);

/* Every implementation gives a value from low to high, give or take the tolerance, and decides
 * rightly on both sides of it. Threaded ones run on one thread and on two. */
void assert_all_solve(const char *problem, const flip_instance *instance, double low, double high);
