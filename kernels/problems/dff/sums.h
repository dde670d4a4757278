/* Sums for the *_simd.c files whose comparisons leave the multipliers idle. */
#pragma once

#include "kernels/base/simd.h"

/* On AMD Zen, sums share two ports with min and max, while products have two of their own. A fused
 * product by one rounds just as the sum does, and runs on those. `sign` is 1 or -1. */
FLIP_INLINE vec add_on_multiplier(vec a, double sign, vec b) {
#if LANES >= 4 && defined(NATIVE) && defined(__FMA__)
    vec one = vec_splat(1);
    __asm__("" : "+v"(one)); /* or the compiler may make it a sum again */
    return sign > 0 ? NATIVE(fmadd_pd)(b, one, a) : NATIVE(fnmadd_pd)(b, one, a);
#else
    return sign > 0 ? a + b : a - b;
#endif
}

/* Loads a vector that is used twice. Left alone, the compiler folds a load into each use. */
FLIP_INLINE vec load_once(const double *from) {
    vec loaded = vec_load(from);
#if LANES >= 4 && defined(NATIVE)
    __asm__("" : "+v"(loaded));
#endif
    return loaded;
}
