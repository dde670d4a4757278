/* The witness of `dff` and `dfrechet`, and the pair of vertices that fixes their value.
 * Both give FLIP_BAD_ARGUMENT if no motion keeps the value. */
#ifndef FLIP_DISCRETE_MOTION_H
#define FLIP_DISCRETE_MOTION_H

#include <flip.h>

flip_status flip_discrete_witness(const flip_instance *instance, bool classical, double value,
                                  flip_witness *witness);
flip_status flip_discrete_explain(const flip_instance *instance, bool classical, double value,
                                  flip_event *event);

#endif
