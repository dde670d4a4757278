#include "harness/report/matrix/pair_table.h"

#include "harness/base/clock.h"
#include "harness/base/interrupt.h"
#include "harness/base/text.h"
#include "harness/run/progress.h"

#include <string.h>

static const double QUIET_SECONDS = 1, TERMINAL_SECONDS = 0.2, LOG_SECONDS = 15;

/* A negative number is no formula, and must still match its curve's label. */
static string_list fields_of(arena *memory, string_list labels) {
    string_list fields = {0};
    for (size_t i = 0; i < labels.count; i++) {
        const char *label = labels.items[i];
        const bool number = *label == '-' && !label[1 + strspn(label + 1, "0123456789.")];
        PUSH(memory, fields, number ? label : escape_csv(memory, label));
    }
    return fields;
}

pair_table pair_table_start(arena *memory, FILE *stream, string_list a_labels, string_list b_labels,
                            bool with_values) {
    fputs(with_values ? "a,b,value\n" : "a,b\n", stream);
    return (pair_table){.stream = stream,
                        .a_fields = fields_of(memory, a_labels),
                        .b_fields = fields_of(memory, b_labels),
                        .with_values = with_values,
                        .started_at = clock_seconds(),
                        .shown_at = clock_seconds()};
}

static void show_progress(arena *memory, pair_table *table, double now, double done) {
    const bool terminal = progress_on_terminal();
    const double spent = now - table->started_at;
    if (spent < QUIET_SECONDS || done <= 0 || done >= 1 ||
        now - table->shown_at < (terminal ? TERMINAL_SECONDS : LOG_SECONDS)) {
        return;
    }
    table->shown_at = now;
    fflush(table->stream);
    fprintf(stderr, "%s%.0f%%, %llu pairs, about %s left%s",
            terminal ? "\r\033[K" : "flipbench: ", 100 * done, (unsigned long long)table->row_count,
            text_of_seconds(memory, spent * (1 - done) / done), terminal ? "\r" : "\n");
}

bool pair_table_receive(void *context, const flip_pair *pairs, size_t count, double done) {
    pair_table *table = context;
    const double now = clock_seconds();
    arena scratch = {0};
    if (count > 0 && table->stream == stdout && table->shown_at > table->started_at) {
        progress_clear();
    }
    for (size_t i = 0; i < count; i++) {
        fprintf(table->stream, "%s,%s%s%s\n", table->a_fields.items[pairs[i].a],
                table->b_fields.items[pairs[i].b], table->with_values ? "," : "",
                table->with_values ? text_of_number(&scratch, pairs[i].value) : "");
        if (table->picture) {
            heat_map_add(table->picture, pairs[i]);
        }
    }
    table->row_count += count;
    show_progress(&scratch, table, now, done);
    arena_free(&scratch);
    table->writing_seconds += clock_seconds() - now;
    return !interrupt_pending() && !ferror(table->stream);
}
