/* The motion in a diagram. Most values are kept along the lattice, where one pass finds a path.
 * Otherwise closed curves are cut at the start of a loop, and the engine traces a path from corner
 * to corner, which takes several passes, as the search for such a value did. */
#include "kernels/base/witness.h"
#include "kernels/engines/diagram/metrics.h"
#include "kernels/engines/diagram/solve.h"
#include "kernels/engines/freespace/path.h"

typedef struct motion {
    const flip_diagram *whole; /* as the caller gave it */
    flip_diagram open;
    flip_start start;
    flip_geodesic geodesic;
    double *points; /* Red's and Blue's, in the frame */
    double *coordinates;
} motion;

static void place_agents(motion *trip, flip_waypoint at) {
    const flip_diagram *diagram = &trip->open;
    const size_t dimension = diagram->plane.red.dimension;
    flip_track_place(&diagram->plane.red, at.column, at.x, trip->points);
    flip_track_place(&diagram->plane.blue, at.row, at.y, trip->points + dimension);
}

static double separation_at(motion *trip, flip_waypoint at) {
    const flip_diagram *diagram = &trip->open;
    const size_t dimension = diagram->plane.red.dimension;
    if (!diagram->polygon) {
        place_agents(trip, at);
        return sqrt(flip_squared_gap(trip->points, trip->points + dimension, dimension));
    }
    return flip_geodesic_find(&trip->geodesic, diagram->polygon,
                              flip_course_site(diagram, diagram->red, at.column, at.x),
                              flip_course_site(diagram, diagram->blue, at.row, at.y));
}

/* On a closed curve it passes from the vertex count to just above 0. */
static double blue_progress(const motion *trip, flip_waypoint at) {
    const size_t edges = trip->whole->plane.blue.edge_count;
    if (!trip->whole->closed) {
        return (double)at.row + at.y;
    }
    const double cut = trip->start.share;
    const double share = at.row == 0 ? cut + at.y * (1 - cut) : at.row == edges ? at.y * cut : at.y;
    return (double)((trip->start.edge + at.row) % edges) + share;
}

static flip_status add_row(motion *trip, flip_waypoint at, double separation,
                           flip_witness *witness) {
    const flip_euclidean *plane = &trip->open.plane;
    const size_t dimension = plane->frame.dimension;
    place_agents(trip, at);
    for (size_t i = 0; i < 2 * dimension; i++) {
        const double *point = trip->points + i / dimension * plane->red.dimension;
        trip->coordinates[i] = flip_frame_leave(plane->frame, i % dimension, point[i % dimension]);
    }
    const double progress[] = {(double)at.column + at.x, blue_progress(trip, at)};
    return flip_witness_add(witness, (flip_witness_row){trip->coordinates, NULL, progress,
                                                        separation / plane->frame.scale});
}

/* A straight move within one cell. */
typedef struct leg {
    flip_waypoint from, to;
} leg;

/* An end that is filed under a neighbouring cell lies on the side that the two share. */
static leg leg_between(flip_waypoint from, flip_waypoint to) {
    const size_t column = from.column + (from.column < to.column && from.x == 1);
    const size_t row = from.row + (from.row < to.row && from.y == 1);
    return (leg){{column, row, column > from.column ? 0 : from.x, row > from.row ? 0 : from.y},
                 {column, row, column < to.column ? 1 : to.x, row < to.row ? 1 : to.y}};
}

static flip_waypoint along(leg move, double share) {
    return (flip_waypoint){move.from.column, move.from.row,
                           move.from.x + share * (move.to.x - move.from.x),
                           move.from.y + share * (move.to.y - move.from.y)};
}

/* Looks for a moment of the leg at which the separation, which is convex, is down to `tight`.
 * `ends` is the sum of the separations at its ends. */
static bool find_tight(motion *trip, leg move, double ends, double tight, flip_waypoint *found) {
    const flip_euclidean *plane = &trip->open.plane;
    const double length = (move.to.x - move.from.x) * plane->red.lengths[move.from.column] +
                          (move.to.y - move.from.y) * plane->blue.lengths[move.from.row];
    double low = 0;
    double width = 1;
    while (ends - length <= 2 * tight && width * length > FLIP_RESOLUTION) {
        const double early = separation_at(trip, along(move, low + width / 3));
        const double late = separation_at(trip, along(move, low + 2 * width / 3));
        const double least = flip_min(early, late);
        *found = along(move, low + (early < late ? 1 : 2) * width / 3);
        if (least <= tight || least - length * width / 3 > tight) {
            return least <= tight;
        }
        low += early < late ? 0 : width / 3;
        width *= 2.0 / 3;
    }
    return false;
}

/* One row shows the value, even if the agents are closest in the middle of a move. */
static flip_status write_rows(motion *trip, flip_path path, double value, flip_witness *witness) {
    const double tight = value + FLIP_TOLERANCE / 4;
    bool attained = false;
    flip_status status = FLIP_OK;
    double before = 0;
    for (size_t i = 0; i < path.count && status == FLIP_OK; i++) {
        flip_waypoint tightest;
        const double here = separation_at(trip, path.points[i]);
        attained |= here <= tight;
        if (i > 0 && !attained &&
            find_tight(trip, leg_between(path.points[i - 1], path.points[i]), before + here, tight,
                       &tightest)) {
            attained = true;
            status = add_row(trip, tightest, separation_at(trip, tightest), witness);
        }
        status = status == FLIP_OK ? add_row(trip, path.points[i], here, witness) : status;
        before = here;
    }
    return status;
}

/* Eases the value by up to 0.3 of the tolerance; the engine may take 0.6 more. */
static flip_status find_start(flip_pool *pool, const flip_diagram *diagram,
                              flip_diagram_decision *decision, double *value, flip_start *start) {
    const flip_request request = {.threads = 1};
    const double eases[] = {FLIP_RESOLUTION, 0.3 * FLIP_TOLERANCE * diagram->plane.frame.extent};
    flip_work work = {0};
    flip_workers workers = flip_workers_make(pool, diagram, &request, &work);
    flip_status status = FLIP_BAD_ARGUMENT;
    for (size_t i = 0; i < FLIP_COUNT(eases) && status != FLIP_OK && !flip_workers_failed(&workers);
         i++) {
        const double eased = *value - eases[i];
        flip_rivals found = {0};
        if (eased < FLIP_RESOLUTION || decision(&workers, eased, &found)) {
            *start = found.starts[0];
            *value = flip_max(eased, 0);
            status = FLIP_OK;
        }
    }
    const flip_status closed = flip_workers_close(&workers, NULL);
    return closed == FLIP_OK ? status : closed;
}

static flip_status trace(flip_pool *pool, const flip_diagram *open, double value, flip_path *path) {
    const flip_diagram_metric *metric = pool->failed ? NULL : flip_diagram_metric_make(pool, open);
    if (!metric) {
        return FLIP_NO_MEMORY;
    }
    flip_row_sweeper rows = flip_row_sweeper_make(pool, metric->space);
    return pool->failed ? FLIP_NO_MEMORY : flip_path_find(pool, &rows.sweeper, value, path);
}

static flip_status find_motion(flip_pool *pool, const flip_diagram *diagram,
                               flip_diagram_decision *decision, double value,
                               flip_witness *witness) {
    motion trip = {.whole = diagram, .open = *diagram};
    flip_path path;
    double kept = value;
    const bool on_lattice =
        value > FLIP_RESOLUTION &&
        flip_lattice_path(pool, diagram, value - FLIP_RESOLUTION, &trip.start, &path);
    flip_status status = pool->failed ? FLIP_NO_MEMORY : FLIP_OK;
    if (status == FLIP_OK && diagram->closed && !on_lattice) {
        status = find_start(pool, diagram, decision, &kept, &trip.start);
    }
    if (status == FLIP_OK && diagram->closed) {
        trip.open = flip_diagram_cut(pool, diagram, trip.start);
    }
    if (status == FLIP_OK && !on_lattice) {
        status = trace(pool, &trip.open, kept, &path);
    }
    if (diagram->polygon) {
        trip.geodesic = flip_geodesic_take(pool, diagram->polygon);
    }
    trip.points = FLIP_TAKE(pool, double, 2 * diagram->plane.red.dimension);
    trip.coordinates = FLIP_TAKE(pool, double, 2 * diagram->plane.red.dimension);
    *witness = (flip_witness){.agent_count = 2, .dimension = diagram->plane.frame.dimension};
    return status == FLIP_OK && !pool->failed ? write_rows(&trip, path, value, witness) : status;
}

flip_status flip_diagram_witness(flip_diagram_maker *make, flip_diagram_decision *decision,
                                 const flip_instance *instance, double value,
                                 flip_witness *witness) {
    flip_pool pool = {0};
    const flip_diagram diagram = make(&pool, instance, NULL);
    return flip_pool_close(&pool, pool.failed
                                      ? FLIP_NO_MEMORY
                                      : find_motion(&pool, &diagram, decision,
                                                    value * diagram.plane.frame.scale, witness));
}
