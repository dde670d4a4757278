/* Picking among the tracks, polygons or trees of one file, by --select. */
#pragma once

#include "harness/input/choices.h"
#include "harness/input/field.h"
#include "harness/input/source.h"

typedef struct property {
    const char *key, *value;
} property;

typedef LIST(property) property_list;

typedef struct selection {
    property_list conditions; /* all must hold */
    size_t index;             /* from 1, among those that meet the conditions; 0 if none */
    bool all;
} selection;

/* What a file offers. */
typedef struct candidate {
    property_list properties;
    size_t vertex_count;
    size_t line;
    bool chosen;
} candidate;

typedef LIST(candidate) candidate_list;

bool selection_parse(const source *file, const choice *flag, selection *wanted);

/* Equal as text in any letter case and Unicode form, or as numbers. */
bool value_matches(arena *memory, field value, const char *wanted);

/* Marks the chosen ones. Unless `several` may be taken, it lists them and fails if the selection
 * leaves more than one. `noun` is "track", "polygon" or the like. */
bool selection_apply(const source *file, choice *flag, selection wanted, const char *noun,
                     bool several, candidate_list candidates);
