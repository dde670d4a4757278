/* Saves a scene in the format that the file's ending names. */
#include "harness/report/chart/picture.h"
#include "harness/report/solution/scene.h"

#include <string.h>

static bool has_ending(const char *path, const char *ending) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot + 1, ending) == 0;
}

bool scene_check_path(const char *path, failure *why) {
    plot_format format;
    return plot_format_of(path, &format, why) || has_ending(path, "html") ||
           has_ending(path, "gp") ||
           fail_with(
               why, "--plot: expected a name that ends in .svg, .png, .pdf, .gp or .html, not '%s'",
               path);
}

static bool save_script(arena *memory, const scene *shown, const char *path, failure *why) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    output_file file;
    if (!output_open(memory, path, &file, why)) {
        return false;
    }
    scene_write_script(memory, shown, arena_copy(memory, name, strlen(name) - strlen(".gp")),
                       file.stream);
    return output_finish(&file, why);
}

bool scene_save(arena *memory, const scene *shown, const char *path, failure *why) {
    if (has_ending(path, "gp")) {
        return save_script(memory, shown, path, why);
    }
    if (!has_ending(path, "html")) {
        const char *folder = picture_begin(memory, why);
        return folder &&
               picture_finish(
                   memory, folder,
                   save_script(memory, shown, path_join(memory, folder, PICTURE_STEM ".gp"), why),
                   path, why);
    }
    output_file file;
    if (!output_open(memory, path, &file, why)) {
        return false;
    }
    scene_write_page(memory, shown, file.stream);
    return output_finish(&file, why);
}
