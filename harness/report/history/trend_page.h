/* A history as one page: the steps, then each benchmark's course. */
#ifndef HARNESS_REPORT_HISTORY_TREND_PAGE_H
#define HARNESS_REPORT_HISTORY_TREND_PAGE_H

#include "harness/analysis/history/history.h"

/* Writes FOLDER/index.html, which holds its pictures, and each picture's script. */
bool trend_page_write(arena *memory, const history *found, const char *folder, failure *why);

#endif
