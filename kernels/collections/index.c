#include "kernels/collections/index.h"

#include "kernels/base/sort.h"
#include "kernels/engines/curves/squares.h"

#include <math.h>
#include <string.h>

enum { FIRST_VERTEX, LAST_VERTEX, LOW_CORNER, HIGH_CORNER };

typedef struct builder {
    const double *keys;
    size_t width; /* of a key */
    flip_keyed *items;
    double *nodes;
} builder;

static void write_key(double *key, flip_curve curve) {
    const size_t dimension = curve.dimension;
    memcpy(key, curve.coordinates, dimension * sizeof(double));
    memcpy(key + dimension, curve.coordinates + (curve.count - 1) * dimension,
           dimension * sizeof(double));
    flip_box_around(key + LOW_CORNER * dimension, curve);
}

/* Gives the coordinate in which the subtree's keys spread most. */
static size_t bound_keys(const builder *build, flip_subtree tree, double *least) {
    double *greatest = least + build->width;
    for (size_t i = tree.first; i < tree.end; i++) {
        const double *key = build->keys + build->items[i].tag * build->width;
        for (size_t k = 0; k < build->width; k++) {
            least[k] = i == tree.first ? key[k] : flip_min(least[k], key[k]);
            greatest[k] = i == tree.first ? key[k] : flip_max(greatest[k], key[k]);
        }
    }
    size_t widest = 0;
    for (size_t k = 1; k < build->width; k++) {
        widest = greatest[k] - least[k] > greatest[widest] - least[widest] ? k : widest;
    }
    return widest;
}

static void split(const builder *build, flip_subtree tree) {
    if (tree.end - tree.first < 2) {
        return;
    }
    const size_t middle = flip_subtree_middle(tree);
    const size_t widest = bound_keys(build, tree, build->nodes + middle * 2 * build->width);
    for (size_t i = tree.first; i < tree.end; i++) {
        build->items[i].key = build->keys[build->items[i].tag * build->width + widest];
    }
    flip_work uncounted = {0};
    flip_keyed_select(build->items + tree.first, tree.end - tree.first, middle - tree.first,
                      &uncounted);
    split(build, (flip_subtree){tree.first, middle});
    split(build, (flip_subtree){middle, tree.end});
}

flip_index flip_index_make(flip_pool *pool, const flip_curve *curves, size_t count) {
    const size_t dimension = count ? curves[0].dimension : 0;
    const size_t width = FLIP_KEY_POINTS * dimension;
    double *keys = FLIP_TAKE(pool, double, (count * width));
    size_t *order = FLIP_TAKE(pool, size_t, count);
    const builder build = {keys, width, FLIP_TAKE(pool, flip_keyed, count),
                           FLIP_TAKE(pool, double, (count * 2 * width))};
    if (pool->failed) {
        return (flip_index){0};
    }
    for (size_t i = 0; i < count; i++) {
        write_key(keys + i * width, curves[i]);
        build.items[i].tag = i;
    }
    split(&build, (flip_subtree){0, count});
    for (size_t i = 0; i < count; i++) {
        order[i] = build.items[i].tag;
    }
    flip_pool_return(pool, build.items);
    return (flip_index){count, dimension, keys, order, build.nodes};
}

FLIP_INLINE double span_in(const double *least, const double *greatest, const double *key,
                           size_t dimension) {
    double span = 0;
    for (size_t low = LOW_CORNER * dimension; low < HIGH_CORNER * dimension; low++) {
        span += flip_max(key[low + dimension], greatest[low + dimension]) -
                flip_min(key[low], least[low]);
    }
    return span;
}

double flip_index_span(const flip_index *index, const double *key, const double *other_key) {
    return span_in(other_key, other_key, key, index->dimension);
}

static double gap_between(double low, double high, double other_low, double other_high) {
    return flip_max(flip_max(other_low - high, low - other_high), 0);
}

/* Classical: the first vertices are matched, and the last; and where one box juts out beyond the
 * other, a vertex lies that far from all of the other curve. Flipped: the agents keep at least the
 * gap between their boxes. */
FLIP_INLINE double bound_in(const double *least, const double *greatest, const double *key,
                            bool classical, size_t dimension) {
    double squares[FLIP_KEY_POINTS] = {0};
    for (size_t axis = 0; axis < dimension; axis++) {
        const size_t low = LOW_CORNER * dimension + axis;
        const size_t high = HIGH_CORNER * dimension + axis;
        if (!classical) {
            const double gap = gap_between(key[low], key[high], least[low], greatest[high]);
            squares[0] += gap * gap;
            continue;
        }
        for (size_t point = 0; point < FLIP_KEY_POINTS; point++) {
            const size_t k = point * dimension + axis;
            const double gap = gap_between(key[k], key[k], least[k], greatest[k]);
            squares[point] = point < LOW_CORNER ? squares[point] + gap * gap
                                                : flip_max(squares[point], gap * gap);
        }
    }
    const double bound =
        sqrt(flip_max(flip_max(squares[0], squares[1]), flip_max(squares[2], squares[3])));
    /* Squares out of range tell nothing. */
    const bool plain =
        bound > FLIP_SMALLEST_PLAIN_LENGTH * FLIP_SMALLEST_PLAIN_LENGTH && bound < INFINITY;
    if (!plain || classical) { /* the search for a classical value starts from these very doubles */
        return plain ? bound : 0;
    }
    return flip_max(bound - FLIP_TOLERANCE * span_in(least, greatest, key, dimension), 0);
}

double flip_index_bound(const flip_index *index, flip_subtree tree, const double *query_key,
                        bool classical) {
    const size_t width = FLIP_KEY_POINTS * index->dimension;
    const bool leaf = tree.end - tree.first == 1;
    const double *least = leaf ? flip_index_key(index, index->order[tree.first])
                               : index->nodes + flip_subtree_middle(tree) * 2 * width;
    const double *greatest = leaf ? least : least + width;
    return index->dimension == 2 && classical
               ? bound_in(least, greatest, query_key, true, 2)
               : bound_in(least, greatest, query_key, classical, index->dimension);
}
