/* evade-shortest `disc`: the separation that Blue can keep, or a decision.
 * The geodesic disc round Red's start cuts the polygon into parts, and as Red walks it sweeps a
 * region M. Blue escapes just if its own part has a safe point, one outside M. The disc is read
 * from the shortest-path map of Red's start, and M from that of Red's path. Each part holds one arc
 * of the boundary, which is traced from Blue's triangle until it meets the disc. M meets a wall in
 * one stretch, which holds the disc's, so an arc with a safe point has a safe vertex. O(n) a
 * decision, after the triangulation; the value is found by bisection. Source: arXiv:2203.04548,
 * section 3.2. */
#include "kernels/geometry/sight.h"
#include "kernels/problems/evade-shortest/kernels.h"
#include "kernels/search/bisection.h"

typedef struct sweep {
    flip_escape maps;
    const double *from_path; /* a vertex lies in M if this is below the radius */
    flip_work *work;
} sweep;

static bool disc_cuts(const sweep *s, uint32_t from, uint32_t to, double radius) {
    const flip_stretch inside =
        flip_path_tree_stretch(&s->maps.trees[0], from, to, radius, &s->work->steps);
    s->work->steps++;
    return inside.low < inside.high;
}

static bool arc_has_safe_vertex(const sweep *s, uint32_t first, bool forward, double radius) {
    for (uint32_t vertex = first; s->from_path[vertex] < radius;) {
        const uint32_t next = step_along(&s->maps.evasion.polygon, vertex, forward);
        if (next == first || disc_cuts(s, vertex, next, radius)) {
            return false;
        }
        vertex = next;
    }
    return true;
}

static bool decide(void *context, double radius) {
    const sweep *s = context;
    const flip_evasion *evasion = &s->maps.evasion;
    const flip_polygon *polygon = &evasion->polygon;
    s->work->decisions++;
    bool safe = radius <= 0;
    /* With no start given, Blue may pick any part. */
    for (uint32_t vertex = 0; !evasion->has_start && !safe && vertex < polygon->count; vertex++) {
        safe = s->from_path[vertex] >= radius;
        s->work->steps++;
    }
    for (size_t i = 0; evasion->has_start && !safe && i < 3; i++) {
        const uint32_t corner = polygon->triangles[evasion->start.triangle].corners[i];
        safe = !disc_cuts(s, polygon->count + GUEST_START, corner, radius) &&
               (arc_has_safe_vertex(s, corner, true, radius) ||
                arc_has_safe_vertex(s, corner, false, radius));
    }
    return safe;
}

flip_status flip_evade_shortest_disc(const flip_instance *instance, const flip_request *request,
                                     flip_result *result) {
    sweep s = {.work = &result->work};
    s.from_path = flip_escape_map(&s.maps, instance, request->threads, result);
    const flip_polygon *polygon = &s.maps.evasion.polygon;
    result->work.steps += s.maps.steps;
    if (s.from_path && request->decide) {
        const double radius = request->threshold * polygon->frame.scale;
        /* A disc too small to be seen would let agents that meet pass. */
        result->answer = decide(&s, request->threshold > 0 ? flip_max(radius, FLIP_RESOLUTION) : 0);
    } else if (s.from_path) {
        flip_bracket all = {0, 0};
        for (uint32_t vertex = 0; vertex < polygon->count; vertex++) {
            all.no = flip_max(all.no, s.from_path[vertex]);
        }
        result->value = flip_bisect(decide, &s, all, FLIP_RESOLUTION).yes / polygon->frame.scale;
    }
    return flip_pool_close(&s.maps.evasion.pool, FLIP_OK);
}
