#include "harness/input/projection.h"

#include "harness/input/late_library.h"
#include "kernels/base/basics.h"

#include <math.h>
#include <proj.h>
#include <stdio.h>

// clang-format off
#define PROJ_FUNCTIONS(X) \
    X(proj_context_create) X(proj_context_destroy) X(proj_log_level) X(proj_create) \
    X(proj_destroy) X(proj_trans)
// clang-format on

typedef struct proj_functions {
    PROJ_FUNCTIONS(LATE_MEMBER)
} proj_functions;

static const double RADIANS = M_PI / 180;

/* The way back errs by nanometres; rounding that away gives the input's own digits. */
static const double STEPS_IN_A_DEGREE = 1e12;

typedef struct direction {
    double axes[3];
} direction;

static direction direction_of(const double *pair) {
    const double longitude = pair[0] * RADIANS;
    const double latitude = pair[1] * RADIANS;
    return (direction){
        {cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)}};
}

/* The middle of a box in space, where the date line and the poles are nothing special. */
projection projection_about(const number_list *lists, size_t list_count) {
    projection map = {.active = true, .west = -180};
    direction low = {{1, 1, 1}};
    direction high = {{-1, -1, -1}};
    for (size_t l = 0; l < list_count; l++) {
        for (size_t i = 0; i < lists[l].count; i += 2) {
            const double longitude = lists[l].items[i];
            const direction at = direction_of(&lists[l].items[i]);
            for (size_t axis = 0; axis < 3; axis++) {
                low.axes[axis] = fmin(low.axes[axis], at.axes[axis]);
                high.axes[axis] = fmax(high.axes[axis], at.axes[axis]);
            }
            map.west = longitude > 180 ? 0 : longitude < -180 ? -360 : map.west;
        }
    }
    const double x = low.axes[0] + high.axes[0];
    const double y = low.axes[1] + high.axes[1];
    map.longitude = atan2(y, x) / RADIANS;
    map.latitude = atan2(low.axes[2] + high.axes[2], hypot(x, y)) / RADIANS;

    const direction centre = direction_of((const double[]){map.longitude, map.latitude});
    double least_cosine = 1;
    for (size_t l = 0; l < list_count; l++) {
        for (size_t i = 0; i < lists[l].count; i += 2) {
            const direction at = direction_of(&lists[l].items[i]);
            least_cosine =
                fmin(least_cosine, at.axes[0] * centre.axes[0] + at.axes[1] * centre.axes[1] +
                                       at.axes[2] * centre.axes[2]);
        }
    }
    const double angle = acos(fmax(least_cosine, -1));
    map.distortion = angle > 0 ? angle / sin(angle) - 1 : 0;
    return map;
}

static double in_degrees(double radians) {
    return round(radians / RADIANS * STEPS_IN_A_DEGREE) / STEPS_IN_A_DEGREE + 0.0;
}

static bool transform_pair(const proj_functions *proj, PJ *transform, const projection *map,
                           PJ_DIRECTION way, double *pair) {
    const double unit = way == PJ_FWD ? RADIANS : 1;
    const PJ_COORD to =
        proj->proj_trans(transform, way, (PJ_COORD){.v = {pair[0] * unit, pair[1] * unit}});
    const double turns = to.v[0] < map->west * RADIANS           ? 1
                         : to.v[0] > (map->west + 360) * RADIANS ? -1
                                                                 : 0;
    pair[0] = way == PJ_FWD ? to.v[0] : in_degrees(to.v[0] + 2 * M_PI * turns);
    pair[1] = way == PJ_FWD ? to.v[1] : in_degrees(to.v[1]);
    return isfinite(pair[0]) && isfinite(pair[1]);
}

static bool transform_all(const projection *map, PJ_DIRECTION way, double *pairs, size_t count,
                          failure *why) {
    static const char *const names[] = {PROJ_FUNCTIONS(LATE_NAME)};
    proj_functions proj;
    if (!map->active || !count) {
        return true;
    }
    if (!late_library_open(LATE_PROJ, names, FLIP_COUNT(names), &proj, why)) {
        return false;
    }
    char definition[128];
    snprintf(definition, sizeof definition, "+proj=aeqd +ellps=WGS84 +lon_0=%.17g +lat_0=%.17g",
             map->longitude, map->latitude);
    PJ_CONTEXT *context = proj.proj_context_create();
    proj.proj_log_level(context, PJ_LOG_NONE);
    PJ *transform = proj.proj_create(context, definition);
    bool done = transform != NULL;
    for (size_t i = 0; done && i < count; i++) {
        done = transform_pair(&proj, transform, map, way, &pairs[2 * i]);
    }
    proj.proj_destroy(transform);
    proj.proj_context_destroy(context);
    return done ||
           fail_with(why, "PROJ cannot apply '%s' to these inputs; --planar reads them as they are",
                     definition);
}

bool projection_forward(const projection *map, double *pairs, size_t count, failure *why) {
    return transform_all(map, PJ_FWD, pairs, count, why);
}

bool projection_inverse(const projection *map, double *pairs, size_t count, failure *why) {
    return transform_all(map, PJ_INV, pairs, count, why);
}
