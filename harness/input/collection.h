/* Every track of some files, as labelled curves in one plane. */
#pragma once

#include "harness/input/account.h"
#include "harness/input/choices.h"
#include "harness/input/projection.h"

typedef struct labelled_curve {
    const char *label;
    flip_curve curve;
    size_t file; /* its index */
} labelled_curve;

typedef struct curve_collection {
    LIST(labelled_curve) curves; /* in the order of the files, and of their first rows there */
    const char *unit;            /* "m" after projection; otherwise "" */
    projection map;
    input_account account;
} curve_collection;

/* Reads and reports as instance_read does; there is at least one file. Those from `first_query` on
 * are a second collection: labels are unique before it, and from it on. A track goes by its own
 * name, or its file's if it is alone there and other files are given. */
bool collection_read(arena *memory, string_list files, size_t first_query,
                     const input_choices *choices, curve_collection *collection, failure *why);
