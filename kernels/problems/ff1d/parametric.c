/* ff1d `parametric`: the value in O(kn log^2 n), or the greedy decision in O(kn).
 * Source: Megiddo (1983), on the decision of arXiv:2203.04548, section 2.1.
 *
 * The decision depends on the threshold only through the merged order of Red's vertices and Blue's
 * shifted ones. So run a parallel merge at the unknown value: every vertex of Blue makes a binary
 * search among Red's, all in step. Each of the log n rounds asks n comparisons, and log n decisions
 * at their medians answer them all. The value is the last threshold that was kept. */
#include "kernels/problems/ff1d/rests.h"
#include "kernels/search/chunks.h"

static bool is_open(flip_bracket known, double distance) {
    return distance > known.yes && distance < known.no;
}

/* Narrows the bracket until it holds none of the roots. Medians take linear time, where sorting the
 * n roots for flip_sample_resolve would cost a factor log n. */
static flip_bracket resolve(const flip_line_pair *pair, flip_keyed *roots, size_t count,
                            flip_bracket known, flip_work *work) {
    while (count > 0) {
        const size_t middle = count / 2;
        flip_keyed_select(roots, count, middle, work);
        const double median = roots[middle].key;
        if (is_open(known, median)) {
            *(flip_line_decide(pair, median, work) ? &known.yes : &known.no) = median;
        }
        if (median <= known.yes) {
            roots += middle + 1;
            count -= middle + 1;
        } else {
            count = middle;
        }
    }
    return known;
}

typedef struct merge_round {
    flip_chunk_pass base;
    const double *blue;
    const flip_keyed *red;
    size_t *cleared; /* for each of Blue's vertices, so many of Red's are farther than the value */
    size_t answered, asked; /* the strides of the last round, or 0, and of this one */
    flip_bracket known;
} merge_round;

/* Each search takes the answer to its last comparison, and lists the next if that is open. */
static size_t step_searches(const flip_chunk_pass *base, size_t first, size_t end) {
    const merge_round round = *(const merge_round *)base;
    flip_keyed *roots = (flip_keyed *)base->output + first;
    size_t count = 0;
    for (size_t i = first; i < end; i++) {
        size_t cleared = round.cleared[i];
        if (round.answered > 0) {
            const double last = round.blue[i] - round.red[cleared + round.answered - 1].key;
            cleared += round.answered * (last > round.known.yes);
        }
        round.cleared[i] = cleared;
        const double root = round.blue[i] - round.red[cleared + round.asked - 1].key;
        roots[count].key = root;
        count += (root > round.known.yes) & (root < round.known.no);
    }
    return count;
}

static double search_by_merging(flip_line_task *task) {
    flip_pool *pool = task->pool;
    const flip_line_agent red = task->pair.red;
    const flip_line_agent blue = task->pair.blue;
    flip_keyed *roots = FLIP_TAKE(pool, flip_keyed, blue.count);
    merge_round round = {
        {step_searches, roots, sizeof *roots, 1}, blue.at, .known = {0, task->above}};
    round.red = flip_keyed_sorted_on(task->threads, pool, red.at, red.count, task->work);
    round.cleared = FLIP_TAKE_ZEROS(pool, size_t, blue.count);
    for (size_t unknown = red.count; !pool->failed && unknown > 0; unknown /= 2) {
        round.answered = round.asked;
        round.asked = (unknown + 1) / 2;
        const size_t count = flip_chunks_run(&round.base, blue.count, task->threads);
        round.known = resolve(&task->pair, roots, count, round.known, task->work);
        task->work->comparisons += blue.count;
    }
    return round.known.yes;
}

flip_status flip_line_parametric(const flip_instance *instance, const flip_request *request,
                                 flip_result *result) {
    return flip_line_search_pairs(instance, request, search_by_merging, result);
}
