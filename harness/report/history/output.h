/* A history, on standard output. `page` is the path of its trend page. */
#pragma once

#include "harness/analysis/history/history.h"
#include "harness/base/table.h"

/* A row for each step; and the link of one of its cells, or NULL. */
text_table history_step_table(arena *memory, const history *found);
const char *history_cell_url(arena *memory, const history *found, size_t cell);

void history_print_table(arena *memory, const history *found, const char *page);
void history_print_markdown(arena *memory, const history *found);
void history_print_json(arena *memory, const history *found, const char *page);
