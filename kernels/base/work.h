#pragma once

#include <flip.h>

static inline void flip_work_add(flip_work *total, flip_work part) {
    total->cells += part.cells;
    total->comparisons += part.comparisons;
    total->steps += part.steps;
    total->decisions += part.decisions;
}
