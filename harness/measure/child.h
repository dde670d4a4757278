/* A worker process, as its parent sees it. */
#pragma once

#include "harness/measure/worker/channel.h"

#include <sys/types.h>

/* Seconds that a worker may take over anything but a kernel's call. */
#define CHILD_PATIENCE 120.0

typedef enum ending {
    STILL_WORKING,
    ENDED_ABSENT,  /* that build has no such problem, option or implementation */
    ENDED_REFUSED, /* the kernel or generator returned an error */
    ENDED_NO_MEMORY,
    ENDED_LATE,
    ENDED_CRASHED,
    ENDED_INTERRUPTED,
    ENDED_BROKEN, /* no fault of the cell: the worker cannot start, or cannot pin its threads */
} ending;

typedef struct child_order {
    const char *program; /* NULL for this one */
    string_list wrapper; /* the words before the program, such as Valgrind's */
    const char *places;  /* OMP_PLACES, or NULL */
    bool passive;        /* idle threads must sleep, not spin */
    int scatter;     /* unless 0, the bytes by which to shift its stack and heap; see scatter.h */
    bool supervises; /* it runs outside programs, and needs time to end them */
} child_order;

typedef struct child {
    pid_t id; /* 0 once it has gone */
    channel *line;
    ending end;
    const char *note; /* why it ended */
    bool supervises;
    double earlier_oom_kills;
} child;

/* On any failure below the process is gone, and `end` and `note` say why. */
bool child_start(arena *memory, const child_order *order, child *worker);

/* Drops the reference to the request. Gives a reply whose status is "ok", or NULL. */
json_t *child_ask(arena *memory, child *worker, json_t *request, file_bytes bytes, double seconds);

/* The two halves of child_ask, so that several workers can be busy at once. */
void child_send(child *worker, json_t *request, file_bytes bytes, double seconds);
json_t *child_reply(arena *memory, child *worker);

/* The bytes that follow a reply. */
bool child_read(arena *memory, child *worker, file_bytes bytes);
void child_pause(const child *worker, bool paused);
void child_stop(child *worker);

/* A wait status in words. */
const char *child_death_text(arena *memory, int status);
