/* A run in progress: the plan, and beside it what is known so far. */
#ifndef HARNESS_RUNNER_H
#define HARNESS_RUNNER_H

#include "harness/measure/machine/conditions.h"
#include "harness/measure/timer.h"
#include "harness/run/cross_check.h"
#include "harness/run/journal.h"
#include "harness/run/study/plan.h"
#include "kernels/base/random.h"

/* A run has a side for this build, and with --against one for the other. */
enum { OWN_SIDE, BASE_SIDE, MOST_SIDES };

typedef struct side {
    const char *program; /* NULL for this build */
    string_list plugins;
    journal book;
} side;

typedef struct cell_state {
    uint64_t next_round;
    bool closed;      /* it failed or was skipped, and gets no more samples */
    bool base_closed; /* likewise in the other build */
    sample_status status;
    double call_seconds; /* of its latest sample */
    double cost;         /* the wall time that the sample took */
    double extra_cost;   /* of making the instance and checking the first answer */
    uint64_t peak_bytes;
    uint64_t instructions[MOST_SIDES];
} cell_state;

typedef struct instance_state {
    arena storage;     /* of the inputs, which are dropped when memory is short and made again */
    file_bytes inputs; /* packed */
    uint64_t n;        /* 0 until it is made */
    string_list options;
    double hard_threshold;
    bool posed; /* a decision has its threshold */
    evidence answers;
    bool *refereed; /* for each implementation: it has been asked */
    size_t referee_failures;
    sample_status obstacle; /* why its cells cannot be measured, if not SAMPLE_OK */
    const char *obstacle_note;
} instance_state;

/* The latest that is known of one of libflip's implementations on a group's instances. */
typedef struct pace {
    double size, seconds;
    const char *chosen;
} pace;

typedef struct tally {
    size_t samples, good, findings, unchecked, preempted, unmade;
} tally;

typedef struct runner {
    arena *memory;
    const arguments *given;
    const topology *machine;
    study *whole;
    plan cells;
    side sides[MOST_SIDES];
    size_t side_count;
    const char *counter; /* of instructions, or NULL */
    conditions found;
    flip_random random;

    cell_state *cell_states;
    instance_state *instance_states;
    pace **paces; /* for each group, for each implementation */
    size_t stored_bytes;
    double retake_seconds;
    tally counts;
    size_t restored_samples;
    size_t largest_team;

    double started_at, shown_at;
    double growth_ends_at; /* when all rounds should be over, while sizes are still being chosen */
    failure *why;
    bool broken; /* `why` says how */
} runner;

static inline cell_state *state_of(const runner *run, const plan_cell *cell) {
    return &run->cell_states[cell->index];
}

static inline const part *part_of(const plan_cell *cell) {
    return cell->instance->group->part;
}

/* Makes the state, and opens, checks and restores the folders. runner_close must follow. */
bool runner_open(runner *run, const char *folder, shard piece);

/* False once the run is interrupted or broken. */
bool runner_going(const runner *run);

/* Ends the run, for a worker that failed through no fault of its cell. */
void runner_break(runner *run, const char *program, const char *note);

/* Takes in a sample of the cell: a new one, or one from the folder. */
void runner_note(runner *run, const plan_cell *cell, size_t side_index, const sample *taken);

/* Writes the warnings, and whether the run is complete. */
bool runner_finish(runner *run);
void runner_close(runner *run);

#endif
