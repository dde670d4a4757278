/* The shortest-path tree of Guibas, Hershberger, Leven, Sharir and Tarjan.
 *
 * A walk over the triangles carries a funnel, and splits it at each new vertex. The split is found
 * by galloping from both ends, which costs the logarithm of the smaller part and O(n) in all.
 * All funnels share one array: a split overwrites one entry, and the way back restores it.
 *
 * A funnel that an earlier tree had too leads to the same parents beyond it, so the walk turns back
 * there, and those nodes only have their distances summed again. */
#include "kernels/geometry/tree.h"

#include "kernels/geometry/funnel.h"

#include <string.h>

/* A right-hand funnel that waits its turn, or an entry to restore, whose gate is FLIP_NOWHERE. */
typedef struct flip_funnel_task {
    uint32_t gate;
    uint32_t node; /* goes to the index `low` */
    uint32_t low, apex, high;
} flip_funnel_task;

flip_scene flip_scene_make(flip_pool *pool, const flip_polygon *polygon, const flip_site *guests,
                           size_t guest_count) {
    const uint32_t count = polygon->count;
    flip_scene scene = {polygon, count + (uint32_t)guest_count, polygon->points, NULL, NULL};
    if (guest_count == 0 || pool->failed) {
        return scene;
    }
    flip_point *points = FLIP_TAKE(pool, flip_point, scene.node_count);
    uint32_t *first = FLIP_TAKE(pool, uint32_t, count - 2);
    uint32_t *next = FLIP_TAKE(pool, uint32_t, guest_count);
    if (pool->failed) {
        return scene;
    }
    memcpy(points, polygon->points, count * sizeof *points);
    memset(first, 0xff, (count - 2) * sizeof *first);
    for (uint32_t k = 0; k < guest_count; k++) {
        points[count + k] = guests[k].at;
        next[k] = first[guests[k].triangle];
        first[guests[k].triangle] = count + k;
    }
    return (flip_scene){polygon, scene.node_count, points, first, next};
}

flip_path_tree flip_path_tree_take(flip_pool *pool, const flip_scene *scene, bool indexed) {
    const size_t count = scene->node_count;
    const size_t room = flip_funnel_room(scene->polygon);
    return (flip_path_tree){.scene = scene,
                            .root = scene->node_count,
                            .nodes = FLIP_TAKE(pool, flip_tree_node, count + 1),
                            .order = FLIP_TAKE(pool, uint32_t, count),
                            .jumps = indexed ? FLIP_TAKE(pool, uint32_t, count + 1) : NULL,
                            .shared_from = FLIP_TAKE(pool, uint32_t, count + 1),
                            .funnel = FLIP_TAKE_ZEROS(pool, uint32_t, room),
                            .tasks = FLIP_TAKE(pool, flip_funnel_task, room)};
}

/* The index at which the path to the point leaves the funnel. */
FLIP_INLINE uint32_t find_split(const flip_funnel *funnel, flip_point point) {
    uint32_t low = funnel->low;
    uint32_t high = funnel->high;
    for (uint32_t stride = 1; high - low >= 2 * stride; stride *= 2) {
        if (flip_funnel_leaves_by(funnel, low + stride - 1, point)) {
            high = low + stride - 1;
            break;
        }
        low += stride;
        if (!flip_funnel_leaves_by(funnel, high - stride, point)) {
            low = high - stride + 1;
            break;
        }
        high -= stride;
    }
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (flip_funnel_leaves_by(funnel, middle, point)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low;
}

typedef struct growth {
    flip_path_tree *tree;
    flip_tree_node *nodes;
    const flip_tree_node *earlier; /* or NULL */
    uint32_t *order;               /* its next entry */
    flip_funnel funnel;
    flip_funnel_task *tasks;
    size_t height;
    uint64_t steps;
} growth;

FLIP_INLINE void attach(growth *grow, uint32_t node, uint32_t parent, flip_point parent_at) {
    const flip_tree_node above = grow->nodes[parent];
    const double leg = flip_point_distance(grow->funnel.points[node], parent_at);
    grow->nodes[node] = (flip_tree_node){above.distance + leg, parent, above.depth + 1};
    *grow->order++ = node;
}

FLIP_INLINE void hang(growth *grow, uint32_t node, uint32_t parent, flip_point parent_at) {
    attach(grow, node, parent, parent_at);
    grow->steps++;
    if (grow->earlier) {
        uint32_t *shared_from = grow->tree->shared_from;
        const bool kept = grow->earlier[node].parent == parent && parent != grow->funnel.root;
        shared_from[node] = kept ? shared_from[parent] : grow->nodes[node].depth;
    }
}

/* Whether both paths of the funnel are the earlier tree's, from before its apex. */
FLIP_INLINE bool is_familiar(const growth *grow) {
    const flip_funnel *funnel = &grow->funnel;
    const uint32_t *shared_from = grow->tree->shared_from;
    const uint32_t depth = grow->nodes[funnel->nodes[funnel->apex]].depth;
    return shared_from[funnel->nodes[funnel->low]] < depth &&
           shared_from[funnel->nodes[funnel->high]] < depth;
}

FLIP_INLINE void attach_the_rest(growth *grow, const flip_path_tree *earlier) {
    const uint32_t *shared_from = grow->tree->shared_from;
    const uint32_t count = earlier->root;
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t node = earlier->order[i];
        if (shared_from[node] == FLIP_NOWHERE) {
            const uint32_t parent = grow->earlier[node].parent;
            attach(grow, node, parent, grow->funnel.points[parent]);
        }
    }
}

FLIP_INLINE void hang_guests(growth *grow, uint32_t triangle, bool holds_source) {
    const flip_scene *scene = grow->tree->scene;
    const flip_funnel *funnel = &grow->funnel;
    for (uint32_t guest = scene->first_guest[triangle]; guest != FLIP_NOWHERE;
         guest = scene->next_guest[guest - scene->polygon->count]) {
        const flip_point at = funnel->points[guest];
        uint32_t parent = holds_source ? funnel->root : funnel->nodes[find_split(funnel, at)];
        if (parent != funnel->root && flip_point_same(funnel->points[parent], at)) {
            parent = grow->nodes[parent].parent;
        }
        hang(grow, guest, parent, flip_path_tree_point(grow->tree, parent));
    }
}

FLIP_INLINE void overwrite(growth *grow, uint32_t index, uint32_t node) {
    if (grow->height > 0) {
        flip_funnel_task *undo = &grow->tasks[grow->height++];
        undo->gate = FLIP_NOWHERE;
        undo->node = grow->funnel.nodes[index];
        undo->low = index;
    }
    grow->funnel.nodes[index] = node;
}

/* Takes up the latest waiting funnel, and gives its gate. */
FLIP_INLINE uint32_t resume(growth *grow) {
    while (grow->height > 0) {
        const flip_funnel_task *task = &grow->tasks[--grow->height];
        const uint32_t gate = task->gate;
        if (gate != FLIP_NOWHERE) {
            grow->funnel.low = task->low;
            grow->funnel.apex = task->apex;
            grow->funnel.high = task->high;
            overwrite(grow, task->low, task->node);
            return gate;
        }
        grow->funnel.nodes[task->low] = task->node;
    }
    return FLIP_NOWHERE;
}

/* Hangs the vertex that faces the gate, and gives the next gate. */
FLIP_INLINE uint32_t cross(growth *grow, const flip_triangle *triangle, uint32_t corner) {
    flip_funnel *funnel = &grow->funnel;
    const uint32_t vertex = triangle->corners[corner];
    const uint32_t left = triangle->gates[flip_previous_corner(corner)];
    const uint32_t right = triangle->gates[flip_next_corner(corner)];
    const uint32_t split = find_split(funnel, funnel->points[vertex]);
    const uint32_t right_apex = split > funnel->apex ? split : funnel->apex;
    hang(grow, vertex, funnel->nodes[split], flip_funnel_point(funnel, split));
    if (left != FLIP_NOWHERE) {
        if (right != FLIP_NOWHERE) {
            grow->tasks[grow->height++] =
                (flip_funnel_task){right, vertex, split - 1, right_apex, funnel->high};
        }
        funnel->apex = split < funnel->apex ? split : funnel->apex;
        funnel->high = split + 1;
        overwrite(grow, split + 1, vertex);
        return left;
    }
    if (right != FLIP_NOWHERE) {
        funnel->apex = right_apex;
        funnel->low = split - 1;
        overwrite(grow, split - 1, vertex);
        return right;
    }
    return resume(grow);
}

/* Jumps whose lengths follow the skew-binary numbers reach any ancestor in O(log n). */
static void index_ancestors(flip_path_tree *tree) {
    const flip_tree_node *nodes = tree->nodes;
    uint32_t *jumps = tree->jumps;
    jumps[tree->root] = tree->root;
    for (uint32_t i = 0; i < tree->root; i++) {
        const uint32_t parent = nodes[tree->order[i]].parent;
        const uint32_t once = jumps[parent];
        const uint32_t twice = jumps[once];
        const bool equal = nodes[parent].depth + nodes[twice].depth == 2 * nodes[once].depth;
        jumps[tree->order[i]] = equal ? twice : parent;
    }
}

void flip_path_tree_regrow(flip_path_tree *tree, const flip_path_tree *earlier, flip_site source) {
    const flip_polygon *polygon = tree->scene->polygon;
    const flip_triangle *triangles = polygon->triangles;
    const flip_triangle *home = &triangles[source.triangle];
    const bool has_guests = tree->scene->first_guest != NULL;
    tree->source = source.at;
    tree->nodes[tree->root] = (flip_tree_node){0, tree->root, 0};
    growth grow = {.tree = tree, .nodes = tree->nodes, .order = tree->order, .tasks = tree->tasks};
    grow.funnel = (flip_funnel){.nodes = tree->funnel,
                                .points = tree->scene->points,
                                .source = &tree->source,
                                .root = tree->root};
    if (earlier) {
        grow.earlier = earlier->nodes;
        memset(tree->shared_from, 0xff, ((size_t)tree->root + 1) * sizeof *tree->shared_from);
    }
    for (uint32_t corner = 0; corner < 3; corner++) {
        hang(&grow, home->corners[corner], tree->root, source.at);
    }
    if (has_guests) {
        hang_guests(&grow, source.triangle, true);
    }
    for (uint32_t corner = 0; corner < 3; corner++) {
        flip_funnel_open(&grow.funnel, polygon, home, corner);
        for (uint32_t gate = home->gates[corner]; gate != FLIP_NOWHERE;) {
            if (earlier && is_familiar(&grow)) {
                gate = resume(&grow);
                continue;
            }
            if (has_guests) {
                hang_guests(&grow, gate / 4, false);
            }
            gate = cross(&grow, &triangles[gate / 4], gate % 4);
        }
    }
    if (earlier) {
        attach_the_rest(&grow, earlier);
    }
    tree->steps = grow.steps;
    if (tree->jumps) {
        index_ancestors(tree);
    }
}

void flip_path_tree_grow(flip_path_tree *tree, flip_site source) {
    flip_path_tree_regrow(tree, NULL, source);
}
