/* GEOS's constrained triangulation, as a yardstick beside libflip's `triangulation`. Both begin
 * with the ring's coordinates. GEOS clips ears and then flips them towards Delaunay, which libflip
 * has no need to. */
#define GEOS_USE_ONLY_R_API
#include <flip_plugin.h>
#include <geos_c.h>
#include <stdio.h>

static void keep_message(const char *message, void *fault) {
    snprintf(((flip_fault *)fault)->message, sizeof((flip_fault *)fault)->message, "GEOS: %s",
             message);
}

static GEOSGeometry *make_polygon(GEOSContextHandle_t geos, flip_curve ring) {
    const unsigned count = (unsigned)ring.count;
    GEOSCoordSequence *points = GEOSCoordSeq_create_r(geos, count + 1, 2);
    for (unsigned i = 0; points && i <= count; i++) {
        const double *vertex = ring.coordinates + 2 * (size_t)(i < count ? i : 0);
        GEOSCoordSeq_setXY_r(geos, points, i, vertex[0], vertex[1]);
    }
    GEOSGeometry *shell = points ? GEOSGeom_createLinearRing_r(geos, points) : NULL;
    return shell ? GEOSGeom_createPolygon_r(geos, shell, NULL, 0) : NULL;
}

static flip_status triangulate(const flip_instance *instance, const flip_request *request,
                               flip_result *result) {
    (void)request;
    GEOSContextHandle_t geos = GEOS_init_r();
    if (!geos) {
        return FLIP_NO_MEMORY;
    }
    GEOSContext_setErrorMessageHandler_r(geos, keep_message, &result->fault);
    GEOSGeometry *polygon = make_polygon(geos, instance->inputs[0].curve);
    GEOSGeometry *triangles =
        polygon ? GEOSConstrainedDelaunayTriangulation_r(geos, polygon) : NULL;
    const flip_status status = triangles ? FLIP_OK : FLIP_BAD_INPUT;
    GEOSGeom_destroy_r(geos, triangles);
    GEOSGeom_destroy_r(geos, polygon);
    GEOS_finish_r(geos);
    return status;
}

#define YARDSTICK                                                                                  \
    {                                                                                              \
        .name = "geos-triangulation", .summary = "GEOS's constrained triangulation alone",         \
        .run = triangulate, .claim = "O(n^3)", .yardstick = true                                   \
    }

static const flip_plugin_entry entries[] = {
    {"evade-polygon", YARDSTICK},
    {"evade-shortest", YARDSTICK},
    {"sdw-polygon", YARDSTICK},
};

FLIP_PLUGIN(entries);
