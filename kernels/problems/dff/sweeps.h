/* The loops of `rows` and `antidiagonal`, built for each instruction set. */
#pragma once

#include "kernels/base/isa.h"
#include "kernels/problems/dff/table.h"

FLIP_SIMD_DECLARE(flip_table_kernel, flip_sweep_rows);
FLIP_SIMD_DECLARE(flip_table_kernel, flip_sweep_antidiagonals);
