/* The data and settings that solution.gp draws. */
#include "harness/base/embedded.h"
#include "harness/base/text.h"
#include "harness/report/chart/gnuplot.h"
#include "harness/report/solution/scene.h"
#include "kernels/base/basics.h"

#include <math.h>

enum {
    PICTURE_WIDTH = 960,
    PICTURE_HEIGHT = 720,
    MOST_AGENTS_NAMED = 6,
    MOST_EDGES_DRAWN = 200000
};

/* Nearer points are one point, even in print. */
static const double FINEST_DETAIL = 4e-4;

static void write_point(scene_point point, FILE *script) {
    fprintf(script, "%.7g %.7g\n", point.x, point.y);
}

static bool far_apart(scene_point a, scene_point b) {
    return fmax(fabs(a.x - b.x), fabs(a.y - b.y)) > FINEST_DETAIL;
}

static void write_thinned(const scene_point *points, size_t count, size_t stride, FILE *script) {
    for (size_t i = 0, last = 0; i < count; i++) {
        if (i == 0 || i + 1 == count || far_apart(points[i * stride], points[last * stride])) {
            write_point(points[i * stride], script);
            last = i;
        }
    }
}

static void write_domain(const scene *shown, FILE *script) {
    /* gnuplot warns of an empty block, so one gets a point that is out of sight. */
    static const char unseen[] = "-99 -99\n";
    fprintf(script, "$floor << END\n%s", shown->floor.count ? "" : unseen);
    write_thinned(shown->floor.items, shown->floor.count, 1, script);
    fprintf(script, "END\n$web << END\n%s", shown->web.count ? "" : unseen);
    const size_t stride = 2 * (shown->web.count / 2 / MOST_EDGES_DRAWN + 1);
    for (size_t i = 0; i < shown->web.count; i += stride) {
        const scene_point *ends = &shown->web.items[i];
        fprintf(script, "%.4f %.4f\n%.4f %.4f\n\n", ends[0].x, ends[0].y, ends[1].x, ends[1].y);
    }
    fputs("END\n$routes << END\n", script);
    for (size_t agent = 0; agent < shown->agents.count; agent++) {
        write_thinned(shown->positions.items + agent, shown->frames.count, shown->agents.count,
                      script);
        fputs("\n\n", script);
    }
    fputs("END\n", script);
}

static void write_moment(const scene *shown, FILE *script) {
    const scene_frame *frame = &shown->frames.items[shown->tightest];
    fputs("$leash << END\n", script);
    write_point(scene_position(shown, shown->tightest, shown->pair[0]), script);
    for (size_t i = 0; i < frame->bend_count; i++) {
        write_point(shown->bends.items[frame->first_bend + i], script);
    }
    write_point(scene_position(shown, shown->tightest, shown->pair[1]), script);
    fputs(
        "END\n# Each agent at the start, and at the moment that fixes the value.\n$agents << END\n",
        script);
    for (size_t agent = 0; agent < shown->agents.count; agent++) {
        const scene_point start = scene_position(shown, 0, agent);
        const scene_point then = scene_position(shown, shown->tightest, agent);
        fprintf(script, "%.7g %.7g %.7g %.7g 0x%s\n", start.x, start.y, then.x, then.y,
                scene_colour(agent) + 1);
    }
    fprintf(script, "END\n$moment << END\n%.7g %.7g %.9g %.9g\nEND\n", frame->time,
            frame->separation, frame->progress.x, frame->progress.y);
}

static void write_motion(const scene *shown, FILE *script) {
    double widest = 0;
    fputs("# Time, separation, and Red's and Blue's progress.\n$motion << END\n", script);
    for (size_t i = 0; i < shown->frames.count; i++) {
        const scene_frame *frame = &shown->frames.items[i];
        fprintf(script, "%.6g %.6g %.9g %.9g\n", frame->time, frame->separation, frame->progress.x,
                frame->progress.y);
        widest = fmax(widest, frame->separation);
    }
    fprintf(script, "END\nwidest = %e\n", widest > 0 ? widest : 1);
}

static void write_diagram(const scene_diagram *diagram, FILE *script) {
    fprintf(script,
            "side = %zu\nshades = %d\nred_low = %.9e; red_high = %.9e; blue_low = %.9e; blue_high "
            "= %.9e\n$diagram << END\n",
            diagram->side, DIAGRAM_SHADES, diagram->low.x, diagram->high.x, diagram->low.y,
            diagram->high.y);
    for (size_t i = 0; i < diagram->side * diagram->side; i++) {
        fputc('0' + diagram->shades[i], script);
        fputc((i + 1) % diagram->side ? ' ' : '\n', script);
    }
    fputs("END\n", script);
}

static void write_settings(arena *memory, const scene *shown, FILE *script) {
    const char *bar_label = NULL;
    const double bar = scene_scale_bar(memory, shown, &bar_label);
    string_list colours = {0};
    for (size_t agent = 0; agent < shown->agents.count; agent++) {
        PUSH(memory, colours, scene_colour(agent));
    }
    const char *const texts[][2] = {{"heading", shown->title},
                                    {"subheading", shown->subtitle},
                                    {"unit", shown->unit},
                                    {"remark", shown->remark},
                                    {"bar_label", bar_label},
                                    {"colours", text_join(memory, colours, " ")},
                                    {"names", text_join(memory, shown->agents, " ")}};
    for (size_t i = 0; i < FLIP_COUNT(texts); i++) {
        fprintf(script, "%s = %s\n", texts[i][0], escape_gnuplot(memory, texts[i][1]));
    }
    fprintf(script,
            "level = %.9e\nclassical = %d\nhops = %d\non_line = %d\nframes = %zu\nnamed = %d\n",
            shown->value, shown->classical, shown->hops, shown->on_line, shown->frames.count,
            shown->agents.count <= MOST_AGENTS_NAMED);
    fprintf(script, "extent_x = %e; extent_y = %e; scale = %.15e; bottom = %.15e; bar = %e\n",
            shown->width, shown->height, shown->scale, shown->bottom, bar);
    for (size_t i = 0; i < shown->labels.count; i++) {
        const scene_label *label = &shown->labels.items[i];
        const char *alignment = label->side.x > 0.5    ? "left"
                                : label->side.x < -0.5 ? "right"
                                                       : "center";
        fprintf(script, "set label %s at %.5f,%.5f %s offset %.2f,%.2f noenhanced front\n",
                escape_gnuplot(memory, label->text), label->at.x, label->at.y, alignment,
                1.2 * label->side.x, 0.85 * label->side.y);
    }
}

void scene_write_script(arena *memory, const scene *shown, const char *stem, FILE *script) {
    gnuplot_begin(memory, script, stem, PICTURE_WIDTH, PICTURE_HEIGHT);
    write_settings(memory, shown, script);
    write_domain(shown, script);
    write_moment(shown, script);
    write_motion(shown, script);
    write_diagram(&shown->diagram, script);
    fputs(embedded_text("plots/solution/solution.gp"), script);
}
