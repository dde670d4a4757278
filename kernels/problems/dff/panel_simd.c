/* A lane owns one word of columns, and runs one row behind the lane before it. So its carry is
 * ready from the step before, and no addition crosses lanes. */
#include "kernels/problems/dff/panel.h"

#include "kernels/base/simd.h"

enum { VECTORS = FLIP_PANEL_WORDS / LANES, LAG = FLIP_PANEL_WORDS - 1, STEPS_AT_ONCE = 16 };

_Static_assert(LAG + STEPS_AT_ONCE <= FLIP_PANEL_MARGIN, "the last steps run past the last row");

typedef uint64_t vec_words __attribute__((vector_size(sizeof(vec))));

typedef struct pipeline {
    vec_words reached[VECTORS], carries[VECTORS];
    vec_words waiting[VECTORS][LAG]; /* three queues, of one, two and four masks */
} pipeline;

FLIP_INLINE vec_words load_words(const flip_panel_mask *mask, size_t vector) {
    vec_words words;
    memcpy(&words, mask->words + vector * LANES, sizeof words);
    return words;
}

/* Word w comes out w steps later: it waits in the queue of each bit that w has. */
FLIP_INLINE vec_words skewed(vec_words waiting[LAG], size_t vector, vec_words words) {
    static const flip_panel_mask numbers = {{0, 1, 2, 3, 4, 5, 6, 7}};
    UNROLLED
    for (size_t wait = 1; wait < FLIP_PANEL_WORDS; wait *= 2) {
        vec_words *queue = waiting + wait - 1;
        const vec_words late = queue[0];
        UNROLLED
        for (size_t i = 1; i < wait; i++) {
            queue[i - 1] = queue[i];
        }
        queue[wait - 1] = words;
        const vec_words waits = (vec_words)((load_words(&numbers, vector) & wait) != 0);
        words = (late & waits) | (words & ~waits);
    }
    return words;
}

/* The first lane crosses `row`. Past the end the last row repeats, which nothing reads. */
FLIP_INLINE void step(pipeline *now, const flip_panel *panel, size_t row) {
    const flip_rank_range near = panel->near[panel->row_ranks[flip_min_size(row, panel->rows - 1)]];
    const flip_panel_mask *before = &panel->below[panel->place[near.first]];
    const flip_panel_mask *through = &panel->below[panel->place[near.end]];
    const uint64_t invert = panel->near_is_free ? 0 : UINT64_MAX;
    vec_words from_left = (vec_words){0} + panel->entries[row];
    UNROLLED
    for (size_t v = 0; v < VECTORS; v++) {
        const vec_words free_cells =
            skewed(now->waiting[v], v, load_words(before, v) ^ load_words(through, v) ^ invert);
        const vec_words carry = (vec_words)vec_shift_up((vec)now->carries[v], (vec)from_left);
        const vec_words above = now->reached[v];
        from_left = now->carries[v];
        now->reached[v] = FLIP_REACH_WORD(above, free_cells, carry);
        now->carries[v] = (above | now->reached[v]) >> (FLIP_WORD - 1U);
    }
    const uint64_t last_word = now->reached[VECTORS - 1][LANES - 1];
    if (row >= LAG) {
        panel->exits[row - LAG] = (uint8_t)(last_word >> (FLIP_WORD - 1U));
    }
}

FLIP_INLINE bool is_alive(const pipeline *now) {
    vec_words any = {0};
    UNROLLED
    for (size_t v = 0; v < VECTORS; v++) {
        any |= now->reached[v] | now->carries[v];
    }
    return vec_bits((vec_mask)(any != 0)) != 0;
}

size_t FLIP_SIMD_NAME(flip_panel_cross)(const flip_panel *panel) {
    const flip_panel own = *panel; /* so that stores cannot alias it */
    pipeline now = {0};
    size_t crossed = 0;
    for (size_t row = 0; row < own.rows + LAG; crossed += STEPS_AT_ONCE) {
        if (!is_alive(&now)) { /* then the masks that still wait meet only dead words */
            const uint8_t *entry =
                row < own.rows ? memchr(own.entries + row, 1, own.rows - row) : NULL;
            if (!entry) {
                break;
            }
            row = (size_t)(entry - own.entries);
        }
        UNROLLED
        for (size_t i = 0; i < STEPS_AT_ONCE; i++) {
            step(&now, &own, row++);
        }
    }
    return crossed;
}
