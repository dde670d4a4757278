/* An input file as UTF-8 text with Unix line ends, whatever it was saved as. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/failure.h"

typedef LIST(uint32_t) index_list;

typedef struct source {
    arena *memory; /* for all that is read from it */
    failure *why;
    const char *name;
    char *text; /* ends at its only NUL */
    size_t size;
    bool quiet; /* print no notes */
} source;

/* Reads the file that `path` names, or standard input for "-". Set `memory` and `why` first. */
bool source_read(source *file, const char *path);

/* The same, for bytes at hand. */
bool source_adopt(source *file, const char *bytes, size_t size);

/* Frees the text early. */
void source_release(source *file);

/* Both put "NAME:LINE: " first, or "NAME: " for line 0. The first returns false. */
__attribute__((format(printf, 3, 4))) bool source_fail(const source *file, size_t line,
                                                       const char *format, ...);
__attribute__((format(printf, 3, 4))) void source_note(const source *file, size_t line,
                                                       const char *format, ...);

static inline const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}
