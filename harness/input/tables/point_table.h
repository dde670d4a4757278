/* Curves from tables. */
#pragma once

#include "harness/input/points.h"
#include "harness/input/tables/sheet.h"

/* The chosen columns of the chosen track. `dimension` is the one needed, or 0. With `named_only`,
 * for a network, it refuses a table whose columns are not named as coordinates. */
bool points_from_table(const source *file, file_choices *choices, size_t dimension, bool named_only,
                       point_list *points);

/* The same for point features: `positions` has a vertex for each row of their properties. */
bool points_from_features(sheet *table, const point_list *positions, file_choices *choices,
                          point_list *points);
