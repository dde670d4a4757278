#include "kernels/search/bisection.h"

#include <math.h>

flip_bracket flip_bisect(flip_decision *decide, void *context, flip_bracket bracket,
                         double resolution) {
    while (fabs(bracket.yes - bracket.no) > resolution) {
        const double middle = bracket.yes / 2 + bracket.no / 2;
        if (middle == bracket.yes || middle == bracket.no) {
            break;
        }
        *(decide(context, middle) ? &bracket.yes : &bracket.no) = middle;
    }
    return bracket;
}
