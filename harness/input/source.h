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
    const struct foreign_format *foreign; /* if it is known as one that we do not read ourselves */
    bool quiet;                           /* print no notes or warnings */
    string_list *warnings;                /* where they are kept, or NULL */
    struct file_account *account; /* where readers of curves and graphs say what they took */
} source;

/* Reads the file that `path` names, or standard input for "-". Set `memory` and `why` first. */
bool source_read(source *file, const char *path);

/* The same, for bytes at hand. */
bool source_adopt(source *file, const char *bytes, size_t size);

/* Frees the text early. */
void source_release(source *file);

/* All put "NAME:LINE: " first, or "NAME: " for line 0. The first returns false. A note says what
 * was assumed or left out; a warning, that the result may be wrong, and which flag settles it. */
__attribute__((format(printf, 3, 4))) bool source_fail(const source *file, size_t line,
                                                       const char *format, ...);
__attribute__((format(printf, 3, 4))) void source_note(const source *file, size_t line,
                                                       const char *format, ...);
__attribute__((format(printf, 3, 4))) void source_warn(const source *file, size_t line,
                                                       const char *format, ...);

/* Says what the foreign file seems to be, `cause` if that is not NULL, and what to do. */
bool source_refuse_foreign(const source *file, const char *cause);

/* A warning about no file in particular. Each is given once. */
void source_warn_of(const source *file, const char *warning);

static inline const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}
