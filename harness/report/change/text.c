/* The table for a terminal, and Markdown for a pull request. */
#include "harness/base/text.h"
#include "harness/base/table.h"
#include "harness/report/change/output.h"
#include "harness/report/escape.h"

#include <math.h>

enum { COLUMNS = 7 };

static const char *side_text(arena *memory, const series_cell *cell, compared_measure on) {
    return cell->status != SAMPLE_OK ? sample_status_name(cell->status)
           : on == COMPARE_WORK      ? arena_format(memory, "%.0f", work_total(cell->typical->work))
           : on == COMPARE_TIME
               ? text_of_seconds(memory, cell->time.middle)
               : arena_format(memory, "%.0f", (double)cell_counted_sample(cell)->instructions);
}

static const char *remarks_on(arena *memory, const benchmark_change *change) {
    const sample *base = change->base->typical;
    const sample *changed = change->changed->typical;
    string_list remarks = {0};
    if (change->failed) {
        PUSH(memory, remarks, *changed->note ? changed->note : "failed");
    }
    if (change->answer_changed) {
        PUSH(memory, remarks,
             arena_format(memory, "answer %s -> %s", text_of_number(memory, base->value),
                          text_of_number(memory, changed->value)));
    }
    if (change->work_changed) {
        PUSH(memory, remarks,
             arena_format(memory, "work %.0f -> %.0f", work_total(base->work),
                          work_total(changed->work)));
    }
    if (change->work_changed && base->work.decisions != changed->work.decisions) {
        PUSH(memory, remarks,
             arena_format(memory, "decisions %.0f -> %.0f", (double)base->work.decisions,
                          (double)changed->work.decisions));
    }
    if (change->memory_changed) {
        PUSH(memory, remarks,
             arena_format(memory, "memory %s -> %s",
                          text_of_bytes(memory, (double)change->base->peak_bytes),
                          text_of_bytes(memory, (double)change->changed->peak_bytes)));
    }
    if (change->instruction_ratio > 0) {
        PUSH(memory, remarks,
             arena_format(memory, "instructions x%.3f (%s)", change->instruction_ratio,
                          cell_counted_sample(change->changed)->instruction_counter));
    }
    return text_join(memory, remarks, "; ");
}

static bool is_notable(const benchmark_change *change) {
    return change_is_finding(change) || change->verdict == CHANGE_FASTER || change->work_changed ||
           change->memory_changed;
}

typedef enum row_choice { ALL_ROWS, NOTABLE_ROWS, QUIET_ROWS } row_choice;

static text_table table_of(arena *memory, const comparison *found, row_choice rows) {
    text_table table = {.alignments = "lrrrlll"};
    TABLE_ROW(memory, &table, "benchmark", "base", "new", "ratio", "interval", "verdict", "also");
    for (size_t i = 0; i < found->benchmarks.count; i++) {
        const benchmark_change *change = &found->benchmarks.items[i];
        const estimate ratio = change->ratio;
        if (rows == ALL_ROWS || is_notable(change) == (rows == NOTABLE_ROWS)) {
            TABLE_ROW(memory, &table, change->changed->name,
                      side_text(memory, change->base, found->chosen.measure),
                      side_text(memory, change->changed, found->chosen.measure),
                      isnan(ratio.middle) ? "-" : arena_format(memory, "%.3f", ratio.middle),
                      isnan(ratio.low) || found->chosen.measure != COMPARE_TIME
                          ? "-"
                          : arena_format(memory, "%#.4g to %#.4g", ratio.low, ratio.high),
                      change_verdict_name(change->verdict), remarks_on(memory, change));
        }
    }
    return table;
}

static void add_lines(arena *memory, string_list *lines, const char *label, string_list texts) {
    for (size_t i = 0; i < texts.count; i++) {
        PUSH(memory, *lines, arena_format(memory, "%s: %s", label, texts.items[i]));
    }
}

static string_list notes_of(arena *memory, const comparison *found) {
    string_list lines = {0};
    for (size_t i = 0; i < found->exponents.count; i++) {
        const exponent_change *change = &found->exponents.items[i];
        PUSH(memory, lines,
             arena_format(memory, "Exponent: %s went from %.2f to %.2f in %s", change->name,
                          change->base, change->changed, change->measure));
    }
    add_lines(memory, &lines, "Added", found->added);
    add_lines(memory, &lines, "Added, and wrong or crashed", found->failed_additions);
    add_lines(memory, &lines, "Gone", found->gone);
    add_lines(memory, &lines, "Warning", found->warnings);
    return lines;
}

static const char *summary_of(arena *memory, const comparison *found) {
    size_t verdicts[CHANGE_SLOWER + 1] = {0};
    size_t broken = found->failed_additions.count;
    for (size_t i = 0; i < found->benchmarks.count; i++) {
        const benchmark_change *change = &found->benchmarks.items[i];
        verdicts[change->verdict]++;
        broken += change->failed || change->answer_changed;
    }
    const char *headline = comparison_finding_count(found) ? "Regression"
                           : verdicts[CHANGE_INCONCLUSIVE] == found->benchmarks.count
                               ? "No verdict"
                               : "No regression";
    return arena_format(
        memory, "%s: %zu slower, %zu faster, %zu same, %zu inconclusive%s (%s%s, threshold %g%%)",
        headline, verdicts[CHANGE_SLOWER], verdicts[CHANGE_FASTER], verdicts[CHANGE_SAME],
        verdicts[CHANGE_INCONCLUSIVE],
        broken ? arena_format(memory, "; %zu failed or changed their answer", broken) : "",
        found->paired && found->chosen.measure == COMPARE_TIME ? "paired " : "",
        compared_measure_name(found->chosen.measure), 100 * found->chosen.threshold);
}

void comparison_print_table(arena *memory, const comparison *found) {
    const text_table table = table_of(memory, found, ALL_ROWS);
    table_print(memory, &table, stdout);
    putchar('\n');
    const string_list notes = notes_of(memory, found);
    for (size_t i = 0; i < notes.count; i++) {
        puts(text_printable(memory, notes.items[i]));
    }
    puts(summary_of(memory, found));
}

static void print_markdown_table(arena *memory, text_table table) {
    for (size_t i = 0; i < table.cells.count; i++) {
        printf("| %s %s", escape_markdown(memory, table.cells.items[i]),
               (i + 1) % COLUMNS ? "" : "|\n");
        if (i + 1 == COLUMNS) {
            puts("|---|--:|--:|--:|---|---|---|");
        }
    }
    putchar('\n');
}

void comparison_print_markdown(arena *memory, const comparison *found, const char *plot) {
    printf("### %s\n\n", summary_of(memory, found));
    const text_table notable = table_of(memory, found, NOTABLE_ROWS);
    if (notable.cells.count > COLUMNS) {
        print_markdown_table(memory, notable);
    }
    const string_list notes = notes_of(memory, found);
    for (size_t i = 0; i < notes.count; i++) {
        printf("- %s\n%s", escape_markdown(memory, notes.items[i]),
               i + 1 == notes.count ? "\n" : "");
    }
    if (plot) {
        printf("![New over base, with intervals](<%s>)\n\n", escape_markdown(memory, plot));
    }
    const text_table quiet = table_of(memory, found, QUIET_ROWS);
    if (quiet.cells.count > COLUMNS) {
        printf("<details><summary>%zu with no change found</summary>\n\n",
               quiet.cells.count / COLUMNS - 1);
        print_markdown_table(memory, quiet);
        puts("</details>");
    }
}
