#include "harness/run/check/check.h"

#include "harness/base/clock.h"
#include "harness/base/interrupt.h"

#include <math.h>

/* Most faults show on a handful of vertices, and the rest at the edges of blocks and words. Each
 * size gets its share of the time, so a slow implementation sees few large instances. */
static const struct {
    size_t most;
    double share;
} SIZES[] = {{3, 1}, {8, 8}, {20, 2}, {70, 1}, {SIZE_MAX, 1}};

/* Descent can stop in a local minimum, so while it is cheap a few failures are shrunk. */
enum { MOST_FAILURES = 8 };
static const double SECONDS_FOR_MORE_FAILURES = 1, LEAST_SECONDS_TO_SHRINK = 20;

/* A plain implementation may be quartic, so a size is first tried when this many calls at the size
 * before it would fit in its share. */
enum { FIRST_CALL_COSTS = 20 };

typedef struct checker {
    const check_order *order;
    check_result *result;
    subject called;
    trial_rules rules;
    flip_random random;
    double spent[FLIP_COUNT(SIZES)];
    size_t drawn[FLIP_COUNT(SIZES)];
    size_t failures;
    double deadline;
} checker;

static size_t next_size(const checker *run) {
    size_t best = 0;
    double least = INFINITY;
    for (size_t i = 0; i < FLIP_COUNT(SIZES) && (i == 0 || run->drawn[i - 1]); i++) {
        const double cost = run->drawn[i] ? run->spent[i] / (double)run->drawn[i]
                            : i > 1
                                ? FIRST_CALL_COSTS * run->spent[i - 1] / (double)run->drawn[i - 1]
                                : 0;
        const double load = (run->spent[i] + cost) / SIZES[i].share;
        best = load < least ? i : best;
        least = flip_min(least, load);
    }
    return best;
}

/* A discrete problem is one whose motion hops. */
static bool is_discrete(const flip_problem *problem) {
    specimen made = specimen_draw(&(specimen_order){.problem = problem, .most = 3});
    const flip_instance instance = specimen_instance(&made);
    flip_result result;
    flip_witness witness;
    bool hops = false;
    if (flip_solve(problem->name, NULL, &instance, NULL, &result) == FLIP_OK &&
        flip_witness_find(problem, &instance, result.value, &witness) == FLIP_OK) {
        hops = witness.hops;
        flip_witness_free(&witness);
    }
    specimen_free(&made);
    return hops;
}

/* One in eight is scaled, and one in eight moved far from the origin. */
static specimen displace(checker *run, const specimen *made) {
    static const double offsets[] = {1e4, 1e6, -1e6, 1e9, 1e12};
    const uint64_t way = flip_random_below(&run->random, 16);
    const int power = (int)(flip_random_unit(&run->random) * log2(run->order->range));
    const double offset = offsets[flip_random_below(&run->random, FLIP_COUNT(offsets))];
    specimen moved;
    specimen_move(made, way < 2 ? ldexp(1, way ? power : -power) : 1,
                  way / 2 == 1 && fabs(offset) <= run->order->range ? offset : 0, &moved);
    return moved;
}

static void keep_the_smallest(checker *run, const specimen *made, const trial *failed) {
    check_result *result = run->result;
    const double start = clock_seconds();
    counterexample found =
        shrink(&run->called, run->rules, &run->order->scope, made, failed,
               start + (result->found ? SECONDS_FOR_MORE_FAILURES
                                      : flip_max(run->order->budget, LEAST_SECONDS_TO_SHRINK)));
    const counterexample *best = &result->smallest;
    if (!result->found || found.repeats > best->repeats ||
        (found.repeats == best->repeats && found.complexity < best->complexity)) {
        specimen_free(&result->smallest.made);
        result->smallest = found;
    } else {
        specimen_free(&found.made);
    }
    result->found = true;
    run->failures++;
    run->deadline = flip_min(run->deadline, start + SECONDS_FOR_MORE_FAILURES);
}

static trial try_one(checker *run, size_t most) {
    check_result *result = run->result;
    specimen_order order = run->order->scope;
    order.seed = flip_random_bits(&run->random);
    order.most = flip_min_size(most, order.most);
    specimen drawn = order.most >= SPECIMEN_LEAST_GENERATED && one_in(&run->random, 4)
                         ? specimen_generate(&order)
                         : specimen_draw(&order);
    specimen made = displace(run, &drawn);
    const bool on_threads = run->called.entry->implementation.threaded &&
                            !run->called.entry->command && one_in(&run->random, 8);
    run->rules.threads = on_threads ? 1 + (int)one_to(&run->random, 2) : 1;
    trial done = {.verdict = TRIAL_UNFIT};
    if (specimen_obey(&order, &made)) {
        const flip_instance instance = specimen_instance(&made);
        done = trial_run(&run->called, &run->rules, &instance);
    }
    if (done.verdict == TRIAL_DECLINED && result->declined++ == 0) {
        result->first_refusal = done.reply;
    } else if (done.verdict == TRIAL_PASSED || trial_failed(&done)) {
        result->tried++;
        result->largest = flip_max_size(result->largest, specimen_size(&made));
    }
    if (trial_failed(&done)) {
        keep_the_smallest(run, &made, &done);
    }
    specimen_free(&made);
    specimen_free(&drawn);
    return done;
}

bool check_implementation(const check_order *order, check_result *result, failure *why) {
    const flip_problem *problem = order->entry->problem;
    const flip_implementation *plain = &problem->implementations[0];
    const bool is_plain = order->entry->implementation.run == plain->run;
    *result =
        (check_result){.reference = is_plain ? flip_implementation_find(problem, NULL) : plain};
    const double start = clock_seconds();
    checker run = {.order = order,
                   .result = result,
                   .called = {.entry = order->entry},
                   .rules = {.reference = result->reference,
                             .tolerance = order->tolerance,
                             .timeout = order->timeout,
                             .values = order->values,
                             .decisions = order->decisions,
                             .ties = order->tolerance <= FLIP_TOLERANCE && is_discrete(problem)},
                   .random = {order->scope.seed},
                   .deadline = start + order->budget};
    trial done = {.verdict = TRIAL_PASSED};
    for (double now = start; now < run.deadline && done.verdict != TRIAL_STOPPED &&
                             run.failures < MOST_FAILURES && !interrupt_pending();) {
        const size_t size = next_size(&run);
        const double before = now;
        done = try_one(&run, SIZES[size].most);
        now = clock_seconds();
        run.spent[size] += now - before;
        run.drawn[size]++;
    }
    subject_stop(&run.called);
    result->calls = run.called.calls;
    result->seconds = clock_seconds() - start;
    if (done.verdict == TRIAL_STOPPED && !interrupt_pending() && !result->found) {
        return fail_with(why, "%s", done.reply.note);
    }
    return result->tried > 0 ||
           fail_with(why, "nothing was checked: %s%s",
                     result->declined ? "it declined every instance: "
                                      : "no instance that was drawn fits the options",
                     result->first_refusal.note);
}
