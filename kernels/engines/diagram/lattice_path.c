/* A motion along the lattice. One pass marks each side that is wide enough with a bit, and keeps
 * the bits as runs of equal words, of which real curves have few. All searches then read only
 * those: reach moves along a row by an addition, 64 vertices at a time. */
#include "kernels/base/progress.h"
#include "kernels/engines/diagram/lattice.h"

#include <string.h>

/* 256 MiB. Beyond it the engine's tracer, in linear memory, takes over. */
enum { WORD = 64, MOST_RUNS = 1U << 24U };

typedef struct word_run {
    uint64_t word;
    size_t count;
} word_run;

/* Lines of bits: the floors at each vertex of Blue, the walls on each of its edges, and the walls
 * that a search has climbed. */
typedef enum line_kind { FLOORS, WALLS, CLIMBED, KINDS } line_kind;

typedef struct bit_lattice {
    flip_pool pool;
    size_t columns, rows, words;
    size_t period; /* Blue's vertex `period` is its vertex 0 again, or one past its last */
    word_run *runs;
    size_t run_count, capacity;
    size_t *first_runs;
    uint64_t *lines[KINDS], *reach; /* unpacked */
} bit_lattice;

static bool pack(bit_lattice *grid, line_kind kind, size_t row) {
    const size_t first = grid->run_count;
    if (first + grid->words > MOST_RUNS ||
        !FLIP_RESERVE(&grid->pool, grid->runs, grid->capacity, first + grid->words)) {
        return false;
    }
    const uint64_t *line = grid->lines[kind];
    grid->first_runs[KINDS * (row % grid->period) + kind] = first;
    for (size_t i = 0; i < grid->words; i++) {
        if (i == 0 || line[i] != line[i - 1]) {
            grid->runs[grid->run_count++] = (word_run){line[i], 0};
        }
        grid->runs[grid->run_count - 1].count++;
    }
    return true;
}

static const uint64_t *unpack(const bit_lattice *grid, line_kind kind, size_t row) {
    const word_run *run = grid->runs + grid->first_runs[KINDS * (row % grid->period) + kind];
    for (size_t i = 0; i < grid->words; run++) {
        for (const size_t end = i + run->count; i < end; i++) {
            grid->lines[kind][i] = run->word;
        }
    }
    return grid->lines[kind];
}

static bool has_bit(const uint64_t *line, size_t index) {
    return line[index / WORD] >> index % WORD & 1U;
}

static bool mark_sides(bit_lattice *grid, flip_diagram_metric *metric, double threshold) {
    flip_lattice_mark_function *mark = FLIP_SIMD_PICK(flip_lattice_mark);
    const double least = metric->squared ? threshold * threshold : threshold;
    double *widths = FLIP_TAKE_ZEROS(&grid->pool, double, WORD * grid->words);
    bool fits = widths;
    for (size_t row = 0; fits && row < grid->period; row++) {
        flip_progress_note(row, grid->period);
        metric->floors(metric, row, widths);
        widths[grid->columns] = 0;
        mark(widths, grid->words, least, grid->lines[FLOORS]);
        fits = pack(grid, FLOORS, row);
        if (fits && row < grid->rows) {
            metric->walls(metric, row, widths);
            mark(widths, grid->words, least, grid->lines[WALLS]);
            fits = pack(grid, WALLS, row);
        }
    }
    return fits;
}

static void spread(const bit_lattice *grid, const uint64_t *floors) {
    uint64_t carry = 0;
    for (size_t i = 0; i < grid->words; i++) {
        const uint64_t seeds = grid->reach[i] | carry;
        grid->reach[i] = seeds | (((seeds & floors[i]) + floors[i]) ^ floors[i]);
        carry = (grid->reach[i] & floors[i]) >> (WORD - 1U);
    }
}

/* Whether a path from Blue's vertex `start` gets to the far corner. */
static bool climb(bit_lattice *grid, size_t start) {
    const size_t sides_end = grid->run_count;
    memset(grid->reach, 0, grid->words * sizeof *grid->reach);
    grid->reach[0] = 1;
    spread(grid, unpack(grid, FLOORS, start));
    bool fits = true;
    for (size_t row = start; fits && row < start + grid->rows; row++) {
        const uint64_t *walls = unpack(grid, WALLS, row);
        for (size_t i = 0; i < grid->words; i++) {
            grid->lines[CLIMBED][i] = grid->reach[i] &= walls[i];
        }
        fits = pack(grid, CLIMBED, row);
        spread(grid, unpack(grid, FLOORS, row + 1));
    }
    const bool arrives = fits && has_bit(grid->reach, grid->columns);
    grid->run_count = arrives ? grid->run_count : sides_end;
    return arrives;
}

/* Carries labels, of which 0 is none and the highest is best, across a row's walls and then along
 * the floors at `vertex`. The first vertex of that line also takes `label`. Gives the last one's.
 */
FLIP_INLINE uint32_t carry_labels(const bit_lattice *grid, bool forward, size_t vertex,
                                  uint32_t label, uint32_t *labels) {
    const uint64_t *walls = unpack(grid, WALLS, vertex + (forward ? grid->rows - 1 : 0));
    const uint64_t *floors = unpack(grid, FLOORS, vertex);
    for (size_t passed = 0; passed <= grid->columns; passed++) {
        const size_t i = forward ? passed : grid->columns - passed;
        const uint32_t climbed = labels[i] & -(uint32_t)has_bit(walls, i);
        const uint32_t walked = label & -(uint32_t)(passed == 0 || has_bit(floors, i - forward));
        label = labels[i] = climbed > walked ? climbed : walked;
    }
    return label;
}

/* The two pointers of engines/loops/pointers.c, on vertices: a start closes a loop if its own end
 * is reached from it or from above, and it reaches that end or a higher one. */
static bool find_loop(bit_lattice *grid, size_t *start) {
    const uint32_t rows = (uint32_t)grid->rows;
    uint32_t *forward = FLIP_TAKE_ZEROS(&grid->pool, uint32_t, grid->columns + 1);
    uint32_t *backward = FLIP_TAKE_ZEROS(&grid->pool, uint32_t, grid->columns + 1);
    uint32_t *highest_starts = FLIP_TAKE(&grid->pool, uint32_t, rows);
    if (grid->pool.failed) {
        return false;
    }
    for (uint32_t vertex = 0; vertex < 2 * rows; vertex++) {
        highest_starts[vertex % rows] =
            carry_labels(grid, true, vertex, vertex < rows ? vertex + 1 : 0, forward);
    }
    for (uint32_t vertex = 2 * rows; vertex-- > 0;) {
        const uint32_t highest_end =
            carry_labels(grid, false, vertex, vertex < rows ? 0 : vertex + 1, backward);
        if (vertex < rows && highest_starts[vertex] > vertex && highest_end > vertex + rows) {
            *start = vertex;
            return true;
        }
    }
    return false;
}

static void trace_back(const bit_lattice *grid, size_t start, flip_waypoint *points) {
    size_t column = grid->columns;
    for (size_t row = grid->rows + 1; row-- > 0;) {
        const uint64_t *climbed = row ? unpack(grid, CLIMBED, start + row - 1) : NULL;
        for (;; column--) {
            points[column + row] =
                (flip_waypoint){column - (column > 0), row - (row > 0), column > 0, row > 0};
            if (column == 0 || (climbed && has_bit(climbed, column))) {
                break;
            }
        }
    }
}

bool flip_lattice_path(flip_pool *pool, const flip_diagram *diagram, double threshold,
                       flip_start *start, flip_path *path) {
    const flip_space space = diagram->plane.space;
    bit_lattice grid = {.columns = space.columns,
                        .rows = space.rows,
                        .words = space.columns / WORD + 1,
                        .period = space.rows + !diagram->closed};
    grid.first_runs = FLIP_TAKE(&grid.pool, size_t, KINDS * grid.period);
    grid.reach = FLIP_TAKE(&grid.pool, uint64_t, grid.words);
    for (size_t kind = 0; kind < KINDS; kind++) {
        grid.lines[kind] = FLIP_TAKE(&grid.pool, uint64_t, grid.words);
    }
    flip_diagram_metric *metric = flip_diagram_metric_make(&grid.pool, diagram);
    size_t vertex = 0;
    bool found = !grid.pool.failed && threshold <= flip_diagram_metric_ceiling(metric, &vertex) &&
                 mark_sides(&grid, metric, threshold);
    found = found && (climb(&grid, vertex) ||
                      (diagram->closed && find_loop(&grid, &vertex) && climb(&grid, vertex)));
    *path =
        (flip_path){found ? FLIP_TAKE(pool, flip_waypoint, space.columns + space.rows + 1) : NULL,
                    space.columns + space.rows + 1};
    if (path->points) {
        *start = (flip_start){vertex, 0};
        trace_back(&grid, vertex, path->points);
    }
    pool->failed |= flip_pool_close(&grid.pool, FLIP_OK) != FLIP_OK;
    return found && !pool->failed;
}
