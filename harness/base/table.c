#include "harness/base/table.h"

#include "harness/base/text.h"
#include "kernels/base/basics.h"

#include <string.h>

void table_add_row(arena *memory, text_table *table, const char *const *cells) {
    for (size_t column = 0; table->alignments[column]; column++) {
        PUSH(memory, table->cells, text_printable(memory, cells[column] ? cells[column] : ""));
    }
}

static size_t character_count(const char *text) {
    size_t count = 0;
    for (; *text; text++) {
        count += ((unsigned char)*text & 0xc0U) != 0x80;
    }
    return count;
}

void table_print(arena *memory, const text_table *table, FILE *stream) {
    const size_t columns = strlen(table->alignments);
    size_t *widths = ARENA_NEW(memory, size_t, columns);
    for (size_t i = 0; i < table->cells.count; i++) {
        widths[i % columns] =
            flip_max_size(widths[i % columns], character_count(table->cells.items[i]));
    }
    size_t owed = 0; /* spaces are held back, so that no line ends in them */
    for (size_t i = 0; i < table->cells.count; i++) {
        const char *cell = table->cells.items[i];
        const size_t padding = widths[i % columns] - character_count(cell);
        const bool right = table->alignments[i % columns] == 'r';
        owed += right ? padding : 0;
        if (*cell) {
            fprintf(stream, "%*s%s", (int)owed, "", cell);
            owed = 0;
        }
        owed += (right ? 0 : padding) + 2;
        if ((i + 1) % columns == 0) {
            fputc('\n', stream);
            owed = 0;
        }
    }
}
