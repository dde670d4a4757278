#include "harness/input/systems.h"

#include "harness/input/late_library.h"
#include "kernels/base/basics.h"

#include <proj.h>

// clang-format off
#define PROJ_FUNCTIONS(X) \
    X(proj_context_create) X(proj_context_destroy) X(proj_log_level) X(proj_create) \
    X(proj_destroy) X(proj_get_type) X(proj_get_name) X(proj_get_source_crs) \
    X(proj_crs_get_sub_crs) X(proj_crs_get_coordinate_system) X(proj_cs_get_axis_info) \
    X(proj_get_prime_meridian) X(proj_prime_meridian_get_parameters) X(proj_get_ellipsoid) \
    X(proj_ellipsoid_get_parameters)
// clang-format on

typedef struct proj_functions {
    PROJ_FUNCTIONS(LATE_MEMBER)
} proj_functions;

enum { WGS84_CODE = 4326 };

const system_facts WGS84_FACTS = {true, true, "WGS 84", "degree", 1, 0, 6378137};

/* Frees the system, and gives the part of it that has no height and no datum shift. */
static PJ *horizontal_part(const proj_functions *proj, PJ_CONTEXT *context, PJ *crs) {
    const PJ_TYPE type = crs ? proj->proj_get_type(crs) : PJ_TYPE_UNKNOWN;
    if (type != PJ_TYPE_COMPOUND_CRS && type != PJ_TYPE_BOUND_CRS) {
        return crs;
    }
    PJ *part = type == PJ_TYPE_BOUND_CRS ? proj->proj_get_source_crs(context, crs)
                                         : proj->proj_crs_get_sub_crs(context, crs, 0);
    proj->proj_destroy(crs);
    return horizontal_part(proj, context, part);
}

static void read_globe(const proj_functions *proj, PJ_CONTEXT *context, const PJ *crs,
                       system_facts *facts) {
    PJ *meridian = proj->proj_get_prime_meridian(context, crs);
    PJ *ellipsoid = proj->proj_get_ellipsoid(context, crs);
    double radians_in_unit = 0;
    if (meridian && ellipsoid) {
        proj->proj_prime_meridian_get_parameters(context, meridian, &facts->meridian,
                                                 &radians_in_unit, NULL);
        proj->proj_ellipsoid_get_parameters(context, ellipsoid, &facts->radius, NULL, NULL, NULL);
    }
    facts->meridian *= radians_in_unit * 180 / M_PI;
    proj->proj_destroy(meridian);
    proj->proj_destroy(ellipsoid);
}

static void read_facts(arena *memory, const proj_functions *proj, PJ_CONTEXT *context,
                       const PJ *crs, system_facts *facts) {
    const PJ_TYPE type = proj->proj_get_type(crs);
    PJ *axes = proj->proj_crs_get_coordinate_system(context, crs);
    const char *name = proj->proj_get_name(crs);
    const char *unit = NULL;
    double size = 0; /* in radians or metres */
    facts->known = axes && proj->proj_cs_get_axis_info(context, axes, 0, NULL, NULL, NULL, &size,
                                                       &unit, NULL, NULL);
    if (facts->known) {
        facts->geographic = type == PJ_TYPE_GEOGRAPHIC_2D_CRS || type == PJ_TYPE_GEOGRAPHIC_3D_CRS;
        facts->name = arena_string(memory, name ? name : "");
        const double degrees = size * 180 / M_PI;
        facts->degrees_in_unit = fabs(degrees - 1) < 1e-9 ? 1 : degrees;
        facts->unit = facts->geographic && facts->degrees_in_unit == 1
                          ? "degree"
                          : arena_string(memory, unit ? unit : "");
    }
    if (facts->geographic) {
        read_globe(proj, context, crs, facts);
    }
    proj->proj_destroy(axes);
}

bool system_look_up(arena *memory, reference_system system, system_facts *facts, failure *why) {
    static const char *const names[] = {PROJ_FUNCTIONS(LATE_NAME)};
    proj_functions proj;
    *facts = system.code == WGS84_CODE ? WGS84_FACTS : (system_facts){0};
    if (facts->known || !late_library_open(LATE_PROJ, names, FLIP_COUNT(names), &proj, why)) {
        return facts->known;
    }
    PJ_CONTEXT *context = proj.proj_context_create();
    proj.proj_log_level(context, PJ_LOG_NONE);
    PJ *crs = proj.proj_create(context, system.definition
                                            ? system.definition
                                            : arena_format(memory, "EPSG:%ld", system.code));
    if (!crs && system.code) { /* databases number Esri's systems among EPSG's */
        crs = proj.proj_create(context, arena_format(memory, "ESRI:%ld", system.code));
    }
    crs = horizontal_part(&proj, context, crs);
    if (crs) {
        read_facts(memory, &proj, context, crs, facts);
    }
    proj.proj_destroy(crs);
    proj.proj_context_destroy(context);
    return true;
}
