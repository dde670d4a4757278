#include "harness/input/tables/runs.h"

#include "harness/input/tables/columns.h"

/* After each round of rows, columns that have clearly failed are watched no more. */
enum { MOST_WATCHED = 64, ROUND = 4096, ENOUGH_CHANGES = 512 };

/* A step this many times the usual one is rare along one track: noise passes it once in thousands.
 */
static const double JUMP = 3;

run_check runs_open(const sheet *table, column_list passed_over) {
    run_check check = {0};
    for (size_t i = 0; i < table->filled_width && check.count < MOST_WATCHED; i++) {
        if (!columns_hold(passed_over, i)) {
            PUSH(table->file->memory, check, (run_column){.column = i});
        }
    }
    if (!table->held.count) {
        PUSH(table->file->memory, check, (run_column){.column = BLOCK_COLUMN});
    }
    return check;
}

static bool repeats(const run_column *each, size_t rows) {
    return 3 * name_count(&each->values) <= 2 * rows;
}

/* The usual step is a mean weighted by length, so that a long stop does not shrink it. Where tracks
 * take turns row by row, their steps are those that return to a value. */
static size_t count_jumps(const run_column *each, size_t rows) {
    const bool interleaved = 4 * each->changes.count > rows;
    const double lengths = each->staying.lengths + (interleaved ? each->returning.lengths : 0);
    const double squares = each->staying.squares + (interleaved ? each->returning.squares : 0);
    size_t jumps = 0;
    for (size_t i = 0; i < each->changes.count; i++) {
        jumps += each->changes.items[i] * lengths > JUMP * squares;
    }
    return repeats(each, rows) && 2 * jumps >= each->changes.count ? jumps : 0;
}

static void add_step(step_sums *sums, double length) {
    sums->lengths += length;
    sums->squares += length * length;
}

/* An empty cell continues the value above it, as merged cells are saved. */
static void add_cell(run_column *each, const sheet *table, const point_list *points,
                     index_list tracks, double step) {
    arena *memory = table->file->memory;
    const uint32_t vertex = (uint32_t)tracks.count - 1;
    const field cell =
        each->column == BLOCK_COLUMN ? table->block : row_field(&table->row, each->column);
    const uint32_t previous = each->value;
    if (!vertex || (cell.length && !field_equal(cell, each->cell))) {
        each->cell = cell;
        each->value = name_add(memory, &each->values, field_normal(memory, cell));
    }
    if (each->value == each->last_vertex.count) {
        PUSH(memory, each->last_vertex, vertex);
    }
    const uint32_t last = each->last_vertex.items[each->value];
    each->last_vertex.items[each->value] = vertex;
    if (step >= 0 && each->value == previous) {
        add_step(&each->staying, step);
    } else if (step >= 0) {
        PUSH(memory, each->changes, step);
        if (last != vertex && tracks.items[last] == tracks.items[vertex]) {
            add_step(&each->returning, points_distance(points, last, vertex));
        }
    }
}

void runs_add_row(run_check *check, const sheet *table, const point_list *points,
                  index_list tracks) {
    const size_t rows = tracks.count;
    const bool goes_on = rows > 1 && tracks.items[rows - 2] == tracks.items[rows - 1];
    const double step = goes_on ? points_distance(points, rows - 2, rows - 1) : -1;
    for (size_t i = 0; i < check->count; i++) {
        add_cell(&check->items[i], table, points, tracks, step);
    }
    /* Rounds double, so that the work of judging stays linear. */
    if (rows >= ROUND && (rows & (rows - 1)) == 0) {
        size_t kept = 0;
        for (size_t i = 0; i < check->count; i++) {
            const run_column *each = &check->items[i];
            if (repeats(each, rows) &&
                (each->changes.count < ENOUGH_CHANGES || count_jumps(each, rows))) {
                check->items[kept++] = *each;
            }
        }
        check->count = kept;
    }
}

const run_column *runs_best(const run_check *check, size_t rows) {
    const run_column *best = NULL;
    size_t most = 0;
    for (size_t i = 0; i < check->count; i++) {
        const size_t jumps = count_jumps(&check->items[i], rows);
        if (jumps > most) {
            best = &check->items[i];
            most = jumps;
        }
    }
    return best;
}
