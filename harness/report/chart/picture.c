#include "harness/report/chart/picture.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool plot_format_of(const char *path, plot_format *format, failure *why) {
    const char *dot = strrchr(path, '.');
    for (*format = PLOT_SVG; dot && *format <= PLOT_PNG; ++*format) {
        if (strcasecmp(dot + 1, plot_format_name(*format)) == 0) {
            return true;
        }
    }
    return fail_with(why, "--plot: expected a file that ends in .svg, .pdf or .png, not '%s'",
                     path);
}

const char *picture_begin(arena *memory, failure *why) {
    const char *parent = getenv("TMPDIR");
    char *folder = arena_format(memory, "%s/flipbench-XXXXXX", parent && *parent ? parent : "/tmp");
    if (!mkdtemp(folder)) {
        fail_with(why, "%s: cannot make the folder: %s", folder, strerror(errno));
        return NULL;
    }
    return folder;
}

static const char *file_in(arena *memory, const char *folder, const char *ending) {
    return arena_format(memory, "%s/" PICTURE_STEM ".%s", folder, ending);
}

bool picture_finish(arena *memory, const char *folder, bool written, const char *path,
                    failure *why) {
    const char *stem = PICTURE_STEM;
    plot_format format = PLOT_SVG;
    file_bytes picture = {0};
    const bool drawn =
        written && plot_format_of(path, &format, why) &&
        gnuplot_draw(memory, folder, (string_list){.items = &stem, .count = 1}, format, why) &&
        file_read(memory, file_in(memory, folder, plot_format_name(format)), &picture, why);
    unlink(file_in(memory, folder, "gp"));
    unlink(file_in(memory, folder, "dat"));
    unlink(file_in(memory, folder, plot_format_name(format)));
    rmdir(folder);
    output_file file;
    if (!drawn || !output_open(memory, path, &file, why)) {
        return false;
    }
    fwrite(picture.data, 1, picture.size, file.stream);
    return output_finish(&file, why);
}
