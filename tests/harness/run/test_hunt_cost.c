#include "harness/run/hunt/cost.h"
#include "tests/support/testing.h"

static const double QUADRATIC = 2.11;

/* The work of `frechet pruned`, whose number of full decisions rises to its cap at about n = 1k. */
static void a_stretch_ends_where_the_slope_falls_back(void **state) {
    (void)state;
    const cost costs[] = {{.n = 262, .amount = 117513},
                          {.n = 518, .amount = 1190294},
                          {.n = 1030, .amount = 12628909},
                          {.n = 2054, .amount = 7991237}};
    assert_int_equal(cost_stretch_end(costs, 4, QUADRATIC), 3);
    assert_int_equal(cost_stretch_end(costs, 3, QUADRATIC), 0);
}

static void steady_growth_has_no_stretch(void **state) {
    (void)state;
    for (int power = 1; power <= 3; power++) {
        cost costs[4];
        for (int i = 0; i < 4; i++) {
            costs[i] = (cost){.n = 100 << i, .amount = 1 << (power * i)};
        }
        assert_int_equal(cost_stretch_end(costs, 4, QUADRATIC), 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_stretch_ends_where_the_slope_falls_back),
        cmocka_unit_test(steady_growth_has_no_stretch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
