#include "kernels/problems/ff/search.h"

bool flip_search_has_path(void *context, double threshold) {
    const flip_search *search = context;
    return flip_sweeper_decide_in(search->decider, search->tile, threshold, search->work);
}

void flip_search_accept(flip_search *search, double threshold) {
    search->best = threshold;
    search->window.yes = flip_eased(&search->metric->space, threshold, -FLIP_SLACK);
}

/* One decision, which shuts a critical value out of the window. */
bool flip_search_ask(void *context, double critical) {
    flip_search *search = context;
    const double eased = flip_eased(&search->metric->space, critical, FLIP_SLACK);
    if (flip_search_has_path(search, eased)) {
        flip_search_accept(search, critical);
        return true;
    }
    search->window.no = eased;
    return false;
}

void flip_search_confirm(flip_search *search) {
    if (!flip_search_is_open(search)) {
        return;
    }
    if (flip_search_has_path(search, search->window.yes)) {
        flip_search_accept(search, search->window.yes);
    } else {
        search->window.no = search->window.yes;
    }
}

bool flip_search_try_bound(flip_search *search) {
    flip_search_ask(search, search->window.no);
    return !flip_search_is_open(search);
}

void flip_search_among(flip_search *search, flip_sample *sample, size_t fewest_copies) {
    flip_sample_search among = {flip_search_ask,
                                search,
                                search->window,
                                .slack = FLIP_SLACK,
                                .fewest_copies = fewest_copies,
                                .work = search->work};
    flip_sample_resolve(sample, &among);
}

static double random_distance(flip_search *search, bool to_red) {
    const flip_track *edges = to_red ? &search->metric->red : &search->metric->blue;
    const flip_track *vertices = to_red ? &search->metric->blue : &search->metric->red;
    const size_t edge = flip_random_below(&search->random, edges->edge_count);
    const size_t vertex = flip_random_below(&search->random, vertices->edge_count + 1);
    return flip_track_distance(edges, edge, flip_track_point(vertices, vertex));
}

void flip_search_among_ties(flip_search *search) {
    const double best_before = search->best;
    const flip_space *space = &search->metric->space;
    const size_t draws = flip_min_size(2 * (space->columns + space->rows), 4096);
    flip_sample sample = flip_sample_make(search->pool, draws, &search->random);
    for (size_t i = 0; sample.items && i < draws; i++, search->work->steps++) {
        const double distance = random_distance(search, i % 2);
        if (distance > flip_search_low(search) && distance < flip_search_high(search)) {
            sample.items[sample.count++] = (flip_keyed){.key = distance};
        }
    }
    if (sample.items) {
        flip_search_among(search, &sample, 3);
        flip_pool_return(search->pool, sample.items);
    }
    if (search->best != best_before) {
        flip_search_confirm(search);
    }
}
