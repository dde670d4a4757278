/* Vectors of doubles for *_simd.c files, as wide as the instruction set being compiled.
 * Arithmetic and comparison are the C operators; a comparison gives a mask of all-ones lanes.
 * Nothing is fused, so every width rounds alike. */
#pragma once

#include "kernels/base/basics.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#if defined(FLIP_SIMD_AVX512)
#define FLIP_SIMD_NAME(name) name##_avx512
#define LANES 8
#elif defined(FLIP_SIMD_AVX2)
#define FLIP_SIMD_NAME(name) name##_avx2
#define LANES 4
#else
#define FLIP_SIMD_NAME(name) name##_portable
#define LANES 2
#endif

/* Without an instruction set of this width, the loops over lanes below stand in. */
#if LANES == 8 && defined(__AVX512F__)
#include <immintrin.h>
#define NATIVE(operation) _mm512_##operation
#elif LANES == 4 && defined(__AVX2__)
#include <immintrin.h>
#define NATIVE(operation) _mm256_##operation
#elif LANES == 2 && defined(__SSE2__)
#include <emmintrin.h>
#define NATIVE(operation) _mm_##operation
#endif

#define UNROLLED _Pragma("GCC unroll 8")

typedef double vec __attribute__((vector_size(LANES * sizeof(double))));
typedef int64_t vec_mask __attribute__((vector_size(LANES * sizeof(double))));

FLIP_INLINE vec vec_splat(double value) {
    return value - (vec){0};
}

FLIP_INLINE vec vec_load(const double *from) {
    vec loaded;
    memcpy(&loaded, from, sizeof loaded);
    return loaded;
}

FLIP_INLINE void vec_store(double *to, vec values) {
    memcpy(to, &values, sizeof values);
}

FLIP_INLINE vec vec_select(vec_mask mask, vec yes, vec no) {
#if LANES == 4 && defined(NATIVE)
    return _mm256_blendv_pd(no, yes, (vec)mask);
#else
    return (vec)((mask & (vec_mask)yes) | (~mask & (vec_mask)no));
#endif
}

/* As flip_min and flip_max: with a NaN they give the second argument. */
FLIP_INLINE vec vec_min(vec a, vec b) {
#ifdef NATIVE
    return NATIVE(min_pd)(a, b);
#else
    return vec_select(a < b, a, b);
#endif
}

FLIP_INLINE vec vec_max(vec a, vec b) {
#ifdef NATIVE
    return NATIVE(max_pd)(a, b);
#else
    return vec_select(a > b, a, b);
#endif
}

FLIP_INLINE vec vec_sqrt(vec values) {
#ifdef NATIVE
    return NATIVE(sqrt_pd)(values);
#else
    for (int lane = 0; lane < LANES; lane++) {
        values[lane] = sqrt(values[lane]);
    }
    return values;
#endif
}

/* Bit i is set where lane i of the mask is. */
FLIP_INLINE unsigned vec_bits(vec_mask mask) {
#if LANES == 8 && defined(NATIVE)
    return _mm512_movepi64_mask((__m512i)mask);
#elif defined(NATIVE)
    return (unsigned)NATIVE(movemask_pd)((vec)mask);
#else
    unsigned bits = 0;
    for (unsigned lane = 0; lane < LANES; lane++) {
        bits |= (unsigned)(mask[lane] != 0) << lane;
    }
    return bits;
#endif
}

/* Picks lanes of a and b, which are numbered on from a's. GCC has Clang's builtin only from 12. */
#ifdef __clang__
#define VEC_SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define VEC_SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (vec_mask){__VA_ARGS__})
#endif

/* Moves every lane up by one; lane 0 takes the top lane of `below`. */
FLIP_INLINE vec vec_shift_up(vec values, vec below) {
#if LANES == 8
    return VEC_SHUFFLE(below, values, 7, 8, 9, 10, 11, 12, 13, 14);
#elif LANES == 4
    return VEC_SHUFFLE(below, values, 3, 4, 5, 6);
#else
    return VEC_SHUFFLE(below, values, 1, 2);
#endif
}
