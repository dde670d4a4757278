/* Whether a ring is simple, in O(n log n), by the sweep of Shamos and Hoey: two edges that meet
 * are neighbours on the sweep line before it passes the first place where any do. */
#include "kernels/base/fault.h"
#include "kernels/geometry/stages.h"
#include "kernels/geometry/sweep_line.h"

typedef struct inspection {
    const flip_polygon *ring;
    flip_curve input;
    flip_fault *fault;
    flip_sweep_line line;
    uint32_t *slots; /* of each edge */
} inspection;

static const double *as_given(const inspection *check, uint32_t vertex) {
    return check->input.coordinates + 2 * (size_t)check->ring->sources[vertex];
}

static flip_status fail_at_vertex(const inspection *check, uint32_t vertex, const char *cause) {
    const double *at = as_given(check, vertex);
    return flip_fail_at(check->fault, (flip_place){0, FLIP_VERTEX, check->ring->sources[vertex]},
                        "the ring %s at (%.10g, %.10g)", cause, at[0], at[1]);
}

static uint32_t edge_in(const inspection *check, flip_sweep_slot slot) {
    return flip_ring_next(check->ring, slot.left) == slot.right ? slot.left : slot.right;
}

static flip_status fail_at_crossing(const inspection *check, uint32_t edge, uint32_t other) {
    const flip_polygon *ring = check->ring;
    const uint32_t ends[] = {edge, flip_ring_next(ring, edge), other, flip_ring_next(ring, other)};
    const flip_point c = ring->points[ends[2]];
    const flip_point d = ring->points[ends[3]];
    const double before = fabs(flip_orient(c, d, ring->points[ends[0]]));
    const double after = fabs(flip_orient(c, d, ring->points[ends[1]]));
    const flip_point at =
        flip_point_between(ring->points[ends[0]], ring->points[ends[1]], before / (before + after));
    return flip_fail_at(check->fault, (flip_place){0, FLIP_EDGE, ring->sources[edge]},
                        "the ring crosses itself at (%.10g, %.10g), where this edge meets the one "
                        "from (%.10g, %.10g) to (%.10g, %.10g)",
                        flip_frame_leave(ring->frame, 0, at.x),
                        flip_frame_leave(ring->frame, 1, at.y), as_given(check, ends[2])[0],
                        as_given(check, ends[2])[1], as_given(check, ends[3])[0],
                        as_given(check, ends[3])[1]);
}

static flip_status compare(const inspection *check, uint32_t lower, uint32_t upper) {
    if (!lower || !upper) {
        return FLIP_OK;
    }
    const flip_point *points = check->ring->points;
    const flip_sweep_slot edges[] = {check->line.slots[lower], check->line.slots[upper]};
    int straddling = 0;
    for (size_t i = 0; i < 2; i++) {
        const flip_point left = points[edges[i].left];
        const flip_point right = points[edges[i].right];
        const uint32_t ends[] = {edges[1 - i].left, edges[1 - i].right};
        int product = 1;
        for (size_t j = 0; j < 2; j++) {
            const flip_point end = points[ends[j]];
            const int side = flip_side(left, right, end);
            if (side == 0 && flip_point_precedes(left, end) && flip_point_precedes(end, right)) {
                return fail_at_vertex(check, ends[j], "touches itself");
            }
            product *= side;
        }
        straddling += product < 0;
    }
    if (straddling < 2) {
        return FLIP_OK;
    }
    const uint32_t one = edge_in(check, edges[0]);
    const uint32_t other = edge_in(check, edges[1]);
    return fail_at_crossing(check, one < other ? one : other, one < other ? other : one);
}

static flip_status compare_around(const inspection *check, uint32_t lowest, uint32_t highest) {
    const flip_status status = compare(check, check->line.slots[lowest].below, lowest);
    return status == FLIP_OK ? compare(check, highest, check->line.slots[highest].above) : status;
}

static flip_status open_edges(inspection *check, uint32_t before, uint32_t vertex, uint32_t after) {
    const flip_point *points = check->ring->points;
    const bool after_is_lower = flip_orient(points[vertex], points[after], points[before]) > 0;
    const uint32_t below = flip_sweep_line_find(&check->line, points[vertex]);
    const uint32_t lower =
        flip_sweep_line_insert(&check->line, below, vertex, after_is_lower ? after : before);
    const uint32_t upper =
        flip_sweep_line_insert(&check->line, lower, vertex, after_is_lower ? before : after);
    check->slots[vertex] = after_is_lower ? lower : upper;
    check->slots[before] = after_is_lower ? upper : lower;
    return compare_around(check, lower, upper);
}

static flip_status close_edge(inspection *check, uint32_t edge) {
    const flip_sweep_slot gone = check->line.slots[check->slots[edge]];
    flip_sweep_line_remove(&check->line, check->slots[edge]);
    return compare(check, gone.below, gone.above);
}

static flip_status pass_vertex(inspection *check, uint32_t vertex) {
    const flip_polygon *ring = check->ring;
    const uint32_t before = flip_ring_previous(ring, vertex);
    const uint32_t after = flip_ring_next(ring, vertex);
    const bool passed_before = flip_point_precedes(ring->points[before], ring->points[vertex]);
    const bool passed_after = flip_point_precedes(ring->points[after], ring->points[vertex]);
    if (passed_before != passed_after) {
        const uint32_t slot = check->slots[passed_before ? before : vertex];
        check->slots[passed_before ? vertex : before] = slot;
        check->line.slots[slot].left = vertex;
        check->line.slots[slot].right = passed_before ? after : before;
        return compare_around(check, slot, slot);
    }
    if (!passed_before) {
        return open_edges(check, before, vertex, after);
    }
    const flip_status status = close_edge(check, before);
    return status == FLIP_OK ? close_edge(check, vertex) : status;
}

/* The faults that the sweep takes to be absent. */
static flip_status check_vertices(const inspection *check, const flip_sweep_event *events) {
    const flip_polygon *ring = check->ring;
    for (uint32_t i = 0; i < ring->count; i++) {
        const flip_point before = ring->points[flip_ring_previous(ring, i)];
        const flip_point at = ring->points[i];
        const flip_point after = ring->points[flip_ring_next(ring, i)];
        if (flip_point_precedes(before, at) == flip_point_precedes(after, at) &&
            flip_orient(before, at, after) == 0) {
            return fail_at_vertex(check, i, "touches itself: it doubles back along its own edge");
        }
    }
    for (uint32_t i = 1; i < ring->count; i++) {
        if (flip_point_same(events[i - 1].at, events[i].at)) {
            const size_t later = flip_max_size(events[i - 1].vertex, events[i].vertex);
            return fail_at_vertex(check, (uint32_t)later, "touches itself: it passes twice");
        }
    }
    return FLIP_OK;
}

static bool is_flat(const flip_polygon *ring) {
    for (uint32_t i = 2; i < ring->count; i++) {
        if (flip_orient(ring->points[0], ring->points[1], ring->points[i]) != 0) {
            return false;
        }
    }
    return true;
}

flip_status flip_ring_check(const flip_polygon *ring, flip_curve input, flip_fault *fault) {
    if (is_flat(ring)) {
        return flip_fail_at(fault, (flip_place){0}, "the polygon has no area: %s",
                            ring->count < 3 ? "it has fewer than 3 distinct vertices"
                                            : "all its vertices lie on one line");
    }
    flip_pool pool = {0};
    inspection check = {ring, input, fault, flip_sweep_line_take(&pool, ring),
                        FLIP_TAKE(&pool, uint32_t, ring->count)};
    const flip_sweep_event *events = flip_sweep_events(&pool, ring, &check.line.comparisons);
    flip_status status = pool.failed ? FLIP_NO_MEMORY : check_vertices(&check, events);
    for (uint32_t i = 0; status == FLIP_OK && i < ring->count; i++) {
        status = pass_vertex(&check, events[i].vertex);
    }
    return flip_pool_close(&pool, status);
}
