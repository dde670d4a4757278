/* From an input's ring to a triangulated polygon, and the check of all that lies in it. */
#include "kernels/base/fault.h"
#include "kernels/geometry/stages.h"

#include <float.h>
#include <omp.h>

/* A gate has to fit 32 bits. */
enum { MOST_VERTICES = (1U << 30U) - 1 };

/* A tenth of the tolerance, or the input's own rounding where a large offset makes that more. */
static double slack_of(flip_frame frame) {
    const double offset = flip_max(fabs(frame.origin[0]), fabs(frame.origin[1]));
    const double spacing = flip_max(offset * DBL_EPSILON, DBL_TRUE_MIN) * frame.scale;
    return flip_max(0.1 * FLIP_TOLERANCE * frame.extent, 2 * spacing);
}

flip_polygon flip_ring_read(flip_pool *pool, flip_curve ring) {
    flip_polygon polygon = {.frame = flip_frame_around(pool, &ring, 1),
                            .points = FLIP_TAKE(pool, flip_point, ring.count),
                            .sources = FLIP_TAKE(pool, uint32_t, ring.count)};
    if (pool->failed) {
        return polygon;
    }
    polygon.slack = slack_of(polygon.frame);
    for (uint32_t i = 0; i < ring.count; i++) {
        const double *vertex = ring.coordinates + 2 * (size_t)i;
        const flip_point point = flip_polygon_enter(&polygon, vertex[0], vertex[1]);
        if (i == 0 || !flip_point_same(point, polygon.points[polygon.count - 1])) {
            polygon.points[polygon.count] = point;
            polygon.sources[polygon.count++] = i;
        }
    }
    if (polygon.count > 1 &&
        flip_point_same(polygon.points[0], polygon.points[polygon.count - 1])) {
        polygon.count--;
    }
    return polygon;
}

static bool runs_clockwise(const flip_polygon *ring) {
    uint32_t first = 0;
    for (uint32_t i = 1; i < ring->count; i++) {
        first = flip_point_precedes(ring->points[i], ring->points[first]) ? i : first;
    }
    return flip_orient(ring->points[flip_ring_previous(ring, first)], ring->points[first],
                       ring->points[flip_ring_next(ring, first)]) < 0;
}

/* Vertex 0 stays first. */
static void reverse(flip_polygon *ring) {
    for (uint32_t i = 1, j = ring->count - 1; i < j; i++, j--) {
        const flip_point point = ring->points[i];
        const uint32_t source = ring->sources[i];
        ring->points[i] = ring->points[j];
        ring->sources[i] = ring->sources[j];
        ring->points[j] = point;
        ring->sources[j] = source;
    }
    ring->reversed = true;
}

static void complete(flip_pool *pool, flip_polygon *polygon, flip_work *work) {
    if (pool->failed) {
        return;
    }
    if (runs_clockwise(polygon)) {
        reverse(polygon);
    }
    flip_ring_triangulate(pool, polygon, work);
    if (!pool->failed) {
        flip_polygon_bound(pool, polygon);
    }
}

flip_polygon flip_polygon_build(flip_pool *pool, flip_curve ring, flip_result *result) {
    const double begin = omp_get_wtime();
    flip_work uncounted = {0};
    flip_polygon polygon = flip_ring_read(pool, ring);
    complete(pool, &polygon, result ? &result->work : &uncounted);
    if (result) {
        result->setup_seconds += omp_get_wtime() - begin;
    }
    return polygon;
}

/* The edge is inside if the shortest path between its ends is straight, up to the slack. */
static flip_status check_edge(const flip_polygon *polygon, flip_geodesic *shortest,
                              const flip_site ends[2], flip_place edge, flip_fault *fault) {
    flip_geodesic_find(shortest, polygon, ends[0], ends[1]);
    for (size_t i = 0; i < shortest->bend_count; i++) {
        const flip_point corner = polygon->points[shortest->bends[i]];
        if (flip_point_segment_distance(corner, ends[0].at, ends[1].at) > 2 * polygon->slack) {
            return flip_fail_at(fault, edge,
                                "the path leaves the polygon on its way to the next vertex: it "
                                "cuts the corner at (%.10g, %.10g)",
                                flip_frame_leave(polygon->frame, 0, corner.x),
                                flip_frame_leave(polygon->frame, 1, corner.y));
        }
    }
    return FLIP_OK;
}

static flip_status check_path(const flip_polygon *polygon, flip_geodesic *shortest, flip_curve path,
                              size_t input, flip_fault *fault) {
    flip_site ends[2] = {{.triangle = FLIP_NOWHERE}, {.triangle = FLIP_NOWHERE}};
    flip_status status = FLIP_OK;
    for (size_t i = 0; status == FLIP_OK && i < path.count; i++) {
        const double *vertex = path.coordinates + 2 * i;
        ends[0] = ends[1];
        ends[1] = flip_polygon_locate(polygon, flip_polygon_enter(polygon, vertex[0], vertex[1]));
        if (ends[1].triangle == FLIP_NOWHERE) {
            return flip_fail_at(fault, (flip_place){input, FLIP_VERTEX, i},
                                "the path's vertex (%.10g, %.10g) is outside the polygon",
                                vertex[0], vertex[1]);
        }
        if (i > 0) {
            status =
                check_edge(polygon, shortest, ends, (flip_place){input, FLIP_EDGE, i - 1}, fault);
        }
    }
    return status;
}

static flip_status check_contents(flip_pool *pool, flip_polygon *polygon,
                                  const flip_instance *instance, flip_fault *fault) {
    static const char *const names[] = {"start", "from", "to"};
    const flip_optional_point options[] = {instance->options.start, instance->options.from,
                                           instance->options.to};
    if (instance->input_count == 1 && !options[0].given && !options[1].given && !options[2].given) {
        return FLIP_OK;
    }
    flip_work uncounted = {0};
    complete(pool, polygon, &uncounted);
    flip_geodesic shortest = flip_geodesic_take(pool, polygon);
    flip_status status = pool->failed ? FLIP_NO_MEMORY : FLIP_OK;
    for (size_t i = 1; status == FLIP_OK && i < instance->input_count; i++) {
        status = check_path(polygon, &shortest, instance->inputs[i].curve, i, fault);
    }
    for (size_t i = 0; status == FLIP_OK && i < FLIP_COUNT(options); i++) {
        const flip_point point = flip_polygon_enter(polygon, options[i].x, options[i].y);
        if (options[i].given && flip_polygon_locate(polygon, point).triangle == FLIP_NOWHERE) {
            status = flip_fail_at(fault, (flip_place){0}, "--%s %.10g,%.10g is outside the polygon",
                                  names[i], options[i].x, options[i].y);
        }
    }
    return status;
}

flip_status flip_polygon_check(const flip_instance *instance, flip_fault *fault) {
    size_t total = 0;
    for (size_t i = 0; i < instance->input_count; i++) {
        total += instance->inputs[i].curve.count;
        if (total > MOST_VERTICES) {
            return flip_fail_at(fault, (flip_place){.input = i}, "there are 2^30 vertices or more");
        }
    }
    flip_pool pool = {0};
    flip_polygon polygon = flip_ring_read(&pool, instance->inputs[0].curve);
    flip_status status =
        pool.failed ? FLIP_NO_MEMORY : flip_ring_check(&polygon, instance->inputs[0].curve, fault);
    if (status == FLIP_OK) {
        status = check_contents(&pool, &polygon, instance, fault);
    }
    return flip_pool_close(&pool, status);
}
