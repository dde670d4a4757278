/* An instance of any problem, drawn from its descriptor's kinds of input. */
#pragma once

#include "kernels/base/pool.h"
#include "tests/support/testing.h"

enum { SPECIMEN_MOST_INPUTS = 4 };

/* Every array belongs to the pool, so it may be changed in place. */
typedef struct specimen {
    const flip_problem *problem;
    flip_pool pool;
    flip_input inputs[SPECIMEN_MOST_INPUTS];
    size_t input_count;
    flip_options options;
} specimen;

/* No input has many more than `most` vertices. */
specimen specimen_draw(const flip_problem *problem, uint64_t seed, size_t most);

/* From one of the problem's generators. */
specimen specimen_generate(const flip_problem *problem, uint64_t seed, size_t most);

void specimen_free(specimen *made);
void specimen_print(const specimen *made);

/* These share with the original what they do not change, and are freed on their own. */

/* Every coordinate x becomes x * scale + offset; false if that would round. */
bool specimen_move(const specimen *from, double scale, double offset, specimen *to);

/* The same motions, backward in time unless Blue's start is given. */
specimen specimen_reverse(const specimen *from);

/* With a vertex in the middle of every edge of every curve and ring. Gives a bound on how far
 * rounding moved a coordinate. */
double specimen_split(const specimen *from, specimen *to);

void specimen_draw_curves(specimen *made, flip_random *random, size_t most);
void specimen_draw_polygon(specimen *made, flip_random *random, size_t most);
void specimen_draw_tree(specimen *made, flip_random *random, size_t most);
void specimen_draw_graph(specimen *made, flip_random *random, size_t most);
void specimen_draw_networks(specimen *made, flip_random *random, size_t most);

/* Points in one of several degenerate styles; equal styles give points that meet. */
double *specimen_points(flip_pool *pool, flip_random *random, uint64_t style, size_t count,
                        size_t dimension);

bool specimen_takes(const specimen *made, const char *option);

/* What is wrong with a witness for the value, or NULL. */
const char *specimen_witness_flaw(const specimen *made, double value, double tolerance);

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
