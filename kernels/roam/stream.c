#include "kernels/roam/stream.h"

#include "kernels/common/basics.h"

#include <omp.h>

/* A batch has enough steps to balance the threads, and enough items to pay for their meeting. */
enum { STEPS_PER_THREAD = 6, ITEMS_PER_BATCH = 32768 };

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
    return reader->read(reader, turn, row) && (roam->laps || turn + 1 < roam->step_count);
}

/* Each round, the first thread reads the last round's batch, and then helps to fill the next. */
static void run_on_threads(const flip_roam_stream *stream, double threshold,
                           flip_roam_reader *reader, flip_work *work) {
    const flip_roam *roam = stream->roam;
    const size_t batch = stream->batch;
    bool going[2] = {true, true}; /* by round, so that none is written while it is being read */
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
#pragma omp for schedule(dynamic)
        for (size_t i = 0; i < batch; i++) {
            const size_t turn = round * batch + i;
            if (roam->laps || turn < roam->step_count) {
                fill(roam, thread, turn, threshold, &stream->rows[round % 2 * batch + i]);
            }
        }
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
