/* Specimens: small, degenerate instances of any problem, drawn from its descriptor's kinds of
 * input. `flipbench check` and the tests use them. Running out of memory ends the program. */
#pragma once

#include "kernels/base/basics.h"
#include "kernels/base/pool.h"
#include "kernels/base/random.h"

enum { SPECIMEN_MOST_INPUTS = 4, SPECIMEN_LEAST_GENERATED = 16 };

/* Every array belongs to the pool. */
typedef struct specimen {
    const flip_problem *problem;
    flip_pool pool;
    flip_input inputs[SPECIMEN_MOST_INPUTS];
    size_t input_count;
    flip_options options;
} specimen;

typedef struct specimen_order {
    const flip_problem *problem;
    uint64_t seed;
    size_t most;                 /* no input has many more vertices */
    size_t dimension;            /* of curves; 0 means any */
    const flip_options *options; /* NULL means any; points that are required are always drawn */
} specimen_order;

specimen specimen_draw(const specimen_order *order);

/* From one of the problem's generators, which may not keep to the order. If that fails the specimen
 * has no inputs. */
specimen specimen_generate(const specimen_order *order);

/* Sets the options that the order fixes; false if the dimension is not the order's. */
bool specimen_obey(const specimen_order *order, specimen *made);

/* Every coordinate x becomes x * scale + offset; false if that rounds. The result shares with the
 * original what it does not change, and is freed on its own. */
bool specimen_move(const specimen *from, double scale, double offset, specimen *to);

/* The vertices of all inputs. */
size_t specimen_size(const specimen *made);
void specimen_free(specimen *made);

/* Set to zero. */
#define SPECIMEN_TAKE(pool, type, count) ((type *)specimen_take(pool, count, sizeof(type)))
void *specimen_take(flip_pool *pool, size_t count, size_t size);

/* One for each kind of first input. */
typedef void specimen_drawer(specimen *made, flip_random *random, const specimen_order *order);
specimen_drawer specimen_draw_curves, specimen_draw_polygon, specimen_draw_tree,
    specimen_draw_graph, specimen_draw_networks;

/* Points in one of several degenerate styles; equal styles give points that meet. */
double *specimen_points(flip_pool *pool, flip_random *random, uint64_t style, size_t count,
                        size_t dimension);

bool specimen_takes(const specimen *made, const char *option);

static inline flip_instance specimen_instance(const specimen *made) {
    return (flip_instance){made->inputs, made->input_count, made->options};
}

static inline flip_kind specimen_kind(const specimen *made, size_t input) {
    return flip_input_rule_at(made->problem, input)->kind;
}

static inline bool one_in(flip_random *random, uint64_t count) {
    return flip_random_below(random, count) == 0;
}

static inline size_t one_to(flip_random *random, size_t most) {
    return 1 + flip_random_below(random, most);
}
