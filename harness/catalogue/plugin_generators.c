#include "harness/catalogue/plugin_generators.h"

#include "harness/base/text.h"
#include "harness/catalogue/problem_options.h"
#include "kernels/base/basics.h"
#include "kernels/base/fault.h"

#include <string.h>

typedef struct added_generator {
    generator_link link; /* first, so that the generator finds the rest */
    flip_plugin_generator row;
    const char *path;
} added_generator;

typedef struct pooled_order {
    flip_plugin_order order; /* first, likewise */
    flip_pool *pool;
} pooled_order;

static arena lasting;

static void *take(const flip_plugin_order *order, size_t count, size_t size) {
    flip_pool *pool = ((const pooled_order *)order)->pool;
    return size == 0 || count <= SIZE_MAX / size ? FLIP_TAKE_ZEROS(pool, char, count *size) : NULL;
}

static flip_status make(generator_request *request, generated *out, flip_fault *fault) {
    const flip_plugin_generator *row = &((const added_generator *)request->source)->row;
    const pooled_order pooled = {{request->n, request->random.state, take}, &out->pool};
    flip_plugin_made made = {.instance = out->instance, .n = request->n};
    const flip_status status = row->make(&pooled.order, &made);
    if (status != FLIP_OK) {
        return flip_fail(fault, status, "the plug-in's generator failed: %s",
                         flip_status_text(status));
    }
    if (!row->fixed) { /* a generator that draws nothing counts as fixed */
        flip_random_bits(&request->random);
    }
    out->instance = made.instance;
    out->n = made.n;
    out->known = made.known;
    out->low = made.low;
    out->high = made.high;
    out->hard_threshold = made.hard_threshold;
    return flip_check(request->problem, &out->instance, fault);
}

const char *generator_plugin(const generator *source) {
    return source && source->make == make ? ((const added_generator *)source)->path : NULL;
}

static bool add(arena *memory, flip_plugin_generator row, const char *path, failure *why) {
    if (!row.problem || !row.name || !*row.name || !row.make || strchr(row.name, ',') ||
        !text_equal(text_printable(memory, row.name), row.name)) {
        return fail_with(
            why, "a generator lacks its problem, its function, or a printable name free of commas");
    }
    const flip_problem *problem = problem_named(memory, row.problem, why);
    if (!problem) {
        return false;
    }
    const generator *namesake = generator_find(problem, row.name);
    if (namesake) {
        return text_equal(generator_plugin(namesake), path) ||
               fail_with(why, "%s already has a generator named '%s'", problem->name, row.name);
    }
    added_generator *added = ARENA_NEW(&lasting, added_generator, 1);
    *added = (added_generator){.link.source = {.name = row.name,
                                               .summary = row.summary ? row.summary : "",
                                               .serves = problem->name,
                                               .hard_for = row.hard ? problem->name : "",
                                               .make = make},
                               .row = row,
                               .path = arena_string(&lasting, path)};
    generator_add(&added->link);
    return true;
}

bool plugin_generators_add(arena *memory, const flip_plugin_generators *table, const char *path,
                           failure *why) {
    bool added = true;
    for (size_t i = 0; added && i < table->count; i++) {
        flip_plugin_generator row = {0};
        memcpy(&row, (const char *)table->rows + i * table->row_size,
               flip_min_size(table->row_size, sizeof row));
        added = add(memory, row, path, why);
    }
    return added;
}
