#include "kernels/engines/roam/stream.h"

#include "kernels/base/basics.h"
#include "kernels/base/progress.h"

#include <omp.h>
#include <stdalign.h>
#include <stdatomic.h>

/* A batch has enough steps to balance the threads, and enough items to pay for their meeting. */
enum { STEPS_PER_THREAD = 12, ITEMS_PER_BATCH = 32768 };

/* Two threads share a slice of a batch, and work towards each other from its ends. So each gets a
 * run of neighbouring steps, of which a metric can reuse its work, and neither waits. */
typedef struct flip_roam_slice {
    alignas(64) atomic_size_t taken;
    atomic_size_t from_end[2];
} flip_roam_slice;

static size_t slice_count(int threads) {
    return ((size_t)threads + 1) / 2;
}

flip_roam_stream flip_roam_stream_make(flip_pool *pool, const flip_roam *roam, int threads) {
    const size_t vertices = flip_roam_padded(roam->blue.vertex_count);
    const size_t edges = flip_roam_padded(roam->blue.edge_count);
    const size_t items = vertices + edges;
    flip_roam_stream stream = {.roam = roam, .threads = threads, .batch = 1};
    if (threads > 1) {
        stream.batch =
            flip_min_size(roam->step_count, flip_max_size(STEPS_PER_THREAD * (size_t)threads,
                                                          ITEMS_PER_BATCH / items));
    }
    const size_t count = threads > 1 ? 2 * stream.batch : 1;
    stream.rows = FLIP_TAKE(pool, flip_roam_row, count);
    stream.slices = FLIP_TAKE(pool, flip_roam_slice, 2 * slice_count(threads));
    double *numbers = FLIP_TAKE(pool, double, count * 2 * items);
    for (size_t i = 0; stream.rows && numbers && i < count; i++) {
        double *from = numbers + i * 2 * items;
        double *to = from + items;
        stream.rows[i] = (flip_roam_row){.distances = {from, from + vertices},
                                         .blocked = {{from, to}, {from + vertices, to + vertices}}};
    }
    return stream;
}

static void fill(const flip_roam *roam, int thread, size_t turn, double threshold,
                 flip_roam_row *row) {
    const flip_roam_metric *metric = roam->metric;
    const size_t step = turn % roam->step_count;
    row->steps = threshold > 0 ? metric->blocked(metric, thread, step, threshold, row->blocked)
                               : metric->distances(metric, thread, step, row->distances);
}

static bool feed(const flip_roam *roam, flip_roam_reader *reader, size_t turn,
                 const flip_roam_row *row, flip_work *work) {
    work->cells += roam->blue.vertex_count + roam->blue.edge_count;
    work->steps += row->steps;
    flip_progress_note(turn % roam->step_count, roam->step_count);
    return reader->read(reader, turn, row) && (roam->laps || turn + 1 < roam->step_count);
}

static void clear_slices(const flip_roam_stream *stream, size_t round) {
    const size_t count = slice_count(stream->threads);
    for (size_t i = 0; i < count; i++) {
        flip_roam_slice *slice = &stream->slices[round % 2 * count + i];
        slice->taken = slice->from_end[0] = slice->from_end[1] = 0;
    }
}

/* A thread that has finished its own slice helps with the others. */
static void fill_batch(const flip_roam_stream *stream, int thread, size_t round, double threshold) {
    const flip_roam *roam = stream->roam;
    const size_t first = round * stream->batch;
    const size_t left = roam->step_count - flip_min_size(first, roam->step_count);
    const size_t size = roam->laps ? stream->batch : flip_min_size(stream->batch, left);
    const size_t count = slice_count(stream->threads);
    const size_t downward = (size_t)thread % 2;
    for (size_t visited = 0; visited < count; visited++) {
        const size_t index = ((size_t)thread / 2 + visited) % count;
        flip_roam_slice *slice = &stream->slices[round % 2 * count + index];
        const size_t begin = size * index / count;
        const size_t end = size * (index + 1) / count;
        while (slice->taken++ < end - begin) {
            const size_t offset = slice->from_end[downward]++;
            const size_t i = downward ? end - 1 - offset : begin + offset;
            fill(roam, thread, first + i, threshold, &stream->rows[round % 2 * stream->batch + i]);
        }
    }
}

/* Each round, the first thread reads the last round's batch, and then helps to fill the next. */
static void run_on_threads(const flip_roam_stream *stream, double threshold,
                           flip_roam_reader *reader, flip_work *work) {
    const flip_roam *roam = stream->roam;
    const size_t batch = stream->batch;
    bool going[2] = {true, true}; /* by round, so that none is written while it is being read */
    clear_slices(stream, 0);
#pragma omp parallel num_threads(stream->threads)
    for (size_t round = 0; going[round % 2]; round++) {
        const int thread = omp_get_thread_num();
        if (thread == 0 && round > 0) {
            const flip_roam_row *ready = stream->rows + (round - 1) % 2 * batch;
            bool more = true;
            for (size_t i = 0; more && i < batch; i++) {
                more = feed(roam, reader, (round - 1) * batch + i, &ready[i], work);
            }
            going[(round + 1) % 2] = more;
        }
        if (thread == 0) {
            clear_slices(stream, round + 1);
        }
        fill_batch(stream, thread, round, threshold);
#pragma omp barrier
    }
}

void flip_roam_stream_run(const flip_roam_stream *stream, double threshold,
                          flip_roam_reader *reader, flip_work *work) {
    if (stream->threads > 1) {
        run_on_threads(stream, threshold, reader, work);
        return;
    }
    size_t turn = 0;
    do {
        fill(stream->roam, 0, turn, threshold, stream->rows);
    } while (feed(stream->roam, reader, turn++, stream->rows, work));
}
