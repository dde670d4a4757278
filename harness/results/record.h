/* A run's folder in memory. docs/results.md describes run.json. */
#pragma once

#include "harness/results/sample.h"

enum { RUN_FORMAT_VERSION = 1 };

typedef struct run_record {
    const char *path;
    json_t *facts; /* run.json, or what another's file says in the same shape */
    LIST(sample) samples;
    bool foreign;      /* not from flipbench: `implementation` names the series, `name` the cell */
    size_t whole_size; /* the bytes of samples.jsonl before a torn last line */
    bool torn;         /* such a line was left out, or there are fewer than run.json counts */
    string_list warnings; /* what reading another's file had to guess; they have been printed */
} run_record;

/* Reads run.json alone, and refuses a newer format by name. */
json_t *record_read_facts(arena *memory, const char *folder, failure *why);

/* Reads a run's folder. On failure there is nothing to free. */
bool record_read_folder(arena *memory, const char *folder, run_record *record, failure *why);

/* Reads a run's folder, a table, or the results of Google Benchmark, hyperfine or pytest-benchmark,
 * by what the path is and holds. A benchmark that has no size gets 0. */
bool record_read(arena *memory, const char *path, run_record *record, failure *why);
void record_free(run_record *record);

/* Fails if samples were cut off, since they may be just the ones that matter. */
bool record_check_whole(arena *memory, const run_record *record, failure *why);

typedef LIST(run_record) record_list;

/* Reads one or more runs. A folder that is no run stands for the runs directly inside it, or
 * failing those, its .json files. Free the list even on failure. */
bool records_read(arena *memory, string_list paths, record_list *records, failure *why);
void records_free(record_list records);
