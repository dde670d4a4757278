/* sdw-network `vertex-pairs`: the width, or a decision; `cells-selection` if geodesic.
 * Finds the parts of the vertex-pair graph. Threads measure whole rows of moves in SIMD, and join
 * their ends in one forest: first Blue's moves, each within its own row, and then Red's, without
 * locks. Bisection soon leaves few moves between its two ends. Those are listed, and from then on
 * a decision adds only them to the forest of the last no. O(m_h m_g) for each pass.
 * Source: ours. */
#include "kernels/problems/sdw-network/vertex_pairs.h"

#include "kernels/base/fault.h"
#include "kernels/base/union_find.h"
#include "kernels/engines/roam/stream.h"
#include "kernels/search/bisection.h"

#include <omp.h>

/* The moves are listed once there is at most one for this many nodes. */
enum { NODES_PER_LISTED_MOVE = 16 };

typedef struct move {
    uint32_t from, to; /* roots, in the forest of the last no */
    double squared_width;
} move;

/* Lines are rows of moves: Blue's for each of Red's vertices, then Red's for each of its edges. */
typedef struct solver {
    flip_pairs pairs;
    int threads;
    size_t node_count, line_count;
    double yes;       /* the highest threshold that has held */
    size_t *doubtful; /* for each line, its moves from `yes` up to the threshold */
    move *moves;      /* NULL if no search is to come */
    size_t move_count;
    bool listed;
} solver;

typedef struct line {
    const double *squared_widths;
    size_t count;
    uint32_t from, to;      /* the first nodes of the rows that its moves leave and enter */
    const flip_edge *edges; /* Blue's, if it is Blue that moves */
} line;

static line measure_moves(const flip_pairs *pairs, size_t index) {
    const flip_network *red = &pairs->complex.red;
    const uint32_t n = (uint32_t)pairs->blue.vertex_count;
    double *row = pairs->rows + (size_t)omp_get_thread_num() * pairs->row_size;
    if (index < red->graph.vertex_count) {
        FLIP_SIMD_PICK(flip_plane_measure_edges)(&pairs->blue, flip_network_point(red, index), row);
        return (line){row, pairs->blue.edge_count, (uint32_t)index * n, (uint32_t)index * n,
                      pairs->complex.blue.graph.edges};
    }
    const size_t edge = index - red->graph.vertex_count;
    FLIP_SIMD_PICK(flip_plane_measure_vertices)(&pairs->blue, pairs->complex.red_rays[edge], row);
    return (line){row, n, red->graph.edges[edge].from * n, red->graph.edges[edge].to * n, NULL};
}

static line measure_line(const flip_pairs *pairs, size_t index) {
    const line moves = measure_moves(pairs, index);
#pragma omp atomic
    pairs->work->cells += moves.count;
    return moves;
}

static size_t join_blue_moves(const solver *s, line l, double low, double high) {
    uint32_t *parents = s->pairs.parents;
    const uint32_t end = l.from + (uint32_t)s->pairs.blue.vertex_count;
    size_t doubtful = 0;
    for (uint32_t node = l.from; node < end; node++) {
        parents[node] = node;
    }
    for (size_t e = 0; e < l.count; e++) {
        if (l.squared_widths[e] >= high) {
            flip_forest_join(parents, l.from + l.edges[e].from, l.from + l.edges[e].to, false);
        } else {
            doubtful += l.squared_widths[e] >= low;
        }
    }
    for (uint32_t node = l.from; node < end; node++) {
        parents[node] = parents[parents[node]];
    }
    return doubtful;
}

/* Most moves join the same two parts as the one before. */
static size_t join_red_moves(const solver *s, line l, double low, double high) {
    uint32_t *parents = s->pairs.parents;
    flip_edge last = {0, 0};
    size_t doubtful = 0;
    for (uint32_t x = 0; x < l.count; x++) {
        if (l.squared_widths[x] < high) {
            doubtful += l.squared_widths[x] >= low;
            continue;
        }
        const flip_edge ends = {__atomic_load_n(&parents[l.from + x], __ATOMIC_RELAXED),
                                __atomic_load_n(&parents[l.to + x], __ATOMIC_RELAXED)};
        if (ends.from != last.from || ends.to != last.to) {
            flip_forest_join(parents, ends.from, ends.to, true);
            last = ends;
        }
    }
    return doubtful;
}

/* No part is joined meanwhile, and only this thread writes the row, so what it writes stays. */
static void point_row_at_roots(const solver *s, size_t row) {
    uint32_t *parents = s->pairs.parents;
    const size_t n = s->pairs.blue.vertex_count;
    for (size_t node = row * n; node < (row + 1) * n; node++) {
        uint32_t root = parents[node];
        for (uint32_t above; (above = __atomic_load_n(&parents[root], __ATOMIC_RELAXED)) != root;) {
            root = above;
        }
        __atomic_store_n(&parents[node], root, __ATOMIC_RELAXED);
    }
}

static void build_forest(const solver *s, double threshold) {
    const size_t rows = s->pairs.complex.red.graph.vertex_count;
    const double low = s->yes * s->yes;
    const double high = threshold * threshold;
#pragma omp parallel num_threads(s->threads)
    {
#pragma omp for schedule(dynamic, 16)
        for (size_t i = 0; i < rows; i++) {
            s->doubtful[i] = join_blue_moves(s, measure_line(&s->pairs, i), low, high);
        }
#pragma omp for schedule(dynamic, 16)
        for (size_t i = rows; i < s->line_count; i++) {
            s->doubtful[i] = join_red_moves(s, measure_line(&s->pairs, i), low, high);
        }
#pragma omp for schedule(dynamic, 16)
        for (size_t i = 0; i < rows; i++) {
            point_row_at_roots(s, i);
        }
    }
}

static void list_line(const solver *s, line l, double low, double high, move *out) {
    const uint32_t *parents = s->pairs.parents;
    for (uint32_t i = 0; i < l.count; i++) {
        if (l.squared_widths[i] >= low && l.squared_widths[i] < high) {
            const flip_edge ends = l.edges ? l.edges[i] : (flip_edge){i, i};
            *out++ =
                (move){parents[l.from + ends.from], parents[l.to + ends.to], l.squared_widths[i]};
        }
    }
}

static void list_moves_if_few(solver *s, double no) {
    size_t count = 0;
    for (size_t i = 0; i < s->line_count; i++) {
        count += s->doubtful[i];
        s->doubtful[i] = count - s->doubtful[i]; /* now the line's place in the list */
    }
    if (!s->moves || count > s->node_count / NODES_PER_LISTED_MOVE) {
        return;
    }
#pragma omp parallel for num_threads(s->threads) schedule(dynamic, 16)
    for (size_t i = 0; i < s->line_count; i++) {
        list_line(s, measure_line(&s->pairs, i), s->yes * s->yes, no * no,
                  s->moves + s->doubtful[i]);
    }
    s->move_count = count;
    s->listed = true;
}

/* Only the listed roots are ever written, so after a yes it is enough to part them again. */
static bool decide_by_list(solver *s, double threshold) {
    uint32_t *parents = s->pairs.parents;
    const double least = threshold * threshold;
    for (size_t i = 0; i < s->move_count; i++) {
        if (s->moves[i].squared_width >= least) {
            flip_forest_join(parents, s->moves[i].from, s->moves[i].to, false);
        }
    }
    for (size_t i = 0; i < s->move_count; i++) {
        parents[s->moves[i].from] = flip_forest_find(parents, s->moves[i].from);
        parents[s->moves[i].to] = flip_forest_find(parents, s->moves[i].to);
    }
    const bool answer = flip_pairs_cover(&s->pairs, threshold);
    size_t kept = 0;
    for (size_t i = 0; i < s->move_count; i++) {
        const move m = s->moves[i];
        if (answer) {
            parents[m.from] = m.from;
            parents[m.to] = m.to;
        }
        s->moves[kept] = (move){parents[m.from], parents[m.to], m.squared_width};
        kept += (m.squared_width >= least) == answer && parents[m.from] != parents[m.to];
    }
    s->pairs.work->steps += s->move_count;
    s->move_count = kept;
    return answer;
}

static bool decide(void *context, double threshold) {
    solver *s = context;
    s->pairs.work->decisions++;
    if (threshold <= 0 || threshold > s->pairs.complex.ceiling) {
        return threshold <= 0;
    }
    threshold = flip_max(threshold, FLIP_LEAST_THRESHOLD);
    if (s->listed) {
        return decide_by_list(s, threshold);
    }
    build_forest(s, threshold);
    if (flip_pairs_cover(&s->pairs, threshold)) {
        s->yes = threshold;
        return true;
    }
    list_moves_if_few(s, threshold);
    return false;
}

/* The width is often near its upper bound. So first list as many moves below that bound as fit, and
 * see whether they are enough: that takes two passes, where bisection takes about ten. */
static double search(solver *s) {
    const flip_complex *complex = &s->pairs.complex;
    flip_bracket bracket = {0, flip_pairs_bound(complex) + FLIP_RESOLUTION};
    const double guess = flip_pairs_band(
        complex, bracket.no, 0.75 * (double)s->node_count / NODES_PER_LISTED_MOVE, s->pairs.work);
    s->yes = guess;
    build_forest(s, bracket.no);
    list_moves_if_few(s, bracket.no);
    if (decide(s, guess)) {
        bracket.yes = guess;
    } else {
        bracket.no = guess;
        s->yes = 0;
        s->listed = false;
    }
    return flip_bisect(decide, s, bracket, FLIP_RESOLUTION).yes;
}

static flip_status prepare(solver *s, flip_pool *pool, const flip_request *request,
                           flip_result *result) {
    flip_pairs *pairs = &s->pairs;
    const flip_graph red = pairs->complex.red.graph;
    const flip_graph blue = pairs->complex.blue.graph;
    s->node_count = red.vertex_count * blue.vertex_count;
    s->line_count = red.vertex_count + red.edge_count;
    const size_t most_moves = request->decide ? 0 : s->node_count / NODES_PER_LISTED_MOVE;
    const double bytes =
        (double)s->node_count * sizeof(uint32_t) + (double)most_moves * sizeof(move);
    const flip_status status =
        flip_complex_measure(pool, &pairs->complex, false, bytes, request, result);
    if (status != FLIP_OK) {
        return status;
    }
    if (s->node_count >= UINT32_MAX) {
        return flip_fail(
            &result->fault, FLIP_TOO_LARGE,
            "there are over 2^32 pairs of vertices; cells-selection has no such limit");
    }
    pairs->blue = flip_plane_graph_make(pool, blue);
    pairs->row_size = flip_roam_padded(flip_max_size(blue.vertex_count, blue.edge_count));
    pairs->rows = FLIP_TAKE(pool, double, flip_max_size(3, (size_t)s->threads) * pairs->row_size);
    pairs->parents = FLIP_TAKE(pool, uint32_t, s->node_count);
    pairs->candidates = FLIP_TAKE_ZEROS(pool, flip_candidate, blue.vertex_count);
    pairs->alive = FLIP_TAKE(pool, uint32_t, blue.vertex_count);
    pairs->edge_hints = FLIP_TAKE_ZEROS(pool, uint32_t, red.edge_count);
    s->doubtful = FLIP_TAKE(pool, size_t, s->line_count);
    s->moves = request->decide ? NULL : FLIP_TAKE(pool, move, most_moves);
    return pool->failed ? FLIP_NO_MEMORY : FLIP_OK;
}

flip_status flip_width_pairs(const flip_instance *instance, const flip_request *request,
                             flip_result *result) {
    if (instance->options.metric == FLIP_GEODESIC) {
        return flip_width_selection(instance, request, result);
    }
    flip_pool pool = {0};
    solver s = {.pairs = {.complex = flip_complex_make(&pool, instance), .work = &result->work},
                .threads = request->threads};
    const flip_status status = prepare(&s, &pool, request, result);
    const double scale = s.pairs.complex.frame.scale;
    if (status == FLIP_OK && request->decide) {
        result->answer = decide(&s, request->threshold * scale);
    } else if (status == FLIP_OK) {
        result->value = search(&s) / scale;
    }
    return flip_pool_close(&pool, status);
}
