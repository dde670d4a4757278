/* A motion in which Red covers its network. The search's tree of gates is cut down to the branches
 * that lead to a stretch, and both agents tour what is left, out to the end of each stretch and
 * back. The motion ends where it began. */
#include "kernels/base/slack.h"
#include "kernels/problems/sdw-network/flood.h"

#include <math.h>

typedef struct places {
    flip_spot red, blue;
} places;

/* Nodes are the flood's passages, and after them its stretches. Links are a node plus one. */
typedef struct tour {
    flip_flood flood;
    uint32_t *first_child, *next_sibling;
    flip_witness *witness;
    flip_status status;
} tour;

static const double *row_of(const flip_complex *complex, uint32_t vertex) {
    return complex->table + vertex * complex->red.graph.vertex_count;
}

static void add_row(tour *t, places at) {
    const flip_complex *complex = &t->flood.complex;
    const flip_edge ends = complex->red.graph.edges[at.red.edge];
    double points[4];
    flip_spot_coordinates(&complex->red, at.red, points);
    flip_spot_coordinates(&complex->blue, at.blue, points + 2);
    const double separation =
        complex->table ? flip_spots_distance(&complex->red, at.red, at.blue,
                                             row_of(complex, ends.from), row_of(complex, ends.to))
                       : hypot(points[0] - points[2], points[1] - points[3]);
    if (t->status == FLIP_OK) {
        t->status = flip_network_add_row(t->witness, complex->frame, points, separation);
    }
}

static places at_corner(const flip_complex *complex, flip_edge_pair cell, bool red_end,
                        bool blue_end) {
    return (places){{cell.red, red_end ? complex->red.graph.lengths[cell.red] : 0},
                    {cell.blue, blue_end ? complex->blue.graph.lengths[cell.blue] : 0}};
}

/* A Euclidean gate's corner, or a geodesic gate's peak. */
static places at_gate(const flip_complex *complex, flip_edge_pair cell, unsigned gate) {
    const unsigned side = gate / 2;
    places at = side < 2 ? at_corner(complex, cell, side % 2, gate % 2)
                         : at_corner(complex, cell, gate % 2, side % 2);
    if (complex->table) {
        const flip_edge *edges = complex->red.graph.edges;
        const flip_edge standing = edges[side < 2 ? cell.red : cell.blue];
        const double *distances = row_of(complex, side % 2 ? standing.to : standing.from);
        flip_spot *moving = side < 2 ? &at.blue : &at.red;
        *moving =
            flip_spot_at_peak(&complex->red, moving->edge, distances[edges[moving->edge].from],
                              distances[edges[moving->edge].to]);
    }
    return at;
}

static places at_stretch_end(const flip_complex *complex, flip_stretch stretch, bool forward) {
    places at = at_gate(complex, stretch.cell, stretch.gate);
    const double length = complex->red.graph.lengths[stretch.cell.red];
    at.red.along = length * (forward ? stretch.share : 1 - stretch.share);
    if (complex->table && stretch.cell.red != stretch.cell.blue) {
        const flip_edge ends = complex->red.graph.edges[stretch.cell.blue];
        at.blue =
            flip_spot_at_peak(&complex->red, stretch.cell.blue,
                              flip_spot_distance(&complex->red, at.red, row_of(complex, ends.from)),
                              flip_spot_distance(&complex->red, at.red, row_of(complex, ends.to)));
    }
    return at;
}

/* Corners 0 to 3 go round a cell, and SIDE_AFTER[c] leads from corner c to the next. */
static const unsigned SIDE_AFTER[4] = {2, 1, 3, 0};
static const unsigned CORNER_OF_GATE[FLIP_GATES] = {0, 3, 1, 2, 0, 1, 3, 2};

/* The number of sides from one corner to another, turning by 1 or by 3; 4 if one is not open. */
static unsigned sides_between(unsigned from, unsigned to, unsigned turn, unsigned open) {
    unsigned count = 0;
    for (; from != to; from = (from + turn) % 4, count++) {
        if (!(open >> SIDE_AFTER[turn == 1 ? from : (from + 3) % 4] & 1U)) {
            return 4;
        }
    }
    return count;
}

/* A geodesic cell is crossed in a straight line, and a Euclidean one along its free sides. */
static void cross_cell(tour *t, flip_edge_pair cell, unsigned from_gate, unsigned to_gate) {
    const flip_complex *complex = &t->flood.complex;
    if (complex->table) {
        add_row(t, at_gate(complex, cell, to_gate));
        return;
    }
    const unsigned open = flip_cell_open_sides(complex, cell, t->flood.threshold);
    const unsigned to = CORNER_OF_GATE[to_gate];
    unsigned corner = CORNER_OF_GATE[from_gate];
    const unsigned turn =
        sides_between(corner, to, 1, open) <= sides_between(corner, to, 3, open) ? 1 : 3;
    while (corner != to) {
        corner = (corner + turn) % 4;
        add_row(t, at_corner(complex, cell, corner == 1 || corner == 2, corner >= 2));
    }
}

static uint32_t parent_of(const flip_flood *flood, size_t node) {
    return node < flood->count ? flood->passages[node].parent
                               : flood->stretches[node - flood->count].passage;
}

static void link_branches(tour *t) {
    const flip_flood *flood = &t->flood;
    for (size_t i = 0; i < flood->touched_count; i++) {
        bool linked = false;
        for (uint32_t node = (uint32_t)flood->count + flood->touched[i]; node != 0 && !linked;) {
            const uint32_t parent = parent_of(flood, node);
            linked = t->first_child[parent] != 0;
            t->next_sibling[node] = t->first_child[parent];
            t->first_child[parent] = node + 1;
            node = parent;
        }
    }
}

static void walk_tree(tour *t) {
    const flip_flood *flood = &t->flood;
    const flip_passage *passages = flood->passages;
    add_row(t, at_gate(&flood->complex, passages[0].cell, passages[0].gate));
    for (uint32_t node = 0; node != 0 || t->first_child[0];) {
        if (!t->first_child[node]) {
            cross_cell(t, passages[node].cell, passages[node].gate, passages[node].parent_gate);
            node = passages[node].parent;
            continue;
        }
        const uint32_t child = t->first_child[node] - 1;
        t->first_child[node] = t->next_sibling[child];
        if (child < flood->count) {
            cross_cell(t, passages[child].cell, passages[child].parent_gate, passages[child].gate);
            node = child;
        } else {
            const size_t index = child - flood->count;
            const flip_stretch stretch = flood->stretches[index];
            add_row(t, at_stretch_end(&flood->complex, stretch, index % 2));
            add_row(t, at_gate(&flood->complex, stretch.cell, stretch.gate));
        }
    }
}

/* With no separation to keep, Blue stands still while Red tours its network depth-first. */
static void tour_alone(tour *t, flip_pool *pool) {
    const flip_network *red = &t->flood.complex.red;
    bool *walked = FLIP_TAKE_ZEROS(pool, bool, red->graph.edge_count);
    uint32_t *next_arc = FLIP_TAKE_ZEROS(pool, uint32_t, red->graph.vertex_count);
    flip_arc *way_back = FLIP_TAKE(pool, flip_arc, red->graph.edge_count);
    uint32_t v = red->graph.edges[0].from;
    add_row(t, (places){0});
    for (size_t height = 0; !pool->failed;) {
        const size_t a = red->adjacency.first[v] + next_arc[v];
        flip_arc arc;
        if (a < red->adjacency.first[v + 1]) {
            arc = red->adjacency.arcs[a];
            next_arc[v]++;
            if (walked[arc.edge]) {
                continue;
            }
            walked[arc.edge] = true;
            way_back[height++] = (flip_arc){v, arc.edge};
        } else if (height > 0) {
            arc = way_back[--height];
        } else {
            return;
        }
        v = arc.to;
        add_row(t, (places){.red = flip_spot_at_vertex(red, arc.edge, v)});
    }
}

static flip_status find_motion(tour *t, flip_pool *pool, double value) {
    flip_flood *flood = &t->flood;
    flood->keeps_passages = true;
    for (size_t attempt = 0; attempt < FLIP_WITNESS_ATTEMPTS; attempt++) {
        const double threshold =
            flip_witness_threshold(value, flood->complex.frame.extent, attempt);
        if (threshold <= 0) {
            tour_alone(t, pool);
            return t->status;
        }
        if (flip_flood_decide(flood, threshold)) {
            const size_t nodes = flood->count + 2 * flood->complex.red.graph.edge_count;
            if (nodes >= UINT32_MAX) {
                return FLIP_TOO_LARGE;
            }
            t->first_child = FLIP_TAKE_ZEROS(pool, uint32_t, nodes);
            t->next_sibling = FLIP_TAKE(pool, uint32_t, nodes);
            if (!pool->failed) {
                link_branches(t);
                walk_tree(t);
            }
            return t->status;
        }
    }
    return FLIP_BAD_ARGUMENT;
}

flip_status flip_width_witness(const flip_instance *instance, double value, flip_witness *witness) {
    flip_pool pool = {0};
    flip_result result = {0};
    tour t = {.witness = witness};
    flip_status status =
        flip_flood_make(&pool, instance, &(flip_request){.threads = 1}, &result, &t.flood);
    if (status == FLIP_OK) {
        status = find_motion(&t, &pool, value * t.flood.complex.frame.scale);
    }
    return flip_pool_close(&pool, status);
}
