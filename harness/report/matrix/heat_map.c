#include "harness/report/matrix/heat_map.h"

#include "harness/base/embedded.h"
#include "harness/base/text.h"
#include "kernels/base/basics.h"

enum { MOST_PIXELS = 250, MOST_LABELS = 30, LONGEST_LABEL = 24 };

void heat_map_start(arena *memory, heat_map *map) {
    map->height = flip_min_size(map->rows.count, MOST_PIXELS);
    map->width = flip_min_size(map->columns.count, MOST_PIXELS);
    map->sums = ARENA_NEW(memory, double, (map->height * map->width));
    map->counts = ARENA_NEW(memory, double, (map->height * map->width));
}

static void add_at(heat_map *map, size_t row, size_t column, double value) {
    const size_t pixel =
        row * map->height / map->rows.count * map->width + column * map->width / map->columns.count;
    map->sums[pixel] += map->scale ? value : 1;
    map->counts[pixel]++;
}

void heat_map_add(heat_map *map, flip_pair pair) {
    add_at(map, pair.a, pair.b, pair.value);
    if (map->symmetric) {
        add_at(map, pair.b, pair.a, pair.value);
    }
}

static void write_tics(arena *memory, char axis, string_list labels, size_t pixels, FILE *script) {
    const size_t stride = (labels.count + MOST_LABELS - 1) / MOST_LABELS;
    fprintf(script, "set %ctics noenhanced (", axis);
    for (size_t i = 0; i < labels.count; i += stride) {
        /* A tic's label is a format, so its percent signs are doubled. */
        const char *label = text_double_percents(
            memory, arena_format(memory, "%.*s", LONGEST_LABEL, labels.items[i]));
        fprintf(script, "%s%s %zu", i ? ", " : "", escape_gnuplot(memory, label),
                i * pixels / labels.count);
    }
    fputs(")\n", script);
}

static void write_script(arena *memory, const heat_map *map, FILE *script) {
    gnuplot_begin(memory, script, PICTURE_STEM, 760, 700);
    fprintf(script, "set title %s noenhanced\nscale = %s\nrows = %zu\ncolumns = %zu\n",
            escape_gnuplot(memory, map->title),
            escape_gnuplot(memory, map->scale ? map->scale : ""), map->height, map->width);
    write_tics(memory, 'x', map->columns, map->width, script);
    write_tics(memory, 'y', map->rows, map->height, script);
    fputs("# column, row, mean value\n$pixels << END\n", script);
    double highest = 0;
    for (size_t pixel = 0; pixel < map->height * map->width; pixel++) {
        if (map->counts[pixel] > 0) {
            const double mean = map->sums[pixel] / map->counts[pixel];
            highest = flip_max(highest, mean);
            fprintf(script, "%zu %zu %.4g\n", pixel % map->width, pixel / map->width, mean);
        }
    }
    fprintf(script, "-9 -9 0\nEND\nhighest = %.4g\n%s", highest > 0 ? highest : 1,
            embedded_text("plots/matrix/heat_map.gp"));
}

bool heat_map_draw(arena *memory, const heat_map *map, const char *path, failure *why) {
    const char *folder = picture_begin(memory, why);
    if (!folder) {
        return false;
    }
    output_file script;
    const bool open =
        output_open(memory, path_join(memory, folder, PICTURE_STEM ".gp"), &script, why);
    if (open) {
        write_script(memory, map, script.stream);
    }
    return picture_finish(memory, folder, open && output_finish(&script, why), path, why);
}
