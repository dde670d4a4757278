/* Judges a witness of any problem: the agents keep to their inputs, and the tightest moment is
 * the value. Geodesics in a polygon come from ff-geodesic on single points. */
#include "kernels/geometry/plane.h"
#include "tests/kernels/every/every.h"

#include <string.h>

typedef struct trial {
    const specimen *made;
    flip_witness witness;
    flip_pool pool;
    flip_curve tracks[SPECIMEN_MOST_INPUTS];
    double value, tolerance;
    double rounding; /* of the witness's coordinates, which far from the origin are coarse */
} trial;

static flip_point point_of(const double *coordinates, size_t index) {
    return (flip_point){coordinates[2 * index], coordinates[2 * index + 1]};
}

static flip_curve track_of(trial *test, size_t agent) {
    const flip_witness *witness = &test->witness;
    const size_t dimension = witness->dimension;
    double *points = FLIP_TAKE(&test->pool, double, dimension * witness->row_count);
    for (size_t row = 0; row < witness->row_count; row++) {
        memcpy(points + row * dimension,
               witness->coordinates + (row * witness->agent_count + agent) * dimension,
               dimension * sizeof(double));
    }
    return (flip_curve){points, witness->row_count, dimension};
}

/* The least distance between two agents on their way from one row to another. */
static double least_straight(flip_curve a, flip_curve b, size_t from, size_t to) {
    double along = 0;
    double whole = 0;
    double square = 0;
    for (int pass = 0; pass < 2; pass++) {
        const double share = whole > 0 ? flip_max(0, flip_min(1, along / whole)) : 0;
        square = 0;
        for (size_t axis = 0; axis < a.dimension; axis++) {
            const size_t i = from * a.dimension + axis;
            const size_t j = to * a.dimension + axis;
            const double gap = a.coordinates[i] - b.coordinates[i];
            const double change = a.coordinates[j] - b.coordinates[j] - gap;
            along -= gap * change;
            whole += change * change;
            square += (gap + share * change) * (gap + share * change);
        }
    }
    return sqrt(square);
}

static double least_of_all(const trial *test, size_t from, size_t to) {
    double least = INFINITY;
    for (size_t a = 0; a < test->witness.agent_count; a++) {
        for (size_t b = 0; b < a; b++) {
            least = flip_min(least, least_straight(test->tracks[a], test->tracks[b], from, to));
        }
    }
    return least;
}

static const char *euclidean_flaw(const trial *test) {
    const bool classical = test->made->problem->classical;
    double tightest = test->witness.separations[0];
    for (size_t row = 0; row < test->witness.row_count; row++) {
        const double here = least_of_all(test, row, row);
        if (!(fabs(here - test->witness.separations[row]) <= test->tolerance)) {
            return "a row misstates its separation";
        }
        const size_t from = row > 0 && !test->witness.hops ? row - 1 : row;
        tightest = classical ? flip_max(tightest, here)
                             : flip_min(tightest, least_of_all(test, from, row));
    }
    return fabs(tightest - test->value) <= test->tolerance ? NULL
                                                           : "the tightest moment is not the value";
}

/* NaN for a point that is refused: one of a path may cut a corner by more than a vertex may. */
static double geodesic_during(const trial *test, size_t from, size_t to, double share) {
    flip_input inputs[3] = {test->made->inputs[0]};
    double places[2][2];
    for (size_t agent = 0; agent < 2; agent++) {
        const double *track = test->tracks[agent].coordinates;
        const flip_point at = flip_point_between(point_of(track, from), point_of(track, to), share);
        places[agent][0] = at.x;
        places[agent][1] = at.y;
        inputs[1 + agent].curve = (flip_curve){places[agent], 1, 2};
    }
    const flip_instance instance = {.inputs = inputs, .input_count = 3};
    flip_result result;
    return flip_solve("ff-geodesic", "queries", &instance, NULL, &result) == FLIP_OK ? result.value
                                                                                     : NAN;
}

/* Looks at about 16 moves, evenly spread. */
static const char *polygon_flaw(const trial *test) {
    const size_t rows = test->witness.row_count;
    for (size_t row = 0; row < rows; row += 1 + rows / 16) {
        if (fabs(geodesic_during(test, row, row, 0) - test->witness.separations[row]) >
            test->tolerance) {
            return "a row misstates its geodesic separation";
        }
        if (row + 1 < rows && least_of_all(test, row, row + 1) < test->value &&
            geodesic_during(test, row, row + 1, 0.5) < test->value - test->tolerance) {
            return "the agents come too near between rows";
        }
    }
    return NULL;
}

static const char *rows_flaw(const trial *test) {
    double least = INFINITY;
    for (size_t row = 0; row < test->witness.row_count; row++) {
        least = flip_min(least, test->witness.separations[row]);
    }
    const bool too_far = test->witness.hops && least > test->value + test->tolerance;
    return least >= test->value - test->tolerance && !too_far ? NULL
                                                              : "the rows do not keep the value";
}

/* Near the tip of a needle, rounding may put a point of one wall beyond the other. */
static bool has_needle(flip_curve ring) {
    flip_point before = {0};
    for (size_t i = 0; i < 2 * ring.count; i++) {
        const flip_point wall = flip_point_minus(point_of(ring.coordinates, (i + 1) % ring.count),
                                                 point_of(ring.coordinates, i % ring.count));
        if (fabs(flip_point_cross(before, wall)) < -1e-4 * flip_point_dot(before, wall)) {
            return true;
        }
        before = wall.x != 0 || wall.y != 0 ? wall : before;
    }
    return false;
}

static bool stays_inside(const trial *test, flip_curve track) {
    const flip_input inputs[] = {test->made->inputs[0], {.curve = track}};
    const flip_instance instance = {.inputs = inputs, .input_count = 2};
    return has_needle(inputs[0].curve) ||
           flip_check(flip_problem_find("evade-polygon"), &instance, NULL) == FLIP_OK;
}

static bool follows(const trial *test, flip_curve track, flip_curve curve) {
    const flip_input inputs[] = {{.curve = track}, {.curve = curve}};
    const flip_instance instance = {.inputs = inputs, .input_count = 2};
    return test_value(test->witness.hops ? "dfrechet" : "frechet", NULL, &instance) <=
           2 * test->tolerance;
}

static double length_of(flip_curve curve, bool closed) {
    double length = 0;
    for (size_t i = 0; i + !closed < curve.count; i++) {
        const double *next = curve.coordinates + (i + 1) % curve.count * curve.dimension;
        const flip_curve here = {curve.coordinates + i * curve.dimension, 1, curve.dimension};
        length += least_straight(here, (flip_curve){next, 1, curve.dimension}, 0, 0);
    }
    return length;
}

/* Ends where it began, after whole laps. */
static bool laps(const trial *test, flip_curve track, flip_curve loop) {
    const double lap = length_of(loop, true);
    const double run = length_of(track, false);
    const double slack = test->tolerance * (double)track.count;
    return length_of(track, true) - run <= test->tolerance &&
           (lap == 0 || (run >= lap - slack && fabs(remainder(run, lap)) <= slack));
}

static bool is_at(const trial *test, flip_curve track, size_t row, flip_optional_point place) {
    return !place.given || flip_point_distance(point_of(track.coordinates, row),
                                               (flip_point){place.x, place.y}) <= test->tolerance;
}

/* Keeps the edges that the agent may be on, since edges that cross or overlap do not meet. */
static bool keeps_to_network(trial *test, flip_curve track, flip_graph graph) {
    const size_t count = graph.edge_count + graph.vertex_count;
    const double near = test->tolerance / 100 + test->rounding;
    bool *barred = FLIP_TAKE_ZEROS(&test->pool, bool, count);
    bool on_vertex = true;
    bool on_any = true;
    for (size_t row = 0; on_any && row < track.count; row++) {
        const flip_point from = point_of(track.coordinates, row - (row > 0));
        const flip_point to = point_of(track.coordinates, row);
        const bool may_change = on_vertex;
        on_vertex = on_any = false;
        for (size_t e = 0; e < count; e++) {
            const uint32_t lone = (uint32_t)(e - graph.edge_count);
            const flip_edge edge = e < graph.edge_count ? graph.edges[e] : (flip_edge){lone, lone};
            const flip_point a = point_of(graph.coordinates, edge.from);
            const flip_point b = point_of(graph.coordinates, edge.to);
            const bool entered = may_change && flip_min(flip_point_distance(from, a),
                                                        flip_point_distance(from, b)) <= near;
            barred[e] = (barred[e] && !entered) || flip_point_segment_distance(to, a, b) > near;
            on_any |= !barred[e];
            on_vertex |= !barred[e] &&
                         flip_min(flip_point_distance(to, a), flip_point_distance(to, b)) <= near;
        }
    }
    return on_any;
}

static bool covers(const trial *test, flip_curve track, flip_graph graph) {
    bool covered = true;
    for (size_t i = 0; covered && i < 5 * graph.edge_count; i++) {
        const flip_point spot = flip_point_between(
            point_of(graph.coordinates, graph.edges[i / 5].from),
            point_of(graph.coordinates, graph.edges[i / 5].to), (double)(i % 5) / 4);
        covered = false;
        for (size_t row = 0; !covered && row < track.count; row++) {
            covered =
                flip_point_segment_distance(spot, point_of(track.coordinates, row - (row > 0)),
                                            point_of(track.coordinates, row)) <= test->tolerance;
        }
    }
    return covered;
}

static bool is_legal_on_networks(trial *test) {
    const specimen *made = test->made;
    const flip_graph first = made->inputs[0].graph;
    if (made->problem->inputs[1].kind == FLIP_CURVE) {
        return follows(test, test->tracks[0], made->inputs[1].curve) &&
               keeps_to_network(test, test->tracks[1], first);
    }
    return keeps_to_network(test, test->tracks[0], first) && covers(test, test->tracks[0], first) &&
           keeps_to_network(test, test->tracks[1], made->inputs[made->input_count - 1].graph);
}

/* A given path may graze a wall from outside, so its agent is judged by that path. */
static bool is_legal_in_polygon(const trial *test) {
    const specimen *made = test->made;
    const flip_curve red = test->tracks[0];
    bool legal = is_at(test, test->tracks[1], 0, made->options.start) &&
                 is_at(test, red, 0, made->options.from) &&
                 is_at(test, red, red.count - 1, made->options.to);
    for (size_t agent = 0; legal && agent < 2; agent++) {
        legal = agent + 1 < made->input_count
                    ? follows(test, test->tracks[agent], made->inputs[agent + 1].curve)
                    : stays_inside(test, test->tracks[agent]);
    }
    const bool lapping = made->input_count == 1 && !made->options.from.given;
    return legal && (!lapping || laps(test, red, made->inputs[0].curve));
}

static bool is_legal_on_curves(const trial *test) {
    bool legal = true;
    for (size_t i = 0; legal && i < test->made->input_count; i++) {
        legal = (specimen_kind(test->made, i) == FLIP_LOOP ? laps : follows)(
            test, test->tracks[i], test->made->inputs[i].curve);
    }
    return legal;
}

static double rounding_of(const flip_witness *witness) {
    double largest = 0;
    for (size_t i = 0; i < witness->row_count * witness->agent_count * witness->dimension; i++) {
        largest = flip_max(largest, fabs(witness->coordinates[i]));
    }
    return 0x1p-50 * largest * (double)witness->dimension;
}

static const char *find_flaw(trial *test) {
    const flip_kind kind = specimen_kind(test->made, 0);
    const flip_metric metric = test->made->options.metric;
    if (test->witness.row_count == 0) {
        return "the witness is empty";
    }
    if (kind == FLIP_TREE || kind == FLIP_GRAPH) {
        return rows_flaw(test);
    }
    for (size_t agent = 0; agent < test->witness.agent_count; agent++) {
        test->tracks[agent] = track_of(test, agent);
    }
    const bool legal = kind == FLIP_NETWORK   ? is_legal_on_networks(test)
                       : kind == FLIP_POLYGON ? is_legal_in_polygon(test)
                                              : is_legal_on_curves(test);
    if (!legal) {
        return "the motion is illegal";
    }
    if (kind == FLIP_POLYGON ? metric == FLIP_EUCLIDEAN : metric != FLIP_GEODESIC) {
        return euclidean_flaw(test);
    }
    const char *flaw = rows_flaw(test);
    return flaw || kind == FLIP_NETWORK || has_needle(test->made->inputs[0].curve)
               ? flaw
               : polygon_flaw(test);
}

/* Or so near one that two edges part at a flat angle. Then a rounded point does not tell which edge
 * an agent is on. */
static bool has_vertex_inside_edge(const trial *test, flip_graph graph) {
    for (size_t i = 0; i < graph.edge_count * graph.vertex_count; i++) {
        const flip_point point = point_of(graph.coordinates, i % graph.vertex_count);
        const flip_point a = point_of(graph.coordinates, graph.edges[i / graph.vertex_count].from);
        const flip_point b = point_of(graph.coordinates, graph.edges[i / graph.vertex_count].to);
        if (!flip_point_same(point, a) && !flip_point_same(point, b) &&
            flip_point_segment_distance(point, a, b) <= 1e4 * test->tolerance) {
            return true;
        }
    }
    return false;
}

/* Two edges that leave one vertex for two vertices at one place: no point tells them apart. */
static bool has_twin_edges(flip_graph graph) {
    for (size_t i = 0; i < 4 * graph.edge_count * graph.edge_count; i++) {
        const flip_edge a = graph.edges[i / 4 % graph.edge_count];
        const flip_edge b = graph.edges[i / 4 / graph.edge_count];
        const size_t a_end = i & 1 ? a.from : a.to;
        const size_t b_end = i & 2 ? b.from : b.to;
        if ((i & 1 ? a.to : a.from) == (i & 2 ? b.to : b.from) && a_end != b_end &&
            flip_point_same(point_of(graph.coordinates, a_end),
                            point_of(graph.coordinates, b_end))) {
            return true;
        }
    }
    return false;
}

/* The library's own replay must agree. Where it cannot tell, it must not overstate. */
static const char *replay_flaw(const trial *test) {
    const flip_instance instance = specimen_instance(test->made);
    static flip_fault fault;
    double kept = NAN;
    const bool needle =
        specimen_kind(test->made, 0) == FLIP_POLYGON && has_needle(test->made->inputs[0].curve);
    if (flip_witness_replay(test->made->problem, &instance, &test->witness, &kept, &fault) !=
        FLIP_OK) {
        return needle ? NULL : fault.message;
    }
    const bool unclear = test->made->options.metric == FLIP_GEODESIC &&
                         specimen_kind(test->made, 0) == FLIP_NETWORK &&
                         (has_vertex_inside_edge(test, test->made->inputs[0].graph) ||
                          has_twin_edges(test->made->inputs[0].graph));
    return needle || (unclear && kept <= test->value) || fabs(kept - test->value) <= test->tolerance
               ? NULL
               : "the replay does not keep the value";
}

const char *specimen_witness_flaw(const specimen *made, double value, double tolerance) {
    trial test = {.made = made, .value = value, .tolerance = tolerance};
    const flip_instance instance = specimen_instance(made);
    if (flip_witness_find(made->problem, &instance, value, &test.witness) != FLIP_OK) {
        return "no witness is found";
    }
    test.rounding = rounding_of(&test.witness);
    test.tolerance += test.rounding;
    const char *flaw = find_flaw(&test);
    flaw = flaw ? flaw : replay_flaw(&test);
    flip_witness_free(&test.witness);
    assert_int_equal(flip_pool_close(&test.pool, FLIP_OK), FLIP_OK);
    return flaw;
}
