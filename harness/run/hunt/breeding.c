/* Numbers are mostly small and round, so that ties and exact overlaps come up by chance, and now
 * and then extreme, for outliers and clusters. */
#include "harness/run/hunt/breeding.h"

#include "generators/specimens/specimen.h"

#include <string.h>

enum { MOST_POINTS = 5, MOST_STRETCHES = 6 };
enum { SHARE, JITTER, JUMP, DRIFT, STEP, SCALE, TURNS, TRAIT_COUNT };

#define ANY_OF(random, choices) ((choices)[flip_random_below(random, FLIP_COUNT(choices))])

static double draw_number(flip_random *random) {
    static const double units[] = {1, 1, 1, 1, 1, 1, 0.25, 0.25, 0.1, 4};
    static const double extremes[] = {1e-6, 1e-3, 100, 1e6};
    const double unit = one_in(random, 16) ? ANY_OF(random, extremes) : ANY_OF(random, units);
    return unit * ((double)flip_random_below(random, 7) - 3);
}

static flip_point draw_point(flip_random *random) {
    const double x = draw_number(random);
    return (flip_point){x, one_in(random, 3) ? 0 : draw_number(random)};
}

/* Sets a trait at random, or with `bare` to what does nothing. */
static void draw_trait(recipe_stretch *stretch, size_t trait, bool bare, flip_random *random) {
    static const double shares[] = {1, 1, 1, 2, 4, 0.25};
    static const double jitters[] = {1e-6, 1e-3, 0.01, 0.1, 0.1, 0.3, 1, 4};
    static const double scales[] = {0, 0, 0.5, 0.9, 2, 2, 8, 1000, -1};
    static const double turns[] = {0.1, 0.25, 0.5, 1, 1, 2, 5, 32, -1};
    flip_point *const points[] = {&stretch->jump, &stretch->drift, &stretch->step};
    if (trait == SHARE) {
        stretch->share = bare ? 0 : ANY_OF(random, shares);
    } else if (trait == JITTER) {
        stretch->jitter = bare ? 0 : ANY_OF(random, jitters);
    } else if (trait == SCALE) {
        stretch->scale = bare ? 1 : ANY_OF(random, scales);
    } else if (trait == TURNS) {
        stretch->turns = bare ? 0 : ANY_OF(random, turns);
    } else {
        *points[trait - JUMP] = bare ? (flip_point){0} : draw_point(random);
    }
}

static recipe_stretch draw_stretch(flip_random *random) {
    static const size_t point_counts[] = {1, 1, 2, 2, 2, 2, 3, 4};
    static const uint64_t percent[TRAIT_COUNT] = {85, 40, 10, 25, 12, 25, 12};
    recipe_stretch stretch = {.point_count = ANY_OF(random, point_counts)};
    for (size_t i = 0; i < stretch.point_count; i++) {
        const bool mirrors = i == 1 && one_in(random, 2);
        stretch.motif[i] =
            mirrors ? flip_point_minus((flip_point){0}, stretch.motif[0]) : draw_point(random);
    }
    for (size_t trait = 0; trait < TRAIT_COUNT; trait++) {
        draw_trait(&stretch, trait, flip_random_below(random, 100) >= percent[trait], random);
    }
    return stretch;
}

static void insert_stretch(recipe *curve, size_t place, recipe_stretch stretch) {
    if (curve->stretch_count < MOST_STRETCHES) {
        memmove(&curve->stretches[place + 1], &curve->stretches[place],
                (curve->stretch_count++ - place) * sizeof stretch);
        curve->stretches[place] = stretch;
    }
}

static void mutate_motif(recipe_stretch *stretch, flip_random *random) {
    static const double nudges[] = {-1, -0.5, -0.1, 0.1, 0.5, 1};
    flip_point *point = &stretch->motif[flip_random_below(random, stretch->point_count)];
    const uint64_t way = flip_random_below(random, 6);
    if (way == 0 && stretch->point_count < MOST_POINTS) {
        stretch->motif[stretch->point_count++] = one_in(random, 3) ? *point : draw_point(random);
    } else if (way == 1 && stretch->point_count > 1) {
        *point = stretch->motif[--stretch->point_count];
    } else if (way == 2) {
        *point = draw_point(random);
    } else {
        double *coordinate = one_in(random, 3) ? &point->y : &point->x;
        *coordinate = round((*coordinate + ANY_OF(random, nudges)) * 100) / 100;
    }
}

static void mutate_curve(recipe *curve, const recipe *donor, flip_random *random) {
    const size_t place = flip_random_below(random, curve->stretch_count);
    recipe_stretch *stretch = &curve->stretches[place];
    const uint64_t way = flip_random_below(random, 10);
    if (way < 4) {
        const size_t trait = flip_random_below(random, TRAIT_COUNT);
        draw_trait(stretch, trait, one_in(random, 2), random);
    } else if (way < 7) {
        mutate_motif(stretch, random);
    } else if (way == 7 && curve->stretch_count > 1) {
        memmove(stretch, stretch + 1, (--curve->stretch_count - place) * sizeof *stretch);
    } else {
        const recipe_stretch fresh =
            one_in(random, 2) ? donor->stretches[flip_random_below(random, donor->stretch_count)]
                              : draw_stretch(random);
        if (one_in(random, 2)) {
            *stretch = fresh;
        } else {
            insert_stretch(curve, place + one_in(random, 2), fresh);
        }
    }
}

/* Ends that lie together, or for a flipped measure apart, leave the value to the rest. */
static void anchor_ends(recipe *curve, double place) {
    recipe_stretch end = RECIPE_BARE_STRETCH;
    end.motif[end.point_count++].x = place;
    insert_stretch(curve, 0, end);
    insert_stretch(curve, curve->stretch_count, end);
}

recipe_set recipes_draw(const flip_problem *problem, flip_random *random) {
    recipe_set set = {.count = problem->repeats_last && one_in(random, 6) ? 3 : 2};
    const bool twins = one_in(random, 3);
    for (size_t i = 0; i < set.count; i++) {
        recipe *curve = &set.curves[i];
        for (size_t left = one_to(random, 2 + one_in(random, 4)); left > 0; left--) {
            insert_stretch(curve, 0, draw_stretch(random));
        }
        if (twins && i > 0) {
            *curve = set.curves[0];
            mutate_curve(curve, &set.curves[0], random);
        }
    }
    const bool anchored = one_in(random, 2);
    const double gap = problem->classical || one_in(random, 2) ? 0 : (double)one_to(random, 8);
    for (size_t i = 0; i < set.count; i++) {
        if (anchored) {
            anchor_ends(&set.curves[i], problem->classical ? 0 : 8 * (double)i - 4);
        }
        set.curves[i].stretches[0].jump.x += gap * (double)i;
    }
    return set;
}

void recipes_mutate(recipe_set *set, const recipe_set *mate, flip_random *random) {
    recipe *curve = &set->curves[flip_random_below(random, set->count)];
    const recipe_set *source = one_in(random, 2) ? mate : set;
    const recipe donor = source->curves[flip_random_below(random, source->count)];
    if (one_in(random, 16)) {
        *curve = donor;
    } else {
        mutate_curve(curve, &donor, random);
    }
}
