/* Floor plans of square rooms and small slanted polygons, with paths along their walls and through
 * their corners; then warped, shaken, sheared, turned or squashed. */
#include "generators/specimens/small_ring.h"
#include "generators/specimens/specimen.h"

/* Room (x, y) is the square from (2x, 2y) to (2x + 2, 2y + 2). The rim stays empty. */
typedef struct plan {
    int side;
    bool *rooms;
} plan;

/* A ring, a path for each further input, and three points for the options. */
typedef struct layout {
    flip_point *points[SPECIMEN_MOST_INPUTS];
    size_t counts[SPECIMEN_MOST_INPUTS];
    flip_point marks[3];
} layout;

/* A distortion's seed modulo 4; the other two leave the points alone. */
enum { WARPED, SHAKEN };

static const int AROUND[8][2] = {{1, 0},  {1, 1},   {0, 1},  {-1, 1},
                                 {-1, 0}, {-1, -1}, {0, -1}, {1, -1}};

static bool has_room(plan floor, int x, int y) {
    return x >= 0 && y >= 0 && x < floor.side && y < floor.side && floor.rooms[y * floor.side + x];
}

/* The plan stays simple if the new room's neighbours are one run that shares a wall with it. */
static bool may_add(plan floor, int x, int y, int most_walls) {
    int runs = 0;
    int walls = 0;
    for (int i = 0; i < 8; i++) {
        const int *next = AROUND[(i + 1) % 8];
        const bool here = has_room(floor, x + AROUND[i][0], y + AROUND[i][1]);
        runs += here && !has_room(floor, x + next[0], y + next[1]);
        walls += here && i % 2 == 0;
    }
    return runs == 1 && walls > 0 && walls <= most_walls;
}

static plan draw_plan(flip_pool *pool, flip_random *random, size_t most) {
    const size_t inner = 1 + one_to(random, (size_t)sqrt(4 * (double)most));
    const plan floor = {(int)inner + 2, SPECIMEN_TAKE(pool, bool, (inner + 2) * (inner + 2))};
    const int most_walls = (int)one_to(random, 2);
    floor.rooms[floor.side / 2 * (floor.side + 1)] = true;
    for (size_t tries = one_to(random, 2 * inner * inner * inner); tries > 0; tries--) {
        const int x = (int)one_to(random, inner);
        const int y = (int)one_to(random, inner);
        floor.rooms[y * floor.side + x] |= may_add(floor, x, y, most_walls);
    }
    return floor;
}

/* The room on the left of the wall that leaves corner (x, y) in one of four headings. */
static bool room_on_left(plan floor, int x, int y, int heading) {
    return has_room(floor, x - (heading == 1 || heading == 2), y - (heading >= 2));
}

static size_t trace_walls(plan floor, flip_random *random, flip_point *ring) {
    int first = 0;
    while (!floor.rooms[first]) {
        first++;
    }
    const uint64_t straight_odds = one_in(random, 2) ? 1000 : one_to(random, 3);
    size_t count = 0;
    int x = first % floor.side;
    int y = first / floor.side;
    int heading = 3;
    do {
        const int before = heading;
        heading = !room_on_left(floor, x, y, heading)            ? (heading + 1) % 4
                  : room_on_left(floor, x, y, (heading + 3) % 4) ? (heading + 3) % 4
                                                                 : heading;
        if (heading != before || one_in(random, straight_odds)) {
            ring[count++] = (flip_point){2 * x, 2 * y};
        }
        x += AROUND[2 * (size_t)heading][0];
        y += AROUND[2 * (size_t)heading][1];
    } while (y * floor.side + x != first);
    return count;
}

static bool plan_holds(plan floor, flip_point at) {
    bool held = false;
    for (int i = 1; i < 8; i += 2) {
        held |= has_room(floor, (int)(at.x / 2 + 1e-3 * AROUND[i][0]),
                         (int)(at.y / 2 + 1e-3 * AROUND[i][1]));
    }
    return held;
}

static flip_point plan_point(plan floor, flip_random *random) {
    for (;;) {
        const flip_point at = {(double)one_to(random, 2 * (size_t)floor.side),
                               (double)one_to(random, 2 * (size_t)floor.side)};
        if (plan_holds(floor, at)) {
            return at;
        }
    }
}

/* A stride of up to 3 meets the lattice's lines only at sixths of its length. */
static bool may_stride(plan floor, flip_point from, flip_point to) {
    bool inside = true;
    for (int twelfth = 1; twelfth < 12; twelfth += 2) {
        inside &= plan_holds(floor, flip_point_between(from, to, twelfth / 12.0));
    }
    return inside;
}

static flip_point stride_from(plan floor, flip_random *random, flip_point at) {
    for (;;) {
        const size_t longest = one_in(random, 3) ? 3 : 1;
        const double x = (double)flip_random_below(random, 2 * longest + 1) - (double)longest;
        const double y = (double)flip_random_below(random, 2 * longest + 1) - (double)longest;
        size_t left = one_to(random, 8);
        const size_t wanted = left;
        for (; left > 0 && may_stride(floor, at, (flip_point){at.x + x, at.y + y}); left--) {
            at = (flip_point){at.x + x, at.y + y};
        }
        if (left < wanted) {
            return at;
        }
    }
}

static void lay_out_plan(specimen *made, layout *out, flip_random *random, size_t most) {
    const plan floor = draw_plan(&made->pool, random, most);
    out->points[0] = SPECIMEN_TAKE(&made->pool, flip_point, (size_t)(floor.side * floor.side));
    out->counts[0] = trace_walls(floor, random, out->points[0]);
    for (size_t i = 1; i < made->input_count; i++) {
        for (size_t v = 0; v < out->counts[i]; v++) {
            out->points[i][v] =
                v ? stride_from(floor, random, out->points[i][v - 1]) : plan_point(floor, random);
        }
    }
    for (size_t i = 0; i < FLIP_COUNT(out->marks); i++) {
        out->marks[i] = plan_point(floor, random);
    }
}

static void lay_out_slanted(specimen *made, layout *out, flip_random *random) {
    out->points[0] = SPECIMEN_TAKE(&made->pool, flip_point, SMALL_RING_MOST_VERTICES);
    out->counts[0] = small_ring_draw(random, !one_in(random, 4), out->points[0]);
    const small_ring ring = {out->points[0], out->counts[0]};
    for (size_t i = 1; i < made->input_count; i++) {
        small_ring_path(ring, random, out->points[i], out->counts[i]);
    }
    for (size_t i = 0; i < FLIP_COUNT(out->marks); i++) {
        out->marks[i] = small_ring_point(ring, random);
    }
}

/* From any vertex, either way round, with repeats, and perhaps with a closing vertex. */
static void restate_ring(flip_pool *pool, layout *out, flip_random *random) {
    const size_t count = out->counts[0];
    const size_t first = flip_random_below(random, count);
    const size_t stride = one_in(random, 2) ? 1 : count - 1;
    const size_t listed = count + one_in(random, 2);
    const bool repeats = one_in(random, 4);
    flip_point *ring = SPECIMEN_TAKE(pool, flip_point, 2 * listed);
    out->counts[0] = 0;
    for (size_t i = 0; i < listed; i++) {
        for (int copies = 1 + (repeats && one_in(random, 4)); copies > 0; copies--) {
            ring[out->counts[0]++] = out->points[0][(first + i * stride) % count];
        }
    }
    out->points[0] = ring;
}

static void map_points(flip_point *points, size_t count, const flip_point rows[2]) {
    for (size_t i = 0; i < count; i++) {
        points[i] =
            (flip_point){flip_point_dot(rows[0], points[i]), flip_point_dot(rows[1], points[i])};
    }
}

/* Gives the lattice's columns, or its rows, very unequal widths. */
static double warp(double coordinate, uint64_t seed) {
    flip_random random = {seed};
    double warped = 0;
    for (int line = 0; line < coordinate; line += 2) {
        const int power = one_in(&random, 2) ? 0 : (int)one_to(&random, 30);
        warped += ldexp(flip_min(2, coordinate - line), -power);
    }
    return warped;
}

/* Equal points stay equal. */
static flip_point shake(flip_point point, uint64_t seed, double reach) {
    flip_random random = {seed + (uint64_t)(point.x * 0x1p40 + point.y * 0x1p20)};
    const double x = point.x + flip_random_between(&random, -reach, reach);
    return (flip_point){x, point.y + flip_random_between(&random, -reach, reach)};
}

static void distort(flip_point *points, size_t count, uint64_t seed) {
    const double reach = ldexp(1, -20 - (int)(seed / 4 % 32));
    for (flip_point *at = points; at < points + count; at++) {
        if (seed % 4 == WARPED) {
            *at = (flip_point){warp(at->x, seed), warp(at->y, ~seed)};
        } else if (seed % 4 == SHAKEN) {
            *at = shake(*at, seed, reach);
        }
    }
}

static void draw_once(specimen *made, flip_random *random, size_t most, uint64_t distortion) {
    layout out = {0};
    for (size_t i = 1; i < made->input_count; i++) {
        out.counts[i] = one_to(random, most);
        out.points[i] = SPECIMEN_TAKE(&made->pool, flip_point, out.counts[i]);
    }
    if (most < SMALL_RING_MOST_VERTICES && one_in(random, 3)) {
        lay_out_slanted(made, &out, random);
    } else {
        lay_out_plan(made, &out, random, most);
    }
    restate_ring(&made->pool, &out, random);
    const double turn = flip_random_between(random, -2, 2);
    const double thin = ldexp(1, -(int)one_to(random, 24));
    const flip_point maps[][2] = {
        {{1, 0}, {0, 1}},        {{0, 1}, {1, 0}},     {{3, -4}, {4, 3}},   {{1, 2}, {0, 1}},
        {{1, -turn}, {turn, 1}}, {{0.1, 0}, {0, 0.7}}, {{1, 0}, {0, thin}}, {{1, 0}, {turn, thin}}};
    /* Warped and squashed too, a polygon could be thinner than its coordinates' last bit. */
    const size_t map_count = FLIP_COUNT(maps) - (distortion % 4 == WARPED ? 2 : 0);
    const flip_point *map = maps[flip_random_below(random, map_count)];
    for (size_t i = 0; i < made->input_count; i++) {
        distort(out.points[i], out.counts[i], distortion);
        map_points(out.points[i], out.counts[i], map);
        made->inputs[i].curve = (flip_curve){&out.points[i]->x, out.counts[i], 2};
    }
    distort(out.marks, FLIP_COUNT(out.marks), distortion);
    map_points(out.marks, FLIP_COUNT(out.marks), map);
    if (specimen_takes(made, "start")) {
        made->options.start =
            (flip_optional_point){one_in(random, 2), out.marks[0].x, out.marks[0].y};
    }
    if (specimen_takes(made, "from")) {
        made->options.from = (flip_optional_point){true, out.marks[1].x, out.marks[1].y};
        made->options.to = (flip_optional_point){true, out.marks[2].x, out.marks[2].y};
    }
}

/* Ends each path where a distortion led it through a wall; false if that is not enough. */
static bool trim_paths(specimen *made) {
    const flip_instance instance = specimen_instance(made);
    flip_fault fault;
    while (flip_check(made->problem, &instance, &fault) != FLIP_OK) {
        const size_t kept = fault.place.index + (fault.place.part == FLIP_EDGE);
        if (fault.place.input == 0 || kept == 0) {
            return false;
        }
        made->inputs[fault.place.input].curve.count = kept;
    }
    return true;
}

void specimen_draw_polygon(specimen *made, flip_random *random, const specimen_order *order) {
    const size_t most = order->most;
    uint64_t distortion = 0;
    do {
        distortion = flip_random_bits(random);
        draw_once(made, random, most, distortion);
    } while (distortion % 4 <= SHAKEN && !trim_paths(made));
}
