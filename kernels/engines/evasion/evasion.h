/* Red on a path in a polygon, and Blue free to roam, set up for the roaming engine.
 *
 * In the geodesic metric Blue loses nothing by keeping to the boundary, and in the Euclidean one to
 * the edges of a triangulation. From a start inside, it first runs to a corner of its triangle. */
#pragma once

#include "kernels/engines/roam/roam.h"
#include "kernels/geometry/polygon.h"

typedef struct flip_evasion {
    flip_pool pool;
    flip_polygon polygon;
    bool euclidean;
    bool laps; /* Red goes round the boundary for ever */
    const flip_site *red;
    size_t red_count;
    bool has_start;
    flip_site start;
} flip_evasion;

/* Triangulates, and locates Blue's start, but leaves Red to the caller. `result` may be NULL.
 * On failure evasion->pool.failed is set, here and below. The caller closes the pool. */
void flip_evasion_open(flip_evasion *evasion, const flip_instance *instance, flip_result *result);

/* Red follows the second input, or without one laps the boundary. */
void flip_evasion_take_red(flip_evasion *evasion, const flip_instance *instance);

flip_site flip_evasion_locate(const flip_evasion *evasion, flip_optional_point point);

/* Red's vertex at time 0 of a step. */
static inline size_t flip_evasion_step_start(const flip_evasion *evasion, size_t step) {
    return step > 0 ? step - 1 : evasion->laps ? evasion->red_count - 1 : 0;
}

flip_roam flip_evasion_roam(flip_evasion *evasion, int threads);

/* Geodesic distances between Red's path and the boundary, whose edge i leaves vertex i. */
const flip_roam_metric *flip_evasion_geodesic_metric(flip_evasion *evasion, int threads);

/* Adds a row to a witness, from points and a separation in the frame. */
flip_status flip_evasion_add_row(const flip_evasion *evasion, flip_witness *witness, flip_point red,
                                 flip_point blue, double separation);

/* Answers the request once Red is set, and closes the pool. */
flip_status flip_evasion_finish(flip_evasion *evasion, flip_roam_method method,
                                const flip_request *request, flip_result *result);

/* These two take Red as flip_evasion_take_red does. */
flip_status flip_evasion_solve(flip_roam_method method, const flip_instance *instance,
                               const flip_request *request, flip_result *result);
flip_status flip_evasion_witness(const flip_instance *instance, double value,
                                 flip_witness *witness);

/* The yardstick of all three problems, and the other parts that their descriptors share. */
flip_kernel flip_evasion_triangulation;

#define FLIP_TRIANGULATION_ROW                                                                     \
    {                                                                                              \
        .name = "triangulation",                                                                   \
        .summary = "the triangulation alone, with which every implementation begins",              \
        .run = flip_evasion_triangulation, .claim = "near-linear", .yardstick = true,              \
        .source = "ours"                                                                           \
    }

#define FLIP_POINT_RULE(member, text, is_required)                                                 \
    {                                                                                              \
        .name = #member, .summary = (text), .type = FLIP_POINT_OPTION,                             \
        .offset = offsetof(flip_options, member), .required = (is_required)                        \
    }

#define FLIP_START_RULE FLIP_POINT_RULE(start, "Blue's start; without it Blue picks one", false)
