/* The plug-in interface of flipbench. A plug-in is a shared object that adds implementations of
 * any problem, and needs no library:
 *
 *     static const flip_plugin_entry entries[] = {
 *         {"dff", {.name = "mine", .run = my_kernel, .claim = "quadratic"}},
 *     };
 *     FLIP_PLUGIN(entries);
 *
 * A kernel sets result->value, or result->answer if request->decide is set. */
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

#ifdef __cplusplus
#define FLIP_PLUGIN_EXPORT extern "C" __attribute__((visibility("default")))
#else
#define FLIP_PLUGIN_EXPORT __attribute__((visibility("default")))
#endif

#define FLIP_PLUGIN(entries)                                                                       \
    FLIP_PLUGIN_EXPORT const flip_plugin flipbench_plugin = {                                      \
        FLIP_PLUGIN_VERSION, sizeof(flip_plugin_entry),                                            \
        sizeof(entries) / sizeof(flip_plugin_entry), (entries)}

#endif
