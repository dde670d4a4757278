/* sdw-network `cells-selection`: the width, or a decision as in `cells-bisection`.
 * Selection first finds the two neighbouring side values that hold the width, from random samples,
 * so that they are never all stored. Between those two the parts of the free space do not change,
 * and the width can only be where two stretches of one edge stop meeting. O(m_h m_g log m_h m_g).
 * Source: ours, on the decision of arXiv:2203.04548, section 4.2. */
#include "kernels/problems/sdw-network/flood.h"
#include "kernels/search/sample.h"

enum { SAMPLE_SIZE = 1024, MOST_CLIMBS = 8 };

/* Offers about `draws` sides of one kind; true if those were all of them. */
static bool draw_sides(const flip_flood *flood, bool red_stands, size_t draws, flip_bracket bracket,
                       flip_sample *sample) {
    const flip_complex *complex = &flood->complex;
    const size_t rows =
        red_stands ? complex->red.graph.vertex_count : complex->red.graph.edge_count;
    const size_t columns =
        red_stands ? complex->blue.graph.edge_count : complex->blue.graph.vertex_count;
    const bool all = 16 * draws >= rows * columns;
    for (size_t i = 0; i < (all ? rows : draws); i++) {
        const uint32_t row = (uint32_t)(all ? i : flip_random_below(sample->random, rows));
        const uint32_t first = all ? 0 : (uint32_t)flip_random_below(sample->random, columns);
        for (uint32_t column = first; column < (all ? columns : first + 1); column++) {
            const double value = flip_side_value(complex, red_stands, red_stands ? row : column,
                                                 red_stands ? column : row);
            if (value > bracket.yes && value < bracket.no) {
                flip_sample_offer(sample, (flip_keyed){.key = value});
            }
        }
    }
    flood->work->steps += all ? rows * columns : draws;
    return all;
}

static flip_bracket select_side_values(flip_flood *flood) {
    flip_keyed items[2 * SAMPLE_SIZE];
    flip_sample sample = {items, .capacity = SAMPLE_SIZE, .stride = 1, .random = &(flip_random){0}};
    /* A decision costs as much as there is free space. */
    flip_sample_search search = {flip_flood_decide,
                                 flood,
                                 {0, flood->complex.ceiling},
                                 .yes_is_dear = true,
                                 .work = flood->work};
    for (size_t draws = SAMPLE_SIZE / 2;;) {
        const bool all_of_red = draw_sides(flood, true, draws, search.bracket, &sample);
        const bool all = draw_sides(flood, false, draws, search.bracket, &sample) && all_of_red;
        if (flip_sample_resolve(&sample, &search) && all) {
            return search.bracket;
        }
        draws *= all ? 1 : 64;
    }
}

typedef struct meeting {
    const flip_flood *flood;
    size_t edge;
} meeting;

static bool stretches_meet(void *context, double threshold) {
    const meeting *m = context;
    double share = 0;
    for (size_t forward = 0; forward < 2; forward++) {
        const flip_stretch s = m->flood->stretches[2 * m->edge + forward];
        if (s.share > 0) {
            share += s.share >= 1 ? 1
                                  : flip_max(0, flip_cell_reach(&m->flood->complex, s.cell, s.gate,
                                                                forward, threshold));
        }
    }
    return share >= 1;
}

/* The threshold up to which the stretches that a yes found still cover every edge. */
static double stretches_hold_to(const flip_flood *flood, flip_bracket bracket) {
    for (size_t edge = 0; edge < flood->complex.red.graph.edge_count; edge++) {
        meeting m = {flood, edge};
        if (!stretches_meet(&m, bracket.no)) {
            bracket.no = flip_bisect(stretches_meet, &m, bracket, 0).yes;
        }
    }
    return bracket.no;
}

static double select_width(flip_flood *flood) {
    flip_bracket bracket = select_side_values(flood);
    flood->thorough = true;
    for (size_t climb = 0; climb < MOST_CLIMBS; climb++) {
        const double above = bracket.yes + FLIP_RESOLUTION;
        if (above >= bracket.no || !flip_flood_decide(flood, above)) {
            return bracket.yes;
        }
        bracket.yes = stretches_hold_to(flood, (flip_bracket){above, bracket.no});
    }
    return flip_bisect(flip_flood_decide, flood, bracket, FLIP_RESOLUTION).yes;
}

flip_status flip_width_selection(const flip_instance *instance, const flip_request *request,
                                 flip_result *result) {
    return flip_flood_solve(instance, request, select_width, result);
}
