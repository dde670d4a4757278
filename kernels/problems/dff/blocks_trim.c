/* The table's recurrence on whole blocks, run on their lower and upper bounds at once.
 *
 * The lower bounds give a real path, and the upper ones a limit on all paths. A block that the
 * upper bounds do not reach is dropped, and one that the lower bounds reach freely is a START.
 * The same pass on the mirrored table finds the GOAL blocks. A path matters only from its last
 * START to its first GOAL, so these pass nothing on, and what is left shrinks to the
 * neighbourhood of the bottlenecks. Cost: linear in the runs. */
#include "kernels/problems/dff/blocks.h"

static const flip_window UNREACHED = {-INFINITY, -INFINITY};
static const flip_window REACHED = {INFINITY, INFINITY};

/* Columns of one row that share their bounds on the best score. */
typedef struct piece {
    uint32_t first, end;
    flip_window best;
} piece;

typedef struct pass {
    flip_pool *pool;
    flip_window window;
    flip_run_list *kept;
    piece *previous, *current; /* each starts with a blank; `previous` ends with a sentinel */
    const piece *above;        /* the first of `previous` that can still be a neighbour */
    piece *last;               /* of `current` */
    flip_window arrival;       /* the best at any goal */
} pass;

static flip_window higher(flip_window a, flip_window b) {
    return (flip_window){flip_max(a.low, b.low), flip_max(a.high, b.high)};
}

/* What leads into the block at `column`. Cuts `end` to where the row above next changes: up to
 * there, every block of the run has the same best. */
static flip_window entry_at(pass *now, uint32_t column, uint32_t *end) {
    while (now->above->end < column) {
        now->above++;
    }
    flip_window entry = now->last->end == column ? now->last->best : UNREACHED;
    if (now->above->first < column) {
        entry = higher(entry, now->above->best);
    }
    const piece *over = now->above + (now->above->end == column);
    const bool covers = over->first <= column;
    *end = (uint32_t)flip_min_size(*end, covers ? over->end : over->first);
    return covers ? higher(entry, over->best) : entry;
}

static void record(pass *now, flip_block_run run, flip_window best) {
    if (best.low >= now->window.high) {
        run.kind = FLIP_BLOCK_START;
    } else if (run.scores.low >= now->window.high) {
        run.kind = FLIP_BLOCK_FREE;
    }
    flip_run_list_add(now->pool, now->kept, run);
    piece *last = now->last;
    if (last->end == run.first && last->best.low == best.low && last->best.high == best.high) {
        last->end = run.end;
    } else {
        *++now->last = (piece){run.first, run.end, best};
    }
}

static void cross_run(pass *now, flip_block_run run) {
    if (run.kind == FLIP_BLOCK_START) {
        record(now, run, REACHED);
        return;
    }
    const flip_window scores = run.kind == FLIP_BLOCK_OPEN ? run.scores : REACHED;
    for (flip_block_run part = run; part.first < run.end; part.first = part.end) {
        part.end = run.end;
        flip_window entry = entry_at(now, part.first, &part.end);
        entry = run.row == 0 && part.first == 0 ? REACHED : entry;
        const flip_window best = {flip_min(entry.low, scores.low),
                                  flip_min(entry.high, scores.high)};
        if (best.high <= now->window.low) {
            continue;
        }
        if (run.kind == FLIP_BLOCK_GOAL) {
            now->arrival = higher(now->arrival, entry);
            flip_run_list_add(now->pool, now->kept, part);
        } else {
            record(now, part, best);
        }
    }
}

static void begin_row(pass *now, bool follows) {
    piece *finished = now->current;
    *(follows ? now->last + 1 : finished + 1) = (piece){UINT32_MAX, UINT32_MAX, UNREACHED};
    now->current = now->previous;
    now->previous = finished;
    now->above = finished + 1;
    now->last = now->current;
    *now->last = (piece){.best = UNREACHED};
}

static void pass_forward(const flip_table *table, flip_blocks *blocks, piece *pieces,
                         flip_window *window) {
    const flip_run_list list = flip_blocks_restart(blocks);
    pass now = {.pool = table->pool,
                .window = *window,
                .kept = &blocks->list,
                .previous = pieces + (size_t)blocks->columns + 2,
                .current = pieces,
                .last = pieces,
                .arrival = UNREACHED};
    for (size_t i = 0; i < list.count; i++) {
        if (i == 0 || list.runs[i].row != list.runs[i - 1].row) {
            begin_row(&now, i > 0 && list.runs[i].row == list.runs[i - 1].row + 1);
        }
        cross_run(&now, list.runs[i]);
        table->result->work.steps++;
    }
    if (list.count && list.runs[list.count - 1].row == blocks->rows - 1 &&
        now.last->end == blocks->columns) {
        now.arrival = higher(now.arrival, now.last->best);
    }
    flip_window_raise(window, now.arrival.low);
    flip_window_lower(window, now.arrival.high);
}

static flip_block_run mirrored(const flip_blocks *blocks, flip_block_run run) {
    const flip_block_kind kind = run.kind == FLIP_BLOCK_START  ? FLIP_BLOCK_GOAL
                                 : run.kind == FLIP_BLOCK_GOAL ? FLIP_BLOCK_START
                                                               : run.kind;
    return (flip_block_run){blocks->rows - 1 - run.row, blocks->columns - run.end,
                            blocks->columns - run.first, kind, run.scores};
}

static void mirror(flip_blocks *blocks) {
    flip_block_run *runs = blocks->list.runs;
    for (size_t front = 0; 2 * front < blocks->list.count; front++) {
        const size_t back = blocks->list.count - 1 - front;
        const flip_block_run kept = runs[front];
        runs[front] = mirrored(blocks, runs[back]);
        runs[back] = mirrored(blocks, kept);
    }
}

/* The first pass narrows the window, and the other two apply it from each end. */
void flip_blocks_trim(const flip_table *table, flip_blocks *blocks, flip_window *window) {
    piece *pieces = FLIP_TAKE(table->pool, piece, 2 * ((size_t)blocks->columns + 2));
    for (int turn = 0; turn < 3 && !table->pool->failed && !flip_window_is_shut(*window); turn++) {
        if (turn > 0) {
            mirror(blocks);
        }
        pass_forward(table, blocks, pieces, window);
    }
    flip_pool_return(table->pool, pieces);
}
