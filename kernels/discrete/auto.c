/* Picks the fastest implementation for the instance. */
#include "kernels/discrete/kernels.h"

double flip_discrete_auto(const flip_table *table) {
    table->result->implementation = table->threads > 1 ? "wavefront" : "simd";
    return table->threads > 1 ? flip_discrete_wavefront(table) : flip_discrete_simd(table);
}
