#include "generators/polygons/maze.h"

enum { WAYS = 4 };

/* The count of rooms stands for the outside. */
static size_t neighbour(const maze *plan, size_t room, unsigned way) {
    const size_t column = room % plan->columns;
    const bool open[WAYS] = {column + 1 < plan->columns, true, column > 0, room >= plan->columns};
    const size_t beyond[WAYS] = {room + 1, room + plan->columns, room - 1, room - plan->columns};
    return open[way] ? flip_min_size(beyond[way], plan->count) : plan->count;
}

maze maze_dig(generator_request *request, generated *out, size_t count) {
    count = flip_max_size(count, 2);
    maze plan = {.count = count,
                 .columns = (size_t)sqrt((double)count),
                 .parents = FLIP_TAKE_ZEROS(&out->pool, uint32_t, count),
                 .order = FLIP_TAKE_ZEROS(&out->pool, uint32_t, count),
                 .doors = FLIP_TAKE_ZEROS(&out->pool, uint8_t, count),
                 .reaches = FLIP_TAKE(&out->pool, double, count)};
    for (size_t room = 0, dug = 1; !out->pool.failed && dug < count;) {
        unsigned ways[WAYS];
        size_t choices = 0;
        for (unsigned way = 0; way < WAYS; way++) {
            const size_t next = neighbour(&plan, room, way);
            ways[choices] = way;
            choices += next < count && !plan.doors[next];
        }
        if (choices == 0) {
            room = plan.parents[room];
            continue;
        }
        const unsigned way = ways[flip_random_below(&request->random, choices)];
        const size_t next = neighbour(&plan, room, way);
        plan.doors[room] |= (uint8_t)(1U << way);
        plan.doors[next] = (uint8_t)(1U << (way ^ 2U));
        plan.parents[next] = (uint32_t)room;
        plan.order[dug++] = (uint32_t)next;
        room = next;
    }
    return plan;
}

/* A point of a room, as seen when facing one way. */
static flip_point spot(const maze *plan, maze_style style, size_t room, unsigned way, double ahead,
                       double left) {
    const flip_point offsets[WAYS] = {
        {ahead, left}, {-left, ahead}, {-ahead, -left}, {left, -ahead}};
    const size_t row = room / plan->columns;
    return (flip_point){(double)(room % plan->columns) * style.pitch + offsets[way].x,
                        (double)row * style.pitch + offsets[way].y};
}

static flip_point centre(const maze *plan, maze_style style, size_t room) {
    return spot(plan, style, room, 0, 0, 0);
}

/* Follows the walls counter-clockwise. Lists the rooms entered, 2 (count - 1) in all. */
static void trace(const maze *plan, maze_style style, polyline *ring, uint32_t *tour) {
    size_t room = 0;
    unsigned way = 0;
    do {
        if (plan->doors[room] & (1U << way)) {
            if (style.repeats || plan->reaches[room] > style.door) {
                polyline_add(ring, spot(plan, style, room, way, plan->reaches[room], -style.door));
            }
            room = neighbour(plan, room, way);
            way ^= 2U;
            *tour++ = (uint32_t)room;
            if (style.repeats || plan->reaches[room] > style.door) {
                polyline_add(ring, spot(plan, style, room, way, plan->reaches[room], style.door));
            }
        }
        polyline_add(ring, spot(plan, style, room, way, plan->reaches[room], plan->reaches[room]));
        way = (way + 1) % WAYS;
    } while (room != 0 || way != 0);
}

/* The room whose door to its parent parts the maze most evenly. Sets each room's weight. */
static size_t find_middle(const maze *plan, uint32_t *weights) {
    size_t middle = plan->order[1];
    size_t best = 0;
    for (size_t i = plan->count - 1; i > 0; i--) {
        const size_t room = plan->order[i];
        weights[plan->parents[room]] += ++weights[room];
        const size_t smaller = flip_min_size(weights[room], plan->count - weights[room]);
        middle = smaller > best ? room : middle;
        best = flip_max_size(best, smaller);
    }
    return middle;
}

static size_t find_deepest(const maze *plan, uint32_t *depths) {
    size_t deepest = 0;
    depths[0] = 0;
    for (size_t i = 1; i < plan->count; i++) {
        const size_t room = plan->order[i];
        depths[room] = depths[plan->parents[room]] + 1;
        deepest = depths[room] > depths[deepest] ? room : deepest;
    }
    return deepest;
}

/* Alone, Red tours all the rooms. With Blue, each tours one side of the middle door, from it and
 * back to it, so they are never nearer than at first. */
polygon_layout maze_lay_out(const maze *plan, maze_style style, polygon_cast cast, generated *out) {
    const size_t length = 2 * (plan->count - 1);
    polygon_layout layout = {.ring = polyline_take(out, 8 * plan->count),
                             .red = polyline_take(out, length),
                             .blue = polyline_take(out, length),
                             .planted = cast == POLYGON_WITH_BOTH,
                             .low = style.pitch,
                             .high = style.pitch};
    uint32_t *tour = FLIP_TAKE(&out->pool, uint32_t, length);
    uint32_t *tallies = FLIP_TAKE_ZEROS(&out->pool, uint32_t, plan->count);
    if (out->pool.failed) {
        return layout;
    }
    trace(plan, style, &layout.ring, tour);
    const size_t middle = find_middle(plan, tallies);
    const size_t blue_share = cast == POLYGON_WITH_BOTH ? 2 * (size_t)tallies[middle] - 1 : 0;
    size_t first = 0;
    while (tour[first] != middle) {
        first++;
    }
    for (size_t i = 0; i < length; i++) {
        polyline_add(i < blue_share ? &layout.blue : &layout.red,
                     centre(plan, style, tour[(first + i) % length]));
    }
    layout.from = centre(plan, style, 0);
    layout.to = layout.start = centre(plan, style, find_deepest(plan, tallies));
    return layout;
}
