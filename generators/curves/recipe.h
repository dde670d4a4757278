/* A recipe describes a curve at every size: a few stretches, each a small motif that is repeated
 * while it moves, grows and turns. As text, stretches are apart by '/' and their words by '_':
 *
 *     0:0/-1:0_1:0_share2_drift0:3_jitter0.01
 *
 * is one vertex at the origin, and then a zigzag that climbs by 3. */
#pragma once

#include "generators/generator.h"
#include "kernels/geometry/plane.h"

enum { RECIPE_MOST_POINTS = 8, RECIPE_MOST_STRETCHES = 8, RECIPE_MOST_CURVES = 3 };

/* The generator's settings: this one, and then a recipe for each curve. */
enum { RECIPE_DIMENSION, RECIPE_FIRST_CURVE };

/* The motif's points are taken from an origin, which each stretch leaves where the next finds it.
 */
typedef struct recipe_stretch {
    flip_point motif[RECIPE_MOST_POINTS];
    size_t point_count;
    double share;     /* of the vertices; with 0 the motif comes once */
    flip_point jump;  /* of the origin, before the stretch */
    flip_point drift; /* of the origin, over the whole stretch */
    flip_point step;  /* of the origin, for each repeat */
    double scale;     /* of the last repeat; the first has 1 */
    double turns;     /* of the motif round the origin, over the whole stretch */
    double jitter;    /* the most that a coordinate strays */
} recipe_stretch;

typedef struct recipe {
    recipe_stretch stretches[RECIPE_MOST_STRETCHES];
    size_t stretch_count;
} recipe;

static const recipe_stretch RECIPE_BARE_STRETCH = {.scale = 1};

/* Room for any recipe's text. */
typedef struct recipe_text {
    char letters[RECIPE_MOST_STRETCHES * (RECIPE_MOST_POINTS + 7) * 40];
} recipe_text;

flip_status recipe_parse(const char *text, recipe *parsed, flip_fault *fault);

/* Numbers get six digits. On a line the second coordinates are left out. */
void recipe_print(const recipe *curve, size_t dimension, recipe_text *text);
