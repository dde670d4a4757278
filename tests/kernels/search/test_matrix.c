#include "kernels/search/matrix.h"
#include "tests/support/testing.h"

enum { LONGEST = 45 };

static void selection_finds_every_rank(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(40); round++) {
        double at[2][LONGEST];
        for (size_t i = 0; i < 2 * LONGEST; i++) {
            at[i % 2][i / 2] = (double)flip_random_below(&random, round % 2 ? 2 + round : 100000);
        }
        const size_t rows = 1 + flip_random_below(&random, LONGEST);
        const size_t columns = 1 + flip_random_below(&random, LONGEST);
        flip_pool pool = {0};
        flip_work work = {0};
        const flip_sorted_matrix matrix =
            flip_sorted_matrix_of(&pool, at[0], rows, at[1], columns, &work);
        for (size_t rank = 1; rank <= rows * columns; rank++) {
            const double entry = flip_sorted_matrix_select(&matrix, rank, &work);
            size_t below = 0;
            size_t up_to = 0;
            for (size_t i = 0; i < rows * columns; i++) {
                below += at[0][i / columns] - at[1][i % columns] < entry;
                up_to += at[0][i / columns] - at[1][i % columns] <= entry;
            }
            assert_in_range(rank, below + 1, up_to);
        }
        assert_int_equal(flip_pool_close(&pool, FLIP_OK), FLIP_OK);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(selection_finds_every_rank)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
