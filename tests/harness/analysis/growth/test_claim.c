#include "harness/analysis/growth/claim.h"
#include "tests/support/testing.h"

#include <string.h>

static void claims_are_read(void **state) {
    (void)state;
    static const claim wanted[] = {
        {"near-linear", 1, 0, 2, false},
        {"Quadratic", 2, 0, 0, false},
        {"near-quadratic", 2, 0, 2, false},
        {"n", 1, 0, 0, false},
        {"n^2 log n", 2, 1, 1, false},
        {" N lg N ", 1, 1, 1, false},
        {"n*log(n)^2", 1, 2, 2, false},
        {"n log^2 n", 1, 2, 2, false},
        {"n (log n)^2", 1, 2, 2, false},
        {"nlogn", 1, 1, 1, false},
        {"n^1.5", 1.5, 0, 0, false},
        {"n^(3/2)", 1.5, 0, 0, false},
        {"n sqrt(n)", 1.5, 0, 0, false},
        {"n² log³ n", 2, 3, 3, false},
        {"Theta(m**3)", 3, 0, 0, false},
        {"O(n^2)", 2, 0, 0, true},
        {"O(k log k)", 1, 1, 1, true},
        {"O(1)", 0, 0, 0, true},
        {"O(near-linear)", 1, 0, 2, true},
        {"n^2 / log n", 2, -1, -1, false},
        {"O(n^2/(log n)^2)", 2, -2, -2, true},
        {"n^2/sqrt(n)", 1.5, 0, 0, false},
        {"Omega(n log n)", 1, 1, 1, false, true},
        {"Ω(n²)", 2, 0, 0, false, true},
        {"Θ(n)", 1, 0, 0, false},
        {"subquadratic", 2, 0, 0, true, false, true},
        {"n log log n", 1, 0, 0, false, false, false, 1},
        {"n*log(log(n))", 1, 0, 0, false, false, false, 1},
        {"n^2 (log log n)^2 / log n", 2, -1, -1, false, false, false, 2}};
    for (size_t i = 0; i < FLIP_COUNT(wanted); i++) {
        claim got;
        failure why;
        if (!claim_parse(wanted[i].text, &got, &why) || got.power != wanted[i].power ||
            got.fewest_logs != wanted[i].fewest_logs || got.most_logs != wanted[i].most_logs ||
            got.upper_bound != wanted[i].upper_bound || got.lower_bound != wanted[i].lower_bound ||
            got.strict != wanted[i].strict || got.inner_logs != wanted[i].inner_logs) {
            fail_msg("'%s' is misread", wanted[i].text);
        }
    }
}

static void other_text_is_refused(void **state) {
    (void)state;
    static const char *const texts[] = {"",
                                        "fast",
                                        "n^",
                                        "n^-1",
                                        "n^nan",
                                        "n^1e9",
                                        "n^99",
                                        "n m",
                                        "O(n",
                                        "n)",
                                        "O()",
                                        "2^n",
                                        "n + n",
                                        "n log",
                                        "n^(1/0)",
                                        "n *",
                                        "n^0x2",
                                        "linear quadratic",
                                        "n2",
                                        "o(n^2)",
                                        "omega(n)",
                                        "n /",
                                        "n / n^2",
                                        "n^2 / log n log n",
                                        "log log log n",
                                        "Omega(subquadratic)"};
    for (size_t i = 0; i < FLIP_COUNT(texts); i++) {
        claim got;
        failure why;
        if (claim_parse(texts[i], &got, &why)) {
            fail_msg("'%s' is taken", texts[i]);
        }
        assert_non_null(strstr(why.message, "near-linear"));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(claims_are_read),
                                       cmocka_unit_test(other_text_is_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
