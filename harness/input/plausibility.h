/* Checks what was guessed about a curve against its vertices, before any projection. */
#pragma once

#include "harness/input/points.h"

/* Warns of axes that seem to be something else, and of a first row that seems to be no vertex. */
void points_check_guesses(const source *file, const point_list *points, bool geographic);

/* Receivers write 0,0 or 91,181 when they have no position. Warns of those, or leaves them out. */
bool points_check_placeholders(const source *file, point_list *points, bool geographic, bool skip);
