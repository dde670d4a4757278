/* A study's keys, and their lists of counts and lengths of time. An absent key leaves the target
 * alone. */
#pragma once

#include "harness/base/arguments.h"

typedef enum key_scope {
    PART_KEY,
    READING_KEY, /* a part's, which says how its files are read */
    PLUGIN_KEY,  /* may stand anywhere, and serves the whole study */
    TITLE_KEY,   /* counts only in [study] */
    STUDY_KEY,   /* is refused elsewhere */
} key_scope;

typedef struct study_key {
    const char *name;
    const char *value; /* what it expects, such as "FILE"; NULL for yes or no */
    key_scope scope;
} study_key;

typedef LIST(study_key) key_list;

const study_key *key_find(key_list keys, const char *name);

typedef LIST(uint64_t) count_list;

enum { LARGEST_COUNT = 1 << 30 };

/* "100,1k..8k", where a range doubles. With `most` above 0 the word "max" stands for it, and a
 * range that ends there includes it. The result rises, and has no repeats. */
bool argument_counts(arena *memory, const arguments *given, const char *name, uint64_t most,
                     count_list *counts, failure *why);
void counts_sort(count_list *counts);

/* "0.5", "20ms", "90s", "5m" or "2h". */
bool argument_seconds(const arguments *given, const char *name, double *seconds, failure *why);

/* Puts the flag's place in its study, if it has one, before the message. Returns false. */
bool blame_flag(const arguments *given, const char *name, failure *why);
