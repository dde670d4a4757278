/* The plug-in interface of flipbench. A plug-in is a shared object that adds implementations of
 * any problem, and needs no library:
 *
 *     static const flip_plugin_entry entries[] = {
 *         {"dff", {.name = "mine", .run = my_kernel, .claim = "quadratic"}},
 *     };
 *     FLIP_PLUGIN(entries);
 *
 * A kernel sets result->value, or result->answer if request->decide is set.
 * FLIP_PLUGIN_GENERATORS(generators) adds generators, beside the entries or alone. */
#ifndef FLIP_PLUGIN_H
#define FLIP_PLUGIN_H

#include <flip.h>

/* Later releases load every earlier version. */
#define FLIP_PLUGIN_VERSION 1

typedef struct flip_plugin_entry {
    const char *problem;
    flip_implementation implementation;
} flip_plugin_entry;

typedef struct flip_plugin {
    uint32_t version;
    uint32_t entry_size; /* lets entries grow at their end */
    size_t entry_count;
    const flip_plugin_entry *entries;
} flip_plugin;

typedef struct flip_plugin_order {
    size_t n;
    uint64_t seed; /* one seed and n must always give one instance */

    /* Zeroed memory that lives as long as the instance, or NULL. */
    void *(*take)(const struct flip_plugin_order *order, size_t count, size_t size);
} flip_plugin_order;

/* It starts with the size that was asked for, and the user's options. */
typedef struct flip_plugin_made {
    size_t n;
    bool known; /* the construction puts the value from low to high */
    double low, high;
    double hard_threshold;  /* where the decision is hard; 0 means just beside the value */
    flip_instance instance; /* last, as its options may grow */
} flip_plugin_made;

typedef struct flip_plugin_generator {
    const char *problem, *name, *summary;
    flip_status (*make)(const flip_plugin_order *order, flip_plugin_made *made);
    bool hard;  /* it forces the work that implementations claim */
    bool fixed; /* it ignores the seed */
} flip_plugin_generator;

typedef struct flip_plugin_generators {
    size_t row_size; /* lets rows grow at their end */
    size_t count;
    const flip_plugin_generator *rows;
} flip_plugin_generators;

#ifdef __cplusplus
#define FLIP_PLUGIN_EXPORT extern "C" __attribute__((visibility("default")))
#else
#define FLIP_PLUGIN_EXPORT __attribute__((visibility("default")))
#endif

#define FLIP_PLUGIN(entries)                                                                       \
    FLIP_PLUGIN_EXPORT const flip_plugin flipbench_plugin = {                                      \
        FLIP_PLUGIN_VERSION, sizeof(flip_plugin_entry),                                            \
        sizeof(entries) / sizeof(flip_plugin_entry), (entries)}

#define FLIP_PLUGIN_GENERATORS(rows)                                                               \
    FLIP_PLUGIN_EXPORT const flip_plugin_generators flipbench_generators = {                       \
        sizeof(flip_plugin_generator), sizeof(rows) / sizeof(flip_plugin_generator), (rows)}

#endif
