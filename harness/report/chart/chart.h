/* A chart of lines or bars, written as STEM.gp and STEM.dat for gnuplot_draw. All text is plain. */
#pragma once

#include "harness/report/chart/axis.h"
#include "harness/report/chart/gnuplot.h"

typedef struct chart_point {
    double x, y;
    double low, high; /* the interval of y */
    double line;      /* where the line passes: y, or a fitted value, or NaN for no line */
} chart_point;

typedef struct chart_line {
    const char *title;
    size_t colour, marker;
    size_t variation; /* from 1: a hollow marker and dashes, such as for more threads */
    bool limit;       /* a grey line without markers */
    LIST(chart_point) points;
} chart_line;

/* A short grey line that shows a slope on logarithmic axes. */
typedef struct chart_slope {
    double power;
    const char *label;
} chart_slope;

typedef struct chart {
    const char *stem, *title;
    const char *caption; /* for a page; not drawn */
    axis x, y;
    LIST(chart_line) lines;
    LIST(chart_slope) slopes;
    bool bars; /* a bar for the first y of each line; the x axis is unused */
} chart;

/* Adds the point if the axes can show it. */
void chart_add_point(arena *memory, const chart *drawn, chart_line *line, chart_point point);

/* Adds the line if it has points, thinned evenly to 200. */
void chart_add_line(arena *memory, chart *drawn, chart_line line);

/* The chart must have a line. */
bool chart_write(arena *memory, const chart *drawn, const char *folder, failure *why);
