/* The part of one segment that is nearer than a radius to another.
 *
 * Take the shortest ways from the first segment's two ends to the second. Nothing stands between
 * them, so the way from any point between turns last at one of their two anchors, or is a plain
 * perpendicular that lands between their feet. The distance is convex, so the shadow is the hull of
 * those three parts. */
#include "kernels/geometry/line.h"

/* Feet this near each other may belong to ways that have merged. A strip between them could then
 * pass through a wall, and all that it truly holds is also reached through an anchor. */
static const double THINNEST_STRIP = 0x1p-42;

/* What a way may exceed the perpendicular by, and still count as one. */
static const double GRAZE = 0x1p-36;

static const flip_stretch WHOLE = {-INFINITY, INFINITY};

static flip_stretch overlap(flip_stretch a, flip_stretch b) {
    return (flip_stretch){flip_max(a.low, b.low), flip_min(a.high, b.high)};
}

static flip_stretch widen(flip_stretch hull, flip_stretch part) {
    part = overlap(part, (flip_stretch){0, 1});
    if (part.low > part.high) {
        return hull;
    }
    return (flip_stretch){flip_min(hull.low, part.low), flip_max(hull.high, part.high)};
}

/* Where a quantity that runs evenly from `first` to `last` lies between two bounds. */
static flip_stretch between(double first, double last, double one, double other) {
    if (first == last) {
        return flip_min(one, other) < first && first < flip_max(one, other) ? WHOLE
                                                                            : FLIP_NO_STRETCH;
    }
    const double at_one = (one - first) / (last - first);
    const double at_other = (other - first) / (last - first);
    return (flip_stretch){flip_min(at_one, at_other), flip_max(at_one, at_other)};
}

/* An end of the shaded segment, in the coordinates of the other. */
typedef struct shaded_end {
    flip_point place;
    double distance;
    double foot; /* where its shortest way lands */
} shaded_end;

static bool in_plain_view(shaded_end end, double length) {
    return end.distance <= fabs(end.place.y) + GRAZE && end.place.x >= -GRAZE &&
           end.place.x <= length + GRAZE;
}

static flip_stretch band(const shaded_end ends[2], double radius) {
    return between(ends[0].place.y, ends[1].place.y, -radius, radius);
}

/* Where the shortest way is a perpendicular. */
static flip_stretch strip(const shaded_end ends[2], double length) {
    if (length > 0 && in_plain_view(ends[0], length) && in_plain_view(ends[1], length)) {
        return WHOLE;
    }
    if (fabs(ends[0].foot - ends[1].foot) <= THINNEST_STRIP) {
        return FLIP_NO_STRETCH;
    }
    return between(ends[0].place.x, ends[1].place.x, ends[0].foot, ends[1].foot);
}

/* The distance changes no faster than one moves along the target. */
static inline bool out_of_reach(const flip_path_map *map, uint32_t c, uint32_t d, double radius) {
    const flip_point *points = map->from->scene->points;
    const flip_point target = flip_point_minus(points[d], points[c]);
    const double spare = map->distances[c] + map->distances[d] - 2 * radius;
    return flip_min(map->distances[c], map->distances[d]) >= radius &&
           spare * spare >= flip_point_dot(target, target);
}

__attribute__((noinline)) static flip_stretch
shade_source(const flip_path_map *map, uint32_t c, uint32_t d, double radius, uint64_t *steps) {
    const flip_path_tree *trees[] = {map->from, map->to};
    const flip_axis axis = flip_axis_of(map->from->scene->points[c], map->from->scene->points[d]);
    const flip_approach ways[] = {flip_path_tree_approach(trees[0], c, d, steps),
                                  flip_path_tree_approach(trees[1], c, d, steps)};
    if (ways[0].distance < radius && ways[1].distance < radius) {
        return WHOLE;
    }
    const double length = flip_point_distance(trees[0]->source, trees[1]->source);
    shaded_end ends[2];
    flip_stretch hull = FLIP_NO_STRETCH;
    for (size_t i = 0; i < 2; i++) {
        ends[i] = (shaded_end){flip_axis_place(axis, trees[i]->source), ways[i].distance,
                               ways[i].share * axis.length};
        /* A way without an anchor is the strip's edge. */
        if (ways[i].anchor != trees[i]->root && (i == 0 || ways[0].anchor != ways[1].anchor)) {
            const double left = radius - ways[i].height;
            hull = widen(hull, flip_path_map_stretch(map, ways[i].anchor, left, steps));
        } else if (ways[i].anchor == trees[i]->root && ways[i].distance < radius) {
            const double reach = (radius - ways[i].distance) / length;
            hull = widen(hull, (flip_stretch){(double)i - reach, (double)i + reach});
        }
    }
    hull = widen(hull, overlap(strip(ends, axis.length), band(ends, radius)));
    return flip_stretch_settle(hull, ways[0].distance < radius, ways[1].distance < radius);
}

/* Most targets are far away, and should not pay for the rest's registers. */
flip_stretch flip_path_map_source_shadow(const flip_path_map *map, uint32_t c, uint32_t d,
                                         double radius, uint64_t *steps) {
    return out_of_reach(map, c, d, radius) ? FLIP_NO_STRETCH
                                           : shade_source(map, c, d, radius, steps);
}

/* The part of the target within the radius, supposing that its ways pass the anchor. One of the
 * two trees has those ways too, and the other can only understate their length. */
static flip_stretch through_anchor(const flip_path_map *map, uint32_t anchor, uint32_t c,
                                   uint32_t d, double radius, uint64_t *steps) {
    const uint32_t root = map->from->root;
    if (anchor >= root) {
        return flip_path_tree_stretch(anchor == root ? map->from : map->to, c, d, radius, steps);
    }
    const double left = radius - map->distances[anchor];
    if (left <= 0) {
        return FLIP_NO_STRETCH;
    }
    return overlap(
        flip_path_tree_stretch(map->from, c, d, left + map->from->nodes[anchor].distance, steps),
        flip_path_tree_stretch(map->to, c, d, left + map->to->nodes[anchor].distance, steps));
}

flip_stretch flip_path_map_target_shadow(const flip_path_map *map, uint32_t c, uint32_t d,
                                         double radius, uint64_t *steps) {
    const flip_point *points = map->from->scene->points;
    const double *distances = map->distances;
    if (distances[c] < radius && distances[d] < radius) {
        return WHOLE;
    }
    if (out_of_reach(map, c, d, radius)) {
        return FLIP_NO_STRETCH;
    }
    const flip_axis axis = flip_axis_of(map->from->source, map->to->source);
    const uint32_t root = map->from->root;
    const uint32_t nodes[] = {c, d};
    shaded_end ends[2];
    double heights[2];
    for (size_t i = 0; i < 2; i++) {
        const uint32_t anchor = map->anchors[nodes[i]];
        const double foot =
            anchor < root ? flip_axis_place(axis, points[anchor]).x : (anchor - root) * axis.length;
        ends[i] = (shaded_end){flip_axis_place(axis, points[nodes[i]]), distances[nodes[i]], foot};
        heights[i] = anchor < root ? distances[anchor] : 0;
    }
    const flip_stretch direct = strip(ends, axis.length);
    flip_stretch hull = widen(FLIP_NO_STRETCH, overlap(direct, band(ends, radius)));
    const bool merged = direct.low > direct.high;
    const flip_stretch sides[] = {{0, merged ? 1 : direct.low}, {merged ? 0 : direct.high, 1}};
    for (size_t i = 0; i < 2; i++) {
        if (!merged || i == (heights[1] < heights[0])) {
            const uint32_t anchor = map->anchors[nodes[i]];
            hull = widen(hull, overlap(sides[i], through_anchor(map, anchor, c, d, radius, steps)));
        }
    }
    return flip_stretch_settle(hull, distances[c] < radius, distances[d] < radius);
}
