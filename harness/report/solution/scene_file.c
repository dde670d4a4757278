/* Saves a scene in the format that the file's ending names. */
#include "harness/report/chart/gnuplot.h"
#include "harness/report/solution/scene.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool has_ending(const char *path, const char *ending) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot + 1, ending) == 0;
}

static bool picture_format(const char *path, plot_format *format) {
    for (*format = PLOT_SVG; *format <= PLOT_PNG; ++*format) {
        if (has_ending(path, plot_format_name(*format))) {
            return true;
        }
    }
    return false;
}

bool scene_check_path(const char *path, failure *why) {
    plot_format format;
    return picture_format(path, &format) || has_ending(path, "html") || has_ending(path, "gp") ||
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

/* In a folder of its own, so that nothing beside the user's file is touched. */
static bool draw(arena *memory, const scene *shown, plot_format format, file_bytes *picture,
                 failure *why) {
    const char *parent = getenv("TMPDIR");
    char *folder = arena_format(memory, "%s/flipbench-XXXXXX", parent && *parent ? parent : "/tmp");
    if (!mkdtemp(folder)) {
        return fail_with(why, "%s: cannot make the folder: %s", folder, strerror(errno));
    }
    const char *stem = "solution";
    const char *script = arena_format(memory, "%s/%s.gp", folder, stem);
    const char *output = arena_format(memory, "%s/%s.%s", folder, stem, plot_format_name(format));
    const bool drawn =
        save_script(memory, shown, script, why) &&
        gnuplot_draw(memory, folder, (string_list){.items = &stem, .count = 1}, format, why) &&
        file_read(memory, output, picture, why);
    unlink(script);
    unlink(output);
    rmdir(folder);
    return drawn;
}

bool scene_save(arena *memory, const scene *shown, const char *path, failure *why) {
    if (has_ending(path, "gp")) {
        return save_script(memory, shown, path, why);
    }
    plot_format format;
    file_bytes picture = {0};
    output_file file;
    if ((picture_format(path, &format) && !draw(memory, shown, format, &picture, why)) ||
        !output_open(memory, path, &file, why)) {
        return false;
    }
    if (picture.data) {
        fwrite(picture.data, 1, picture.size, file.stream);
    } else {
        scene_write_page(memory, shown, file.stream);
    }
    return output_finish(&file, why);
}
