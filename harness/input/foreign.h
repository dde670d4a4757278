/* Formats that we do not read ourselves, known by their first bytes. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct foreign_format {
    const char *start;  /* the file begins so, after `offset` bytes */
    const char *within; /* and this is near its start; or NULL */
    const char *name;   /* as in "this seems to be ..." */
    const char *advice;
    bool for_gdal;
    size_t offset;
} foreign_format;

/* Both give NULL for what they do not know. */
const foreign_format *foreign_binary(const char *bytes, size_t size);
const foreign_format *foreign_text(const char *text);
