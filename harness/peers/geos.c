/* GEOS's discrete Fréchet distance, on a line or in the plane. */
#include "harness/peers/peer.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

/* GEOS 3.11 keeps two points in space, a distance and a flag for each cell. */
enum { CELL_BYTES = 64 };

static void keep_message(const char *message, void *result) {
    peer_refuse(result, FLIP_BAD_INPUT, message);
}

/* A line string needs two vertices, and repeating a lone one changes no distance. */
static GEOSGeometry *line_of(GEOSContextHandle_t context, flip_curve curve) {
    const unsigned count = curve.count > 1 ? (unsigned)curve.count : 2;
    GEOSCoordSequence *points = GEOSCoordSeq_create_r(context, count, 2);
    if (!points) {
        return NULL;
    }
    for (unsigned i = 0; i < count; i++) {
        const double *vertex = curve.coordinates + (i < curve.count ? i : 0) * curve.dimension;
        GEOSCoordSeq_setXY_r(context, points, i, vertex[0], curve.dimension > 1 ? vertex[1] : 0);
    }
    return GEOSGeom_createLineString_r(context, points);
}

static flip_status solve(const flip_instance *instance, const flip_request *request,
                         flip_result *result) {
    if (instance->inputs[0].curve.dimension > 2) {
        return peer_refuse(result, FLIP_BAD_INPUT, "GEOS measures only in the plane");
    }
    if (peer_admit(instance, request, CELL_BYTES, result) != FLIP_OK) {
        return FLIP_TOO_LARGE;
    }
    GEOSContextHandle_t context = GEOS_init_r();
    if (!context) {
        return FLIP_NO_MEMORY;
    }
    GEOSContext_setErrorMessageHandler_r(context, keep_message, result);
    GEOSGeometry *red = line_of(context, instance->inputs[0].curve);
    GEOSGeometry *blue = line_of(context, instance->inputs[1].curve);
    double value = 0;
    const bool solved = red && blue && GEOSFrechetDistance_r(context, red, blue, &value);
    GEOSGeom_destroy_r(context, red);
    GEOSGeom_destroy_r(context, blue);
    GEOS_finish_r(context);
    return solved ? peer_report(instance, request, value, result) : FLIP_BAD_INPUT;
}

static const flip_plugin_entry entries[] = {
    {"dfrechet",
     {.name = "geos", .summary = "GEOS's GEOSFrechetDistance", .run = solve, .claim = "O(n^2)"}},
};

FLIP_PLUGIN(entries);
