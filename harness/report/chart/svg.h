/* gnuplot's SVG, made small enough to keep hundreds in a page. */
#pragma once

#include "harness/base/files.h"

/* The same picture in about a fifth of the bytes, as one element that is both a file and fit to
 * stand in HTML. Its ids begin with `id_prefix`. NULL if the source is not well-formed. */
const char *svg_compact(arena *memory, file_bytes source, const char *id_prefix);
