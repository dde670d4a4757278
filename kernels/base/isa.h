/* Run-time choice among the builds of a *_simd.c file, which is compiled once for each
 * instruction set. That file defines FLIP_SIMD_NAME(name); its header says
 * FLIP_SIMD_DECLARE(function_type, name); callers write FLIP_SIMD_PICK(name)(arguments). */
#pragma once

#include <flip.h>

#ifdef __x86_64__
#define FLIP_SIMD_DECLARE(type, name) extern type name##_portable, name##_avx2, name##_avx512
#define FLIP_SIMD_PICK(name)                                                                       \
    (flip_isa_in_use() == FLIP_AVX512 ? name##_avx512                                              \
     : flip_isa_in_use() == FLIP_AVX2 ? name##_avx2                                                \
                                      : name##_portable)
#else
#define FLIP_SIMD_DECLARE(type, name) extern type name##_portable
#define FLIP_SIMD_PICK(name) (name##_portable)
#endif
