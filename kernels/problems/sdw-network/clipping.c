/* sdw-network `clipping`: the width, or a decision; `cells-bisection` if Euclidean.
 * A second, plain decider for the geodesic metric. It clips the free pieces of every cell out of
 * their rectangles, joins the sides that each one meets in a union-find forest, and then asks
 * whether the pieces of one part cover every edge. O(m^2 log m) a decision; the value is found by
 * bisection. Source: arXiv:2203.04548, section 4.2. */
#include "kernels/base/fault.h"
#include "kernels/base/progress.h"
#include "kernels/base/union_find.h"
#include "kernels/engines/network/cover.h"
#include "kernels/engines/network/pieces.h"
#include "kernels/problems/sdw-network/complex.h"
#include "kernels/search/bisection.h"

/* Side v * m + e has Red on vertex v and Blue on edge e; n * m later they have changed places. So a
 * part meets Red's vertex 0 just if its root is below m. */
typedef struct gluing {
    flip_complex complex;
    uint32_t *parents;
    size_t side_count;
    flip_pool *pool;
    flip_work *work;
} gluing;

/* Gives the number of sides that the piece meets. */
static size_t sides_of(const gluing *g, flip_edge_pair cell, const flip_piece *piece,
                       uint32_t sides[4]) {
    const flip_graph graph = g->complex.red.graph;
    const uint32_t m = (uint32_t)graph.edge_count;
    size_t count = 0;
    for (size_t end = 0; end < 2; end++) {
        if (piece->at_red_ends[end]) {
            sides[count++] =
                (end ? graph.edges[cell.red].to : graph.edges[cell.red].from) * m + cell.blue;
        }
        if (piece->ends[end].low <= piece->ends[end].high) {
            const uint32_t vertex = end ? graph.edges[cell.blue].to : graph.edges[cell.blue].from;
            sides[count++] = ((uint32_t)graph.vertex_count + vertex) * m + cell.red;
        }
    }
    return count;
}

/* With no covers, joins sides. With them, adds each piece to its part's. */
static void pass_row(const gluing *g, uint32_t red, double threshold, flip_cover *covers) {
    const flip_graph graph = g->complex.red.graph;
    const double *from = g->complex.table + graph.edges[red].from * graph.vertex_count;
    const double *to = g->complex.table + graph.edges[red].to * graph.vertex_count;
    flip_progress_note(red, graph.edge_count);
    for (uint32_t blue = 0; blue < graph.edge_count; blue++) {
        flip_piece pieces[2];
        const flip_network_cell cell = {graph.lengths[red], {from, to}, blue, red == blue};
        for (size_t i = flip_cell_pieces(&g->complex.red, cell, threshold, pieces); i-- > 0;) {
            uint32_t sides[4];
            const size_t count = sides_of(g, (flip_edge_pair){red, blue}, &pieces[i], sides);
            for (size_t k = 1; !covers && k < count; k++) {
                flip_forest_join(g->parents, sides[0], sides[k], false);
            }
            const uint32_t root =
                covers && count ? flip_forest_find(g->parents, sides[0]) : UINT32_MAX;
            if (root < graph.edge_count) {
                flip_cover_add(&covers[root],
                               (flip_edge_part){red, pieces[i].times.low, pieces[i].times.high});
            }
        }
        g->work->cells++;
    }
}

static bool decide(void *context, double threshold) {
    const gluing *g = context;
    const flip_graph graph = g->complex.red.graph;
    g->work->decisions++;
    if (threshold <= 0 || threshold > flip_network_length(&g->complex.red)) {
        return threshold <= 0;
    }
    flip_pool scratch = {0};
    flip_cover *covers = FLIP_TAKE(&scratch, flip_cover, graph.edge_count);
    flip_forest_start(g->parents, g->side_count);
    for (uint32_t e = 0; covers && e < graph.edge_count; e++) {
        covers[e] = (flip_cover){.pool = &scratch};
        pass_row(g, e, threshold, NULL);
    }
    for (uint32_t e = 0; covers && e < graph.edge_count; e++) {
        pass_row(g, e, threshold, covers);
    }
    bool covered = false;
    for (size_t root = 0; covers && !covered && root < graph.edge_count; root++) {
        covered = flip_cover_is_whole(&covers[root], graph);
    }
    g->pool->failed |= flip_pool_close(&scratch, FLIP_OK) != FLIP_OK;
    return covered;
}

flip_status flip_width_clipping(const flip_instance *instance, const flip_request *request,
                                flip_result *result) {
    if (instance->options.metric != FLIP_GEODESIC) {
        return flip_width_bisection(instance, request, result);
    }
    flip_pool pool = {0};
    gluing g = {flip_complex_make(&pool, instance), .pool = &pool, .work = &result->work};
    g.side_count = 2 * g.complex.red.graph.vertex_count * g.complex.red.graph.edge_count;
    const flip_status status =
        g.side_count >= UINT32_MAX
            ? flip_fail(&result->fault, FLIP_TOO_LARGE,
                        "there are over 2^32 sides; cells-selection has no such limit")
            : flip_complex_measure(&pool, &g.complex, true, (double)g.side_count * sizeof(uint32_t),
                                   request, result);
    g.parents = status == FLIP_OK ? FLIP_TAKE(&pool, uint32_t, g.side_count) : NULL;
    if (g.parents && request->decide) {
        result->answer = decide(&g, request->threshold * g.complex.frame.scale);
    } else if (g.parents) {
        const flip_bracket all = {0, flip_network_length(&g.complex.red)};
        result->value = flip_bisect(decide, &g, all, FLIP_RESOLUTION).yes / g.complex.frame.scale;
    }
    return flip_pool_close(&pool, status);
}
