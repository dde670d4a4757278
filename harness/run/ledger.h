/* What has been measured: each side's folder, and where each cell stands. */
#pragma once

#include "harness/run/journal.h"
#include "harness/run/setup.h"

typedef struct instruction_count {
    uint64_t seed, count;
} instruction_count;

typedef struct cell_state {
    uint64_t next_round;
    uint64_t rounds;  /* that it is to get */
    bool closed;      /* it failed or was skipped, and gets no more samples */
    bool base_closed; /* likewise in the other build */
    bool counts_next; /* its next sample counts instructions, whatever its round */
    sample_status status;
    LIST(instruction_count) instructions[MOST_SIDES];
} cell_state;

typedef struct tally {
    size_t samples, good, findings, unchecked, preempted;
    size_t unmade; /* instances that a generator declined */
} tally;

/* Start from {0}. */
typedef struct ledger {
    arena *memory;
    journal books[MOST_SIDES];
    size_t side_count;
    cell_state *cells;
    cell_list restored; /* the cell of each of this side's earlier samples */
    tally counts;
} ledger;

/* Opens, checks and restores the folders. Takes over the facts. ledger_close must follow. */
bool ledger_open(arena *memory, const run_setup *setup, json_t *facts[MOST_SIDES], ledger *taken,
                 failure *why);
bool ledger_append(arena *memory, ledger *taken, const plan_cell *cell, size_t side,
                   const sample *latest, failure *why);

/* The cell's count on the instance of that seed, or 0 if it has none yet. */
uint64_t ledger_instructions(const ledger *taken, const plan_cell *cell, size_t side,
                             uint64_t seed);

/* Sets a field of each side's run.json, and drops the reference to the value. */
void ledger_set_fact(ledger *taken, const char *name, json_t *value);
void ledger_warn(ledger *taken, const char *warning);
bool ledger_write_facts(arena *memory, ledger *taken, failure *why);

/* Writes how many samples there are, and whether that is all. */
bool ledger_finish(arena *memory, ledger *taken, bool complete, failure *why);
void ledger_close(ledger *taken);
