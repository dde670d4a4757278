/* Prints every implementation's value on every generator, to be compared between toolchains. */
#include "generators/generator.h"

#include <stdio.h>

static bool print_values(const generator *source, const generator_order *order) {
    const flip_problem *problem = order->problem;
    generated made;
    flip_fault fault = {0};
    if (generator_make(source, order, &made, &fault) != FLIP_OK) {
        printf("%s %s: %s\n", problem->name, source->name, fault.message);
        return true;
    }
    bool solved = true;
    for (size_t i = 0; solved && i < problem->implementation_count; i++) {
        const flip_implementation *each = &problem->implementations[i];
        flip_result result;
        if (!each->yardstick) {
            solved = flip_run(each, &made.instance, NULL, &result) == FLIP_OK;
            printf("%s %s %s %zu %a\n", problem->name, each->name, source->name, made.n,
                   result.value);
        }
    }
    generated_free(&made);
    return solved;
}

int main(void) {
    for (size_t p = 0; p < flip_problem_count(); p++) {
        const flip_problem *problem = flip_problem_at(p);
        for (size_t g = 0; generator_at(problem, g); g++) {
            for (size_t n = 12; n <= 36; n *= 3) {
                const generator_order order = {.problem = problem, .n = n, .seed = n};
                if (!print_values(generator_at(problem, g), &order)) {
                    return 1;
                }
            }
        }
    }
    return 0;
}
