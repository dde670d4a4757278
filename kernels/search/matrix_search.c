/* Frederickson and Johnson's (1984) search in a sorted matrix: expected O(rows + columns) steps and
 * O(log(rows + columns)) decisions.
 *
 * Square cells are quartered round by round, and those wholly outside the bracket are dropped. Each
 * round decides at a median of the cells' least entries and at one of their greatest. Either
 * decision drops about half of the cells, bar one diagonal's worth that hold an end of the bracket.
 */
#include "kernels/base/basics.h"
#include "kernels/base/random.h"
#include "kernels/search/chunks.h"
#include "kernels/search/matrix.h"

/* The median of so many lies in the middle third 99 times in 100, and costs nothing beside a pass.
 */
enum { SAMPLE_SIZE = 63, CELLS_PER_DIAGONAL = 3 };

/* Where its least entry is. */
typedef struct cell {
    uint32_t row, column;
} cell;

typedef struct cell_pass {
    flip_chunk_pass base;
    const flip_matrix_search *search;
    const cell *from;
    uint32_t side;
} cell_pass;

static inline double greatest(const flip_sorted_matrix *matrix, cell at, uint32_t side) {
    return flip_matrix_entry(matrix, flip_min_size(at.row + side, matrix->row_count) - 1,
                             flip_min_size(at.column + side, matrix->column_count) - 1);
}

/* Keeps those of each cell's quarters, or with growth 1 the cells, that meet the bracket. */
FLIP_INLINE size_t keep_open(const cell_pass *pass, size_t first, size_t end, uint32_t growth) {
    const flip_sorted_matrix matrix = pass->search->matrix;
    const flip_bracket bracket = pass->search->bracket;
    const uint32_t side = pass->side;
    cell *kept = (cell *)pass->base.output + first * growth;
    size_t count = 0;
    for (size_t i = first; i < end; i++) {
        const cell whole = pass->from[i];
        for (uint32_t part = 0; part < growth; part++) {
            const cell at = {whole.row + part / 2 * side, whole.column + part % 2 * side};
            if (at.row < matrix.row_count && at.column < matrix.column_count) {
                const bool starts_below =
                    flip_matrix_entry(&matrix, at.row, at.column) < bracket.no;
                const bool ends_above = greatest(&matrix, at, side) > bracket.yes;
                kept[count] = at;
                count += starts_below & ends_above;
            }
        }
    }
    return count;
}

static size_t run_chunk(const flip_chunk_pass *base, size_t first, size_t end) {
    const cell_pass *pass = (const cell_pass *)base;
    return base->growth == 1 ? keep_open(pass, first, end, 1) : keep_open(pass, first, end, 4);
}

static size_t pass_over(const flip_matrix_search *search, const cell *from, size_t count,
                        uint32_t side, cell *to) {
    const cell_pass pass = {{run_chunk, to, sizeof *to, from == to ? 1 : 4}, search, from, side};
    search->work->steps += count * pass.base.growth;
    return flip_chunks_run(&pass.base, count, search->threads);
}

/* Among the greatest entries of the cells' first parts of that side: with 1, their least entries.
 */
static void decide_at_median(flip_matrix_search *search, const cell *cells, size_t count,
                             uint32_t side, flip_random *random) {
    flip_bracket *bracket = &search->bracket;
    flip_keyed sample[SAMPLE_SIZE];
    size_t open = 0;
    for (size_t i = 0; i < flip_min_size(count, SAMPLE_SIZE); i++) {
        const cell at = cells[count <= SAMPLE_SIZE ? i : flip_random_below(random, count)];
        sample[open] = (flip_keyed){.key = greatest(&search->matrix, at, side)};
        open += sample[open].key > bracket->yes && sample[open].key < bracket->no;
    }
    if (open > 0) {
        flip_keyed_select(sample, open, open / 2, search->work);
        const double median = sample[open / 2].key;
        *(search->decide(search->context, median) ? &bracket->yes : &bracket->no) = median;
    }
}

void flip_matrix_narrow(flip_pool *pool, flip_matrix_search *search) {
    const flip_sorted_matrix *matrix = &search->matrix;
    const size_t room = flip_matrix_diagonals(matrix, 2) * CELLS_PER_DIAGONAL * 4;
    cell *cells = FLIP_TAKE(pool, cell, room);
    cell *spare = FLIP_TAKE(pool, cell, room);
    if (pool->failed) {
        return;
    }
    uint32_t side = 1;
    while (2 * (size_t)side < flip_max_size(matrix->row_count, matrix->column_count)) {
        side *= 2;
    }
    flip_random random = {0};
    cells[0] = (cell){0, 0};
    for (size_t count = 1; side > 0; side /= 2) {
        cell *quarters = spare;
        count = pass_over(search, cells, count, side, quarters);
        spare = cells;
        cells = quarters;
        do {
            decide_at_median(search, cells, count, 1, &random);
            decide_at_median(search, cells, count, side, &random);
            count = pass_over(search, cells, count, side, cells);
        } while (count > (side > 1 ? CELLS_PER_DIAGONAL * flip_matrix_diagonals(matrix, side) : 0));
    }
}
