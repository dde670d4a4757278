/* An edge of Red may cover several edges in a straight line, such as a street past its crossings.
 * A depth-first search along it finds them. */
#include "kernels/problems/evade-network/follow.h"

#include "kernels/base/fault.h"

#include <math.h>

/* How far off the line a vertex may lie, in the frame: room for decimals that were rounded. */
static const double OFF_LINE = 0x1p-32;
static const uint32_t NO_VERTEX = UINT32_MAX;

typedef struct follower {
    flip_pool *pool;
    const flip_network *network;
    uint32_t *vertices;
    size_t count, capacity;
    size_t *tried_in; /* for each vertex, the last step whose search entered it */
} follower;

static bool append(follower *f, uint32_t vertex) {
    if (!FLIP_RESERVE(f->pool, f->vertices, f->capacity, f->count + 1)) {
        return false;
    }
    f->vertices[f->count++] = vertex;
    return true;
}

static bool lies_between(const double *point, const double *last, const double *start,
                         const double *goal) {
    const double x = goal[0] - start[0];
    const double y = goal[1] - start[1];
    return (point[0] - last[0]) * x + (point[1] - last[1]) * y > 0 &&
           (goal[0] - point[0]) * x + (goal[1] - point[1]) * y > 0 &&
           fabs((point[0] - start[0]) * y - (point[1] - start[1]) * x) <= OFF_LINE * hypot(x, y);
}

/* The goal if it is a neighbour of the walk's end, else an untried one on the way there. */
static uint32_t next_vertex(const follower *f, uint32_t start, uint32_t goal, size_t step) {
    const flip_network *network = f->network;
    const uint32_t last = f->vertices[f->count - 1];
    const flip_arc *first = network->adjacency.arcs + network->adjacency.first[last];
    const flip_arc *end = network->adjacency.arcs + network->adjacency.first[last + 1];
    for (const flip_arc *arc = first; arc < end; arc++) {
        if (arc->to == goal) {
            return goal;
        }
    }
    for (const flip_arc *arc = first; arc < end; arc++) {
        if (f->tried_in[arc->to] != step &&
            lies_between(flip_network_point(network, arc->to), flip_network_point(network, last),
                         flip_network_point(network, start), flip_network_point(network, goal))) {
            return arc->to;
        }
    }
    return NO_VERTEX;
}

static bool walk_straight_to(follower *f, uint32_t goal, size_t step) {
    const size_t before = f->count;
    const uint32_t start = f->vertices[before - 1];
    while (f->count >= before && f->vertices[f->count - 1] != goal) {
        const uint32_t next = next_vertex(f, start, goal, step);
        if (next == NO_VERTEX) {
            f->count--;
        } else if (append(f, next)) {
            f->tried_in[next] = step;
        } else {
            return false;
        }
    }
    return f->count >= before;
}

static flip_status refuse(flip_fault *fault, size_t step, const char *cause) {
    return flip_fail_at(
        fault, (flip_place){1, FLIP_VERTEX, step},
        "Red leaves the network: %s; in the geodesic metric Red must run along whole edges", cause);
}

flip_status flip_network_follow(flip_pool *pool, const flip_network *network, flip_curve red,
                                flip_walk *walk, flip_fault *fault) {
    follower f = {.pool = pool, .network = network};
    f.tried_in = FLIP_TAKE_ZEROS(pool, size_t, network->graph.vertex_count);
    for (size_t step = 0; !pool->failed && step < red.count; step++) {
        const uint32_t goal = flip_network_vertex_at(network, red.coordinates + 2 * step);
        if (goal == NO_VERTEX) {
            return refuse(fault, step, "this point is none of its vertices");
        }
        if (!(step ? walk_straight_to(&f, goal, step) : append(&f, goal)) && !pool->failed) {
            return refuse(fault, step, "no edges lead straight here from the point before");
        }
    }
    flip_pool_return(pool, f.tried_in);
    *walk = (flip_walk){f.vertices, f.count};
    return pool->failed ? FLIP_NO_MEMORY : FLIP_OK;
}
