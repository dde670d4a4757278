#include "kernels/search/matrix.h"
#include "tests/support/testing.h"

#include <math.h>

enum { LONGEST = 6000 };

static double at[2][LONGEST];

/* Few values make ties common. */
static flip_sorted_matrix draw(flip_pool *pool, size_t longest, uint64_t values, int threads,
                               flip_random *random) {
    for (size_t i = 0; i < 2 * longest; i++) {
        at[i % 2][i / 2] = (double)flip_random_below(random, values);
    }
    flip_work work = {0};
    flip_sorted_matrix matrix = {0};
    matrix.row_count = 1 + flip_random_below(random, longest);
    matrix.column_count = 1 + flip_random_below(random, longest);
    matrix.blue = flip_keyed_sorted_on(threads, pool, at[0], matrix.row_count, &work);
    matrix.red = flip_keyed_sorted_on(threads, pool, at[1], matrix.column_count, &work);
    return matrix;
}

static void selection_finds_every_rank(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(40); round++) {
        flip_pool pool = {0};
        flip_work work = {0};
        const flip_sorted_matrix matrix =
            draw(&pool, 45, round % 2 ? 2 + round : 100000, 1, &random);
        flip_keyed *room = FLIP_TAKE(&pool, flip_keyed, flip_matrix_select_room(&matrix));
        const size_t columns = matrix.column_count;
        for (size_t rank = 1; rank <= matrix.row_count * columns; rank++) {
            const double entry = flip_matrix_select(&matrix, rank, room, &work);
            size_t below = 0;
            size_t up_to = 0;
            for (size_t i = 0; i < matrix.row_count * columns; i++) {
                below += at[0][i / columns] - at[1][i % columns] < entry;
                up_to += at[0][i / columns] - at[1][i % columns] <= entry;
            }
            assert_in_range(rank, below + 1, up_to);
        }
        assert_int_equal(flip_pool_close(&pool, FLIP_OK), FLIP_OK);
    }
}

typedef struct secret {
    double value;
    size_t decisions;
} secret;

static bool is_within(void *context, double threshold) {
    secret *hidden = context;
    hidden->decisions++;
    return threshold <= hidden->value;
}

static void the_search_finds_the_entries_on_both_sides(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(600); round++) {
        flip_pool pool = {0};
        flip_work work = {0};
        const int threads = 1 + (int)(round / 100 % 3);
        const flip_sorted_matrix matrix = draw(&pool, round % 100 ? 60 : LONGEST,
                                               round % 2 ? 2 + round : 1U << 30U, threads, &random);
        secret hidden = {at[0][0] - at[1][0] + (double)(round % 3) / 2, 0};
        flip_matrix_search search = {matrix,  is_within, &hidden, {-INFINITY, INFINITY},
                                     threads, &work};
        flip_matrix_narrow(&pool, &search);
        flip_bracket wanted = {-INFINITY, INFINITY};
        for (size_t row = 0; row < matrix.row_count; row++) {
            for (size_t column = 0; column < matrix.column_count; column++) {
                const double entry = at[0][row] - at[1][column];
                wanted.yes = flip_max(wanted.yes, entry <= hidden.value ? entry : -INFINITY);
                wanted.no = flip_min(wanted.no, entry > hidden.value ? entry : INFINITY);
            }
        }
        assert_true(search.bracket.yes == wanted.yes && search.bracket.no == wanted.no);
        const double length = (double)(matrix.row_count + matrix.column_count);
        assert_true((double)hidden.decisions <= 4 * log2(length) + 4);
        assert_true((double)work.steps <= 40 * length);
        assert_int_equal(flip_pool_close(&pool, FLIP_OK), FLIP_OK);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(selection_finds_every_rank),
        cmocka_unit_test(the_search_finds_the_entries_on_both_sides)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
