/* Bisection over any monotone decision. */
#pragma once

#include <stdbool.h>

/* A resolution for lengths in a frame: 1/69 of the tolerance, after 37 decisions or fewer. */
#define FLIP_RESOLUTION 0x1p-36

typedef bool flip_decision(void *context, double threshold);

/* Two finite thresholds with the value between them, in either order. */
typedef struct flip_bracket {
    double yes, no;
} flip_bracket;

/* Narrows the bracket to `resolution`, or until no double lies inside it, so it ends at any scale.
 * The ends themselves are never asked about. */
flip_bracket flip_bisect(flip_decision *decide, void *context, flip_bracket bracket,
                         double resolution);
