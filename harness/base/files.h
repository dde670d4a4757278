/* Whole files and folders, with errors that name the path and the cause. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/failure.h"

#include <stdio.h>

/* A NUL follows the last byte. */
typedef struct file_bytes {
    char *data;
    size_t size;
} file_bytes;

bool file_read(arena *memory, const char *path, file_bytes *bytes, failure *why);
bool file_exists(const char *path);
bool folder_exists(const char *path);

/* Whether both name one regular file. */
bool same_file(const char *a, const char *b);

/* Makes the folder and its parents, and checks that it can be written to. */
bool folder_make(const char *path, failure *why);
const char *path_join(arena *memory, const char *folder, const char *name);

/* A new folder under TMPDIR, by its absolute path; or NULL. */
const char *folder_make_temporary(arena *memory, failure *why);

/* Removes it with all that it holds. */
void folder_remove(const char *path);

/* results/NAME-DATE-TIME, with a number after it if that is taken. */
const char *folder_named_by_time(arena *memory, const char *name);

/* Gives a descriptor that holds the lock until it is closed. */
int folder_wait_for_lock(const char *path);

/* A file that replaces its namesake only once it is written whole. Devices, pipes and links are
 * written in place. */
typedef struct output_file {
    FILE *stream;
    const char *path;
    const char *draft_path;
} output_file;

/* That the path can be written, and is none of the inputs (files, or runs' folders). Call it before
 * the work, so that none is lost to a mistyped path. */
bool output_check(arena *memory, const char *path, string_list inputs, failure *why);

bool output_open(arena *memory, const char *path, output_file *file, failure *why);
bool output_finish(output_file *file, failure *why);
void output_abandon(output_file *file);
