/* Trees of n vertices, in which each vertex but the first hangs from an earlier one. */
#include "generators/generator.h"
#include "kernels/base/basics.h"

typedef struct hanging {
    size_t parent;
    double length;
} hanging;

typedef hanging hang_rule(size_t vertex, size_t count, flip_random *random);

/* Gives the lengths, of which the one at i is that of vertex i + 1, or NULL. */
static const double *grow(generator_request *request, hang_rule *hang, generated *out) {
    const size_t count = request->n;
    flip_input *inputs = generated_inputs(out, 1);
    flip_edge *edges = FLIP_TAKE(&out->pool, flip_edge, count - 1);
    double *lengths = FLIP_TAKE(&out->pool, double, count - 1);
    if (out->pool.failed) {
        return NULL;
    }
    for (size_t v = 1; v < count; v++) {
        const hanging added = hang(v, count, &request->random);
        edges[v - 1] = (flip_edge){(uint32_t)added.parent, (uint32_t)v};
        lengths[v - 1] = added.length;
    }
    inputs[0].graph = (flip_graph){count, count - 1, edges, lengths, NULL};
    return lengths;
}

static flip_status plant(generated *out, double width) {
    out->known = true;
    out->low = out->high = width;
    return out->pool.failed ? FLIP_NO_MEMORY : FLIP_OK;
}

static hanging hang_at_random(size_t vertex, size_t count, flip_random *random) {
    (void)count;
    const size_t parent = flip_random_below(random, vertex);
    return (hanging){parent, flip_random_between(random, 1, 2)};
}

static flip_status make_random(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    return grow(request, hang_at_random, out) ? FLIP_OK : FLIP_NO_MEMORY;
}

static hanging hang_in_line(size_t vertex, size_t count, flip_random *random) {
    (void)count;
    return (hanging){vertex - 1, flip_random_between(random, 1, 2)};
}

static flip_status make_path(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    grow(request, hang_in_line, out);
    return plant(out, 0);
}

/* Three rays, at even spacing among the rest, have lengths 4, 3 and 2; all others are shorter. */
static hanging hang_from_hub(size_t vertex, size_t count, flip_random *random) {
    const size_t spacing = flip_max_size((count - 1) / 3, 1);
    const size_t place = vertex % spacing == 0 ? vertex / spacing : 0;
    return (hanging){0, place >= 1 && place <= 3 ? (double)place + 1
                                                 : flip_random_between(random, 1, 2)};
}

static flip_status make_star(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    grow(request, hang_from_hub, out);
    return plant(out, request->n >= 4 ? 2 : 0);
}

static size_t spine_of(size_t count) {
    return flip_min_size(count, count / 2 + 1 + (count < 4));
}

/* Legs are shorter than any edge of the spine, and avoid its ends, so the longest is the width. */
static hanging hang_leg(size_t vertex, size_t count, flip_random *random) {
    if (vertex < spine_of(count)) {
        return hang_in_line(vertex, count, random);
    }
    const size_t parent = 1 + flip_random_below(random, spine_of(count) - 2);
    return (hanging){parent, flip_random_unit(random)};
}

static flip_status make_caterpillar(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    const double *lengths = grow(request, hang_leg, out);
    double longest = 0;
    for (size_t v = spine_of(request->n); lengths && v < request->n; v++) {
        longest = flip_max(longest, lengths[v - 1]);
    }
    return plant(out, longest);
}

#define TREE_GENERATOR(its_name, its_summary, its_maker)                                           \
    {                                                                                              \
        .name = (its_name), .summary = (its_summary), .serves = "sdw-tree",                        \
        .hard_for = "sdw-tree", .make = (its_maker)                                                \
    }

const generator random_tree_generator = TREE_GENERATOR(
    "random-tree", "each vertex hangs from an earlier one, drawn at random", make_random);
const generator path_generator =
    TREE_GENERATOR("path", "a path: as deep as a tree can be", make_path);
const generator star_generator = TREE_GENERATOR("star", "all edges meet in one vertex", make_star);
const generator caterpillar_generator =
    TREE_GENERATOR("caterpillar", "a long spine with short legs", make_caterpillar);
