#include "harness/input/points.h"

#include <string.h>

void points_reorder(arena *memory, point_list *points, const uint32_t *order) {
    const size_t count = points->lines.count;
    const size_t dimension = points->dimension;
    double *coordinates = ARENA_NEW(memory, double, count *dimension);
    uint32_t *lines = ARENA_NEW(memory, uint32_t, count);
    for (size_t i = 0; i < count; i++) {
        memcpy(coordinates + i * dimension, points->coordinates.items + order[i] * dimension,
               dimension * sizeof(double));
        lines[i] = points->lines.items[order[i]];
    }
    points->coordinates.items = coordinates;
    points->lines.items = lines;
}

bool looks_like_unix_time(double number) {
    for (int i = 0; i < 3 && number > 1e11; i++) {
        number /= 1000;
    }
    return number > 8e8 && number < 2.2e9;
}
