/* Seeded instances. A generator uses only flip_random, the four operations and sqrt, never libm's
 * sin or log, so that one seed gives one instance on every machine. */
#pragma once

#include "kernels/base/pool.h"
#include "kernels/base/random.h"
#include "kernels/geometry/plane.h"

enum { GENERATOR_MOST_SETTINGS = 8 };

/* What `--set KEY=VALUE` may say: a number from low to high, one of the choices, or a text. */
typedef struct generator_setting {
    const char *name;
    const char *summary;
    const char
        *choices;    /* "no|yes" gives 0 or 1; NULL for a number; with no bar, a text's default */
    double fallback; /* for a size, 0 commonly means "follow n" */
    double low, high;
    bool whole;
} generator_setting;

bool setting_takes_text(const generator_setting *setting);

typedef struct generator_request {
    const struct generator *source;
    const flip_problem *problem;
    size_t n;
    flip_random random;
    flip_options options;                       /* those that the user gave */
    double settings[GENERATOR_MOST_SETTINGS];   /* in the order of the generator's table */
    const char *texts[GENERATOR_MOST_SETTINGS]; /* the same, as they were written */
} generator_request;

typedef struct generated {
    flip_pool pool;         /* owns all that the instance points to */
    flip_instance instance; /* starts with the user's options; fill in the required ones */
    size_t n;               /* the real size, which may be near the one asked for */
    bool known;             /* the construction puts the value between low and high */
    double low, high;
    double hard_threshold;        /* where the decision is hard; 0 means just beside the value */
    bool fixed;                   /* nothing was drawn at random; generator_make sets this */
    const flip_curve *collection; /* that the instance was picked from, for `matrix` */
    size_t collection_count;      /* 0 if there is none */
} generated;

typedef struct generator {
    const char *name;
    const char *summary;
    const char *serves; /* problem names, apart by spaces */
    const char *
        hard_for; /* those on which it forces the claimed work; elsewhere claims are upper bounds */
    const generator_setting *settings;
    size_t setting_count;
    flip_status (*make)(generator_request *request, generated *out, flip_fault *fault);
} generator;

#define GENERATOR(name) extern const generator name##_generator;
#include "generators/generators.def"
#undef GENERATOR

typedef struct generator_link {
    generator source;
    struct generator_link *next;
} generator_link;

/* Adds one after those that are built in. It must live for ever. */
void generator_add(generator_link *added);

/* The problem's generators, then NULL. Two generators may share a name if no problem has both. */
const generator *generator_at(const flip_problem *problem, size_t index);
const generator *generator_find(const flip_problem *problem, const char *name);
bool generator_is_hard(const generator *source, const flip_problem *problem);

typedef struct generator_order {
    const flip_problem *problem;
    size_t n;
    uint64_t seed;
    flip_options options;
    const char *const *assignments; /* each "KEY=VALUE" */
    size_t assignment_count;
} generator_order;

/* Checks the order without making anything. */
flip_status generator_prepare(const generator *source, const generator_order *order,
                              generator_request *request, flip_fault *fault);

/* On failure there is nothing to free. */
flip_status generator_make(const generator *source, const generator_order *order, generated *out,
                           flip_fault *fault);
void generated_free(generated *made);

/* For generators: gives the instance `count` empty inputs, or NULL. */
flip_input *generated_inputs(generated *out, size_t count);

/* For generators: the unit vector after so many quarter turns and a share of the next. */
flip_point generator_direction(size_t quarters, double share);
