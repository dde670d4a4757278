/* All that a picture of a solution shows, whatever the problem. Points are in the drawing's own
 * units: it runs from (0, 0) to (width, height), and the longer side is 1. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/failure.h"

#include <stdio.h>

typedef struct scene_point {
    double x, y;
} scene_point;

typedef LIST(scene_point) scene_path;

typedef struct scene_label {
    scene_point at;
    scene_point side; /* the direction in which there is room for it */
    const char *text;
} scene_label;

typedef struct scene_frame {
    double time; /* from 0 to 1 */
    double separation;
    scene_point progress;          /* Red's and Blue's, in the diagram */
    size_t first_bend, bend_count; /* of the shortest way between the two */
    bool tethered;                 /* that way is known */
} scene_frame;

enum { DIAGRAM_SHADES = 9 };

/* A square image, bottom row first. 0 is free; 1 to DIAGRAM_SHADES is ever deeper in the rest. */
typedef struct scene_diagram {
    size_t side; /* 0 if there is no diagram */
    unsigned char *shades;
    scene_point low, high; /* as vertex numbers, from 1 */
} scene_diagram;

typedef struct scene {
    const char *title, *subtitle;
    const char *unit; /* of separations; may be "" */
    double value;
    bool classical;
    bool hops;
    bool on_line; /* the drawing's x is time, and its y is the position */

    double width, height;
    double scale;       /* the true length of one unit; 0 in a layout that has none */
    double bottom;      /* on a line, the position at y = 0 */
    const char *remark; /* on how the domain is drawn, or "" */
    scene_path floor;   /* a polygon's ring */
    scene_path web;     /* a graph's edges, as pairs */
    LIST(scene_label) labels;

    string_list agents;
    LIST(scene_frame) frames;
    scene_path positions; /* of each agent, frame after frame */
    string_list vertices; /* their names, on trees and graphs */
    scene_path bends;
    size_t tightest; /* the frame that fixes the value */
    size_t pair[2];  /* the agents that do */
    scene_diagram diagram;
} scene;

static inline scene_point scene_position(const scene *shown, size_t frame, size_t agent) {
    return shown->positions.items[frame * shown->agents.count + agent];
}

/* Red, Blue, and then others. */
const char *scene_colour(size_t agent);

/* A round length for a scale bar, in the drawing's units, and its label. */
double scene_scale_bar(arena *memory, const scene *shown, const char **label);

/* Whether scene_save knows the path's ending: .svg, .png, .pdf, .gp or .html. */
bool scene_check_path(const char *path, failure *why);
bool scene_save(arena *memory, const scene *shown, const char *path, failure *why);

/* A gnuplot script, with its data inside, that draws STEM.svg; and a self-contained page. */
void scene_write_script(arena *memory, const scene *shown, const char *stem, FILE *script);
void scene_write_page(arena *memory, const scene *shown, FILE *page);
