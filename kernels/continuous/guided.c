/* The optimiser of `pruned`. It never passes over all critical values, and decides on the whole
 * diagram as seldom as it can.
 *
 * Landmarks on a sketched path cut the diagram into a chain of small tiles. Paths through them join
 * up, so the worst of their values is attained, and one decision on the whole diagram shows whether
 * anything beats it. If so, that threshold is the new start, and in the end bisection takes over.
 */
#include "kernels/continuous/search.h"
#include "kernels/continuous/sketch.h"

enum { MOST_LINKS = 48 };

typedef struct link {
    flip_search *search;
    flip_tile tile;
    double score; /* the sketch's worst inside it */
} link;

static bool has_path(void *context, double threshold) {
    const link *piece = context;
    return flip_sweeper_decide_in(piece->search->decider, piece->tile, threshold,
                                  piece->search->work);
}

/* Eases the bracket until the link has a path at `yes`, but never past the best threshold. */
static flip_bracket pass_link(link *piece, flip_bracket chain) {
    const flip_search *search = piece->search;
    const flip_space *space = &search->metric->space;
    double kept = chain.yes;
    if (flip_simple_path_meets(search->metric, piece->tile, &kept, search->work)) {
        return chain;
    }
    if (flip_tile_area(piece->tile) == 0) {
        kept = search->best;
        flip_simple_path_meets(search->metric, piece->tile, &kept, search->work);
        return (flip_bracket){kept, flip_eased(space, kept, -FLIP_SLACK)};
    }
    const double eased = flip_eased(space, chain.yes, FLIP_SLACK);
    if (has_path(piece, eased)) {
        return chain;
    }
    if (!has_path(piece, search->window.yes)) {
        return (flip_bracket){search->best, search->window.yes};
    }
    const flip_bracket found =
        flip_bisect(has_path, piece, (flip_bracket){search->window.yes, eased}, FLIP_SLACK);
    return (flip_bracket){found.yes, flip_eased(space, found.no, -FLIP_SLACK)};
}

/* The cut within each stretch of the sketch is its landmark with the most room. */
static size_t best_between(flip_sketch sketch, size_t first, size_t end) {
    size_t best = first;
    for (size_t i = first; i < end; i++) {
        best = sketch.landmarks[i].score > sketch.landmarks[best].score ? i : best;
    }
    return best;
}

static link link_between(flip_search *search, flip_sketch sketch, size_t first, size_t last) {
    const flip_landmark *marks = sketch.landmarks;
    link piece = {
        search, {marks[first].red, marks[first].blue, marks[last].red, marks[last].blue}, INFINITY};
    for (size_t i = first; i <= last; i++) {
        piece.score = flip_min(piece.score, marks[i].score);
    }
    return piece;
}

/* Sorted with the worst first: that link sets the threshold, and most others then just pass it. */
static void cut_chain(flip_search *search, flip_sketch sketch, size_t count, link *links) {
    for (size_t k = 0, first = 0; k < count; k++) {
        const size_t last = k + 1 == count
                                ? sketch.count - 1
                                : best_between(sketch, (2 * k + 1) * sketch.count / (2 * count),
                                               (2 * k + 3) * sketch.count / (2 * count));
        const link piece = link_between(search, sketch, first, last);
        size_t at = k;
        for (; at > 0 && links[at - 1].score > piece.score; at--) {
            links[at] = links[at - 1];
        }
        links[at] = piece;
        first = last;
    }
}

static void try_chain(flip_search *search, flip_sketch sketch, size_t count) {
    link links[MOST_LINKS];
    cut_chain(search, sketch, count, links);
    flip_bracket chain = {search->window.no, search->window.no};
    for (size_t k = 0; k < count && chain.yes != search->best; k++) {
        chain = pass_link(&links[k], chain);
    }
    if (chain.yes != search->best) {
        flip_search_accept(search, chain.yes);
        search->window.yes = chain.no;
    }
}

void flip_optimise_by_guesses(flip_search *search) {
    const double simple_best = search->best;
    flip_search_among_distances(search, true);
    if (search->best != simple_best) {
        flip_search_confirm(search);
    }
    if (!flip_search_is_open(search)) {
        return;
    }
    const flip_sketch sketch = flip_sketch_make(search->pool, search->metric, search->work);
    if (search->pool->failed) {
        return;
    }
    for (size_t count = MOST_LINKS; count > 1 && flip_search_is_open(search); count /= 4) {
        if (sketch.count >= 2 * count) {
            try_chain(search, sketch, count);
            flip_search_confirm(search);
        }
    }
    if (flip_search_is_open(search)) {
        flip_optimise_by_bisection(search);
    }
}
