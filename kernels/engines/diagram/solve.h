/* From a decision on a diagram to the answer of a request, and to a motion. */
#pragma once

#include "kernels/engines/diagram/lattice.h"
#include "kernels/search/bisection.h"

/* The plain way: bisection over a decision that takes thresholds up to the metric's ceiling. */
void flip_diagram_bisect(flip_diagram_metric *metric, flip_decision *decision, void *context,
                         const flip_request *request, flip_result *result);

/* Takes a positive threshold up to the ceiling, and says no on failure. On closed curves a yes
 * names the starts of some loops. */
typedef bool flip_diagram_decision(flip_workers *workers, double threshold, flip_rivals *rivals);

/* The tuned way: the lattice's lower bound, confirmed or raised by the decision. */
flip_status flip_diagram_solve(flip_diagram_maker *make, flip_diagram_decision *decision,
                               const flip_instance *instance, const flip_request *request,
                               flip_result *result);

/* A motion that keeps the value. On closed curves the decision may have to find its start; on open
 * ones it is not called. */
flip_status flip_diagram_witness(flip_diagram_maker *make, flip_diagram_decision *decision,
                                 const flip_instance *instance, double value,
                                 flip_witness *witness);
