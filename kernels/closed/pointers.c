/* The near-quadratic loop decision, for all starts at once.
 *
 * Monotone paths that cross can swap tails. So s reaches t exactly if some start from s up reaches
 * t, and s reaches some end from t up. Two labelled sweeps of the doubled diagram find these two
 * pointers: one backwards by columns, for the highest end of each start, and one forwards by rows,
 * for the highest start of each end. */
#include "kernels/closed/labels.h"
#include "kernels/closed/loops.h"
#include "kernels/common/random.h"

typedef struct sweeps {
    flip_crew *crew;
    const flip_cell_run **cursors; /* each row's run at the backward sweep's column */
    flip_labelled_floor *ends;     /* for each row of starts, seen backwards: its highest end */
    flip_labelled_floor *floors;
    flip_entry *middle; /* of the room for a wall's list */
} sweeps;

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

static void sweep_backwards(const sweeps *all) {
    const flip_crew *crew = all->crew;
    const size_t rows = crew->rows;
    for (size_t row = 0; row < rows; row++) {
        all->cursors[row] = flip_crew_last_run(crew, row);
        all->ends[row] = FLIP_UNLABELLED;
        all->ends[rows + row] = all_ends(all->cursors[row], rows + row);
    }
    for (size_t column = crew->columns; column-- > 0;) {
        flip_labelled_wall wall = {all->middle, all->middle, all->middle, .base = INFINITY};
        for (size_t lap = 2; lap-- > 0;) {
            flip_labelled_floor *ends = all->ends + lap * rows;
            for (size_t row = rows; row-- > 0;) {
                const flip_cell_run *run = all->cursors[row];
                flip_labels_cross(&wall, &ends[row], run->kind, mirrored(run->y), mirrored(run->x));
                all->cursors[row] -= lap == 0 && run->first == column && column > 0;
            }
        }
        crew->work->steps += wall.moves;
    }
}

/* Every point of the wall is a start. The shadows tell which of them can leave it. */
static flip_labelled_wall all_starts(const flip_cell_run *first, size_t row, flip_entry *room) {
    const double base = (double)row;
    flip_labelled_wall wall = {room, room, room, .base = base};
    *wall.end++ = (flip_entry){0, base + 1};
    if (first->x.low < 0) {
        wall.upper = wall.end;
        if (first->y.high <= 1) {
            *wall.end++ = (flip_entry){first->y.high, base + 1};
        }
    }
    return wall;
}

static flip_labelled_wall sweep_row(const sweeps *all, size_t row) {
    const flip_crew *crew = all->crew;
    const flip_cell_run *run = flip_crew_first_run(crew, row % crew->rows);
    flip_labelled_wall wall = all_starts(run, row, all->middle);
    for (size_t column = 0; column < crew->columns; run++) {
        const flip_cell_run here = *run;
        for (; column < here.end; column++) {
            flip_labels_cross(&wall, &all->floors[column], here.kind, here.x, here.y);
        }
    }
    crew->work->steps += wall.moves;
    return wall;
}

/* Do both pointers join this end to the start one lap below it? */
static bool closes_loop(const sweeps *all, size_t row, flip_entry end, bool upper) {
    const flip_labelled_floor back = all->ends[row];
    const double highest_alive = 1 - (upper ? back.reach.first : back.reach.last);
    const double highest_end = upper ? back.first_label : back.last_label;
    return end.label >= (double)row + end.from && end.from <= highest_alive &&
           highest_end >= end_label(all->crew->rows + row, upper);
}

static bool sweep_forwards(const sweeps *all, flip_start *start) {
    const flip_crew *crew = all->crew;
    flip_random random = {crew->work->decisions};
    uint64_t loops = 0;
    for (size_t column = 0; column < crew->columns; column++) {
        all->floors[column] = FLIP_UNLABELLED;
    }
    for (size_t row = 0; row < crew->rows; row++) {
        sweep_row(all, row);
    }
    for (size_t row = 0; row < crew->rows; row++) {
        const flip_labelled_wall wall = sweep_row(all, crew->rows + row);
        for (const flip_entry *end = wall.first; end < wall.end; end++) {
            if (closes_loop(all, row, *end, end >= wall.upper) &&
                flip_random_below(&random, ++loops) == 0) {
                *start = (flip_start){row, end->from};
            }
        }
    }
    return loops > 0;
}

static bool any_start_is_alive(const sweeps *all) {
    bool alive = false;
    for (size_t row = 0; row < all->crew->rows; row++) {
        alive |= flip_is_reached(all->ends[row].reach);
    }
    return alive;
}

bool flip_pointers_decide(flip_crew *crew, double threshold, flip_start *start) {
    /* A cell moves each end of a wall's list outward by two entries at most. */
    const size_t reach = 2 * flip_max_size(crew->columns, 2 * crew->rows) + 2;
    const uint64_t cells = 2 * crew->columns * crew->rows;
    flip_pool pool = {0};
    sweeps all = {.crew = crew};
    all.cursors = FLIP_TAKE(&pool, const flip_cell_run *, crew->rows);
    all.ends = FLIP_TAKE(&pool, flip_labelled_floor, 2 * crew->rows);
    all.floors = FLIP_TAKE(&pool, flip_labelled_floor, crew->columns);
    flip_entry *room = FLIP_TAKE(&pool, flip_entry, 2 * reach);
    bool found = false;
    crew->work->decisions++;
    if (!pool.failed && flip_crew_survey(crew, 0, crew->rows, threshold)) {
        all.middle = room + reach;
        sweep_backwards(&all);
        crew->work->cells += cells;
        if (any_start_is_alive(&all)) {
            found = sweep_forwards(&all, start);
            crew->work->cells += cells;
        }
    }
    crew->pool->failed |= flip_pool_close(&pool, FLIP_OK) != FLIP_OK;
    return found;
}
