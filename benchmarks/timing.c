#include "benchmarks/ratios.h"
#include "kernels/base/sort.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { FEWEST_TURNS = 3, MOST_TURNS = 64 };

double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double time_job(job work, size_t repeats, double *sum) {
    const double start = seconds_now();
    for (size_t i = 0; i < repeats; i++) {
        *sum = work.run(work.input);
    }
    return (seconds_now() - start) / (double)repeats;
}

contest time_jobs(job first, job second, double seconds) {
    const job jobs[] = {first, second};
    flip_keyed times[2][MOST_TURNS];
    contest found = {0};
    size_t repeats[] = {1, 1};
    size_t turns = 0;
    for (const double end = seconds_now() + seconds;
         turns < FEWEST_TURNS || (turns < MOST_TURNS && seconds_now() < end); turns++) {
        for (size_t k = 0; k < 2; k++) {
            times[k][turns].key = time_job(jobs[k], repeats[k], &found.sums[k]);
            repeats[k] = 1 + (size_t)(seconds / MOST_TURNS / (times[k][turns].key + 1e-9));
        }
    }
    for (size_t k = 0; k < 2; k++) {
        flip_work uncounted = {0};
        flip_keyed_select(times[k], turns, turns / 2, &uncounted);
        found.seconds[k] = times[k][turns / 2].key;
    }
    return found;
}

void print_contest(const char *what, contest times, size_t calls, double target) {
    const double speed = times.seconds[1] / times.seconds[0];
    printf("  %-50s %10.4g us against %10.4g: %7.2f times as %s", what,
           1e6 * times.seconds[0] / (double)calls, 1e6 * times.seconds[1] / (double)calls,
           target < 0 ? 1 / speed : speed, target < 0 ? "long" : "fast");
    if (target != 0) {
        printf(" (target %g%s)", fabs(target),
               speed >= (target < 0 ? -1 / target : target) ? "" : ", missed");
    }
    putchar('\n');
}

void require(bool holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "curve_ratios: this does not hold: %s\n", what);
        exit(1);
    }
}

double solve_pair(const char *problem, flip_curve red, flip_curve blue, double threshold) {
    const flip_input inputs[] = {{.curve = red}, {.curve = blue}};
    const flip_instance instance = {.inputs = inputs, .input_count = 2};
    const flip_request request = {.decide = !isnan(threshold), .threshold = threshold};
    flip_result result;
    require(flip_solve(problem, NULL, &instance, &request, &result) == FLIP_OK,
            "flip_solve succeeds");
    return request.decide ? result.answer : result.value;
}

bool add_up(void *context, const flip_pair *pairs, size_t count, double done) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += isnan(pairs[i].value) ? 1 : pairs[i].value;
    }
    *(double *)context += sum;
    return done <= 1;
}
