/* Names the critical event. Many events may share the value, so it is sought on an optimal path:
 * the path's corridor is made too strict, cell by cell from its start, until it closes. The event
 * is in the cell that closes it, or between that cell and another in its row or column. */
#include "kernels/engines/freespace/path.h"
#include "kernels/problems/ff/pairing.h"

enum { RED, BLUE };

typedef struct inquiry {
    flip_euclidean *metric;
    flip_corridor corridor;
    double strict; /* the corridor is open at its own threshold, and closed at this one */
} inquiry;

static const flip_track *track_of(const flip_euclidean *metric, size_t agent) {
    return agent == RED ? &metric->red : &metric->blue;
}

static size_t edge_of(flip_cell_index cell, size_t agent) {
    return agent == RED ? cell.column : cell.row;
}

static flip_cell cell_of(const inquiry *ask, size_t i, bool strict) {
    const flip_cell_index at = ask->corridor.cells[i];
    return flip_cell_at(&ask->metric->space, at.column, at.row,
                        strict ? ask->strict : ask->corridor.threshold);
}

/* Carries reach through the cells from `first` up to `end`. */
static flip_reach carry(const inquiry *ask, flip_reach reach, size_t first, size_t end,
                        bool strict) {
    const bool classical = ask->metric->space.classical;
    for (size_t i = first; i < end && flip_is_reached(reach); i++) {
        const flip_cell cell = cell_of(ask, i, strict);
        reach = flip_corridor_cross(ask->corridor, i, &cell, classical,
                                    i ? reach : flip_start_reach(&cell, classical));
    }
    return reach;
}

static size_t closing_cell(const inquiry *ask) {
    const size_t count = ask->corridor.count;
    flip_reach reach = {0, 0};
    size_t open = 0;
    for (size_t closed = count; closed - open > 1;) {
        const size_t middle = (open + closed) / 2;
        const flip_reach further = carry(ask, reach, open, middle, true);
        if (carry(ask, further, middle, count, false).last <= 1) {
            open = middle;
            reach = further;
        } else {
            closed = middle;
        }
    }
    return open;
}

/* The edge, or its end if that is the part nearest to a point with this foot. */
static flip_place nearest_part(const flip_euclidean *metric, size_t agent, size_t edge,
                               double along) {
    const bool inside =
        along > FLIP_SLACK && along < track_of(metric, agent)->lengths[edge] - FLIP_SLACK;
    return inside ? (flip_place){agent, FLIP_EDGE, edge}
                  : (flip_place){agent, FLIP_VERTEX, edge + (along > FLIP_SLACK)};
}

static flip_event pair_event(const char *kind, flip_place red, flip_place blue) {
    return (flip_event){kind, 2, {{"red", red}, {"blue", blue}}};
}

static bool is_in_question(const inquiry *ask, double distance) {
    const double lenient = ask->corridor.threshold;
    return fabs(distance - (lenient + ask->strict) / 2) <= fabs(lenient - ask->strict);
}

/* Tries the distance from a vertex to an edge, and then to each of its ends. */
static bool find_distance(const inquiry *ask, flip_place vertex, size_t edge, flip_event *event) {
    const size_t other = vertex.input == RED ? BLUE : RED;
    const flip_track *track = track_of(ask->metric, other);
    const double *point = flip_track_point(track_of(ask->metric, vertex.input), vertex.index);
    flip_place place =
        nearest_part(ask->metric, other, edge, flip_track_foot(track, edge, point).along);
    bool found = is_in_question(ask, flip_track_distance(track, edge, point));
    for (size_t end = edge; !found && end <= edge + 1; end++) {
        place = (flip_place){other, FLIP_VERTEX, end};
        found = is_in_question(
            ask, sqrt(flip_squared_gap(flip_track_point(track, end), point, track->dimension)));
    }
    if (found) {
        const char *kind = place.part == FLIP_EDGE ? "vertex-edge" : "vertex-vertex";
        *event = other == RED ? pair_event(kind, place, vertex) : pair_event(kind, vertex, place);
    }
    return found;
}

/* The span on the agent's edge of the other agent's feature in the cell: its edge if flipped, and
 * that edge's last vertex if classical. */
static flip_span span_of(const inquiry *ask, size_t i, size_t agent, bool strict) {
    const flip_cell cell = cell_of(ask, i, strict);
    if (ask->metric->space.classical) {
        return agent == RED ? cell.top : cell.right;
    }
    return agent == RED ? cell.x : cell.y;
}

/* Does the earlier cell's span push the agent past the later one's? `share` is where they meet. */
static bool spans_conflict(const inquiry *ask, size_t earlier, size_t later, size_t agent,
                           double *share) {
    const bool classical = ask->metric->space.classical;
    bool overlaps[2];
    for (size_t strict = 0; strict < 2; strict++) {
        const flip_span first = span_of(ask, earlier, agent, strict);
        const flip_span second = span_of(ask, later, agent, strict);
        const double low = flip_max(first.low, second.low);
        const double high = flip_min(first.high, second.high);
        if (strict && (first.low > first.high || second.low > second.high ||
                       (first.low + first.high > second.low + second.high) != classical)) {
            return false;
        }
        overlaps[strict] = low <= high;
        *share = (low + high) / 2;
    }
    return overlaps[0] == classical && overlaps[1] != classical && *share > 0 && *share < 1;
}

static flip_feature feature_of(const inquiry *ask, size_t i, size_t agent, double share) {
    const size_t other = agent == RED ? BLUE : RED;
    const size_t edge = edge_of(ask->corridor.cells[i], other);
    if (ask->metric->space.classical) {
        return (flip_feature){"from", {other, FLIP_VERTEX, edge + 1}};
    }
    const double *start =
        flip_track_point(track_of(ask->metric, agent), edge_of(ask->corridor.cells[i], agent));
    const flip_track *track = track_of(ask->metric, other);
    const double along = (1 - share) * flip_track_foot(track, edge, start).along +
                         share * flip_track_foot(track, edge, start + track->dimension).along;
    return (flip_feature){"from", nearest_part(ask->metric, other, edge, along)};
}

static bool find_partner(const inquiry *ask, size_t closing, size_t agent, flip_event *event) {
    const size_t edge = edge_of(ask->corridor.cells[closing], agent);
    for (size_t i = 0; i < ask->corridor.count; i++) {
        if (i == closing || edge_of(ask->corridor.cells[i], agent) != edge) {
            continue;
        }
        const size_t earlier = flip_min_size(i, closing);
        const size_t later = flip_max_size(i, closing);
        double share = 0;
        if (spans_conflict(ask, earlier, later, agent, &share)) {
            *event = (flip_event){"equidistant",
                                  3,
                                  {{"on", {agent, FLIP_EDGE, edge}},
                                   feature_of(ask, earlier, agent, share),
                                   feature_of(ask, later, agent, share)}};
            return true;
        }
    }
    return false;
}

static bool find_in_cell(const inquiry *ask, flip_cell_index cell, flip_event *event) {
    for (size_t corner = 0; corner < 4; corner++) {
        const size_t agent = corner % 2;
        const flip_place vertex = {agent, FLIP_VERTEX, edge_of(cell, agent) + (corner < 2)};
        if (find_distance(ask, vertex, edge_of(cell, 1 - agent), event)) {
            return true;
        }
    }
    return false;
}

/* Where events tie, an earlier cell's side may be what left the closing cell no way round. */
static bool find_near(const inquiry *ask, size_t closing, flip_event *event) {
    bool found = find_in_cell(ask, ask->corridor.cells[closing], event) ||
                 find_partner(ask, closing, BLUE, event) || find_partner(ask, closing, RED, event);
    for (size_t i = closing; !found && i-- > 0;) {
        found = find_in_cell(ask, ask->corridor.cells[i], event);
    }
    return found;
}

static flip_event end_event(const flip_euclidean *metric) {
    const double start =
        flip_squared_gap(metric->red.points, metric->blue.points, metric->red.dimension);
    const bool at_start = sqrt(start) == flip_end_bound(metric);
    return pair_event("vertex-vertex",
                      (flip_place){RED, FLIP_VERTEX, at_start ? 0 : metric->space.columns},
                      (flip_place){BLUE, FLIP_VERTEX, at_start ? 0 : metric->space.rows});
}

/* What stops an optimal path just past the value, which is a length in the frame. */
static flip_status find_event(flip_pool *pool, flip_euclidean *metric, flip_sweeper *sweeper,
                              double value, flip_event *event) {
    static const double margins[] = {4 * FLIP_SLACK, 2 * FLIP_RESOLUTION, FLIP_TOLERANCE};
    const flip_space *space = &metric->space;
    *event = (flip_event){0};
    if (fabs(value - flip_end_bound(metric)) <= 2 * FLIP_RESOLUTION) {
        *event = end_event(metric);
        return FLIP_OK;
    }
    inquiry ask = {.metric = metric};
    if (!space->classical && value < 4 * FLIP_RESOLUTION) {
        event->kind = "collision";
        return FLIP_OK;
    }
    const flip_status status = flip_corridor_find(pool, sweeper, value, &ask.corridor);
    for (size_t i = 0; status == FLIP_OK && i < FLIP_COUNT(margins); i++) {
        ask.strict = flip_eased(space, value, -margins[i]);
        if (carry(&ask, (flip_reach){0, 0}, 0, ask.corridor.count, true).last > 1 &&
            find_near(&ask, closing_cell(&ask), event)) {
            break;
        }
    }
    return status;
}

flip_status flip_continuous_explain(bool classical, const flip_instance *instance, double value,
                                    flip_event *event) {
    flip_pool pool = {0};
    flip_euclidean metric = flip_continuous_metric(&pool, instance, classical);
    flip_sweeper *sweeper = flip_pruned_sweeper(&pool, &metric);
    const flip_status status =
        sweeper ? find_event(&pool, &metric, sweeper, flip_value_in_frame(&metric, value), event)
                : FLIP_NO_MEMORY;
    for (size_t i = 0; sweeper && i < event->feature_count; i++) {
        flip_place *place = &event->features[i].place;
        if (instance->inputs[place->input].curve.count == 1) { /* its edge is only the engine's */
            *place = (flip_place){place->input, FLIP_VERTEX, 0};
        }
    }
    return flip_pool_close(&pool, status);
}
