/* Agents in a polygon. Every distance comes from a path query of its own. */
#include "kernels/geometry/polygon.h"
#include "kernels/problems/problems.h"
#include "kernels/problems/replay/replay.h"

typedef struct room {
    flip_polygon polygon;
    flip_geodesic path;
    flip_site *sites; /* two for each row */
} room;

static flip_site locate(const room *in, const double *point) {
    return flip_polygon_locate(&in->polygon, flip_polygon_enter(&in->polygon, point[0], point[1]));
}

static double distance(room *in, flip_site from, flip_site to) {
    return flip_geodesic_find(&in->path, &in->polygon, from, to);
}

/* A move is inside if the shortest path between its ends is straight. */
static bool stays_inside(const flip_replay *replay, room *in) {
    for (size_t i = 0; i < 2 * replay->witness->row_count; i++) {
        in->sites[i] = locate(in, replay->witness->coordinates + 2 * i);
        if (in->sites[i].triangle == FLIP_NOWHERE) {
            return false;
        }
        const flip_site from = in->sites[i < 2 ? i : i - 2];
        distance(in, from, in->sites[i]);
        for (size_t bend = 0; bend < in->path.bend_count; bend++) {
            if (flip_point_segment_distance(in->polygon.points[in->path.bends[bend]], from.at,
                                            in->sites[i].at) > in->polygon.slack) {
                return false;
            }
        }
    }
    return true;
}

static double distance_during(room *in, const flip_site *move, double share) {
    return distance(in, flip_polygon_locate_between(&in->polygon, move[0], move[2], share),
                    flip_polygon_locate_between(&in->polygon, move[1], move[3], share));
}

/* The distance is convex along a move, and changes no faster than the agents go. */
static double least_during(room *in, const flip_site *move, double least) {
    const double length =
        flip_point_distance(move[0].at, move[2].at) + flip_point_distance(move[1].at, move[3].at);
    double low = 0;
    for (double width = 1; width * length > FLIP_TOLERANCE / 16;) {
        const double early = distance_during(in, move, low + width / 3);
        const double late = distance_during(in, move, low + 2 * width / 3);
        least = flip_min(least, flip_min(early, late));
        if (flip_min(early, late) - length * width / 3 >= least) {
            break;
        }
        low += early < late ? 0 : width / 3;
        width *= 2.0 / 3;
    }
    return least;
}

static double kept_geodesic(const flip_replay *replay, room *in) {
    double least = INFINITY;
    for (size_t row = 0; row < replay->witness->row_count; row++) {
        least = flip_min(least, distance(in, in->sites[2 * row], in->sites[2 * row + 1]));
    }
    for (size_t row = 0; row + 1 < replay->witness->row_count; row++) {
        least = least_during(in, in->sites + 2 * row, least);
    }
    return least / in->polygon.frame.scale;
}

static bool follows_shortest_path(flip_replay *replay, room *in) {
    const flip_options *options = &replay->instance->options;
    const double ends[] = {options->from.x, options->from.y, options->to.x, options->to.y};
    const flip_curve ring = replay->instance->inputs[0].curve;
    distance(in, locate(in, ends), locate(in, ends + 2));
    const size_t count = in->path.bend_count + 2;
    double *points = FLIP_TAKE(&replay->pool, double, 2 * count);
    for (size_t i = 0; points && i < count; i++) {
        const double *point =
            i == 0 ? ends
            : i + 1 == count
                ? ends + 2
                : ring.coordinates + 2 * (size_t)in->polygon.sources[in->path.bends[i - 1]];
        points[2 * i] = point[0];
        points[2 * i + 1] = point[1];
    }
    return points &&
           flip_replay_follows(replay, 0, (flip_curve){points, count, 2}, FLIP_END_TO_END);
}

static bool keeps_to_courses(flip_replay *replay, room *in) {
    const flip_instance *instance = replay->instance;
    const flip_curve ring = instance->inputs[0].curve;
    const double *blue = flip_replay_point(replay, 0, 1);
    if (replay->problem == &flip_sdw_boundary_problem) {
        return flip_replay_follows(replay, 0, ring, FLIP_ONE_LAP) &&
               flip_replay_follows(replay, 1, ring, FLIP_ONE_LAP);
    }
    if (replay->problem == &flip_sdw_polygon_problem) {
        return flip_replay_follows(replay, 0, ring, FLIP_WHOLE_LAPS) &&
               flip_replay_gap(replay, blue,
                               flip_replay_point(replay, replay->witness->row_count - 1, 1)) <=
                   replay->margin;
    }
    const flip_optional_point start = instance->options.start;
    if (instance->input_count == 3
            ? !flip_replay_follows(replay, 1, instance->inputs[2].curve, FLIP_END_TO_END)
            : start.given &&
                  flip_replay_gap(replay, blue, (double[]){start.x, start.y}) > replay->margin) {
        return false;
    }
    return instance->input_count == 1
               ? follows_shortest_path(replay, in)
               : flip_replay_follows(replay, 0, instance->inputs[1].curve, FLIP_END_TO_END);
}

const char *flip_replay_in_polygon(flip_replay *replay) {
    room in = {.polygon =
                   flip_polygon_build(&replay->pool, replay->instance->inputs[0].curve, NULL)};
    in.path = flip_geodesic_take(&replay->pool, &in.polygon);
    in.sites = FLIP_TAKE(&replay->pool, flip_site, 2 * replay->witness->row_count);
    if (replay->pool.failed) {
        return NULL;
    }
    if (!keeps_to_courses(replay, &in)) {
        return "an agent does not start, go or end where it must";
    }
    in.polygon.slack = replay->margin / replay->scale * in.polygon.frame.scale;
    if (!stays_inside(replay, &in)) {
        return "an agent leaves the polygon";
    }
    /* The problems without a choice of metric are geodesic. */
    const bool has_metric =
        replay->problem->option_count && replay->problem->options[0].type == FLIP_METRIC_OPTION;
    replay->kept = has_metric && replay->instance->options.metric == FLIP_EUCLIDEAN
                       ? flip_replay_euclidean(replay)
                       : kept_geodesic(replay, &in);
    return NULL;
}
