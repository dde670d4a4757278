#include "harness/input/late_library.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *soname, *path, *purpose;
} LIBRARIES[] = {
    [LATE_GEOS] = {GEOS_C_SONAME, GEOS_C_FOLDER "/" GEOS_C_SONAME, "reading WKT needs GEOS"},
    [LATE_PROJ] = {PROJ_SONAME, PROJ_FOLDER "/" PROJ_SONAME, "coordinate systems need PROJ"},
    [LATE_GDAL] = {"libgdal.so", PROJ_FOLDER "/libgdal.so", "GDAL is not installed"},
};

/* GDAL is not there at build time, so its soname is not known. These are those of GDAL 3 on. */
static void *open_gdal(void) {
    enum { OLDEST = 26, NEWEST = 50 };
    const char *chosen = getenv("FLIPBENCH_GDAL");
    void *handle = dlopen(chosen ? chosen : LIBRARIES[LATE_GDAL].soname, RTLD_LAZY);
    for (int i = 2 * NEWEST + 1; !handle && !chosen && i >= 2 * OLDEST; i--) {
        char name[4096];
        snprintf(name, sizeof name, "%s.%d",
                 i % 2 ? LIBRARIES[LATE_GDAL].soname : LIBRARIES[LATE_GDAL].path, i / 2);
        handle = dlopen(name, RTLD_LAZY);
    }
    return handle;
}

static void *open_library(late_library library) {
    if (library == LATE_GDAL) {
        return open_gdal();
    }
    void *handle = dlopen(LIBRARIES[library].soname, RTLD_LAZY);
    return handle ? handle : dlopen(LIBRARIES[library].path, RTLD_LAZY);
}

bool late_library_open(late_library library, const char *const *names, size_t count,
                       void *functions, failure *why) {
    void *handle = open_library(library);
    for (size_t i = 0; i < count; i++) {
        const void *function = handle ? dlsym(handle, names[i]) : NULL;
        if (!function) {
            return fail_with(why, "%s: %s", LIBRARIES[library].purpose, dlerror());
        }
        memcpy((char *)functions + i * sizeof function, &function, sizeof function);
    }
    return true;
}
