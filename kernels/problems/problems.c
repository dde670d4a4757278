/* Finding descriptors by name. */
#include "kernels/problems/problems.h"

#include "kernels/base/basics.h"

#include <string.h>

static const flip_problem *const problems[] = {
#define PROBLEM(name) &flip_##name##_problem,
#include "kernels/problems/problems.def"
#undef PROBLEM
    NULL,
};

size_t flip_problem_count(void) {
    return FLIP_COUNT(problems) - 1;
}

const flip_problem *flip_problem_at(size_t index) {
    return problems[flip_min_size(index, flip_problem_count())];
}

const flip_problem *flip_problem_find(const char *name) {
    for (size_t i = 0; name && problems[i]; i++) {
        if (strcmp(problems[i]->name, name) == 0) {
            return problems[i];
        }
    }
    return NULL;
}

const flip_implementation *flip_implementation_find(const flip_problem *problem, const char *name) {
    for (size_t i = 0; problem && i < problem->implementation_count; i++) {
        if (strcmp(problem->implementations[i].name, name ? name : "auto") == 0) {
            return &problem->implementations[i];
        }
    }
    return NULL;
}

const char *flip_decider_name(const flip_implementation *implementation,
                              const flip_options *options) {
    if (implementation->decider_for) {
        return implementation->decider_for(options);
    }
    return implementation->decider ? implementation->decider : implementation->name;
}

const flip_input_rule *flip_input_rule_at(const flip_problem *problem, size_t input) {
    if (input < problem->input_rule_count) {
        return &problem->inputs[input];
    }
    return problem->repeats_last ? &problem->inputs[problem->input_rule_count - 1] : NULL;
}
