/* The near-quadratic loop decision, for all starts at once.
 *
 * Monotone paths that cross can swap tails. So s reaches t exactly if some start from s up reaches
 * t, and s reaches some end from t up. Two labelled sweeps of the doubled diagram find these two
 * pointers: one backwards by columns, for the highest end of each start, and one forwards by rows,
 * for the highest start of each end. */
#include "kernels/base/progress.h"
#include "kernels/base/random.h"
#include "kernels/engines/loops/labels.h"
#include "kernels/engines/loops/loops.h"

/* What the runs of a Euclidean diagram may take. A larger one is surveyed a strip at a time, for
 * each sweep anew. A geodesic row costs a whole map however short it is, so there all are kept. */
static const size_t MOST_RUN_BYTES = (size_t)24 << 20U;

/* Repeats the two fields that every cell reads, so that a column is read from one array. */
typedef struct cursor {
    const flip_cell_run *run;
    uint32_t first;
    flip_run_kind kind;
} cursor;

static cursor cursor_on(const flip_cell_run *run) {
    return (cursor){run, run->first, run->kind};
}

typedef struct sweeps {
    flip_workers *workers;
    cursor *cursors;           /* each row's run at the backward sweep's column */
    flip_labelled_floor *ends; /* for each row of starts, seen backwards: its highest end */
    flip_labelled_floor *floors;
    flip_entry *room; /* for a wall's entries */
    double threshold;
    size_t strip_cells; /* the most that are surveyed at once */
    flip_tile surveyed;
} sweeps;

static bool survey(sweeps *all, flip_tile tile) {
    const flip_tile held = all->surveyed;
    if (held.column <= tile.column && held.row <= tile.row && tile.column_end <= held.column_end &&
        tile.row_end <= held.row_end) {
        return true;
    }
    all->surveyed = tile;
    return flip_workers_survey(all->workers, tile, all->threshold);
}

/* Ends are numbered upward, one number for each free part of a wall. */
static double end_label(size_t row, bool upper) {
    return (double)(2 * row + upper);
}

static flip_span mirrored(flip_span span) {
    return (flip_span){1 - span.high, 1 - span.low};
}

/* Backwards, a row's wall serves as a floor that runs from the top down. */
static flip_labelled_floor all_ends(const flip_cell_run *last, size_t row) {
    const double upper = end_label(row, true);
    if (last->x.high <= 1) {
        return (flip_labelled_floor){{0, 0}, upper, upper};
    }
    const double under = last->y.low >= 0 ? 1 - last->y.low : INFINITY;
    return (flip_labelled_floor){{0, under}, upper, end_label(row, false)};
}

/* The rows that the backward sweep has reached lie from `low` up to `end`. */
typedef struct band {
    size_t low, end;
} band;

static band narrowed(const sweeps *all, band rows) {
    while (rows.low < rows.end && !flip_is_reached(all->ends[rows.end - 1].reach)) {
        rows.end--;
    }
    while (rows.low < rows.end && !flip_is_reached(all->ends[rows.low].reach)) {
        rows.low++;
    }
    return rows;
}

/* Both laps of a row share its cursor, which catches up on the columns that it has missed. */
FLIP_INLINE const cursor *cursor_at(const sweeps *all, size_t row, size_t column) {
    cursor *at = &all->cursors[row < all->workers->rows ? row : row - all->workers->rows];
    while (at->first > column) {
        *at = cursor_on(at->run - 1);
    }
    return at;
}

static band sweep_column(const sweeps *all, size_t column, band rows) {
    flip_labelled_wall wall = flip_empty_wall(all->room, INFINITY);
    flip_labelled_floor *ends = all->ends;
    size_t row = rows.end;
    while (row > rows.low || (row > 0 && wall.root)) {
        const cursor *at = cursor_at(all, --row, column);
        if (at->kind == FLIP_FREE_RUN) {
            flip_labels_cross(&wall, &ends[row], FLIP_FREE_RUN, FLIP_NO_SPAN, FLIP_NO_SPAN);
        } else if (wall.root || flip_is_reached(ends[row].reach)) {
            flip_labels_cross(&wall, &ends[row], at->kind, mirrored(at->run->y),
                              mirrored(at->run->x));
        }
    }
    all->workers->work->steps += wall.steps;
    all->workers->work->cells += rows.end - row;
    return narrowed(all, (band){row, rows.end});
}

/* Does any start reach an end? */
static bool sweep_backwards(sweeps *all) {
    const flip_workers *workers = all->workers;
    const size_t width = flip_max_size(all->strip_cells / workers->rows, 1);
    band rows = {workers->rows, 2 * workers->rows};
    for (size_t column = workers->columns; column > 0 && rows.low < rows.end;) {
        const size_t first = column - flip_min_size(width, column);
        if (!survey(all, (flip_tile){first, 0, column, workers->rows})) {
            return false;
        }
        for (size_t row = 0; row < workers->rows; row++) {
            all->cursors[row] = cursor_on(flip_workers_last_run(workers, row));
            if (column == workers->columns) {
                all->ends[row] = FLIP_UNLABELLED;
                all->ends[workers->rows + row] =
                    all_ends(all->cursors[row].run, workers->rows + row);
            }
        }
        while (column > first && rows.low < rows.end) {
            flip_progress_note(workers->columns - column, workers->columns);
            rows = sweep_column(all, --column, rows);
        }
    }
    return rows.low < flip_min_size(rows.end, workers->rows);
}

/* Every point of the wall is a start. The shadows tell which of them can leave it. */
static flip_labelled_wall all_starts(const flip_cell_run *first, size_t row, flip_entry *room) {
    flip_labelled_wall wall = flip_empty_wall(room, (double)row);
    const bool parted = first->x.low < 0;
    if (parted && first->y.high <= 1) {
        flip_labels_prepend(&wall, first->y.high, wall.base + 1);
    }
    wall.reach.last = parted ? wall.reach.first : 0;
    flip_labels_prepend(&wall, 0, wall.base + 1);
    return wall;
}

/* `reached` is a column from which on no floor is reached, before the row and after it. */
static flip_labelled_wall sweep_row(const sweeps *all, size_t row, size_t *reached) {
    const flip_workers *workers = all->workers;
    const flip_cell_run *run = flip_workers_first_run(workers, row % workers->rows);
    flip_labelled_wall wall = all_starts(run, row, all->room);
    flip_labelled_floor *floors = all->floors;
    size_t column = 0;
    for (; column < *reached || (column < workers->columns && wall.root); run++) {
        const flip_cell_run here = *run;
        for (; column < here.end; column++) {
            flip_labels_cross(&wall, &floors[column], here.kind, here.x, here.y);
        }
    }
    workers->work->steps += wall.steps;
    workers->work->cells += column;
    while (column > 0 && !flip_is_reached(floors[column - 1].reach)) {
        column--;
    }
    *reached = column;
    return wall;
}

/* Do both pointers join this end to the start one lap below it? */
static bool closes_loop(const sweeps *all, size_t row, flip_entry end, bool upper) {
    const flip_labelled_floor back = all->ends[row];
    const double highest_alive = 1 - (upper ? back.reach.first : back.reach.last);
    const double highest_end = upper ? back.first_label : back.last_label;
    return end.label >= (double)row + end.from && end.from <= highest_alive &&
           highest_end >= end_label(all->workers->rows + row, upper);
}

static bool sweep_forwards(sweeps *all, flip_rivals *rivals) {
    const flip_workers *workers = all->workers;
    const size_t height = flip_max_size(all->strip_cells / workers->columns, 1);
    flip_random random = {workers->work->decisions};
    uint64_t loops = 0;
    size_t reached = 0;
    for (size_t column = 0; column < workers->columns; column++) {
        all->floors[column] = FLIP_UNLABELLED;
    }
    for (size_t doubled = 0; doubled < 2 * workers->rows; doubled++) {
        const size_t row = doubled % workers->rows;
        const size_t first = row - row % height;
        if (!survey(all, (flip_tile){0, first, workers->columns,
                                     first + flip_min_size(height, workers->rows - first)})) {
            return false;
        }
        flip_labelled_wall wall = sweep_row(all, doubled, &reached);
        for (const flip_entry *end; doubled > row && (end = flip_labels_take_lowest(&wall));) {
            if (!closes_loop(all, row, *end, end->from >= wall.reach.last)) {
                continue;
            }
            const uint64_t place =
                loops < FLIP_RIVALS ? loops : flip_random_below(&random, loops + 1);
            loops++;
            if (place < FLIP_RIVALS) {
                rivals->starts[place] = (flip_start){row, end->from};
            }
        }
    }
    rivals->count = flip_min_size(loops, FLIP_RIVALS);
    return loops > 0;
}

bool flip_pointers_decide(flip_workers *workers, double threshold, flip_rivals *rivals) {
    const size_t limit = workers->request->memory_limit;
    const size_t bytes = limit ? flip_min_size(MOST_RUN_BYTES, limit / 8) : MOST_RUN_BYTES;
    flip_pool pool = {0};
    sweeps all = {.workers = workers, .threshold = threshold};
    all.strip_cells = workers->diagram->polygon ? SIZE_MAX : bytes / sizeof(flip_cell_run);
    all.cursors = FLIP_TAKE(&pool, cursor, workers->rows);
    all.ends = FLIP_TAKE(&pool, flip_labelled_floor, 2 * workers->rows);
    all.floors = FLIP_TAKE(&pool, flip_labelled_floor, workers->columns);
    all.room =
        FLIP_TAKE(&pool, flip_entry, 2 * flip_max_size(workers->columns, 2 * workers->rows) + 2);
    workers->work->decisions++;
    const bool found = !pool.failed && sweep_backwards(&all) && sweep_forwards(&all, rivals);
    workers->pool->failed |= flip_pool_close(&pool, FLIP_OK) != FLIP_OK;
    return found;
}
