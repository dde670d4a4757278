/* A tree with edges of length 1, thickened. As it gets thinner, its width tends to the tree's: the
 * largest third-deepest branch at any vertex. */
#include "generators/polygons/maze.h"

enum { THICKNESS };
enum { VERTICES_A_NODE = 4 };

typedef struct branches {
    uint32_t deepest[3];
} branches;

static void add_branch(branches *node, uint32_t depth) {
    for (size_t i = 0; i < 3; i++) {
        const uint32_t held = node->deepest[i];
        node->deepest[i] = depth > held ? depth : held;
        depth = depth > held ? held : depth;
    }
}

static double tree_width(const maze *tree, branches *nodes) {
    for (size_t i = tree->count - 1; i > 0; i--) {
        add_branch(&nodes[tree->parents[tree->order[i]]], nodes[tree->order[i]].deepest[0] + 1);
    }
    size_t width = nodes[0].deepest[2];
    for (size_t i = 1; i < tree->count; i++) {
        branches *node = &nodes[tree->order[i]];
        const uint32_t *above = nodes[tree->parents[tree->order[i]]].deepest;
        add_branch(node, above[above[0] == node->deepest[0] + 1] + 1);
        width = flip_max_size(width, node->deepest[2]);
    }
    return (double)width;
}

static flip_status make(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    const double thickness = request->settings[THICKNESS];
    const maze tree = maze_dig(request, out, request->n / VERTICES_A_NODE);
    branches *nodes = FLIP_TAKE_ZEROS(&out->pool, branches, tree.count);
    if (out->pool.failed) {
        return FLIP_NO_MEMORY;
    }
    for (size_t node = 0; node < tree.count; node++) {
        tree.reaches[node] = thickness / 2;
    }
    const polygon_cast cast = polygon_cast_of(request->problem);
    polygon_layout layout = maze_lay_out(&tree, (maze_style){1, thickness / 2, false}, cast, out);
    if (cast == POLYGON_ALONE) {
        /* A path saves at most the thickness at each node, and every point is within it of the
         * tree. */
        const double width = tree_width(&tree, nodes);
        layout.planted = true;
        layout.low = flip_max(width * (1 - thickness) - 2 * thickness, 0);
        layout.high = width + 2 * thickness;
    }
    return out->pool.failed ? FLIP_NO_MEMORY : polygon_layout_finish(request, &layout, out);
}

static const generator_setting settings[] = {
    {"thickness", "of the branches, whose edges have length 1", .fallback = 0x1p-10, .low = 1e-6,
     .high = 0.9},
};

const generator thick_tree_generator = {
    .name = "thick-tree",
    .summary = "a thickened tree, whose width tends to the tree's",
    .serves = POLYGON_PROBLEMS,
    .hard_for = "",
    .settings = settings,
    .setting_count = FLIP_COUNT(settings),
    .make = make,
};
