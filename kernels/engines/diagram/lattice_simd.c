#include "kernels/base/simd.h"
#include "kernels/engines/diagram/lattice.h"

enum { VECTORS = FLIP_RIVALS / LANES };

void FLIP_SIMD_NAME(flip_lattice_climb)(double *best, size_t columns, flip_storey widths) {
    vec left[VECTORS];
    for (size_t v = 0; v < VECTORS; v++) {
        left[v] = vec_splat(-INFINITY);
    }
    for (size_t i = 0; i <= columns; i++, best += FLIP_RIVALS) {
        const vec wall = vec_splat(widths.walls[i]);
        const vec ceiling = vec_splat(i ? widths.floors[i - 1] : 0);
        for (size_t v = 0; v < VECTORS; v++) {
            left[v] = vec_max(vec_min(left[v], ceiling), vec_min(vec_load(best + v * LANES), wall));
            vec_store(best + v * LANES, left[v]);
        }
    }
}

void FLIP_SIMD_NAME(flip_lattice_mark)(const double *widths, size_t words, double least,
                                       uint64_t *bits) {
    for (size_t word = 0; word < words; word++, widths += 64) {
        uint64_t marks = 0;
        UNROLLED
        for (size_t i = 0; i < 64; i += LANES) {
            marks |= (uint64_t)vec_bits(vec_load(widths + i) >= least) << i;
        }
        bits[word] = marks;
    }
}
