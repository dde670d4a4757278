/* Drawing with gnuplot. A plot is a script STEM.gp, which reads its data from the same folder and
 * draws STEM.svg, or with -e "format='pdf'" or 'png' that instead. */
#pragma once

#include "harness/base/files.h"
#include "harness/report/escape.h"

typedef enum plot_format { PLOT_SVG, PLOT_PDF, PLOT_PNG } plot_format;

/* In that order, for argument_choice. */
#define PLOT_FORMAT_NAMES "svg,pdf,png"

const char *plot_format_name(plot_format format);

/* Okabe and Ito's colours for the colour-blind, without the yellow that fades on white, and two of
 * Paul Tol's: "#0072B2" (blue), then vermilion, green and so on. Indices wrap round. */
enum { PLOT_COLOUR_COUNT = 9 };
const char *plot_colour(size_t index);

/* A file name in gnuplot's syntax, which cannot be taken for a pipe. */
const char *gnuplot_file(arena *memory, const char *name);

/* Writes a script's first lines: the terminal, the output and the house style. The size is in the
 * pixels of the SVG; a PNG has twice as many each way. */
void gnuplot_begin(arena *memory, FILE *script, const char *stem, int width, int height);

/* Runs FOLDER/STEM.gp for each stem. One that fails costs only its own picture, and `why` then
 * tells of the first. */
bool gnuplot_draw(arena *memory, const char *folder, string_list stems, plot_format format,
                  failure *why);
