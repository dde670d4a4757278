/* Users' text, made to stay text in each format. Control characters and bad UTF-8 become '?'. */
#pragma once

#include "harness/base/arena.h"

/* For content and quoted attributes, in HTML and XML alike. */
const char *escape_html(arena *memory, const char *text);

/* For running text and table cells. */
const char *escape_markdown(arena *memory, const char *text);
const char *escape_latex(arena *memory, const char *text);

/* One field. Text that a spreadsheet would take for a formula gets a leading apostrophe, so
 * numbers must not pass through here. */
const char *escape_csv(arena *memory, const char *text);

/* A string in gnuplot's syntax, with its quotes. Titles and labels also need `noenhanced`. */
const char *escape_gnuplot(arena *memory, const char *text);
