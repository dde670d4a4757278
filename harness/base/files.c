#include "harness/base/files.h"

#include "harness/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

bool file_read(arena *memory, const char *path, file_bytes *bytes, failure *why) {
    FILE *stream = fopen(path, "rbe");
    if (!stream) {
        return fail_with(why, "%s: %s", path, strerror(errno));
    }
    char *data = NULL;
    size_t size = 0;
    size_t capacity = 0;
    while (size == capacity) {
        data = arena_grow(memory, data, &capacity, 1);
        size += fread(data + size, 1, capacity - size, stream);
    }
    const int error = ferror(stream) ? errno : 0;
    fclose(stream);
    data[size] = '\0';
    *bytes = (file_bytes){data, size};
    return !error || fail_with(why, "%s: %s", path, strerror(error));
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool folder_exists(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

bool same_file(const char *a, const char *b) {
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool folder_make(const char *path, failure *why) {
    char prefix[PATH_MAX] = "";
    if (!*path || strlen(path) >= sizeof prefix) {
        return fail_with(why, "the folder's name is %s", *path ? "too long" : "empty");
    }
    for (size_t i = 0; path[i]; i++) {
        prefix[i] = path[i];
        const bool ends_name = path[i + 1] == '/' || !path[i + 1];
        if (ends_name && !folder_exists(prefix) && mkdir(prefix, 0777) != 0) {
            const int error = errno;
            if (!folder_exists(prefix)) {
                return fail_with(why, "%s: cannot make the folder: %s", path,
                                 error == EEXIST ? "a file is in the way" : strerror(error));
            }
        }
    }
    return access(path, W_OK | X_OK) == 0 ||
           fail_with(why, "%s: cannot write to the folder: %s", path, strerror(errno));
}

int folder_wait_for_lock(const char *path) {
    const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    flock(folder, LOCK_EX);
    return folder;
}

const char *path_join(arena *memory, const char *folder, const char *name) {
    return arena_format(memory, "%s%s%s", folder, text_ends_with(folder, "/") ? "" : "/", name);
}

bool output_open(arena *memory, const char *path, output_file *file, failure *why) {
    struct stat facts;
    const bool in_place = lstat(path, &facts) == 0 && !S_ISREG(facts.st_mode);
    file->path = path;
    file->draft_path = in_place ? NULL : arena_format(memory, "%s.%d.part", path, getpid());
    file->stream = fopen(in_place ? path : file->draft_path, "we");
    return file->stream || fail_with(why, "%s: cannot write: %s", path, strerror(errno));
}

bool output_check(arena *memory, const char *path, string_list inputs, failure *why) {
    for (size_t i = 0; i < inputs.count; i++) {
        const char *input = inputs.items[i];
        if (same_file(path, input) || same_file(path, path_join(memory, input, "run.json")) ||
            same_file(path, path_join(memory, input, "samples.jsonl"))) {
            return fail_with(why, "%s: this is an input, which would be overwritten", path);
        }
    }
    if (folder_exists(path)) {
        return fail_with(why, "%s: cannot write: it is a folder", path);
    }
    output_file trial;
    if (text_equal(path, "-") || file_exists(path)) {
        return true;
    }
    if (!output_open(memory, path, &trial, why)) {
        return false;
    }
    output_abandon(&trial);
    return true;
}

bool output_finish(output_file *file, failure *why) {
    bool written = !ferror(file->stream);
    written = fclose(file->stream) == 0 && written;
    file->stream = NULL;
    if (written && (!file->draft_path || rename(file->draft_path, file->path) == 0)) {
        return true;
    }
    fail_with(why, "%s: cannot write: %s", file->path, strerror(errno));
    output_abandon(file);
    return false;
}

void output_abandon(output_file *file) {
    if (file->stream) {
        fclose(file->stream);
        file->stream = NULL;
    }
    if (file->draft_path) {
        unlink(file->draft_path);
    }
}

const char *folder_named_by_time(arena *memory, const char *name) {
    char stamp[32];
    struct tm calendar;
    strftime(stamp, sizeof stamp, "%Y%m%d-%H%M%S", localtime_r(&(time_t){time(NULL)}, &calendar));
    const char *folder = arena_format(memory, "results/%s-%s", name, stamp);
    for (int copy = 2; file_exists(folder); copy++) {
        folder = arena_format(memory, "results/%s-%s-%d", name, stamp, copy);
    }
    return folder;
}

const char *folder_make_temporary(arena *memory, failure *why) {
    const char *given = getenv("TMPDIR");
    char *folder = arena_format(memory, "%s/flipbench-XXXXXX", given && *given ? given : "/tmp");
    char absolute[PATH_MAX];
    if (!mkdtemp(folder) || !realpath(folder, absolute)) {
        fail_with(why, "%s: %s", folder, strerror(errno));
        return NULL;
    }
    return arena_string(memory, absolute);
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
    (void)facts;
    (void)kind;
    (void)place;
    remove(path);
    return 0;
}

void folder_remove(const char *path) {
    enum { MOST_OPEN_FOLDERS = 16 };
    nftw(path, remove_entry, MOST_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}
