#include "kernels/base/frame.h"
#include "tests/support/testing.h"

#include <math.h>

static void entering_and_leaving_is_exact(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(2000); round++) {
        const int exponent = (int)flip_random_below(&random, 1800) - 900;
        const double offset = ldexp(flip_random_between(&random, -1, 1), (int)(round % 40));
        double coordinates[8];
        for (size_t i = 0; i < FLIP_COUNT(coordinates); i++) {
            coordinates[i] = ldexp(offset + flip_random_unit(&random), exponent);
        }
        flip_pool pool = {0};
        const flip_curve curve = {coordinates, 4, 2};
        const flip_frame frame = flip_frame_around(&pool, &curve, 1);
        const flip_curve copy = flip_frame_copy(&pool, frame, curve);
        assert_true(frame.extent >= 1 && frame.extent < 2);
        for (size_t i = 0; i < FLIP_COUNT(coordinates); i++) {
            assert_true(fabs(copy.coordinates[i]) <= 4);
            assert_near(flip_frame_leave(frame, i % 2, copy.coordinates[i]), coordinates[i], 0);
        }
        assert_int_equal(flip_pool_close(&pool, FLIP_OK), FLIP_OK);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(entering_and_leaving_is_exact)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
