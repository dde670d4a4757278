#include "harness/report/chart/chart.h"

#include "harness/base/text.h"
#include "kernels/base/basics.h"

#include <math.h>
#include <string.h>

/* In pixels, at the house style's font. */
enum { WIDTH = 480, FRAME_HEIGHT = 320, KEY_ROW = 18, KEY_SAMPLE = 40, BAR_ROW = 26, MARGINS = 90 };
enum { LONGEST_LABEL = 64, LONGEST_BAR_LABEL = 32, LONGEST_TITLE = 68, MOST_POINTS = 200 };
static const double letter_width = 6.2;

static bool is_shown(const axis *scale, double value) {
    return value < 1e99 && (value > 1e-99 || (scale->linear && value >= 0));
}

void chart_add_point(arena *memory, const chart *drawn, chart_line *line, chart_point point) {
    if ((drawn->bars || is_shown(&drawn->x, point.x)) && is_shown(&drawn->y, point.y)) {
        point.low = is_shown(&drawn->y, point.low) ? point.low : point.y;
        point.high = is_shown(&drawn->y, point.high) ? point.high : point.y;
        PUSH(memory, line->points, point);
    }
}

void chart_add_line(arena *memory, chart *drawn, chart_line line) {
    if (line.points.count > MOST_POINTS) {
        for (size_t i = 0; i < MOST_POINTS; i++) {
            line.points.items[i] =
                line.points.items[i * (line.points.count - 1) / (MOST_POINTS - 1)];
        }
        line.points.count = MOST_POINTS;
    }
    if (line.points.count > 0) {
        PUSH(memory, drawn->lines, line);
    }
}

/* Quoted, and cut in the middle if it is too long to draw. */
static const char *fitted_text(arena *memory, const char *text, size_t most) {
    const size_t length = strlen(text);
    if (length <= most) {
        return escape_gnuplot(memory, text);
    }
    size_t head = most / 2;
    size_t tail = length - most / 2 + 2;
    for (; head > 0 && ((unsigned char)text[head] & 0xc0U) == 0x80; head--) {
    }
    for (; ((unsigned char)text[tail] & 0xc0U) == 0x80; tail++) {
    }
    return escape_gnuplot(memory, arena_format(memory, "%.*s…%s", (int)head, text, text + tail));
}

static void find_ranges(const chart *drawn, axis_range *x, axis_range *y) {
    *x = *y = (axis_range){INFINITY, 0};
    for (size_t i = 0; i < drawn->lines.count; i++) {
        const chart_line *line = &drawn->lines.items[i];
        for (size_t k = 0; k < line->points.count; k++) {
            const chart_point point = line->points.items[k];
            *x = (axis_range){fmin(x->low, point.x), fmax(x->high, point.x)};
            *y = (axis_range){fmin(y->low, point.low), fmax(y->high, point.high)};
        }
    }
    *x = axis_range_around(&drawn->x, *x, 2.2);
    *y = axis_range_around(&drawn->y, *y, 8);
}

static double longest_title(const chart *drawn, size_t most) {
    size_t longest = 0;
    for (size_t i = 0; i < drawn->lines.count; i++) {
        longest = flip_max_size(longest, strlen(drawn->lines.items[i].title));
    }
    return letter_width * (double)flip_min_size(longest, most);
}

static void begin(arena *memory, const chart *drawn, int height, FILE *script) {
    gnuplot_begin(memory, script, drawn->stem, WIDTH, height);
    fprintf(script,
            "data = stem.\".dat\"\nset label %s noenhanced at screen 0.5, 1-16./height center\n",
            fitted_text(memory, drawn->title, LONGEST_TITLE));
    fputs("set tmargin at screen 1-34./height\nset errorbars small\nset pointintervalbox 0.001\n",
          script);
}

/* They fan out in the lower right corner, which rising curves leave free. */
static void write_slopes(arena *memory, const chart *drawn, axis_range x, axis_range y,
                         FILE *script) {
    const double aspect = log(x.high / x.low) / log(y.high / y.low);
    for (size_t i = 0; i < drawn->slopes.count; i++) {
        const double rise = drawn->slopes.items[i].power * aspect;
        const double run = fmin(0.2, 0.28 / fmax(rise, 1e-3));
        fprintf(
            script,
            "set arrow from graph 0.73,0.04 rto graph %.3f,%.3f nohead dashtype 2 lc rgb "
            "\"#666666\"\nset label %s noenhanced at graph %.3f,%.3f textcolor rgb \"#555555\"\n",
            run, run * rise, escape_gnuplot(memory, drawn->slopes.items[i].label), 0.74 + run,
            0.05 + run * rise);
    }
}

static void write_line(arena *memory, const chart_line *line, size_t index, FILE *script) {
    static const int solid_markers[] = {7, 5, 9, 13, 11, 15};
    const char *title = fitted_text(memory, line->title, LONGEST_LABEL);
    if (line->limit) {
        fprintf(script,
                "  data index %zu using 1:2 with lines dt %zu lw 2 lc rgb \"#888888\" title %s",
                index, 3 + line->marker % 3, title);
        return;
    }
    const char *colour = plot_colour(line->colour);
    fprintf(script,
            "  data index %zu using 1:5 with lines dt %zu lw 1.4 lc rgb \"%s\" notitle, \\\n"
            "  data index %zu using 1:2:3:4 with yerrorbars pt %d ps 0.7 lc rgb \"%s\" title %s",
            index, 1 + line->variation % 5, colour, index,
            solid_markers[(line->marker + (line->variation ? line->variation - 1 : 0)) %
                          FLIP_COUNT(solid_markers)] -
                (line->variation > 0),
            colour, title);
}

/* The key's entries are placed one by one, since gnuplot fits no more rows than the frame is high.
 */
static void write_lines(arena *memory, const chart *drawn, FILE *script) {
    axis_range x;
    axis_range y;
    find_ranges(drawn, &x, &y);
    const int count = (int)drawn->lines.count;
    const int entry = (int)longest_title(drawn, LONGEST_LABEL) + KEY_SAMPLE;
    const int most_columns = entry < WIDTH ? WIDTH / entry : 1;
    const int rows = (count + most_columns - 1) / most_columns;
    const int columns = (count + rows - 1) / rows;
    const int key_left = (WIDTH - columns * entry) / 2 + KEY_SAMPLE;
    begin(memory, drawn, FRAME_HEIGHT + KEY_ROW * rows + 14, script);
    fprintf(script,
            "set bmargin at screen %d./height\nset lmargin at screen 72./width\n"
            "set rmargin at screen 1-14./width\nset key Left reverse samplen 1.5 font \",12\"\n",
            KEY_ROW * rows + 60);
    axis_write(memory, script, 'x', &drawn->x, x);
    axis_write(memory, script, 'y', &drawn->y, y);
    write_slopes(memory, drawn, x, y, script);
    fputs("plot \\\n", script);
    for (int i = 0; i < count; i++) {
        write_line(memory, &drawn->lines.items[i], (size_t)i, script);
        fprintf(script, " at %d./width,%d./height%s\n", key_left + i / rows * entry,
                KEY_ROW * (rows - i % rows) - 2, i + 1 < count ? ", \\" : "");
    }
}

static void write_bars(arena *memory, const chart *drawn, FILE *script) {
    axis_range x;
    axis_range y;
    find_ranges(drawn, &x, &y);
    y.high *= 1.16; /* room for the figure at the end of the longest bar */
    const size_t count = drawn->lines.count;
    begin(memory, drawn, MARGINS + BAR_ROW * (int)count, script);
    axis_write(memory, script, 'x', &drawn->y, y);
    fprintf(script,
            "set lmargin at screen %.0f./width\nset bmargin at screen 50./height\nunset key\n"
            "unset ytics\nset yrange [%zu.6:0.4]\nset style fill solid noborder\n",
            longest_title(drawn, LONGEST_BAR_LABEL) + 30, count);
    for (size_t i = 0; i < count; i++) {
        const chart_point point = drawn->lines.items[i].points.items[0];
        fprintf(script,
                "set label %s noenhanced at 0,%zu right offset -0.7,0\n"
                "set label \"%s\" at %.5g,%zu offset 0.6,0\n",
                fitted_text(memory, drawn->lines.items[i].title, LONGEST_BAR_LABEL), i + 1,
                axis_amount(memory, drawn->y.unit, point.y), point.high, i + 1);
    }
    fputs("plot \\\n", script);
    for (size_t i = 0; i < count; i++) {
        const chart_line *line = &drawn->lines.items[i];
        fprintf(
            script,
            "  data index %zu using ($2/2):(%zu):($2/2):(0.32) with boxxyerror lc rgb \"%s\", \\\n"
            "  data index %zu using 2:(%zu):3:4 with xerrorbars pt 0 lc rgb \"#333333\"%s\n",
            i, i + 1, line->limit ? "#aaaaaa" : plot_colour(line->colour), i, i + 1,
            i + 1 < count ? ", \\" : "");
    }
}

static void write_data(arena *memory, const chart *drawn, FILE *data) {
    fputs("# x y low high line\n", data);
    for (size_t i = 0; i < drawn->lines.count; i++) {
        const chart_line *line = &drawn->lines.items[i];
        fprintf(data, "%s# %s\n", i ? "\n\n" : "", text_printable(memory, line->title));
        for (size_t k = 0; k < line->points.count; k++) {
            const chart_point point = line->points.items[k];
            fprintf(data, "%.15g %.4g %.4g %.4g ", point.x, point.y, point.low, point.high);
            fprintf(data, is_shown(&drawn->y, point.line) ? "%.4g\n" : "NaN\n", point.line);
        }
    }
}

static bool write_file(arena *memory, const chart *drawn, const char *path,
                       void (*write)(arena *, const chart *, FILE *), failure *why) {
    output_file file;
    if (!output_open(memory, path, &file, why)) {
        return false;
    }
    write(memory, drawn, file.stream);
    return output_finish(&file, why);
}

bool chart_write(arena *memory, const chart *drawn, const char *folder, failure *why) {
    const char *path = path_join(memory, folder, drawn->stem);
    return write_file(memory, drawn, arena_format(memory, "%s.dat", path), write_data, why) &&
           write_file(memory, drawn, arena_format(memory, "%s.gp", path),
                      drawn->bars ? write_bars : write_lines, why);
}
