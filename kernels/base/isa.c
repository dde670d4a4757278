#include <flip.h>

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

const char *flip_isa_name(flip_isa isa) {
    return isa == FLIP_AVX512 ? "avx512" : isa == FLIP_AVX2 ? "avx2" : "portable";
}

static flip_isa widest_supported(void) {
#ifdef __x86_64__
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma") ||
        !__builtin_cpu_supports("bmi2")) {
        return FLIP_PORTABLE;
    }
#ifndef FLIP_EMULATE_AVX512
    if (!__builtin_cpu_supports("avx512f") || !__builtin_cpu_supports("avx512dq")) {
        return FLIP_AVX2;
    }
#endif
    return FLIP_AVX512;
#else
    return FLIP_PORTABLE;
#endif
}

static flip_isa widest_allowed(void) {
    const flip_isa widest = widest_supported();
    const char *cap = getenv("FLIP_ISA");
    for (flip_isa isa = FLIP_PORTABLE; cap && isa < widest; isa++) {
        if (strcmp(cap, flip_isa_name(isa)) == 0) {
            return isa;
        }
    }
    return widest;
}

flip_isa flip_isa_in_use(void) {
    static atomic_int cached = -1;
    int isa = atomic_load_explicit(&cached, memory_order_relaxed);
    if (isa < 0) {
        isa = (int)widest_allowed();
        atomic_store_explicit(&cached, isa, memory_order_relaxed);
    }
    return (flip_isa)isa;
}
