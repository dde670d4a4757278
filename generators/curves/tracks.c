/* `tracks` and `fleet`: trips as a GPS receiver records them, in metres far from the origin.
 *
 * A route runs straight or bends gently, and turns at junctions. A trip follows a route at a speed
 * that wanders, stands still now and then, and has an error that drifts. So edges are uneven,
 * vertices repeat, and two trips on one route are close without matching vertex for vertex. */
#include "generators/generator.h"

#include "kernels/base/basics.h"

#include <math.h>

enum { PAIR, NOISE, CURVES, ROUTES };

/* Only `fleet` has the last two. */
static const generator_setting settings[] = {
    [PAIR] = {"pair", "Red and Blue are trips on one route, or on two", "near|far", 0, 0, 0, false},
    [NOISE] = {"noise", "the receiver's error, in metres", NULL, 5, 0, 1e6, false},
    [CURVES] = {"curves", "trips in the collection that gen writes", NULL, 200, 2, 1 << 24, true},
    [ROUTES] = {"routes", "routes that they share", NULL, 20, 2, 1 << 24, true},
};

/* A bus in a town, with a fix every few seconds, in UTM coordinates. */
static const double STEP = 25, TOWN[2] = {446000, 4636000};
static const double JUNCTION_CHANCE = 0.06, STOP_CHANCE = 0.02, RESTART_CHANCE = 0.2;

static bool chance(flip_random *random, double share) {
    return flip_random_unit(random) < share;
}

/* By the angle whose half has this tangent, which needs no sine. */
static void turn(double heading[2], double tangent) {
    const double cosine = (1 - tangent * tangent) / (1 + tangent * tangent);
    const double sine = 2 * tangent / (1 + tangent * tangent);
    const double x = heading[0] * cosine - heading[1] * sine;
    heading[1] = heading[0] * sine + heading[1] * cosine;
    heading[0] = x;
}

static void draw_route(flip_random *random, double *route, size_t count) {
    double heading[2] = {1, 0};
    turn(heading, flip_random_between(random, -1, 1));
    turn(heading, flip_random_between(random, -1, 1));
    double bend = 0;
    for (size_t axis = 0; axis < 2; axis++) {
        route[axis] =
            TOWN[axis] + 4 * STEP * sqrt((double)count) * flip_random_between(random, -1, 1);
    }
    for (size_t i = 1; i < count; i++) {
        if (chance(random, JUNCTION_CHANCE)) {
            turn(heading, flip_random_between(random, -1, 1));
            bend = chance(random, 0.5) ? 0 : flip_random_between(random, -0.03, 0.03);
        }
        turn(heading, bend);
        route[2 * i] = route[2 * i - 2] + STEP * heading[0];
        route[2 * i + 1] = route[2 * i - 1] + STEP * heading[1];
    }
}

/* Puts how far the trip has come in each vertex's first coordinate. */
static void draw_progress(flip_random *random, double *trip, size_t count) {
    double speed = 1;
    bool stopped = false;
    trip[0] = 0;
    for (size_t i = 1; i < count; i++) {
        stopped = stopped ? !chance(random, RESTART_CHANCE) : i > 1 && chance(random, STOP_CHANCE);
        speed = 0.8 * speed + 0.2 * flip_random_between(random, 0.1, 1.9);
        const double gap = chance(random, 0.05) ? 3 : 1; /* some fixes are lost */
        trip[2 * i] = trip[2 * i - 2] + (stopped ? 0 : gap * speed);
    }
}

static void draw_trip(generator_request *request, const double *route, double *trip, size_t count) {
    flip_random *random = &request->random;
    draw_progress(random, trip, count);
    const double whole = flip_max(trip[2 * count - 2], 1e-9);
    double error[2] = {0, 0};
    double before = -1;
    for (size_t i = 0; i < count; i++) {
        const double along = trip[2 * i] / whole * (double)(request->n - 1);
        const size_t from = flip_min_size((size_t)along, request->n - 1);
        const size_t to = flip_min_size(from + 1, request->n - 1);
        const bool repeats = along == before && chance(random, 0.5);
        for (size_t axis = 0; axis < 2; axis++) {
            if (!repeats) {
                error[axis] = 0.7 * error[axis] +
                              request->settings[NOISE] * flip_random_between(random, -1, 1);
            }
            const double start = route[2 * from + axis];
            trip[2 * i + axis] =
                start + (along - (double)from) * (route[2 * to + axis] - start) + error[axis];
        }
        before = along;
    }
}

/* Trips 0 and 1 are the pair, and have n vertices. The others have from half to one and a half. */
static flip_status make_trips(generator_request *request, size_t trip_count, size_t route_count,
                              generated *out) {
    const size_t n = request->n;
    double *routes = FLIP_TAKE(&out->pool, double, (2 * n * route_count));
    flip_curve *trips = FLIP_TAKE(&out->pool, flip_curve, trip_count);
    flip_input *inputs = generated_inputs(out, 2);
    for (size_t i = 0; !out->pool.failed && i < route_count; i++) {
        draw_route(&request->random, routes + 2 * n * i, n);
    }
    for (size_t i = 0; !out->pool.failed && i < trip_count; i++) {
        const size_t count = i < 2 ? n : 1 + n / 2 + flip_random_below(&request->random, n);
        const size_t route = i < 2 ? i * (size_t)request->settings[PAIR]
                                   : flip_random_below(&request->random, route_count);
        double *trip = FLIP_TAKE(&out->pool, double, (2 * count));
        if (trip) {
            draw_trip(request, routes + 2 * n * route, trip, count);
        }
        trips[i] = (flip_curve){trip, count, 2};
    }
    if (out->pool.failed) {
        return FLIP_NO_MEMORY;
    }
    inputs[0].curve = trips[0];
    inputs[1].curve = trips[1];
    out->collection = trips;
    return FLIP_OK;
}

static flip_status make_tracks(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    return make_trips(request, 2, 1 + (size_t)request->settings[PAIR], out);
}

static flip_status make_fleet(generator_request *request, generated *out, flip_fault *fault) {
    (void)fault;
    out->collection_count = (size_t)request->settings[CURVES];
    return make_trips(request, out->collection_count, (size_t)request->settings[ROUTES], out);
}

const generator tracks_generator = {
    .name = "tracks",
    .summary = "two smooth GPS-like trips, with stops and uneven sampling",
    .serves = "dff dfrechet ff frechet",
    .settings = settings,
    .setting_count = CURVES,
    .make = make_tracks,
};

const generator fleet_generator = {
    .name = "fleet",
    .summary = "a collection of such trips on shared routes; its first two are Red and Blue",
    .serves = "dff dfrechet ff frechet",
    .settings = settings,
    .setting_count = FLIP_COUNT(settings),
    .make = make_fleet,
};
