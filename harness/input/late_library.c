#include "harness/input/late_library.h"

#include <dlfcn.h>
#include <string.h>

static const struct {
    const char *soname, *path, *purpose;
} LIBRARIES[] = {
    [LATE_GEOS] = {GEOS_C_SONAME, GEOS_C_FOLDER "/" GEOS_C_SONAME, "reading WKT needs GEOS"},
    [LATE_PROJ] = {PROJ_SONAME, PROJ_FOLDER "/" PROJ_SONAME, "longitude and latitude need PROJ"},
};

bool late_library_open(late_library library, const char *const *names, size_t count,
                       void *functions, failure *why) {
    void *handle = dlopen(LIBRARIES[library].soname, RTLD_LAZY);
    handle = handle ? handle : dlopen(LIBRARIES[library].path, RTLD_LAZY);
    for (size_t i = 0; i < count; i++) {
        const void *function = handle ? dlsym(handle, names[i]) : NULL;
        if (!function) {
            return fail_with(why, "%s: %s", LIBRARIES[library].purpose, dlerror());
        }
        memcpy((char *)functions + i * sizeof function, &function, sizeof function);
    }
    return true;
}
