/* Triangulates a simple ring in one sweep, in O(n log n), after Hertel and Mehlhorn.
 *
 * The sweep line cuts the inside into bays. Behind the line, each bay ends in a chain of vertices
 * that bulges into it, so that no triangle is left to cut there. A new vertex joins a chain, and
 * cuts the triangles that it sees. Only corners with area are cut, so collinear vertices wait. */
#include "kernels/geometry/stages.h"
#include "kernels/geometry/sweep_line.h"

enum { DOWN, UP };

/* Links are counted from 1, and 0 is none. */
typedef struct chain_link {
    uint32_t vertex;
    uint32_t next[2];
} chain_link;

/* A bay has the slot of its lower edge. */
typedef struct bay {
    uint32_t ends[2]; /* of its chain */
    uint32_t newest; /* the link that the line passed last, which sees all of the line in the bay */
    uint32_t upper_edge;
} bay;

typedef struct cutter {
    flip_polygon *polygon;
    flip_sweep_line line;
    bay *bays;
    uint32_t *bay_of_edge;
    chain_link *links;
    uint32_t used, spare;
} cutter;

static uint32_t new_link(cutter *cut, uint32_t vertex) {
    const uint32_t link = cut->spare ? cut->spare : ++cut->used;
    cut->spare = cut->spare ? cut->links[link].next[UP] : 0;
    cut->links[link] = (chain_link){.vertex = vertex};
    return link;
}

static void join(cutter *cut, uint32_t link, int way, uint32_t other) {
    cut->links[link].next[way] = other;
    cut->links[other].next[!way] = link;
}

static void emit(flip_polygon *polygon, uint32_t a, uint32_t b, uint32_t c) {
    const uint32_t low = (uint32_t)flip_min_size(a, flip_min_size(b, c));
    const uint32_t high = (uint32_t)flip_max_size(a, flip_max_size(b, c));
    const uint32_t middle = a ^ b ^ c ^ low ^ high;
    polygon->triangles[middle - 1] =
        (flip_triangle){{low, middle, high}, {FLIP_NOWHERE, FLIP_NOWHERE, FLIP_NOWHERE}};
}

/* Adds the vertex at one end of a bay's chain. */
static void extend(cutter *cut, bay *into, int end, uint32_t vertex) {
    const flip_point *points = cut->polygon->points;
    uint32_t near = into->ends[end];
    for (uint32_t far = cut->links[near].next[!end]; far; far = cut->links[near].next[!end]) {
        const uint32_t a = cut->links[near].vertex;
        const uint32_t b = cut->links[far].vertex;
        const double area = flip_orient(points[vertex], points[a], points[b]);
        if (end == UP ? area <= 0 : area >= 0) {
            break;
        }
        emit(cut->polygon, vertex, a, b);
        cut->links[near].next[UP] = cut->spare;
        cut->spare = near;
        near = far;
    }
    into->ends[end] = into->newest = new_link(cut, vertex);
    join(cut, near, end, into->newest);
}

static void set_upper_edge(cutter *cut, uint32_t slot, uint32_t edge) {
    cut->bays[slot].upper_edge = edge;
    cut->bay_of_edge[edge] = slot;
}

/* Both edges lead to the right: a new bay opens, or the vertex splits one. */
static void open_bay(cutter *cut, uint32_t before, uint32_t vertex, uint32_t after, bool convex) {
    const uint32_t below = flip_sweep_line_find(&cut->line, cut->polygon->points[vertex]);
    const uint32_t slot = flip_sweep_line_insert(&cut->line, below, vertex, after);
    cut->bay_of_edge[vertex] = slot;
    if (convex) {
        const uint32_t link = new_link(cut, vertex);
        cut->bays[slot] = (bay){{link, link}, link, before};
        cut->bay_of_edge[before] = slot;
        return;
    }
    bay *lower = &cut->bays[below];
    const uint32_t hinge = lower->newest;
    const uint32_t twin = new_link(cut, cut->links[hinge].vertex);
    join(cut, twin, UP, cut->links[hinge].next[UP]);
    cut->bays[slot] = (bay){.ends = {twin, lower->ends[UP] == hinge ? twin : lower->ends[UP]}};
    lower->ends[UP] = hinge;
    set_upper_edge(cut, slot, lower->upper_edge);
    set_upper_edge(cut, below, before);
    extend(cut, lower, UP, vertex);
    extend(cut, &cut->bays[slot], DOWN, vertex);
}

/* Both edges come from the left: a bay closes, or the vertex merges two. */
static void close_bay(cutter *cut, uint32_t before, uint32_t vertex) {
    const uint32_t slot = cut->bay_of_edge[before];
    const uint32_t below = cut->bay_of_edge[vertex];
    bay *upper = &cut->bays[slot];
    extend(cut, upper, DOWN, vertex);
    if (below != slot) {
        bay *lower = &cut->bays[below];
        extend(cut, lower, UP, vertex);
        join(cut, lower->newest, UP, cut->links[upper->newest].next[UP]);
        lower->ends[UP] = upper->ends[UP];
        set_upper_edge(cut, below, upper->upper_edge);
    }
    flip_sweep_line_remove(&cut->line, slot);
}

static void pass_vertex(cutter *cut, uint32_t vertex) {
    const flip_point *points = cut->polygon->points;
    const uint32_t before = flip_ring_previous(cut->polygon, vertex);
    const uint32_t after = flip_ring_next(cut->polygon, vertex);
    const bool passed_before = flip_point_precedes(points[before], points[vertex]);
    const bool passed_after = flip_point_precedes(points[after], points[vertex]);
    if (passed_before && passed_after) {
        close_bay(cut, before, vertex);
    } else if (passed_before) {
        const uint32_t slot = cut->bay_of_edge[vertex] = cut->bay_of_edge[before];
        cut->line.slots[slot].left = vertex;
        cut->line.slots[slot].right = after;
        extend(cut, &cut->bays[slot], DOWN, vertex);
    } else if (passed_after) {
        const uint32_t slot = cut->bay_of_edge[vertex];
        set_upper_edge(cut, slot, before);
        extend(cut, &cut->bays[slot], UP, vertex);
    } else {
        const bool convex = flip_orient(points[before], points[vertex], points[after]) > 0;
        open_bay(cut, before, vertex, after, convex);
    }
}

/* A triangle's long side, from its lowest corner to its highest, is a short side of the triangle
 * whose middle corner is one of those two. */
static void link_neighbours(flip_polygon *polygon) {
    flip_triangle *triangles = polygon->triangles;
    const uint32_t last = polygon->count - 1;
    for (uint32_t t = 0; t + 1 < last; t++) {
        const uint32_t low = triangles[t].corners[0];
        const uint32_t high = triangles[t].corners[2];
        if (low == 0 && high == last) {
            continue;
        }
        const bool is_lower = high < last && triangles[high - 1].corners[0] == low;
        const uint32_t parent = (is_lower ? high : low) - 1;
        const uint32_t corner = is_lower ? 2 : 0;
        triangles[t].gates[1] = 4 * parent + corner;
        triangles[parent].gates[corner] = 4 * t + 1;
    }
}

void flip_ring_triangulate(flip_pool *pool, flip_polygon *polygon, flip_work *work) {
    const uint32_t count = polygon->count;
    flip_pool scratch = {0};
    const flip_sweep_event *events = flip_sweep_events(&scratch, polygon, &work->comparisons);
    polygon->triangles = FLIP_TAKE(pool, flip_triangle, count - 2);
    cutter cut = {.polygon = polygon,
                  .line = flip_sweep_line_take(&scratch, polygon),
                  .bays = FLIP_TAKE(&scratch, bay, count + 1),
                  .bay_of_edge = FLIP_TAKE(&scratch, uint32_t, count),
                  .links = FLIP_TAKE(&scratch, chain_link, 3 * (size_t)count + 1)};
    pool->failed |= scratch.failed;
    if (!pool->failed) {
        for (uint32_t i = 0; i < count; i++) {
            pass_vertex(&cut, events[i].vertex);
            work->steps++;
        }
        link_neighbours(polygon);
        work->comparisons += cut.line.comparisons;
    }
    flip_pool_close(&scratch, FLIP_OK);
}
