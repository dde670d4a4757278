/* One picture at a path of the user's. Its script and data lie in a folder of their own while it is
 * drawn, so that nothing beside the user's file is touched. */
#pragma once

#include "harness/report/chart/gnuplot.h"

#define PICTURE_STEM "picture"

/* By the path's ending. */
bool plot_format_of(const char *path, plot_format *format, failure *why);

/* Makes that folder, for PICTURE_STEM.gp and perhaps PICTURE_STEM.dat. NULL on failure. */
const char *picture_begin(arena *memory, failure *why);

/* Draws and saves it if those were `written`, and removes the folder in any case. */
bool picture_finish(arena *memory, const char *folder, bool written, const char *path,
                    failure *why);
