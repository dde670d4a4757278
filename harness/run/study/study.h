/* What a run is to measure: a built-in study, an INI file or flags alone, read and checked. */
#pragma once

#include "harness/run/study/part.h"

typedef struct study {
    const char *name, *description;
    const char *fingerprint; /* of all that says what is measured and how, on whatever machine */
    LIST(part) parts;
    catalogue known;
    string_list plugins; /* absolute paths */
    bool paired;   /* with another build; the budget then only says when to stop, and may change */
    double budget; /* 0 if there is none */
    bool until_decided;
    bool counts_instructions; /* in the parts that do not say otherwise */
    bool has_plot_folder;
} study;

/* `given` overrides the study that its first word names, if it has one. */
bool study_read(arena *memory, const arguments *given, const study_language *language,
                const topology *machine, study *whole, failure *why);

/* Files count by their contents, and flags in any order. */
const char *study_fingerprint(arena *memory, const study *whole);

/* The `study` of run.json. */
json_t *study_to_json(const study *whole);
