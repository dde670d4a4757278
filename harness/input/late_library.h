/* Libraries that are opened on first use, and stay open: loading PROJ alone takes many times as
 * long as starting the program. */
#pragma once

#include "harness/base/failure.h"

#include <stddef.h>

typedef enum late_library { LATE_GEOS, LATE_PROJ, LATE_GDAL } late_library;

/* For a list of functions, these declare a structure's members and name them. */
#define LATE_MEMBER(name) __typeof__(name) *(name);
#define LATE_NAME(name) #name,

/* Fills a structure of function pointers, which has one member for each name, in order. */
bool late_library_open(late_library library, const char *const *names, size_t count,
                       void *functions, failure *why);
