/* Markdown for a pull request or a job's summary, on standard output. */
#pragma once

#include "harness/base/table.h"

/* Both escape their text, and print nothing if there is nothing to list. */
void markdown_print_table(arena *memory, text_table table);
void markdown_print_list(arena *memory, string_list items);

/* For cells that are Markdown already. */
void markdown_print_cells(text_table table);
