#include "benchmarks/rivals.h"
#include "kernels/base/basics.h"

#include <math.h>

static double square(const double *a, const double *b) {
    return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]);
}

double plain_distance(const double *a, const double *b) {
    return sqrt(square(a, b));
}

double plain_dfrechet(flip_curve red, flip_curve blue, double *row) {
    for (size_t j = 0; j < blue.count; j++) {
        row[j] = INFINITY;
    }
    for (size_t i = 0; i < red.count; i++) {
        double diagonal = i ? INFINITY : 0;
        double left = INFINITY;
        for (size_t j = 0; j < blue.count; j++) {
            const double entry = flip_min(flip_min(diagonal, row[j]), left);
            diagonal = row[j];
            row[j] = left =
                flip_max(square(red.coordinates + 2 * i, blue.coordinates + 2 * j), entry);
        }
    }
    return sqrt(row[blue.count - 1]);
}
