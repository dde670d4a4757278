/* The optimiser of `pruned`. It never passes over all critical values, and decides on the whole
 * diagram as seldom as it can.
 *
 * Landmarks on a sketched path cut the diagram into a chain of small tiles, its links. Paths
 * through them join up, so the worst of their values is attained, and one decision on the whole
 * diagram shows whether anything beats it. If so, that threshold is the new start, and in the end
 * bisection takes over.
 */
#include "kernels/continuous/search.h"
#include "kernels/continuous/sketch.h"

enum { MOST_LINKS = 48, LARGE_LINK = 1 << 20, ROUGH_SHARE = 4 };

typedef struct link {
    flip_tile tile;
    double score; /* the sketch's worst inside it */
} link;

static void try_chains(flip_search *search, bool nested);

/* Narrows the window on one link, which at first is the chain's, to the link's value. */
static void solve_link(flip_search *part, bool nested) {
    const flip_space *space = &part->metric->space;
    double kept = part->best;
    if (flip_simple_path_meets(part->metric, part->tile, &kept, part->work)) {
        flip_search_accept(part, kept);
    }
    if (flip_tile_area(part->tile) == 0 || !flip_search_is_open(part) ||
        flip_search_try_bound(part)) {
        return;
    }
    flip_search_confirm(part);
    if (!nested && flip_tile_area(part->tile) > LARGE_LINK) {
        try_chains(part, true);
    }
    if (flip_search_is_open(part)) {
        const flip_bracket found = flip_bisect(
            flip_search_has_path, part, (flip_bracket){part->best, part->window.no}, FLIP_SLACK);
        part->best = found.yes;
        part->window.yes = flip_eased(space, found.no, -FLIP_SLACK);
    }
}

/* The cut within each stretch of the sketch is its landmark with the most room. */
static size_t best_between(flip_sketch sketch, size_t first, size_t end) {
    size_t best = first;
    for (size_t i = first; i < end; i++) {
        best = sketch.landmarks[i].score > sketch.landmarks[best].score ? i : best;
    }
    return best;
}

static link link_between(flip_sketch sketch, size_t first, size_t last) {
    const flip_landmark *marks = sketch.landmarks;
    link piece = {{marks[first].red, marks[first].blue, marks[last].red, marks[last].blue},
                  INFINITY};
    for (size_t i = first; i <= last; i++) {
        piece.score = flip_min(piece.score, marks[i].score);
    }
    return piece;
}

/* Sorted with the worst first: that link sets the threshold, and most others then just pass it. */
static void cut_chain(flip_sketch sketch, size_t count, link *links) {
    for (size_t k = 0, first = 0; k < count; k++) {
        const size_t last = k + 1 == count
                                ? sketch.count - 1
                                : best_between(sketch, (2 * k + 1) * sketch.count / (2 * count),
                                               (2 * k + 3) * sketch.count / (2 * count));
        const link piece = link_between(sketch, first, last);
        size_t at = k;
        for (; at > 0 && links[at - 1].score > piece.score; at--) {
            links[at] = links[at - 1];
        }
        links[at] = piece;
        first = last;
    }
}

/* Gives the link that fixed the chain's value. */
static flip_trouble try_chain(flip_search *search, flip_sketch sketch, size_t count, bool nested) {
    const flip_space *space = &search->metric->space;
    link links[MOST_LINKS];
    cut_chain(sketch, count, links);
    flip_bracket chain = {search->window.no, search->window.no};
    flip_trouble worst = {0};
    for (size_t k = 0; k < count && chain.yes != search->best; k++) {
        flip_search part = *search;
        part.tile = links[k].tile;
        part.window.no = chain.yes;
        solve_link(&part, nested);
        if (!flip_meets(space, part.best, chain.yes)) {
            chain = (flip_bracket){part.best, part.window.yes};
            worst = (flip_trouble){part.tile, space->classical ? -part.best : part.best};
        }
    }
    if (chain.yes != search->best) {
        search->best = chain.yes;
        search->window.yes = chain.no;
    }
    return worst;
}

/* False if that decision opened so much of its tile that the curves are too rough to sketch. */
static bool confirm_cheaply(flip_search *search) {
    const uint64_t cells_before = search->work->cells;
    flip_search_confirm(search);
    return search->work->cells - cells_before < flip_tile_area(search->tile) / ROUGH_SHARE;
}

/* The second sketch looks for another passage than the first. After it come fewer and longer links,
 * which leave the path more freedom, and cost more. */
static void try_chains(flip_search *search, bool nested) {
    static const size_t link_counts[] = {MOST_LINKS, MOST_LINKS, 12, 3};
    flip_pool pool = {0};
    flip_sketch sketch = {0};
    flip_trouble trouble = {0};
    for (size_t round = 0; round < FLIP_COUNT(link_counts) && flip_search_is_open(search);
         round++) {
        if (round < 2) {
            sketch = flip_sketch_make(&pool, search->metric, search->tile, trouble, search->work);
        }
        const size_t count = flip_min_size(link_counts[round], sketch.count / 4);
        if (count < 2) {
            break;
        }
        const double best_before = search->best;
        trouble = try_chain(search, sketch, count, nested);
        if ((round == 0 || search->best != best_before) && !confirm_cheaply(search)) {
            break;
        }
    }
    search->pool->failed |= flip_pool_close(&pool, FLIP_OK) != FLIP_OK;
}

void flip_optimise_by_guesses(flip_search *search) {
    const double simple_best = search->best;
    flip_search_among_distances(search, true);
    if (search->best != simple_best) {
        flip_search_confirm(search);
    }
    try_chains(search, false);
    if (flip_search_is_open(search)) {
        flip_optimise_by_bisection(search);
    }
}
