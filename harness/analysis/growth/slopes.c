#include "harness/analysis/growth/slopes.h"

#include <math.h>

/* Generators give only nearly the size that was asked for. */
static const double size_slack = 1.1;

/* The largest size is sampled least and swaps first; this much of its cost is forgiven. */
static const double slow_last_size = 1.5;

estimate slope_between(cost_point from, cost_point to, double overhead) {
    const double before = from.cost - overhead;
    const double after = to.cost - overhead;
    if (before <= 0 || after <= 0) {
        return (estimate){NAN, NAN, NAN};
    }
    const double run = log(to.size / from.size);
    const double slope = log(after / before) / run;
    const double error =
        sqrt(from.variance * pow(from.cost / before, 2) + to.variance * pow(to.cost / after, 2)) /
        run;
    return (estimate){slope, slope - 2 * error, slope + 2 * error};
}

size_t point_below(point_list points, size_t last, double span) {
    size_t at = last;
    while (at > 0 && points.items[at].size * span > size_slack * points.items[last].size) {
        at--;
    }
    return at;
}

double slope_that_stays(point_list points, double span, double overhead) {
    const size_t first = point_below(points, points.count - 1, span);
    double least = INFINITY;
    for (size_t to = points.count - 1, steps = 0; to > 0 && (to > first || steps < 2); steps++) {
        const size_t from = point_below(points, to, 2);
        least = fmin(least, slope_between(points.items[from], points.items[to], overhead).high);
        to = from;
    }
    return least;
}

double slope_at_end(point_list points) {
    cost_point last = points.items[points.count - 1];
    last.cost /= slow_last_size;
    return slope_between(points.items[point_below(points, points.count - 1, 4)], last, 0).low;
}
