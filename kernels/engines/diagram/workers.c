/* Surveying the diagram at one threshold. Distance changes no faster than the agents move, so one
 * corner's distance places a whole run of cells; only those near the threshold get shadows. */
#include "kernels/engines/diagram/workers.h"

#include "kernels/base/fault.h"
#include "kernels/base/progress.h"
#include "kernels/engines/diagram/metrics.h"

#include <omp.h>

/* In the plane, shading a few cells costs less than asking whether each can be skipped. */
enum { SHADED_AT_ONCE = 64, PLANE_STRIDE = 8 };

/* Covers the rounding of the arcs. It costs only a few more shaded cells. */
static const double ARC_MARGIN = 0x1p-24;

flip_workers flip_workers_make(flip_pool *pool, const flip_diagram *diagram,
                               const flip_request *request, flip_work *work) {
    const flip_space space = diagram->plane.space;
    const size_t count = flip_min_size((size_t)request->threads, space.rows / FLIP_SHIFT_ROWS + 1);
    double *arcs = FLIP_TAKE(pool, double, space.columns + 1);
    flip_workers workers = {.diagram = diagram,
                            .request = request,
                            .work = work,
                            .columns = space.columns,
                            .rows = space.rows,
                            .arcs = arcs,
                            .pool = pool};
    workers.each = FLIP_TAKE_ZEROS(pool, flip_worker, count);
    workers.runs = FLIP_TAKE(pool, flip_row_runs, space.rows);
    for (; !pool->failed && (size_t)workers.count < count; workers.count++) {
        workers.each[workers.count].metric = flip_diagram_metric_make(pool, diagram);
        workers.each[workers.count].cells = FLIP_TAKE(pool, flip_cell, SHADED_AT_ONCE);
    }
    for (size_t i = 0; !pool->failed && i <= space.columns; i++) {
        arcs[i] = i ? arcs[i - 1] + diagram->plane.red.lengths[i - 1] : 0;
    }
    return workers;
}

static bool has_failed(const flip_worker *worker) {
    return worker->pool.failed || worker->refused_bytes > 0;
}

bool flip_workers_failed(const flip_workers *workers) {
    bool failed = workers->pool->failed;
    for (int i = 0; i < workers->count; i++) {
        failed |= has_failed(&workers->each[i]);
    }
    return failed;
}

static flip_status require_memory(const flip_workers *workers, double bytes, flip_fault *fault) {
    return flip_require_memory(
        workers->request, bytes,
        workers->diagram->closed ? "starts needs only linear memory" : "queries needs less", fault);
}

flip_status flip_workers_close(flip_workers *workers, flip_fault *fault) {
    flip_status status = FLIP_OK;
    for (int i = 0; i < workers->count; i++) {
        flip_worker *worker = &workers->each[i];
        workers->work->steps += worker->metric ? worker->metric->steps : 0;
        if (worker->refused_bytes > 0) {
            status = require_memory(workers, worker->refused_bytes, fault);
        }
        status = flip_pool_close(&worker->pool, status);
    }
    return status;
}

/* Room for one more row, however many runs it has. */
static bool make_room(const flip_workers *workers, flip_worker *worker, size_t width) {
    const size_t needed = worker->run_count + width;
    if (needed > worker->run_capacity && !has_failed(worker)) {
        /* The array doubles, and its old copy lives until the new one is filled. */
        const double bytes = (double)(needed + 2 * worker->run_capacity) * workers->count *
                             (double)sizeof(flip_cell_run);
        worker->refused_bytes = require_memory(workers, bytes, NULL) == FLIP_OK ? 0 : bytes;
    }
    return !has_failed(worker) &&
           FLIP_RESERVE(&worker->pool, worker->runs, worker->run_capacity, needed);
}

typedef struct row_survey {
    flip_worker *worker;
    flip_cell_run *first, *next;
    flip_row_part pending; /* cells that wait to be shaded */
} row_survey;

static void add_uniform(row_survey *survey, flip_run_kind kind, size_t first, size_t end) {
    if (survey->next == survey->first || survey->next[-1].kind != kind) {
        const flip_span span = kind == FLIP_FREE_RUN ? FLIP_NO_SPAN : FLIP_WHOLE_SPAN;
        *survey->next++ =
            (flip_cell_run){.x = span, .y = span, .first = (uint32_t)first, .kind = kind};
    }
    survey->next[-1].end = (uint32_t)end;
}

static bool misses_edge(flip_span span) {
    return !(flip_max(span.low, 0) < flip_min(span.high, 1));
}

static flip_span trimmed(flip_span span) {
    return (flip_span){span.low < 0 ? -1 : span.low, span.high > 1 ? 2 : span.high};
}

static void add_cell(row_survey *survey, const flip_cell *cell, size_t column) {
    if (misses_edge(cell->x) || misses_edge(cell->y)) {
        add_uniform(survey, FLIP_FREE_RUN, column, column + 1);
    } else if (flip_max(cell->x.low, cell->y.low) < 0 && flip_min(cell->x.high, cell->y.high) > 1) {
        add_uniform(survey, FLIP_FULL_RUN, column, column + 1);
    } else {
        *survey->next++ = (flip_cell_run){trimmed(cell->x), trimmed(cell->y), (uint32_t)column,
                                          (uint32_t)column + 1, FLIP_MIXED_RUN};
    }
}

static void shade_pending(row_survey *survey) {
    const flip_row_part part = survey->pending;
    flip_worker *worker = survey->worker;
    if (part.first < part.end) {
        worker->metric->shade(worker->metric->space, part, worker->cells);
    }
    for (size_t column = part.first; column < part.end; column++) {
        add_cell(survey, &worker->cells[column - part.first], column);
    }
    survey->pending.first = part.end;
}

/* The last vertex that is less than `reach` along Red's curve from `vertex`, or that one. */
static size_t last_within(const flip_workers *workers, size_t vertex, size_t last, double reach) {
    const double limit = workers->arcs[vertex] + reach;
    size_t stride = 1;
    for (; vertex + stride <= last && workers->arcs[vertex + stride] < limit; stride *= 2) {
        vertex += stride;
    }
    while (stride /= 2) {
        vertex += vertex + stride <= last && workers->arcs[vertex + stride] < limit ? stride : 0;
    }
    return vertex;
}

static void survey_row(const flip_workers *workers, flip_worker *worker, flip_tile tile, size_t row,
                       double threshold) {
    flip_diagram_metric *metric = worker->metric;
    flip_cell_run *first = worker->runs + worker->run_count;
    row_survey survey = {worker, first, first, {row, tile.column, tile.column, threshold, false}};
    const size_t stride = workers->diagram->polygon ? 1 : PLANE_STRIDE;
    const double height = workers->diagram->plane.blue.lengths[row] + ARC_MARGIN;
    while (survey.pending.end < tile.column_end) {
        const size_t column = survey.pending.end;
        const double excess = metric->corner(metric, column, row) - threshold;
        const size_t end =
            last_within(workers, column, tile.column_end, fabs(excess) * (1 - ARC_MARGIN) - height);
        if (end > column) {
            shade_pending(&survey);
            add_uniform(&survey, excess > 0 ? FLIP_FREE_RUN : FLIP_FULL_RUN, column, end);
            survey.pending.first = survey.pending.end = end;
            continue;
        }
        survey.pending.end = flip_min_size(column + stride, tile.column_end);
        if (survey.pending.end - survey.pending.first == SHADED_AT_ONCE) {
            shade_pending(&survey);
        }
    }
    shade_pending(&survey);
    metric->steps += metric->row_cost;
    const size_t run_count = (size_t)(survey.next - worker->runs);
    workers->runs[row] =
        (flip_row_runs){(size_t)(worker - workers->each), worker->run_count, run_count};
    worker->run_count = run_count;
}

bool flip_workers_survey(flip_workers *workers, flip_tile tile, double threshold) {
    for (int i = 0; i < workers->count; i++) {
        workers->each[i].run_count = 0;
    }
#pragma omp parallel for num_threads(workers->count) schedule(dynamic, FLIP_SHIFT_ROWS)
    for (size_t row = tile.row; row < tile.row_end; row++) {
        flip_worker *worker = &workers->each[omp_get_thread_num()];
        if (make_room(workers, worker, tile.column_end - tile.column)) {
            survey_row(workers, worker, tile, row, threshold);
        }
        if (tile.column_end - tile.column == workers->columns) {
            flip_progress_note(row, workers->rows);
        }
    }
    return !flip_workers_failed(workers);
}
