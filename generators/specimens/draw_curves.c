/* Degenerate points, and curves through them. */
#include "generators/specimens/specimen.h"

#include <math.h>

enum { LATTICE, SLANTED, ROUNDED_LINE, UNEQUAL, JITTERED, CLUSTERED, WALK, GENERAL, STYLE_COUNT };

/* All that the points of one style share. */
typedef struct manner {
    uint64_t kind, side;
    double jitter;
} manner;

static double draw_coordinate(flip_random *random, manner how, double along, size_t axis,
                              double before) {
    const double site = (double)flip_random_below(random, how.side);
    const double noise = flip_random_between(random, -1, 1);
    switch (how.kind) {
    case LATTICE:
        return site;
    case SLANTED:
        return along * (double)(1 + 2 * axis);
    case ROUNDED_LINE:
        return 0.3 + along * (0.7 + 0.41 * (double)axis);
    case UNEQUAL:
        return ldexp(noise, -(int)flip_random_below(random, 45));
    case JITTERED:
        return site + noise * how.jitter;
    case CLUSTERED:
        return one_in(random, 3) ? site : before + noise * how.jitter;
    case WALK:
        return before + (double)flip_random_below(random, 3) - 1;
    default:
        return noise;
    }
}

double *specimen_points(flip_pool *pool, flip_random *random, uint64_t style, size_t count,
                        size_t dimension) {
    flip_random shared = {style};
    manner how = {.kind = flip_random_below(&shared, STYLE_COUNT)};
    how.side = 1 + one_to(&shared, 4 + count / 8);
    how.jitter = ldexp(1, -14 - (int)one_to(&shared, 38));
    double *points = SPECIMEN_TAKE(pool, double, dimension *count);
    for (size_t i = 0; i < count; i++) {
        const bool repeat = i > 0 && one_in(random, 8);
        const double along = (double)flip_random_below(random, 2 * how.side);
        for (size_t axis = 0; axis < dimension; axis++) {
            const double before = i > 0 ? points[(i - 1) * dimension + axis] : 0;
            points[i * dimension + axis] =
                repeat ? before : draw_coordinate(random, how, along, axis, before);
        }
    }
    return points;
}

/* Ends that lie together, or for a flipped measure apart, leave the value to the rest. */
static void neutralise_ends(double *points, flip_curve curve, double place) {
    for (size_t axis = 0; axis < curve.dimension; axis++) {
        points[axis] = points[(curve.count - 1) * curve.dimension + axis] = place;
    }
}

void specimen_draw_curves(specimen *made, flip_random *random, const specimen_order *order) {
    const size_t most = order->most;
    static const size_t dimensions[] = {1, 2, 2, 2, 2, 2, 3, 3, 4, 5, 9, 33};
    const size_t any = dimensions[flip_random_below(random, FLIP_COUNT(dimensions))];
    const size_t fixed = made->problem->inputs[0].dimension;
    const size_t dimension = fixed ? fixed : order->dimension ? order->dimension : any;
    const uint64_t style = flip_random_bits(random);
    const double gap = dimension == 1 || one_in(random, 3) ? (double)one_to(random, 8) - 1 : 0;
    const bool neutral = one_in(random, 2);
    for (size_t i = 0; i < made->input_count; i++) {
        const size_t count = one_to(random, one_in(random, 8) ? 2 : most);
        double *points = specimen_points(&made->pool, random, style, count, dimension);
        made->inputs[i].curve = (flip_curve){points, count, dimension};
        for (size_t v = 0; !made->problem->classical && v < count; v++) {
            points[v * dimension] += gap * (double)i;
        }
        if (neutral) {
            const double far = (double)(4 + most) * (2 * (double)i - 1);
            neutralise_ends(points, made->inputs[i].curve, made->problem->classical ? 0 : far);
        }
    }
}
