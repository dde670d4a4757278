/* plots/page.html, which wraps every page. */
#pragma once

#include "harness/base/files.h"

/* Writes up to the heading. `style` is the embedded file that follows plots/page.css. */
void shell_begin(arena *memory, const char *title, const char *style, FILE *page);
void shell_end(FILE *page);
