#include "harness/base/embedded.h"

#include "harness/base/text.h"

#include <string.h>

const char *embedded_text(const char *path) {
    const embedded_file *file = embedded_files;
    while (file->path && !text_equal(file->path, path)) {
        file++;
    }
    return file->text;
}

string_list embedded_study_names(arena *memory) {
    static const char folder[] = "harness/studies/";
    string_list names = {0};
    for (const embedded_file *file = embedded_files; file->path; file++) {
        if (text_starts_with(file->path, folder)) {
            const char *name = file->path + strlen(folder);
            PUSH(memory, names, arena_copy(memory, name, strlen(name) - strlen(".ini")));
        }
    }
    return names;
}
