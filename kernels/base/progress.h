/* How far the pass over the input that a kernel is making has come, for a watcher on another
 * thread. */
#pragma once

#include <stdatomic.h>
#include <stddef.h>

typedef struct flip_progress {
    atomic_size_t passes, done, total;
} flip_progress;

/* Kernels that this thread calls report here, unless it is NULL. */
extern _Thread_local flip_progress *flip_watched_progress;

/* Call once a row or so. A step back begins a new pass. */
void flip_progress_note(size_t done, size_t total);
