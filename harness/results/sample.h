/* One line of samples.jsonl. The fields have the names that they have in the file. */
#pragma once

#include "harness/base/json.h"

typedef enum sample_status {
    SAMPLE_OK,
    SAMPLE_WRONG,
    SAMPLE_CRASHED,
    SAMPLE_TIMEOUT,
    SAMPLE_SKIPPED,
    SAMPLE_OUT_OF_MEMORY,
} sample_status;

/* An absent string is "" once read (NULL is allowed for writing), and an absent number is 0. */
typedef struct sample {
    /* The series. */
    const char *part; /* the section of the study */
    const char *problem;
    const char *implementation;
    const char *generator; /* "input" for the user's files */
    const char *variant; /* all else that sets the instance and the question: "answer=no decide" */
    const char *swept; /* what `size` counts, if not n: a generator's setting, or "threads" in weak
                          scaling */
    const char *machine; /* in a merged run, the kind of CPU, if there are several */
    uint64_t threads;

    /* The cell, and which of its samples this is. */
    uint64_t n;     /* the real size */
    uint64_t asked; /* the size that the study asked for */
    uint64_t size;  /* the value of `swept`; reads as n if nothing else is swept */
    uint64_t round;
    uint64_t seed;    /* of the instance: samples of one size and seed share theirs */
    bool fixed;       /* every seed gives this same instance */
    const char *name; /* only in others' files: the benchmark's whole name */
    uint64_t repeats; /* only in others' files: the repetitions that an aggregate stands for */
    double deviation; /* and their standard deviation, in seconds */

    sample_status status;
    const char *note; /* why the status is not "ok" */
    double seconds;   /* wall time of one call */
    double cpu_seconds;
    double setup_seconds;   /* the part of `seconds` that the kernel times apart */
    double process_seconds; /* of an outside program's whole process */
    double startup_seconds; /* likewise on a tiny instance, unless it times itself */
    uint64_t startup_instructions;
    double copies_seconds; /* of a call on one thread, while `threads` such copies run at once */
    uint64_t iterations;
    double value;       /* for a decision, 1 is yes and 0 is no */
    const char *answer; /* a word that an outside program gave; `value` is then its digest */
    double tolerance;   /* values closer than this are the same answer */
    double threshold;   /* of a decision */
    bool decide;
    uint64_t peak_bytes;
    flip_work work;
    uint64_t instructions;
    const char *instruction_counter; /* "hardware" or "valgrind" */
    const char *chosen;              /* what `auto` handed over to */
    const char *decider;             /* the decision procedure that ran */
    const char *source;              /* the implementation's: "paper 2.2", or "ours" */
    bool replayed;                   /* a motion that keeps the value was played through */
    const char *checked_by;          /* "known answer", or another implementation */
    const char *claim;               /* the implementation's own, for this question */
    bool hard;                       /* the generator forces the claimed work */
    bool yardstick;
    uint64_t retakes; /* tries that were thrown away because they were preempted */
    bool preempted;   /* so was the one that was kept */
    const uint32_t *cpus;
    size_t cpu_count;
} sample;

const char *sample_status_name(sample_status status);

static inline double work_total(flip_work work) {
    return (double)work.cells + (double)work.comparisons + (double)work.steps;
}

json_t *sample_to_json(const sample *taken);
bool sample_from_json(arena *memory, const json_t *line, sample *taken, failure *why);

/* The line, with its newline. */
const char *sample_line(arena *memory, const sample *taken);

/* A sample with every string empty. */
sample sample_blank(void);
