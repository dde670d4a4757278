/* One-line helpers that every kernel uses. */
#pragma once

#include <stddef.h>

#define FLIP_COUNT(array) (sizeof(array) / sizeof((array)[0]))
#define FLIP_INLINE static inline __attribute__((always_inline))

/* Unlike fmin and fmax these are one instruction. With a NaN they give the second argument. */
static inline double flip_min(double a, double b) {
    return a < b ? a : b;
}

static inline double flip_max(double a, double b) {
    return a > b ? a : b;
}

static inline size_t flip_min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

static inline size_t flip_max_size(size_t a, size_t b) {
    return a > b ? a : b;
}
