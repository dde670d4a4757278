/* Is there a monotone loop once round the torus? Any such loop meets the line where Red is on its
 * vertex 0, so it is a path from a start (0, s) to (n, s + m) in the diagram drawn twice as high.
 */
#pragma once

#include "kernels/engines/diagram/solve.h"

/* Bisection over one sweep from each candidate start. */
flip_status flip_starts_solve(flip_diagram_maker *make, const flip_instance *instance,
                              const flip_request *request, flip_result *result);

/* All starts at once. The rivals are drawn at random from the loops that it meets. */
flip_diagram_decision flip_pointers_decide;
