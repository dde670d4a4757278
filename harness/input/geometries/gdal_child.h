/* GDAL reads in a child that cannot open sockets. That keeps it to local files whatever a file
 * refers to, and keeps its crashes and its many libraries out of the process that measures. */
#pragma once

#include <stdint.h>
#include <stdio.h>

/* The child writes records: this header, then `size` bytes. */
typedef struct gdal_record {
    uint32_t kind, size;
} gdal_record;

typedef enum gdal_record_kind {
    GDAL_DRIVER,
    GDAL_LAYER,      /* its name; its system, if it has one, and its features follow */
    GDAL_CODE,       /* EPSG's, in digits */
    GDAL_DEFINITION, /* of a system with no code */
    GDAL_KEY,
    GDAL_VALUE,
    GDAL_GEOMETRY, /* WKB, or nothing; it ends a feature */
    GDAL_ABSENT,   /* GDAL is not installed */
    GDAL_FAILURE,  /* the cause */
    GDAL_END,
} gdal_record_kind;

/* Call it only in a child. `path` is absolute; `layer` is the only one to read, or NULL. */
void gdal_write_records(const char *path, const char *layer, FILE *out);
