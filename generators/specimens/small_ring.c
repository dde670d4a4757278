#include "generators/specimens/small_ring.h"

#include "kernels/base/basics.h"

static const double ON_THE_WALL = 1e-12;

static double area(flip_point a, flip_point b, flip_point c) {
    return flip_point_cross(flip_point_minus(b, a), flip_point_minus(c, a));
}

static bool lies_on(flip_point point, flip_point a, flip_point b) {
    return area(a, b, point) == 0 &&
           flip_point_dot(flip_point_minus(a, point), flip_point_minus(b, point)) <= 0;
}

static bool cross(flip_point a, flip_point b, flip_point c, flip_point d) {
    return area(a, b, c) * area(a, b, d) < 0 && area(c, d, a) * area(c, d, b) < 0;
}

bool small_ring_is_simple(const flip_point *points, size_t count) {
    for (size_t i = 0; i < count; i++) {
        const size_t next = (i + 1) % count;
        for (size_t j = 0; j < count; j++) {
            if (j != i && j != next &&
                (lies_on(points[j], points[i], points[next]) ||
                 cross(points[i], points[next], points[j], points[(j + 1) % count]))) {
                return false;
            }
        }
    }
    return count >= 3;
}

/* Each reversal shortens the ring, so this ends. */
static void untangle(flip_point *points, size_t count) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < count; i++) {
            for (size_t j = i + 2; j < count; j++) {
                if (!cross(points[i], points[i + 1], points[j], points[(j + 1) % count])) {
                    continue;
                }
                changed = true;
                for (size_t low = i + 1, high = j; low < high; low++, high--) {
                    const flip_point held = points[low];
                    points[low] = points[high];
                    points[high] = held;
                }
            }
        }
    }
}

size_t small_ring_draw(flip_random *random, bool coarse, flip_point *points) {
    const uint64_t side = coarse ? 8 : 1U << 20U;
    const size_t most = coarse ? 16 : 24;
    size_t count = 0;
    do {
        count = 3 + flip_random_below(random, most - 2);
        for (size_t i = 0; i < count; i++) {
            points[i].x = (double)flip_random_below(random, side) / (double)side;
            points[i].y = (double)flip_random_below(random, side) / (double)side;
        }
        untangle(points, count);
    } while (!small_ring_is_simple(points, count));
    return count;
}

bool small_ring_holds(small_ring ring, flip_point point) {
    bool inside = false;
    for (size_t i = 0, last = ring.count - 1; i < ring.count; last = i++) {
        const flip_point a = ring.points[last];
        const flip_point b = ring.points[i];
        const double side = area(a, b, point);
        if (fabs(side) < 1e-9 && flip_point_segment_distance(point, a, b) <= ON_THE_WALL) {
            return true;
        }
        inside ^= (a.y > point.y) != (b.y > point.y) && (side > 0) == (b.y > a.y);
    }
    return inside;
}

/* Unless it plainly crosses a wall, a segment can leave only at a vertex that it touches. */
bool small_ring_sees(small_ring ring, flip_point a, flip_point b) {
    double cuts[SMALL_RING_MOST_VERTICES + 2] = {0, 1};
    size_t count = 2;
    for (size_t i = 0, last = ring.count - 1; i < ring.count; last = i++) {
        const flip_point c = ring.points[last];
        const flip_point d = ring.points[i];
        if (cross(a, b, c, d) &&
            flip_min(flip_min(fabs(area(a, b, c)), fabs(area(a, b, d))),
                     flip_min(fabs(area(c, d, a)), fabs(area(c, d, b)))) > ON_THE_WALL) {
            return false;
        }
        if (fabs(area(a, b, d)) <= ON_THE_WALL) {
            size_t at = count++;
            for (; cuts[at - 1] > flip_point_share(d, a, b); at--) {
                cuts[at] = cuts[at - 1];
            }
            cuts[at] = flip_point_share(d, a, b);
        }
    }
    for (size_t i = 1; i < count; i++) {
        if (!small_ring_holds(ring, flip_point_between(a, b, (cuts[i - 1] + cuts[i]) / 2))) {
            return false;
        }
    }
    return true;
}

flip_point small_ring_point(small_ring ring, flip_random *random) {
    for (;;) {
        const size_t vertex = flip_random_below(random, ring.count);
        const flip_point a = ring.points[vertex];
        const flip_point next = ring.points[(vertex + 1) % ring.count];
        const flip_point b = ring.points[flip_random_below(random, ring.count)];
        const double share = flip_random_unit(random);
        const flip_point choices[] = {
            a, flip_point_between(a, next, share), flip_point_between(a, b, 0.5),
            flip_point_between(flip_point_between(a, next, share), b, flip_random_unit(random))};
        const flip_point point = choices[flip_random_below(random, FLIP_COUNT(choices))];
        if (small_ring_holds(ring, point)) {
            return point;
        }
    }
}

void small_ring_path(small_ring ring, flip_random *random, flip_point *path, size_t count) {
    for (size_t i = 0; i < count; i++) {
        do {
            path[i] = small_ring_point(ring, random);
        } while (i > 0 && !small_ring_sees(ring, path[i - 1], path[i]));
    }
}
