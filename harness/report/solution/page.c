/* The page that plays a motion. player.js reads the scene from the JSON in it. */
#include "harness/base/embedded.h"
#include "harness/base/json.h"
#include "harness/report/escape.h"
#include "harness/report/shell.h"
#include "harness/report/solution/scene.h"

#include <stdlib.h>

/* A '<' could end the script element, so it is written as an escape. */
static void write_text(const char *text, FILE *page) {
    json_t *value = json_of_text(text);
    char *quoted = json_dumps(value, JSON_ENCODE_ANY);
    for (const char *at = quoted ? quoted : "\"\""; *at; at++) {
        if (*at == '<') {
            fputs("\\u003c", page);
        } else {
            fputc(*at, page);
        }
    }
    free(quoted);
    json_decref(value);
}

static void write_texts(const char *name, string_list texts, FILE *page) {
    fprintf(page, "\"%s\":[", name);
    for (size_t i = 0; i < texts.count; i++) {
        fputs(i ? "," : "", page);
        write_text(texts.items[i], page);
    }
    fputs("],\n", page);
}

static void write_path(const char *name, scene_path path, FILE *page) {
    fprintf(page, "\"%s\":[", name);
    for (size_t i = 0; i < path.count; i++) {
        fprintf(page, "%s%.6g,%.6g", i ? "," : "", path.items[i].x, path.items[i].y);
    }
    fputs("],\n", page);
}

static void write_frames(const scene *shown, FILE *page) {
    fputs("\"frames\":[", page);
    for (size_t i = 0; i < shown->frames.count; i++) {
        const scene_frame *frame = &shown->frames.items[i];
        fprintf(page, "%s[%.9g,%.7g,%.8g,%.8g,%zu,%ld]", i ? "," : "", frame->time,
                frame->separation, frame->progress.x, frame->progress.y, frame->first_bend,
                frame->tethered ? (long)frame->bend_count : -1);
    }
    fputs("],\n", page);
}

static void write_diagram(const scene_diagram *diagram, FILE *page) {
    fprintf(page,
            "\"diagram\":{\"side\":%zu,\"deepest\":%d,\"low\":[%.9g,%.9g],\"high\":[%.9g,%.9g],"
            "\"shades\":\"",
            diagram->side, DIAGRAM_SHADES, diagram->low.x, diagram->low.y, diagram->high.x,
            diagram->high.y);
    for (size_t i = 0; i < diagram->side * diagram->side; i++) {
        fputc('0' + diagram->shades[i], page);
    }
    fputs("\"},\n", page);
}

static void write_scene(arena *memory, const scene *shown, FILE *page) {
    string_list colours = {0};
    string_list labels = {0};
    scene_path label_points = {0};
    scene_path label_sides = {0};
    for (size_t agent = 0; agent < shown->agents.count; agent++) {
        PUSH(memory, colours, scene_colour(agent));
    }
    for (size_t i = 0; i < shown->labels.count; i++) {
        PUSH(memory, labels, shown->labels.items[i].text);
        PUSH(memory, label_points, shown->labels.items[i].at);
        PUSH(memory, label_sides, shown->labels.items[i].side);
    }
    fputs("{", page);
    write_texts("agents", shown->agents, page);
    write_texts("colours", colours, page);
    write_texts("vertices", shown->vertices, page);
    write_texts("labels", labels, page);
    write_path("labelPoints", label_points, page);
    write_path("labelSides", label_sides, page);
    write_path("floor", shown->floor, page);
    write_path("web", shown->web, page);
    write_path("positions", shown->positions, page);
    write_path("bends", shown->bends, page);
    write_frames(shown, page);
    write_diagram(&shown->diagram, page);
    fprintf(page,
            "\"value\":%.17g,\"hops\":%d,\"onLine\":%d,\"width\":%g,\"height\":%g,\"scale\":%.17g,"
            "\"bottom\":%.17g,\"tightest\":%zu,\"pair\":[%zu,%zu],\"unit\":",
            shown->value, shown->hops, shown->on_line, shown->width, shown->height, shown->scale,
            shown->bottom, shown->tightest, shown->pair[0], shown->pair[1]);
    write_text(shown->unit, page);
    fputs("}", page);
}

void scene_write_page(arena *memory, const scene *shown, FILE *page) {
    shell_begin(memory, shown->title, "plots/solution/player.css", page);
    fprintf(page, "<p class=\"faint\">%s%s%s</p>\n%s", escape_html(memory, shown->subtitle),
            *shown->remark ? "; " : "", escape_html(memory, shown->remark),
            embedded_text("plots/solution/player.html"));
    fprintf(page, "<script id=\"scene\" type=\"application/json\" data-moment=\"%s\">",
            shown->classical ? "Widest" : "Tightest");
    write_scene(memory, shown, page);
    fprintf(page, "</script>\n<script>\n%s%s</script>\n", embedded_text("plots/solution/panels.js"),
            embedded_text("plots/solution/player.js"));
    shell_end(page);
}
