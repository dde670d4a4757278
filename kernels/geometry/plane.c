/* The orientation test without rounding. The determinant is a sum of products of coordinates; each
 * product is two doubles, and the sum is kept as doubles whose bits do not overlap. */
#include "kernels/geometry/plane.h"

typedef struct exact_sum {
    double parts[12]; /* ascending in magnitude, but for zeros */
    size_t count;
} exact_sum;

static double addition_error(double a, double b, double sum) {
    const double b_share = sum - a;
    return (a - (sum - b_share)) + (b - b_share);
}

static void add(exact_sum *total, double term) {
    for (size_t i = 0; i < total->count; i++) {
        const double sum = term + total->parts[i];
        total->parts[i] = addition_error(term, total->parts[i], sum);
        term = sum;
    }
    total->parts[total->count++] = term;
}

static void add_product(exact_sum *total, double a, double b) {
    const double product = a * b;
    add(total, fma(a, b, -product));
    add(total, product);
}

static void add_cross(exact_sum *total, flip_point a, flip_point b) {
    add_product(total, a.x, b.y);
    add_product(total, -a.y, b.x);
}

static bool subtracts_exactly(flip_point a, flip_point b) {
    return addition_error(a.x, -b.x, a.x - b.x) == 0 && addition_error(a.y, -b.y, a.y - b.y) == 0;
}

double flip_orient_exactly(flip_point a, flip_point b, flip_point c) {
    exact_sum total;
    total.count = 0;
    if (subtracts_exactly(b, a) && subtracts_exactly(c, a)) {
        add_cross(&total, flip_point_minus(b, a), flip_point_minus(c, a));
    } else {
        add_cross(&total, a, b);
        add_cross(&total, b, c);
        add_cross(&total, c, a);
    }
    while (total.count > 1 && total.parts[total.count - 1] == 0) {
        total.count--;
    }
    return total.parts[total.count - 1];
}
