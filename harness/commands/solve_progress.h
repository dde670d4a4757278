/* What `solve` is doing, on a terminal, once it has taken two seconds. A kernel does not return
 * until it is done, so a second thread writes the line. */
#pragma once

#include "kernels/base/progress.h"

#include <pthread.h>
#include <stdbool.h>

typedef struct solve_progress {
    double started_at; /* the command's start; set this and no more */
    const char *task;
    flip_progress kernel;
    pthread_t thread;
    pthread_mutex_t lock;
    pthread_cond_t ended;
    bool running;
} solve_progress;

/* Nothing else may write to the terminal between these two. */
void solve_progress_begin(solve_progress *line, const char *task);
void solve_progress_end(solve_progress *line);
