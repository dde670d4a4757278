/* The optimiser of `pruned`. It never passes over all critical values, and decides on the whole
 * diagram as seldom as it can.
 *
 * Landmarks on a sketched path cut the diagram into a chain of small tiles, its links. Paths
 * through them join up, so the worst of their values is attained, and one decision on the whole
 * diagram shows whether anything beats it. If so, that threshold is the new start, and in the end
 * bisection takes over. Time O(nm), memory n + m. Source: ours.
 */
#include "kernels/base/work.h"
#include "kernels/problems/ff/search.h"
#include "kernels/problems/ff/sketch.h"
#include "kernels/problems/problems.h"

enum { MOST_LINKS = 48, LARGE_LINK = 1 << 20, ROUGH_SHARE = 4, LEEWAY = 2 };

/* In cells. A sketch of so few has no links to speak of, and a pass of selection costs little. */
enum { TOO_SMALL_TO_SKETCH = 1 << 17 };

static const double NEAR_DISCRETE = 0.99;

/* Link k runs from cut k to cut k + 1, or further where cuts have been dropped. */
typedef struct chain {
    size_t link_count;
    flip_landmark cuts[MOST_LINKS + 1];
    bool dropped[MOST_LINKS + 1];
    flip_landmark worst[MOST_LINKS]; /* of each link */
    size_t order[MOST_LINKS];        /* the links, worst first */
} chain;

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

/* The landmark with the most room, or with sign -1 the least. */
static size_t extreme_between(flip_sketch sketch, size_t first, size_t end, double sign) {
    size_t found = first;
    for (size_t i = first; i < end; i++) {
        found = sign * sketch.landmarks[i].score > sign * sketch.landmarks[found].score ? i : found;
    }
    return found;
}

/* The worst link goes first: it sets the threshold, and most others then just pass it. */
static chain cut_chain(flip_sketch sketch, size_t count) {
    chain links = {.link_count = count, .cuts = {sketch.landmarks[0]}};
    for (size_t k = 0, first = 0; k < count; k++) {
        const size_t last = k + 1 == count
                                ? sketch.count - 1
                                : extreme_between(sketch, (2 * k + 1) * sketch.count / (2 * count),
                                                  (2 * k + 3) * sketch.count / (2 * count), 1);
        links.cuts[k + 1] = sketch.landmarks[last];
        links.worst[k] = sketch.landmarks[extreme_between(sketch, first, last + 1, -1)];
        size_t at = k;
        for (; at > 0 && links.worst[links.order[at - 1]].score > links.worst[k].score; at--) {
            links.order[at] = links.order[at - 1];
        }
        links.order[at] = k;
        first = last;
    }
    return links;
}

static flip_tile tile_of(const chain *links, size_t k) {
    size_t first = k;
    size_t last = k + 1;
    while (links->dropped[first]) {
        first--;
    }
    while (links->dropped[last]) {
        last++;
    }
    const flip_landmark *cuts = links->cuts;
    return (flip_tile){cuts[first].red, cuts[first].blue, cuts[last].red, cuts[last].blue};
}

/* One agent often waits through the tightest moment, at a place that the sketch knows only roughly.
 * A cut made during that wait would pin the agent there, so it is dropped. */
static void loosen(chain *links, size_t k, flip_sketch sketch) {
    const flip_landmark worst = links->worst[k];
    for (size_t i = 1; i < links->link_count; i++) {
        const flip_landmark early = i <= k ? links->cuts[i] : worst;
        const flip_landmark late = i <= k ? worst : links->cuts[i];
        links->dropped[i] |= late.red - early.red <= LEEWAY * sketch.red_spacing ||
                             late.blue - early.blue <= LEEWAY * sketch.blue_spacing;
    }
}

static bool passes(flip_search *part, double threshold) {
    const double eased = flip_eased(&part->metric->space, threshold, FLIP_SLACK);
    return flip_simple_path_meets(part->metric, part->tile, &threshold, part->work) ||
           (flip_tile_area(part->tile) > 0 && flip_search_has_path(part, eased));
}

/* Gives the link that fixed the chain's value. */
static flip_trouble try_chain(flip_search *search, flip_sketch sketch, size_t count, bool nested) {
    const flip_space *space = &search->metric->space;
    chain links = cut_chain(sketch, count);
    flip_bracket kept = {search->window.no, search->window.no};
    flip_trouble worst = {0};
    for (size_t i = 0; i < count && kept.yes != search->best; i++) {
        const size_t k = links.order[i];
        flip_search part = *search;
        part.tile = tile_of(&links, k);
        if (links.dropped[k] || links.dropped[k + 1] || passes(&part, kept.yes)) {
            continue;
        }
        loosen(&links, k, sketch);
        part.tile = tile_of(&links, k);
        part.window.no = kept.yes;
        solve_link(&part, nested);
        if (!flip_meets(space, part.best, kept.yes)) {
            kept = (flip_bracket){part.best, part.window.yes};
            worst = (flip_trouble){part.tile, space->classical ? -part.best : part.best};
        }
    }
    if (kept.yes != search->best) {
        search->best = kept.yes;
        search->window.yes = kept.no;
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

/* On smooth curves the value of `ff` is mostly that of `dff`, which costs less than one decision,
 * and else a little below it. It is only a guess: decisions settle it. */
static void try_discrete_value(flip_search *search) {
    const flip_track *red = &search->metric->red;
    const flip_track *blue = &search->metric->blue;
    const flip_input inputs[] = {{.curve = {red->points, red->edge_count + 1, red->dimension}},
                                 {.curve = {blue->points, blue->edge_count + 1, blue->dimension}}};
    const flip_instance instance = {.inputs = inputs, .input_count = 2};
    flip_result discrete = {0};
    search->pool->failed |=
        flip_implementation_find(&flip_dff_problem, NULL)
            ->run(&instance, &(flip_request){.threads = 1}, &discrete) != FLIP_OK;
    flip_work_add(search->work, discrete.work);
    const double guess = flip_min(discrete.value, search->window.no);
    if (guess > search->window.yes) {
        flip_search_ask(search, guess);
    }
    /* Where hopping gains much, agents that cannot hop often have to meet. */
    const double lower = guess * NEAR_DISCRETE;
    if (guess <= search->window.yes ||
        (lower > search->window.yes && !flip_search_ask(search, lower))) {
        flip_search_confirm(search);
    }
}

void flip_optimise_by_guesses(flip_search *search) {
    const uint64_t area = flip_tile_area(search->tile);
    if (area <= LARGE_LINK && !search->metric->space.classical) {
        try_discrete_value(search);
    }
    if (!flip_search_is_open(search)) {
        return;
    }
    if (area <= TOO_SMALL_TO_SKETCH) {
        flip_optimise_by_selection(search);
        return;
    }
    if (area <= LARGE_LINK && flip_search_try_bound(search)) {
        return;
    }
    flip_search_among_ties(search);
    try_chains(search, false);
    if (flip_search_is_open(search)) {
        flip_optimise_by_bisection(search);
    }
}
