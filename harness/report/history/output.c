#include "harness/report/history/output.h"

#include "harness/analysis/history/order.h"
#include "harness/base/text.h"
#include "harness/report/change/output.h"
#include "harness/report/escape.h"
#include "harness/report/markdown.h"

#include <math.h>

enum { COLUMNS = 6, RANGE_COLUMN = 1 };

text_table history_step_table(arena *memory, const history *found) {
    text_table table = {.alignments = "llrrrl"};
    TABLE_ROW(memory, &table, "benchmark", "commits", "before", "after", "change", "also changed");
    for (size_t i = 0; i < found->steps.count; i++) {
        const history_step *step = &found->steps.items[i];
        TABLE_ROW(
            memory, &table,
            step->machines.count > 1 ? arena_format(memory, "%s on %zu kinds of machine",
                                                    step->course->name, step->machines.count)
                                     : trend_title(memory, step->course),
            step_range(memory, step), word_reading(memory, step->height_before, found->on),
            word_reading(memory, step->height_after, found->on),
            arena_format(memory, "%+.1f%%", 100 * (step->height_after / step->height_before - 1)),
            text_join(memory, step->caveats, "; "));
    }
    return table;
}

const char *history_cell_url(arena *memory, const history *found, size_t cell) {
    return cell > COLUMNS && cell % COLUMNS == RANGE_COLUMN
               ? step_url(memory, found, &found->steps.items[cell / COLUMNS - 1])
               : NULL;
}

static const char *summary_of(arena *memory, const history *found) {
    return arena_format(memory, "Lasting steps: %zu (runs: %zu, benchmarks: %zu)",
                        found->steps.count, found->runs.count, found->benchmark_count);
}

void history_print_table(arena *memory, const history *found, const char *page) {
    if (found->steps.count > 0) {
        const text_table table = history_step_table(memory, found);
        table_print(memory, &table, stdout);
        putchar('\n');
    }
    printf("%s\nTrends: %s\n", summary_of(memory, found), text_printable(memory, page));
}

void history_print_markdown(arena *memory, const history *found) {
    printf("### %s\n\n", summary_of(memory, found));
    markdown_print_list(memory, found->warnings);
    const text_table table = history_step_table(memory, found);
    for (size_t i = 0; i < table.cells.count; i++) {
        const char *text = escape_markdown(memory, table.cells.items[i]);
        const char *url = history_cell_url(memory, found, i);
        table.cells.items[i] = url ? arena_format(memory, "[%s](%s)", text, url) : text;
    }
    markdown_print_cells(table);
}

static json_t *step_as_json(arena *memory, const history *found, const history_step *step) {
    const bool timed = measure_is_time(found->on);
    return json_pack(
        "{so so so so so sf sf sf so so so so}", "name", json_of_text(step->course->name), "range",
        json_of_text(step_range(memory, step)), "url", json_of_text(step_url(memory, found, step)),
        "last_commit_before", json_of_text(run_commit(step->before)), "first_commit",
        json_of_text(run_commit(step->after)), "ratio", step->height_after / step->height_before,
        "before", step->height_before, "after", step->height_after, "seconds_before",
        json_of_number(timed ? step->height_before : NAN), "seconds_after",
        json_of_number(timed ? step->height_after : NAN), "machines",
        json_of_strings(step->machines), "caveats", json_of_strings(step->caveats));
}

void history_print_json(arena *memory, const history *found, const char *page) {
    json_t *runs = json_array();
    for (size_t i = 0; i < found->runs.count; i++) {
        const run_record *run = &found->runs.items[i];
        json_array_append_new(runs, json_pack("{so so}", "path", json_of_text(run->path), "commit",
                                              json_of_text(run_commit(run))));
    }
    json_t *steps = json_array();
    for (size_t i = 0; i < found->steps.count; i++) {
        json_array_append_new(steps, step_as_json(memory, found, &found->steps.items[i]));
    }
    json_print(json_pack("{so so ss so so}", "steps", steps, "warnings",
                         json_of_strings(found->warnings), "measure", measure_name(found->on),
                         "runs", runs, "page", json_of_text(page)),
               stdout);
}
