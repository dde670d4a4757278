/* One lap of Red's depth-first tour, from the centre. Blue waits on the leaf that Red will visit
 * next but one, and so changes leaves whenever Red is on the third. They are always in different
 * branches, so their distance is the sum of their depths. */
#include "kernels/base/witness.h"
#include "kernels/problems/sdw-tree/tree.h"

typedef struct tour {
    flip_hung_tree hung;
    uint32_t *next_arc;
    flip_witness *witness;
    flip_status status;
} tour;

static void add_row(tour *t, uint32_t red, uint32_t blue) {
    const uint32_t vertices[2] = {red, blue};
    const double separation = t->hung.depths[red] + t->hung.depths[blue];
    if (t->status == FLIP_OK) {
        t->status = flip_witness_add(
            t->witness, (flip_witness_row){.vertices = vertices, .separation = separation});
    }
}

static void move_blue(tour *t, uint32_t red, uint32_t from, uint32_t to) {
    const uint32_t *parents = t->hung.parents;
    for (uint32_t v = from; v != parents[v]; v = parents[v]) {
        add_row(t, red, parents[v]);
    }
    uint32_t *way_down = t->hung.order;
    size_t count = 0;
    for (uint32_t v = to; v != parents[v]; v = parents[v]) {
        way_down[count++] = v;
    }
    while (count > 0) {
        add_row(t, red, way_down[--count]);
    }
}

/* The next child, or else the parent. */
static uint32_t next_on_tour(tour *t, uint32_t v) {
    const flip_adjacency adjacency = t->hung.adjacency;
    while (adjacency.first[v] + t->next_arc[v] < adjacency.first[v + 1]) {
        const uint32_t child = adjacency.arcs[adjacency.first[v] + t->next_arc[v]++].to;
        if (child != t->hung.parents[v]) {
            return child;
        }
    }
    return t->hung.parents[v];
}

/* The tour takes the centre's branches in the order of their edges. */
static void sort_by_tour(const tour *t, uint32_t centre, uint32_t leaves[3]) {
    const flip_adjacency adjacency = t->hung.adjacency;
    const uint32_t given[3] = {leaves[0], leaves[1], leaves[2]};
    uint32_t tops[3];
    for (size_t i = 0; i < 3; i++) {
        for (tops[i] = given[i]; t->hung.parents[tops[i]] != centre;) {
            tops[i] = t->hung.parents[tops[i]];
        }
    }
    size_t placed = 0;
    for (size_t a = adjacency.first[centre]; a < adjacency.first[centre + 1]; a++) {
        for (size_t i = 0; i < 3; i++) {
            if (adjacency.arcs[a].to == tops[i]) {
                leaves[placed++] = given[i];
            }
        }
    }
}

static void walk_lap(tour *t, const flip_event *event) {
    const bool tripod = event->feature_count > 0;
    const uint32_t centre = (uint32_t)event->features[0].place.index;
    uint32_t leaves[3];
    for (size_t i = 0; i < 3; i++) {
        leaves[i] = (uint32_t)event->features[i + 1].place.index;
    }
    flip_tree_hang(&t->hung, centre);
    if (tripod) {
        sort_by_tour(t, centre, leaves);
    }
    uint32_t red = centre;
    size_t visited = 0;
    add_row(t, red, leaves[1]);
    for (size_t step = 0; step < 2 * t->hung.tree.edge_count; step++) {
        red = next_on_tour(t, red);
        add_row(t, red, leaves[(visited + 1) % 3]);
        if (tripod && red == leaves[visited % 3]) {
            move_blue(t, red, leaves[(visited + 1) % 3], leaves[(visited + 2) % 3]);
            visited++;
        }
    }
}

flip_status flip_tree_witness(const flip_instance *instance, double value, flip_witness *witness) {
    (void)value; /* the best tripod is found as quickly as any other */
    flip_result result = {0};
    const flip_status status = flip_tree_rerooting(instance, &(flip_request){0}, &result);
    if (status != FLIP_OK) {
        return status;
    }
    flip_pool pool = {0};
    const flip_graph tree = instance->inputs[0].graph;
    flip_work uncounted = {0};
    tour t = {.hung = flip_hung_tree_make(&pool, tree, &uncounted), .witness = witness};
    t.next_arc = FLIP_TAKE_ZEROS(&pool, uint32_t, tree.vertex_count);
    witness->agent_count = 2;
    if (!pool.failed) {
        walk_lap(&t, &result.event);
    }
    return flip_pool_close(&pool, t.status);
}
