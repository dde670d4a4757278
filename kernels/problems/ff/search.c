#include "kernels/problems/ff/search.h"

#include <string.h>

bool flip_search_has_path(void *context, double threshold) {
    const flip_search *search = context;
    return flip_sweeper_decide_in(search->decider, search->tile, threshold, search->work);
}

void flip_search_accept(flip_search *search, double threshold) {
    search->best = threshold;
    search->window.yes = flip_eased(&search->metric->space, threshold, -FLIP_SLACK);
}

void flip_search_ask(flip_search *search, double critical) {
    const double eased = flip_eased(&search->metric->space, critical, FLIP_SLACK);
    if (flip_search_has_path(search, eased)) {
        flip_search_accept(search, critical);
    } else {
        search->window.no = eased;
    }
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

void flip_optimise_by_bisection(flip_search *search) {
    if (flip_search_try_bound(search)) {
        return;
    }
    const flip_bracket wide = {search->best, search->window.no};
    search->best = flip_bisect(flip_search_has_path, search, wide, FLIP_RESOLUTION).yes;
}

static void merge(const flip_range *from, size_t middle, size_t end, flip_range *to,
                  flip_work *work) {
    size_t left = 0;
    size_t right = middle;
    while (left < middle && right < end) {
        const bool takes_right = from[right].start < from[left].start;
        *to++ = from[takes_right ? right : left];
        right += takes_right;
        left += !takes_right;
    }
    work->comparisons += left + right - middle;
    const size_t rest = left < middle ? left : right;
    memcpy(to, from + rest, (middle - left + end - right) * sizeof *to);
}

void flip_ranges_sort(flip_range *ranges, flip_range *spare, size_t count, flip_work *work) {
    flip_range *from = ranges;
    flip_range *to = spare;
    for (size_t run = 1; run < count; run *= 2) {
        for (size_t first = 0; first < count; first += 2 * run) {
            merge(from + first, flip_min_size(run, count - first),
                  flip_min_size(2 * run, count - first), to + first, work);
        }
        flip_range *sorted = to;
        to = from;
        from = sorted;
    }
    if (from != ranges) {
        memcpy(ranges, from, count * sizeof *ranges);
    }
}

/* Keeps one of each cluster of sorted values, so that the search is over distinct ones. */
static size_t keep_distinct(flip_range *values, size_t count, size_t fewest_copies) {
    size_t kept = 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && values[end].start - values[first].start < FLIP_SLACK / 4) {
            end++;
        }
        if (end - first >= fewest_copies) {
            values[kept++] = values[(first + end) / 2];
        }
    }
    return kept;
}

void flip_search_among(flip_search *search, flip_range *values, size_t count, bool only_repeated) {
    flip_ranges_sort(values, values + count, count, search->work);
    size_t end = keep_distinct(values, count, only_repeated ? 3 : 1);
    for (size_t first = 0; first < end && flip_search_is_open(search);) {
        flip_search_ask(search, values[(first + end) / 2].start);
        while (first < end && values[first].start < flip_search_low(search)) {
            first++;
        }
        while (first < end && values[end - 1].start > flip_search_high(search)) {
            end--;
        }
    }
}

static double random_distance(flip_search *search, bool to_red) {
    const flip_track *edges = to_red ? &search->metric->red : &search->metric->blue;
    const flip_track *vertices = to_red ? &search->metric->blue : &search->metric->red;
    const size_t edge = flip_random_below(&search->random, edges->edge_count);
    const size_t vertex = flip_random_below(&search->random, vertices->edge_count + 1);
    return flip_track_distance(edges, edge, flip_track_point(vertices, vertex));
}

void flip_search_among_distances(flip_search *search, bool only_repeated) {
    const flip_space *space = &search->metric->space;
    const size_t draws = flip_min_size(2 * (space->columns + space->rows), 4096);
    flip_range *values = FLIP_TAKE(search->pool, flip_range, 2 * draws);
    if (!values) {
        return;
    }
    size_t count = 0;
    for (size_t i = 0; i < draws; i++) {
        const double distance = random_distance(search, i % 2);
        if (distance > flip_search_low(search) && distance < flip_search_high(search)) {
            values[count++] = (flip_range){.start = distance};
        }
    }
    search->work->steps += draws;
    flip_search_among(search, values, count, only_repeated);
    flip_pool_return(search->pool, values);
}
