/* A family is all that an instance depends on but its size: a generator, its settings, the
 * problem's options and a seed. */
#pragma once

#include "harness/base/arguments.h"
#include "harness/run/hunt/breeding.h"

typedef struct family {
    const generator *source;
    double settings[GENERATOR_MOST_SETTINGS];
    recipe_set recipes; /* if the source is `recipe` */
    flip_options options;
    uint64_t seed;
} family;

/* Where families are drawn from. */
typedef struct family_space {
    const flip_problem *problem;
    const arguments *fixed_options; /* those that it names stay as in `options` */
    flip_options options;
    bool options_vary;
    size_t dimension; /* of curves; 0 leaves it free */
} family_space;

family family_draw(const family_space *space, const generator *source, flip_random *random);
void family_mutate(const family_space *space, family *changed, const family *mate,
                   flip_random *random);

/* Each "KEY=VALUE". Instances are always made from these, so that a study makes the same. */
string_list family_settings(arena *memory, const family_space *space, const family *chosen);
