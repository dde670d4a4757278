/* A run's folder while it is written. A sample is on disk, whole, before the next is taken. */
#pragma once

#include "harness/results/record.h"

/* Start from {0}. */
typedef struct journal {
    const char *folder;
    const char *path; /* of samples.jsonl; NULL unless it is open */
    int file;
    size_t size;
    size_t appended; /* samples, after the earlier ones */
    double synced_at;
    run_record earlier; /* the samples that were there; its facts are the ones to be written */
} journal;

/* Locks the folder and reads what it holds, or refuses it if that is from another run. Takes over
 * the facts of the new run, which an earlier run's replace. */
bool journal_open(arena *memory, const char *folder, json_t *facts, journal *book, failure *why);

/* Removes the last of the earlier samples. */
bool journal_drop_last(arena *memory, journal *book, failure *why);
bool journal_append(arena *memory, journal *book, const sample *taken, failure *why);

/* A warning is "topic: sentence", and replaces an earlier one on its topic. */
void journal_warn(journal *book, const char *warning);
bool journal_write_facts(arena *memory, journal *book, failure *why);
void journal_close(journal *book);
