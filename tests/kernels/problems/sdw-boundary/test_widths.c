/* Do the paper's two widths of a polygon ever differ? sdw-polygon is never the smaller, which is
 * what this asserts. It prints how often it is the larger, and the smallest such polygon.
 * FLIP_TEST_EFFORT is the number of polygons. */
#include "generators/generator.h"
#include "tests/kernels/geometry/oracle.h"

#include <string.h>

enum { MOST_VERTICES = 256 };

typedef struct tally {
    flip_metric metric;
    size_t polygons, differences;
    size_t fewest_vertices, most_vertices;
    double largest_gap; /* as a share of the extent */
    size_t example_count;
    double example[2 * MOST_VERTICES];
    double example_widths[2];
} tally;

static void compare_widths(tally *sum, flip_curve ring) {
    const flip_instance instance = {&(flip_input){.curve = ring}, 1, {.metric = sum->metric}};
    const double inside = test_value("sdw-polygon", NULL, &instance);
    const double boundary = test_value("sdw-boundary", NULL, &instance);
    const double gap =
        (inside - boundary) / test_tolerance("sdw-boundary", &instance) * FLIP_TOLERANCE;
    assert_true(gap >= -2 * FLIP_TOLERANCE);
    assert_in_range(ring.count, 3, MOST_VERTICES);
    sum->fewest_vertices =
        sum->polygons++ ? flip_min_size(sum->fewest_vertices, ring.count) : ring.count;
    sum->most_vertices = flip_max_size(sum->most_vertices, ring.count);
    sum->largest_gap = fmax(sum->largest_gap, fabs(gap));
    if (gap > 2 * FLIP_TOLERANCE && (sum->differences++ == 0 || ring.count < sum->example_count)) {
        memcpy(sum->example, ring.coordinates, 2 * ring.count * sizeof(double));
        sum->example_count = ring.count;
        sum->example_widths[0] = inside;
        sum->example_widths[1] = boundary;
    }
}

/* The built-in generators in turn. */
static void compare_generated(tally *sum, size_t turn, flip_random *random) {
    const char *const names[] = {"spiral", "comb", "floor-plan", "thick-tree"};
    generator_order order = {.problem = flip_problem_find("sdw-boundary")};
    order.n = 12 + flip_random_below(random, 100);
    order.seed = flip_random_bits(random);
    generated made;
    const generator *source = generator_find(order.problem, names[turn % FLIP_COUNT(names)]);
    assert_int_equal(generator_make(source, &order, &made, NULL), FLIP_OK);
    compare_widths(sum, made.instance.inputs[0].curve);
    generated_free(&made);
}

static void reverse_between(flip_point *points, size_t first, size_t last) {
    for (; first < last; first++, last--) {
        const flip_point kept = points[first];
        points[first] = points[last];
        points[last] = kept;
    }
}

/* Random points in a random order, with crossing edges exchanged until none are left. */
static void compare_untangled(tally *sum, flip_random *random) {
    flip_point points[MOST_VERTICES];
    const size_t count = 4 + flip_random_below(random, 61);
    for (size_t i = 0; i < count; i++) {
        points[i].x = flip_random_unit(random);
        points[i].y = flip_random_unit(random);
    }
    for (bool tangled = true; tangled;) {
        tangled = false;
        for (size_t pair = 0; pair < count * count; pair++) {
            const size_t i = pair / count;
            const size_t j = pair % count;
            const flip_point a = points[i];
            const flip_point b = points[(i + 1) % count];
            const flip_point c = points[j];
            const flip_point d = points[(j + 1) % count];
            if (i + 1 < j && flip_side(a, b, c) * flip_side(a, b, d) < 0 &&
                flip_side(c, d, a) * flip_side(c, d, b) < 0) {
                reverse_between(points, i + 1, j);
                tangled = true;
            }
        }
    }
    compare_widths(sum, oracle_curve(points, count));
}

static void report(const tally *sum) {
    print_message("%s: the widths differ on %zu of %zu polygons of %zu to %zu vertices; the "
                  "largest gap is %.2g of the extent\n",
                  sum->metric == FLIP_GEODESIC ? "geodesic" : "euclidean", sum->differences,
                  sum->polygons, sum->fewest_vertices, sum->most_vertices, sum->largest_gap);
    if (sum->differences) {
        print_message("the smallest has sdw-polygon %.12g and sdw-boundary %.12g:\n",
                      sum->example_widths[0], sum->example_widths[1]);
    }
    for (size_t i = 0; i < sum->example_count; i++) {
        print_message("%.17g %.17g\n", sum->example[2 * i], sum->example[2 * i + 1]);
    }
}

static void compare_in_metric(flip_metric metric) {
    flip_random random = test_random();
    tally sum = {.metric = metric};
    for (size_t round = 0; round < test_rounds(100); round++) {
        if (round % 4 == 0) {
            compare_generated(&sum, round / 4, &random);
        } else if (round % 4 == 1) {
            const oracle_polygon drawn = oracle_draw(&random, round / 4);
            compare_widths(&sum, oracle_curve(drawn.points, drawn.count));
        } else {
            compare_untangled(&sum, &random);
        }
    }
    report(&sum);
}

static void freedom_never_hurts_in_the_geodesic_metric(void **state) {
    (void)state;
    compare_in_metric(FLIP_GEODESIC);
}

/* Also the control: here the same polygons do show differences. */
static void freedom_never_hurts_in_the_euclidean_metric(void **state) {
    (void)state;
    compare_in_metric(FLIP_EUCLIDEAN);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(freedom_never_hurts_in_the_geodesic_metric),
        cmocka_unit_test(freedom_never_hurts_in_the_euclidean_metric),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
