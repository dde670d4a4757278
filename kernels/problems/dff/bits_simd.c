/* The free cells of a tile, by comparing vectors of squared distances. */
#include "kernels/problems/dff/bits.h"

#include "kernels/base/simd.h"

/* The columns whose squared distance from `red` is at least `least`. */
FLIP_INLINE uint64_t far_columns(const double *red, const double *blue, size_t dimension,
                                 double least) {
    uint64_t far = 0;
#pragma GCC unroll 16
    for (size_t column = 0; column < FLIP_WORD; column += LANES) {
        vec difference = red[0] - vec_load(blue + column);
        vec sum = difference * difference;
        for (size_t axis = 1; axis < dimension; axis++) {
            difference = red[axis] - vec_load(blue + axis * FLIP_WORD + column);
            sum += difference * difference;
        }
        far |= (uint64_t)vec_bits(sum >= least) << column;
    }
    return far;
}

void FLIP_SIMD_NAME(flip_tile_mask)(const flip_tiles *tiles, size_t band, size_t word, double bar,
                                    uint64_t rows[FLIP_WORD]) {
    const size_t dimension = tiles->table->red.dimension;
    const double *red = tiles->table->red.coordinates + band * FLIP_WORD * dimension;
    const double *blue = tiles->blue + word * FLIP_WORD * dimension;
    const bool classical = tiles->table->sign < 0;
    const double least = classical ? nextafter(-bar, INFINITY) : bar;
    const size_t height = flip_tiles_height(tiles, band);
    for (size_t row = 0; row < height; row++, red += dimension) {
        const uint64_t far = dimension == 2   ? far_columns(red, blue, 2, least)
                             : dimension == 3 ? far_columns(red, blue, 3, least)
                                              : far_columns(red, blue, dimension, least);
        rows[row] = classical ? ~far : far;
    }
    tiles->table->result->work.cells += height * FLIP_WORD;
}
