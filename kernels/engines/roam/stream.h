/* Feeds Red's steps, in order, to one reader, while all threads measure the steps ahead. */
#pragma once

#include "kernels/engines/roam/roam.h"

/* What the metric says of one step. Only one of the two is filled: they share memory. */
typedef struct flip_roam_row {
    flip_roam_distances distances;
    flip_roam_blocked blocked;
    uint64_t steps;
} flip_roam_row;

typedef struct flip_roam_stream {
    const flip_roam *roam;
    int threads;
    size_t batch;        /* steps between two meetings of the threads */
    flip_roam_row *rows; /* two batches: one is read while the other is filled */
    struct flip_roam_slice *slices;
} flip_roam_stream;

/* A reader embeds this as its first member. `turn` counts steps through all laps; the answer says
 * whether to go on. */
typedef struct flip_roam_reader flip_roam_reader;
struct flip_roam_reader {
    bool (*read)(flip_roam_reader *reader, size_t turn, const flip_roam_row *row);
};

static inline size_t flip_roam_padded(size_t count) {
    return (count + FLIP_ROAM_PADDING - 1) / FLIP_ROAM_PADDING * FLIP_ROAM_PADDING;
}

/* On failure pool->failed is set. */
flip_roam_stream flip_roam_stream_make(flip_pool *pool, const flip_roam *roam, int threads);

/* Rows hold the blocked intervals at a positive threshold, and distances at 0. Only the rows that
 * are read count as work, so the count is the same on any number of threads. */
void flip_roam_stream_run(const flip_roam_stream *stream, double threshold,
                          flip_roam_reader *reader, flip_work *work);
