/* A picture of a table of pairs. Neighbouring curves share a pixel, so its memory is bounded. */
#pragma once

#include "harness/report/chart/picture.h"

#include <flip_curves.h>

typedef struct heat_map {
    string_list rows, columns; /* the curves' labels */
    const char *title, *scale; /* no scale: the pairs have no values, and are only marked */
    bool symmetric;
    size_t height, width;
    double *sums, *counts;
} heat_map;

/* Takes the first five members. */
void heat_map_start(arena *memory, heat_map *map);
void heat_map_add(heat_map *map, flip_pair pair);
bool heat_map_draw(arena *memory, const heat_map *map, const char *path, failure *why);
