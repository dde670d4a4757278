#include "harness/input/geometries/gdal_child.h"

#include "harness/base/text.h"
#include "harness/input/late_library.h"
#include "kernels/base/basics.h"

#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/syscall.h>

/* The little that we use of GDAL's C interface, so that its headers are not needed to build. */
typedef struct gdal_object *handle;
typedef void error_handler(int level, int number, const char *message);
enum { OPEN_VECTOR = 0x04, LEVEL_OF_FAILURE = 3, LITTLE_ENDIAN_WKB = 1 };

// clang-format off
#define GDAL_FUNCTIONS(X) \
    X(void, GDALAllRegister, void) \
    X(int, GDALGetDriverCount, void) \
    X(handle, GDALGetDriver, int) \
    X(const char *, GDALGetDriverShortName, handle) \
    X(void, GDALDeregisterDriver, handle) \
    X(handle, GDALOpenEx, const char *, unsigned, const char *const *, const char *const *, const char *const *) \
    X(handle, GDALGetDatasetDriver, handle) \
    X(int, GDALDatasetGetLayerCount, handle) \
    X(handle, GDALDatasetGetLayer, handle, int) \
    X(const char *, OGR_L_GetName, handle) \
    X(int, OGR_L_GetGeomType, handle) \
    X(handle, OGR_L_GetSpatialRef, handle) \
    X(handle, OGR_L_GetNextFeature, handle) \
    X(int, OGR_F_GetFieldCount, handle) \
    X(handle, OGR_F_GetFieldDefnRef, handle, int) \
    X(const char *, OGR_Fld_GetNameRef, handle) \
    X(const char *, OGR_F_GetFieldAsString, handle, int) \
    X(handle, OGR_F_GetGeometryRef, handle) \
    X(void, OGR_F_Destroy, handle) \
    X(int, OGR_G_WkbSize, handle) \
    X(int, OGR_G_ExportToIsoWkb, handle, int, char *) \
    X(const char *, OSRGetAuthorityName, handle, const char *) \
    X(const char *, OSRGetAuthorityCode, handle, const char *) \
    X(int, OSRExportToWktEx, handle, char **, const char *const *) \
    X(error_handler *, CPLSetErrorHandler, error_handler *)
// clang-format on

#define GDAL_MEMBER(type, name, ...) type (*(name))(__VA_ARGS__);
#define GDAL_NAME(type, name, ...) #name,

typedef struct gdal_functions {
    GDAL_FUNCTIONS(GDAL_MEMBER)
} gdal_functions;

/* Those that hold their own data. Others, such as VRT and WFS, read whatever a file names. */
static const char *const DRIVERS[] = {"ESRI Shapefile", "GPKG",     "LIBKML",      "KML",
                                      "FlatGeobuf",     "GML",      "OpenFileGDB", "DXF",
                                      "TopoJSON",       "ESRIJSON", "Parquet",     "Arrow"};

/* Nor may these follow links to schemas, styles or other databases, or leave files behind. */
static const char *const SETTINGS[][2] = {{"GML_DOWNLOAD_SCHEMA", "NO"},
                                          {"GML_DOWNLOAD_WFS_SCHEMA", "NO"},
                                          {"GML_SKIP_RESOLVE_ELEMS", "ALL"},
                                          {"LIBKML_EXTERNAL_STYLE", "NO"},
                                          {"OGR_SQLITE_STATIC_VIRTUAL_OGR", "NO"},
                                          {"GDAL_PAM_ENABLED", "NO"},
                                          {"PROJ_NETWORK", "OFF"}};
static const char *const OPEN_OPTIONS[] = {"@WRITE_GFS=NO", NULL};

static failure first_error;

static void keep_error(int level, int number, const char *message) {
    (void)number;
    if (level >= LEVEL_OF_FAILURE && !*first_error.message) {
        fail_with(&first_error, "%s", message);
    }
}

static bool forbid_sockets(void) {
    struct sock_filter steps[] = {
        BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr)),
        BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, SYS_socket, 0, 1),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ERRNO | EACCES),
        BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW),
    };
    const struct sock_fprog filter = {FLIP_COUNT(steps), steps};
    return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0 &&
           prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &filter) == 0;
}

static void write_bytes(FILE *out, gdal_record_kind kind, const char *bytes, size_t size) {
    fwrite(&(gdal_record){kind, (uint32_t)size}, sizeof(gdal_record), 1, out);
    fwrite(bytes, 1, size, out);
}

static void write_text(FILE *out, gdal_record_kind kind, const char *text) {
    write_bytes(out, kind, text ? text : "", text ? strlen(text) : 0);
}

static void write_system(const gdal_functions *gdal, handle system, FILE *out) {
    static const char *const options[] = {"FORMAT=WKT2_2018", NULL};
    char *definition = NULL;
    if (text_equal(gdal->OSRGetAuthorityName(system, NULL), "EPSG")) {
        write_text(out, GDAL_CODE, gdal->OSRGetAuthorityCode(system, NULL));
    } else if (gdal->OSRExportToWktEx(system, &definition, options) == 0 &&
               !strstr(definition, "CRS[\"Undefined")) {
        write_text(out, GDAL_DEFINITION, definition); /* not GeoPackage's stand-ins for no system */
    }
}

static void write_feature(const gdal_functions *gdal, handle feature, FILE *out) {
    for (int i = 0; i < gdal->OGR_F_GetFieldCount(feature); i++) {
        const char *value = gdal->OGR_F_GetFieldAsString(feature, i);
        if (value && *value) {
            write_text(out, GDAL_KEY,
                       gdal->OGR_Fld_GetNameRef(gdal->OGR_F_GetFieldDefnRef(feature, i)));
            write_text(out, GDAL_VALUE, value);
        }
    }
    arena scratch = {0};
    handle geometry = gdal->OGR_F_GetGeometryRef(feature);
    const size_t size = geometry ? (size_t)gdal->OGR_G_WkbSize(geometry) : 0;
    char *bytes = flip_pool_take_zeros(&scratch.pool, size + 1, 1);
    if (!bytes || (size && gdal->OGR_G_ExportToIsoWkb(geometry, LITTLE_ENDIAN_WKB, bytes) != 0)) {
        keep_error(LEVEL_OF_FAILURE, 0, "a geometry cannot be written as WKB");
    } else {
        write_bytes(out, GDAL_GEOMETRY, bytes, size);
    }
    arena_free(&scratch);
}

static void write_layers(const gdal_functions *gdal, handle data, const char *wanted, FILE *out) {
    enum { NO_GEOMETRY = 100 };
    write_text(out, GDAL_DRIVER, gdal->GDALGetDriverShortName(gdal->GDALGetDatasetDriver(data)));
    for (int i = 0; i < gdal->GDALDatasetGetLayerCount(data); i++) {
        handle layer = gdal->GDALDatasetGetLayer(data, i);
        const char *name = gdal->OGR_L_GetName(layer);
        if ((wanted && gdal->GDALDatasetGetLayerCount(data) > 1 && strcasecmp(wanted, name) != 0) ||
            gdal->OGR_L_GetGeomType(layer) == NO_GEOMETRY) {
            continue;
        }
        write_text(out, GDAL_LAYER, name);
        if (gdal->OGR_L_GetSpatialRef(layer)) {
            write_system(gdal, gdal->OGR_L_GetSpatialRef(layer), out);
        }
        for (handle feature; (feature = gdal->OGR_L_GetNextFeature(layer));) {
            write_feature(gdal, feature, out);
            gdal->OGR_F_Destroy(feature);
        }
    }
}

static handle open_data(const gdal_functions *gdal, const char *path) {
    gdal->CPLSetErrorHandler(keep_error);
    gdal->GDALAllRegister();
    for (int i = gdal->GDALGetDriverCount(); i-- > 0;) {
        handle driver = gdal->GDALGetDriver(i);
        bool allowed = false;
        for (size_t d = 0; d < FLIP_COUNT(DRIVERS); d++) {
            allowed = allowed || text_equal(DRIVERS[d], gdal->GDALGetDriverShortName(driver));
        }
        if (!allowed) {
            gdal->GDALDeregisterDriver(driver);
        }
    }
    first_error.message[0] = '\0';
    handle data = gdal->GDALOpenEx(path, OPEN_VECTOR, NULL, OPEN_OPTIONS, NULL);
    if (!data && text_ends_with(path, ".zip")) {
        arena memory = {0};
        data = gdal->GDALOpenEx(arena_format(&memory, "/vsizip/%s", path), OPEN_VECTOR, NULL,
                                OPEN_OPTIONS, NULL);
    }
    if (data) {
        first_error.message[0] = '\0';
    } else {
        keep_error(LEVEL_OF_FAILURE, 0,
                   "none of its drivers for local files takes it, under this name");
    }
    return data;
}

void gdal_write_records(const char *path, const char *layer, FILE *out) {
    static const char *const names[] = {GDAL_FUNCTIONS(GDAL_NAME)};
    gdal_functions gdal;
    for (size_t i = 0; i < FLIP_COUNT(SETTINGS); i++) {
        setenv(SETTINGS[i][0], SETTINGS[i][1], 1);
    }
    if (!forbid_sockets()) {
        write_text(out, GDAL_FAILURE,
                   "this system has no seccomp, by which it is kept to local files");
        return;
    }
    if (!late_library_open(LATE_GDAL, names, FLIP_COUNT(names), &gdal, &first_error)) {
        write_text(out, GDAL_ABSENT, "");
        return;
    }
    handle data = open_data(&gdal, path);
    if (data) {
        write_layers(&gdal, data, layer, out);
    }
    write_text(out, *first_error.message ? GDAL_FAILURE : GDAL_END, first_error.message);
}
