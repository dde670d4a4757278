/* One part of a study: a problem, and all that is to be measured of it. */
#pragma once

#include "harness/catalogue/outside.h"
#include "harness/input/collection.h"
#include "harness/input/load.h"
#include "harness/measure/machine/placement.h"
#include "harness/run/study/values.h"

typedef struct input_set {
    string_list files;
    loaded_instance loaded;
} input_set;

typedef struct part {
    const char *name; /* "" without a study */
    arguments flags;  /* the study's defaults, its section and the command line, layered */
    const flip_problem *problem;
    catalogue known;         /* the problem's implementations, with the part's commands */
    catalogue base_commands; /* the older versions, in a paired run */
    LIST(const catalogue_entry *) implementations;
    string_list claims;
    bool decide;

    /* Instances come from files, or from generators. */
    LIST(input_set) sets;         /* by rising size */
    curve_collection collection;  /* if the one file holds many curves */
    const outside_program *maker; /* of an own problem's instances, or NULL */
    LIST(const generator *) generators;
    string_list settings;
    flip_options options;
    uint64_t seed;
    uint64_t instances; /* of each size; 0 is a fresh one for each round */
    count_list sizes;
    uint64_t largest_planned; /* sizes past it wait until a claim needs them; 0 if none do */
    const char *sweep;        /* the setting that the sizes are for, or NULL for n */
    uint64_t n;               /* while a setting is swept */
    bool grows;               /* the sizes are a ladder, to be climbed as far as time allows */
    bool hurries; /* time is short, so where calls are tiny it takes two rungs at once */

    count_list threads;
    site_list cpus;
    bool weak;
    bool ceiling; /* also time as many separate copies as there are threads */
    bool counts_instructions;

    uint64_t rounds, retakes, memory_limit;
    double min_time, timeout;
    double check_time; /* 0 follows the cell's own time */
} part;

/* What a study may say. */
typedef struct study_language {
    key_list keys;
    choices_reader *read_choices;
} study_language;

typedef struct part_context {
    const catalogue *known;
    const arguments *given;
    const study_language *language;
    const topology *machine;
    bool built_in;       /* what the study names and this machine lacks is left out, with a note */
    bool lacks_a_peer;   /* that a built-in study names */
    bool runs_elsewhere; /* so this machine's CPUs say nothing */
    bool paired, budgeted, until_decided;
} part_context;

/* Fills in all but the name and flags, and checks it. */
bool part_read(arena *memory, const part_context *context, part *each, failure *why);

/* Those of the part's settings that the generator has, each once. */
string_list part_settings_for(arena *memory, const part *each, const generator *source);

/* What the generator is asked for at one of the sizes. */
generator_order part_order(arena *memory, const part *each, const generator *source, uint64_t size,
                           uint64_t seed);

/* The seed of a size's instance, counted from 0. The first is the part's own. */
uint64_t part_seed(const part *each, uint64_t size, uint64_t instance);

bool part_flag_is_for_generators(const char *name);

/* Reads the files, or the generators with their settings and sizes. */
bool part_read_instances(arena *memory, const part_context *context, part *each, failure *why);

bool part_check_contests(arena *memory, const part_context *context, const part *each,
                         failure *why);

/* The implementation's own claim for the part's question; "" if it has none. */
const char *part_claim_of(const part *each, const flip_implementation *implementation);

bool part_read_files(arena *memory, const part_context *context, part *each, failure *why);
const input_set *part_set_of_size(const part *each, uint64_t size);

/* Sets the problem, and the implementations that can be named. */
bool part_read_problem(arena *memory, const part_context *context, part *each, failure *why);

/* Checks the chosen commands' placeholders, and reads their older versions. */
bool part_check_commands(arena *memory, const part_context *context, part *each, failure *why);

/* NULL unless the name is a command's. */
const outside_program *command_named(const catalogue *commands, const flip_problem *problem,
                                     const char *name);

/* Whether the problem is the user's own, and none of libflip's. */
static inline bool part_is_own(const part *each) {
    return each->problem->input_rule_count == 0;
}

/* Whether the part has one file where its problem takes two curves. Its size is their median. */
bool part_takes_collection(const part *each);
bool part_read_collection(arena *memory, const input_choices *choices, part *each, failure *why);

typedef struct curve_pair {
    const labelled_curve *red, *blue;
} curve_pair;

/* A curve drawn by the seed, with its nearest, or if `far` with any other. */
curve_pair part_pair(const part *each, bool far, uint64_t seed);
