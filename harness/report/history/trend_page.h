/* A history as one page: the steps, then each benchmark's course. */
#pragma once

#include "harness/analysis/history/history.h"

/* Writes FOLDER/index.html, which holds its pictures, and each picture's script. */
bool trend_page_write(arena *memory, const history *found, const char *folder, failure *why);
