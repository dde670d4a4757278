/* The implementations and generators that a user can name: libflip's, and those of plug-ins. */
#pragma once

#include "generators/generator.h"
#include "harness/base/arguments.h"

typedef struct catalogue_entry {
    const flip_problem *problem;
    flip_implementation implementation;
    const char *plugin;                    /* its absolute path, if it is from a plug-in */
    const struct outside_program *command; /* if it is one; then it has no function to run */
} catalogue_entry;

typedef LIST(catalogue_entry) catalogue;

/* Loads every --plugin, which stays loaded. A bare name such as "geos" is one of the peers. */
bool catalogue_load(arena *memory, const arguments *given, catalogue *known, failure *why);

static inline bool entry_is_libflips(const catalogue_entry *entry) {
    return !entry->plugin && !entry->command;
}

/* NULL if there is none. */
catalogue_entry *catalogue_find(const catalogue *known, const flip_problem *problem,
                                const char *name);

/* A mistyped name gets the right ones; so does one that this CPU cannot run. */
const catalogue_entry *implementation_named(arena *memory, const catalogue *known,
                                            const flip_problem *problem, const char *name,
                                            failure *why);

/* A NULL name gives the problem's default. */
const generator *generator_named(arena *memory, const flip_problem *problem, const char *name,
                                 failure *why);

static inline bool implementation_available(const flip_implementation *implementation) {
    return implementation->needs <= flip_isa_in_use();
}
