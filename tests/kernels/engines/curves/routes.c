#include "tests/kernels/engines/curves/routes.h"

#include <math.h>

const char *const curve_problems[4] = {"frechet", "dfrechet", "ff", "dff"};

static bool one_in(flip_random *random, size_t count) {
    return flip_random_below(random, count) == 0;
}

route route_draw(flip_random *random) {
    static const size_t dimensions[] = {1, 2, 2, 2, 2, 3, 3, ROUTE_MOST_DIMENSIONS};
    static const double scales[] = {1e-250, 1e-158, 1e-61, 1e-59, 1e59, 1e153, 1e250};
    route way = {.dimension = dimensions[flip_random_below(random, FLIP_COUNT(dimensions))]};
    way.grid = one_in(random, 4) ? (one_in(random, 2) ? 1 : 0.25) : 0;
    way.offset = one_in(random, 4) ? 1e7 : 0;
    way.scale = one_in(random, 8) ? scales[flip_random_below(random, FLIP_COUNT(scales))] : 1;
    way.pinned = one_in(random, 2);
    const double inertia = flip_random_between(random, 0, 0.95);
    for (size_t axis = 0; axis < way.dimension; axis++) {
        double speed = 0;
        for (size_t i = 1; i < ROUTE_CORNERS; i++) {
            speed = inertia * speed + flip_random_between(random, -1, 1);
            way.corners[i][axis] = way.corners[i - 1][axis] + speed;
        }
    }
    return way;
}

flip_curve route_trip(const route *way, flip_random *random, size_t count, double *coordinates) {
    const double noise = one_in(random, 4) ? 0 : pow(10, flip_random_between(random, -3, 0.3));
    const double length = ROUTE_CORNERS - 1.001;
    const bool backwards = !way->pinned && one_in(random, 4);
    const size_t restlessness = 4 + flip_random_below(random, 60);
    double place = way->pinned ? 0 : flip_random_between(random, 0, 3);
    double pace = 1;
    for (size_t i = 0; i < count; i++) {
        const bool pinned = way->pinned && (i == 0 || i + 1 == count);
        const double at = backwards ? length - place : pinned && i ? length : place;
        const size_t corner = (size_t)at;
        for (size_t axis = 0; axis < way->dimension; axis++) {
            const double from = way->corners[corner][axis];
            double x = from + (at - (double)corner) * (way->corners[corner + 1][axis] - from);
            x += pinned ? 0 : noise * flip_random_between(random, -1, 1);
            x = way->grid ? way->grid * round(x / way->grid) : x;
            coordinates[i * way->dimension + axis] = (x + way->offset) * way->scale;
        }
        if (one_in(random, pace > 0 ? restlessness : 4)) {
            pace = one_in(random, 3) ? 0 : flip_random_between(random, -0.7, 2.5);
        }
        place =
            flip_min(flip_max(place + pace * (length - place) / (double)(count - i), 0), length);
    }
    return (flip_curve){coordinates, count, way->dimension};
}

flip_result solve_curves(const char *problem, const char *implementation, flip_curve red,
                         flip_curve blue, flip_request request) {
    const flip_input inputs[] = {{.curve = red}, {.curve = blue}};
    const flip_instance instance = {.inputs = inputs, .input_count = 2};
    flip_result result;
    assert_int_equal(flip_solve(problem, implementation, &instance, &request, &result), FLIP_OK);
    return result;
}
