#include "harness/report/solution/layout.h"

#include "kernels/base/adjacency.h"
#include "kernels/base/basics.h"
#include "kernels/base/random.h"

#include <math.h>

enum {
    PIVOT_BUDGET = 400000,
    FEWEST_PIVOTS = 5,
    MOST_PIVOTS = 300,
    MOVE_BUDGET = 12000000,
    FEWEST_ROUNDS = 6,
    MOST_ROUNDS = 60
};

/* A breadth-first search. */
typedef struct search {
    uint32_t *order;
    uint32_t *hops; /* from 1 at the root; 0 where it does not reach */
    flip_arc *back; /* to the parent */
    size_t count;
} search;

static search search_make(arena *memory, size_t vertex_count) {
    return (search){.order = ARENA_NEW(memory, uint32_t, vertex_count),
                    .back = ARENA_NEW(memory, flip_arc, vertex_count)};
}

static void search_from(arena *memory, search *found, flip_graph graph, flip_adjacency adjacency,
                        uint32_t root) {
    found->hops = ARENA_NEW(memory, uint32_t, graph.vertex_count);
    found->hops[root] = 1;
    found->order[0] = root;
    found->count = 1;
    for (size_t i = 0; i < found->count; i++) {
        const uint32_t vertex = found->order[i];
        for (size_t a = adjacency.first[vertex]; a < adjacency.first[vertex + 1]; a++) {
            const flip_arc arc = adjacency.arcs[a];
            if (!found->hops[arc.to]) {
                found->hops[arc.to] = found->hops[vertex] + 1;
                found->back[arc.to] = (flip_arc){.to = vertex, .edge = arc.edge};
                found->order[found->count++] = arc.to;
            }
        }
    }
}

static double *count_leaves(arena *memory, const search *tree) {
    double *leaves = ARENA_NEW(memory, double, tree->count);
    for (size_t i = tree->count; i-- > 0;) {
        const uint32_t vertex = tree->order[i];
        leaves[vertex] = fmax(leaves[vertex], 1);
        if (i > 0) {
            leaves[tree->back[vertex].to] += leaves[vertex];
        }
    }
    return leaves;
}

/* The deepest vertex with more than half of the leaves below it: no wedge then passes a half turn.
 */
static uint32_t balanced_root(arena *memory, const search *tree) {
    const double *leaves = count_leaves(memory, tree);
    uint32_t root = tree->order[0];
    for (size_t i = 0; i < tree->count; i++) {
        root = 2 * leaves[tree->order[i]] > leaves[tree->order[0]] ? tree->order[i] : root;
    }
    return root;
}

/* Turns the drawing so that it is widest across. */
static void lay_flat(scene_point *points, size_t count) {
    scene_point mean = {0};
    long double across = 0; /* squares of any lengths fit */
    long double slanted = 0;
    for (size_t v = 0; v < count; v++) {
        mean = (scene_point){mean.x + points[v].x / (double)count,
                             mean.y + points[v].y / (double)count};
    }
    for (size_t v = 0; v < count; v++) {
        const scene_point at = {points[v].x - mean.x, points[v].y - mean.y};
        across += (long double)at.x * at.x - (long double)at.y * at.y;
        slanted += 2.0L * at.x * at.y;
    }
    const double angle = (double)atan2l(slanted, across) / 2;
    for (size_t v = 0; v < count; v++) {
        const scene_point at = points[v];
        points[v] = (scene_point){at.x * cos(angle) + at.y * sin(angle),
                                  at.y * cos(angle) - at.x * sin(angle)};
    }
}

scene_point *layout_tree(arena *memory, flip_graph tree) {
    scene_point *points = ARENA_NEW(memory, scene_point, tree.vertex_count);
    arena scratch = {0};
    const flip_adjacency adjacency = flip_adjacency_build(&scratch.pool, tree, FLIP_BOTH_WAYS);
    search found = search_make(&scratch, tree.vertex_count);
    search_from(&scratch, &found, tree, adjacency, 0);
    search_from(&scratch, &found, tree, adjacency, balanced_root(&scratch, &found));
    const double *leaves = count_leaves(&scratch, &found);
    double *free_from = ARENA_NEW(&scratch, double, tree.vertex_count);
    for (size_t i = 1; i < found.count; i++) {
        const uint32_t vertex = found.order[i];
        const flip_arc back = found.back[vertex];
        const double wedge = 2 * M_PI * leaves[vertex] / leaves[found.order[0]];
        const double angle = free_from[back.to] + wedge / 2;
        const double length = tree.lengths ? tree.lengths[back.edge] : 1;
        free_from[vertex] = free_from[back.to];
        free_from[back.to] += wedge;
        points[vertex] = (scene_point){points[back.to].x + length * cos(angle),
                                       points[back.to].y + length * sin(angle)};
    }
    arena_free(&scratch);
    lay_flat(points, tree.vertex_count);
    return points;
}

typedef struct pivot {
    uint32_t vertex;
    const uint32_t *hops;
} pivot;

/* Each is as far as can be from those before it. Gives the most hops seen. */
static double choose_pivots(arena *memory, flip_graph graph, flip_adjacency adjacency,
                            pivot *pivots, size_t count) {
    search found = search_make(memory, graph.vertex_count);
    uint32_t *nearest = ARENA_NEW(memory, uint32_t, graph.vertex_count);
    uint32_t next = 0;
    double farthest = 1;
    for (size_t p = 0; p < count; p++) {
        search_from(memory, &found, graph, adjacency, next);
        pivots[p] = (pivot){next, found.hops};
        farthest = fmax(farthest, found.hops[found.order[found.count - 1]]);
        next = 0;
        for (uint32_t v = 0; v < graph.vertex_count; v++) {
            nearest[v] = p == 0 || found.hops[v] < nearest[v] ? found.hops[v] : nearest[v];
            next = nearest[v] > nearest[next] ? v : next;
        }
    }
    return farthest;
}

/* A step of stochastic gradient descent on the stress of one pair. */
static void pull(scene_point *moved, scene_point towards, double hops, double rate) {
    const double dx = towards.x - moved->x;
    const double dy = towards.y - moved->y;
    const double length = sqrt(dx * dx + dy * dy);
    if (length > 0 && hops > 0) {
        const double share = flip_min(rate / (hops * hops), 1) * (length - hops) / length / 2;
        *moved = (scene_point){moved->x + share * dx, moved->y + share * dy};
    }
}

static size_t clamped(size_t value, size_t low, size_t high) {
    return flip_min_size(flip_max_size(value, low), high);
}

scene_point *layout_graph(arena *memory, flip_graph graph) {
    const size_t count = graph.vertex_count;
    scene_point *points = ARENA_NEW(memory, scene_point, count);
    arena scratch = {0};
    const flip_adjacency adjacency = flip_adjacency_build(&scratch.pool, graph, FLIP_BOTH_WAYS);
    const size_t pivot_count =
        flip_min_size(clamped(PIVOT_BUDGET / count, FEWEST_PIVOTS, MOST_PIVOTS), count);
    const size_t rounds = clamped(MOVE_BUDGET / (pivot_count * count), FEWEST_ROUNDS, MOST_ROUNDS);
    pivot *pivots = ARENA_NEW(&scratch, pivot, pivot_count);
    const double farthest = choose_pivots(&scratch, graph, adjacency, pivots, pivot_count);
    flip_random random = {1};
    for (size_t v = 0; v < count; v++) {
        points[v] = (scene_point){farthest * flip_random_unit(&random),
                                  farthest * flip_random_unit(&random)};
    }
    for (size_t round = 0; round < rounds; round++) {
        const double rate = farthest * farthest *
                            pow(0.05 / (farthest * farthest), (double)round / (double)(rounds - 1));
        for (size_t v = 0; v < count; v++) {
            for (size_t a = adjacency.first[v]; a < adjacency.first[v + 1]; a++) {
                pull(&points[v], points[adjacency.arcs[a].to], 1, rate);
            }
            for (size_t p = 0; p < pivot_count; p++) {
                const pivot *anchor = &pivots[flip_random_below(&random, pivot_count)];
                pull(&points[v], points[anchor->vertex], (double)anchor->hops[v] - 1,
                     rate * (double)count / (double)pivot_count);
            }
        }
    }
    arena_free(&scratch);
    lay_flat(points, count);
    return points;
}

scene_point layout_free_side(flip_graph graph, const scene_point *points, uint32_t vertex) {
    enum { SIDES = 8 };
    scene_point best = {0, 1};
    double least = INFINITY;
    for (int side = 0; side < SIDES; side++) {
        const double angle = M_PI / 2 + 2 * M_PI * side / SIDES;
        double crowding = -1;
        for (size_t i = 0; i < graph.edge_count; i++) {
            const flip_edge edge = graph.edges[i];
            if (edge.from == vertex || edge.to == vertex) {
                const scene_point other = points[edge.from == vertex ? edge.to : edge.from];
                crowding = fmax(crowding, cos(angle - atan2(other.y - points[vertex].y,
                                                            other.x - points[vertex].x)));
            }
        }
        if (crowding < least) {
            least = crowding;
            best = (scene_point){cos(angle), sin(angle)};
        }
    }
    return best;
}
