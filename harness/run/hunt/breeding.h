/* Random recipes, and small changes to them. */
#pragma once

#include "generators/curves/recipe.h"

typedef struct recipe_set {
    recipe curves[RECIPE_MOST_CURVES];
    size_t count;
} recipe_set;

recipe_set recipes_draw(const flip_problem *problem, flip_random *random);

/* Changes one thing, which may be taken from the mate. */
void recipes_mutate(recipe_set *set, const recipe_set *mate, flip_random *random);
