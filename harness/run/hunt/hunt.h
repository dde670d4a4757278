/* Searches for the family of instances on which an implementation's cost grows fastest. The idea is
 * that of Singularity (Wei, Chen, Feng, Ferles and Dillig, FSE 2018): evolve short programs that
 * make an input of any size, not inputs of one size. */
#pragma once

#include "harness/analysis/growth/claim.h"
#include "harness/run/hunt/cost.h"

/* A family, and the sizes at which to confirm it: powers of two. */
typedef struct suspect {
    family found;
    size_t smallest, largest;
} suspect;

typedef enum confirmation { NOT_REFUTED, REFUTED, CONFIRMATION_FAILED } confirmation;

/* The search can only suspect; this runs a suspect in earnest. It is embedded as a first member. */
typedef struct confirmer confirmer;
struct confirmer {
    confirmation (*confirm)(confirmer *self, const suspect *chosen, failure *why);
};

typedef enum hunt_measure { HUNT_ON_ANY, HUNT_ON_WORK, HUNT_ON_TIME } hunt_measure;

typedef struct hunt_order {
    const catalogue_entry *entry;
    const catalogue_entry *valuer; /* for decisions, libflip's `auto`; else NULL */
    string_list plugins;
    family_space space;
    LIST(const generator *) sources;
    claim claimed;
    hunt_measure measure;
    double budget;
    uint64_t seed;
} hunt_order;

typedef struct hunt_result {
    size_t families, followed, confirmed;
    size_t calls, largest;
    bool on_counts;
    mishap crashes, hangs;
} hunt_result;

/* Confirms at least one family, and stops at the first that refutes. */
bool hunt_run(const hunt_order *order, confirmer *judge, hunt_result *result, failure *why);
