#include "harness/report/markdown.h"

#include "harness/report/escape.h"

#include <string.h>

void markdown_print_cells(text_table table) {
    const size_t columns = strlen(table.alignments);
    for (size_t i = 0; table.cells.count > columns && i < table.cells.count; i++) {
        printf("| %s %s", table.cells.items[i], (i + 1) % columns ? "" : "|\n");
        for (size_t column = 0; i + 1 == columns && column < columns; column++) {
            printf("|--%c%s", table.alignments[column] == 'r' ? ':' : '-',
                   column == i ? "|\n" : "");
        }
        fputs(i + 1 == table.cells.count ? "\n" : "", stdout);
    }
}

void markdown_print_table(arena *memory, text_table table) {
    text_table escaped = {.alignments = table.alignments};
    for (size_t i = 0; i < table.cells.count; i++) {
        PUSH(memory, escaped.cells, escape_markdown(memory, table.cells.items[i]));
    }
    markdown_print_cells(escaped);
}

void markdown_print_list(arena *memory, string_list items) {
    for (size_t i = 0; i < items.count; i++) {
        printf("- %s\n%s", escape_markdown(memory, items.items[i]),
               i + 1 == items.count ? "\n" : "");
    }
}
