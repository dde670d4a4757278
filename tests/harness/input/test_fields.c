#include "harness/input/names.h"
#include "tests/support/testing.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void numbers_round_as_strtod_does(void **state) {
    (void)state;
    flip_random random = test_random();
    for (size_t round = 0; round < test_rounds(50000); round++) {
        const double size = pow(10, flip_random_between(&random, -9, 18));
        char text[80];
        snprintf(text, sizeof text, round % 3 ? "%.*f" : "%.*e",
                 (int)flip_random_below(&random, 19), flip_random_between(&random, -size, size));
        const double wanted = strtod(text, NULL);
        double number = NAN;
        assert_true(field_number(field_of(text), '.', &number) && number == wanted);
        *strchrnul(text, '.') = strchr(text, '.') ? ',' : '\0';
        assert_true(field_number(field_of(text), ',', &number) && number == wanted);
    }
}

static void spellings_of_numbers(void **state) {
    (void)state;
    static const struct {
        const char *text;
        char mark;
        double value;
    } read[] = {{"+.5", '.', 0.5},
                {"5.", '.', 5},
                {"\xe2\x88\x92"
                 "2",
                 '.', -2},
                {"1,234,567.5", '.', 1234567.5},
                {"1.234,5", ',', 1234.5},
                {"1'234.5", '.', 1234.5},
                {"1,5E+2", ',', 150},
                {"-Inf", '.', -INFINITY}};
    static const char *const refused[] = {"",           "-",     ".",    "1,",    "--1",
                                          "1e",         "1 2",   "0x10", "1.2.3", "1,23.4",
                                          "2020-01-02", "12:30", "1e5x"};
    for (size_t i = 0; i < FLIP_COUNT(read); i++) {
        double number = NAN;
        assert_true(field_number(field_of(read[i].text), read[i].mark, &number));
        assert_true(number == read[i].value);
    }
    for (size_t i = 0; i < FLIP_COUNT(refused); i++) {
        assert_false(field_is_number(field_of(refused[i])));
    }
}

static void names_keep_their_numbers_as_the_table_grows(void **state) {
    (void)state;
    enum { COUNT = 20000 };
    arena memory = {0};
    name_table names = {0};
    for (size_t i = 0; i < 2 * (size_t)COUNT; i++) {
        const char *name = arena_format(&memory, "%zu", i % COUNT * (i % 2 ? 1 : 1U << 20U));
        assert_int_equal(name_add(&memory, &names, field_of(name)), i % COUNT);
        assert_string_equal(name_at(&names, i % COUNT), name);
    }
    uint32_t number = 0;
    assert_false(name_find(&names, field_of("2"), &number));
    assert_true(name_find(&names, field_of("3"), &number) && number == 3);
    arena_free(&memory);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbers_round_as_strtod_does), cmocka_unit_test(spellings_of_numbers),
        cmocka_unit_test(names_keep_their_numbers_as_the_table_grows)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
