/* Who is believed when answers differ, and which slices of a pair count. */
#include "harness/measure/sampling.h"
#include "harness/run/answers.h"
#include "tests/support/testing.h"

#include <math.h>

static arena memory;

static ruled_as ruling_on(const known_answers *known, const char *voter, double answer) {
    return answers_judge(&memory, known, voter, answer).ruled;
}

static void nobody_vouches_for_itself(void **state) {
    (void)state;
    known_answers known = {.tolerance = 1e-9};
    answers_add_vote(&memory, &known, (vote){"simd", "simd", 2});
    assert_int_equal(ruling_on(&known, "simd", 2), RULED_UNKNOWN);
    assert_int_equal(ruling_on(&known, "simd", 3), RULED_DOUBTFUL);
    assert_int_equal(ruling_on(&known, "rows", 2 + 1e-9), RULED_RIGHT);
    assert_int_equal(ruling_on(&known, "rows", 2 + 1e-8), RULED_DOUBTFUL);
    assert_int_equal(ruling_on(&known, NULL, NAN), RULED_WRONG);
}

static void one_decider_has_one_vote_under_any_name(void **state) {
    (void)state;
    known_answers known = {0};
    answers_add_vote(&memory, &known, (vote){"simd", "strips", 2});
    answers_add_vote(&memory, &known, (vote){"wavefront", "strips", 2});
    assert_int_equal(ruling_on(&known, "strips", 2), RULED_UNKNOWN);
    answers_add_vote(&memory, &known, (vote){"rows", "rows", 3});
    assert_int_equal(ruling_on(&known, "strips", 2), RULED_DOUBTFUL);
    assert_int_equal(ruling_on(&known, "rows", 3), RULED_DOUBTFUL);
}

static void a_motion_checks_from_one_side(void **state) {
    (void)state;
    known_answers known = {.tolerance = 1e-9, .replayed = true, .kept = 2};
    assert_int_equal(ruling_on(&known, NULL, 1), RULED_WRONG);
    assert_int_equal(ruling_on(&known, NULL, 2), RULED_UNKNOWN);
    assert_true(answers_motion_keeps(&known, 2) && !answers_motion_keeps(&known, 3));
    known.classical = true;
    assert_int_equal(ruling_on(&known, NULL, 1), RULED_UNKNOWN);
    assert_int_equal(ruling_on(&known, NULL, 3), RULED_WRONG);
    known.decide = true;
    known.threshold = 2.5;
    assert_int_equal(ruling_on(&known, NULL, 1), RULED_RIGHT);
    assert_int_equal(ruling_on(&known, NULL, 0), RULED_WRONG);
    known.threshold = 1.5;
    assert_int_equal(ruling_on(&known, NULL, 1), RULED_UNKNOWN);
    known = (known_answers){.has_no_motion = true, .unattained = 4};
    assert_int_equal(ruling_on(&known, NULL, 4), RULED_WRONG);
}

static void a_third_vote_settles_a_dispute(void **state) {
    (void)state;
    known_answers known = {0};
    answers_add_vote(&memory, &known, (vote){"simd", "simd", 2});
    answers_add_vote(&memory, &known, (vote){"rows", "rows", INFINITY});
    assert_int_equal(ruling_on(&known, "rows", INFINITY), RULED_DOUBTFUL);
    assert_int_equal(ruling_on(&known, NULL, 2), RULED_DOUBTFUL);
    answers_add_vote(&memory, &known, (vote){"bitset", "bitset", INFINITY});
    assert_int_equal(ruling_on(&known, "rows", INFINITY), RULED_RIGHT);
    assert_int_equal(ruling_on(&known, "simd", 2), RULED_WRONG);
    assert_int_equal(ruling_on(&known, NULL, 2), RULED_WRONG);
}

static void the_construction_outranks_votes(void **state) {
    (void)state;
    known_answers known = {.bounded = true, .low = 1, .high = 2, .tolerance = 1e-9};
    answers_add_vote(&memory, &known, (vote){"simd", "simd", 3});
    assert_int_equal(ruling_on(&known, "rows", 3), RULED_WRONG);
    assert_int_equal(ruling_on(&known, "rows", 1.5), RULED_UNKNOWN);
    known.high = 1;
    assert_int_equal(ruling_on(&known, "rows", 1), RULED_RIGHT);
}

static void a_decision_follows_from_bounds(void **state) {
    (void)state;
    known_answers known = {.bounded = true, .low = 1, .high = 2, .decide = true, .threshold = 0.5};
    assert_int_equal(ruling_on(&known, NULL, 1), RULED_RIGHT);
    assert_int_equal(ruling_on(&known, NULL, 0), RULED_WRONG);
    known.classical = true;
    assert_int_equal(ruling_on(&known, NULL, 0), RULED_RIGHT);
    known.threshold = 1.5;
    assert_int_equal(ruling_on(&known, NULL, 0), RULED_UNKNOWN);
}

static void disturbed_pairs_do_not_move_the_ratio(void **state) {
    (void)state;
    slice_pair pairs[20];
    for (size_t i = 0; i < FLIP_COUNT(pairs); i++) {
        const double drift = 1 + 0.1 * (double)i;
        pairs[i] = (slice_pair){
            {{.iterations = 1, .seconds = 1.05 * drift}, {.iterations = 1, .seconds = drift}}};
        if (i % 2 == 0) {
            pairs[i].sides[1].seconds += pairs[i].sides[1].waited_seconds = 3;
        }
    }
    pairs[3].sides[0].seconds *= 2;
    pairs[5].sides[1].seconds *= 2;
    const slice_pair total = slice_pairs_combine(pairs, FLIP_COUNT(pairs));
    assert_near(total.sides[0].seconds / total.sides[1].seconds, 1.05, 1e-12);
    assert_int_equal(total.sides[0].iterations, 6);
}

static void a_first_call_counts_only_if_long_and_warm(void **state) {
    (void)state;
    assert_true(first_call_is_sample((slice){.seconds = 1, .system_seconds = 0.01}, 0.02));
    assert_false(first_call_is_sample((slice){.seconds = 1, .system_seconds = 0.5}, 0.02));
    assert_false(first_call_is_sample((slice){.seconds = 1}, 2));
    assert_false(first_call_is_sample((slice){.seconds = 0.03}, 0.02));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_first_call_counts_only_if_long_and_warm),
        cmocka_unit_test(nobody_vouches_for_itself),
        cmocka_unit_test(one_decider_has_one_vote_under_any_name),
        cmocka_unit_test(a_motion_checks_from_one_side),
        cmocka_unit_test(a_third_vote_settles_a_dispute),
        cmocka_unit_test(the_construction_outranks_votes),
        cmocka_unit_test(a_decision_follows_from_bounds),
        cmocka_unit_test(disturbed_pairs_do_not_move_the_ratio),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&memory);
    return failed;
}
