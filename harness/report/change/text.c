/* The table for a terminal, and Markdown for a pull request. */
#include "harness/base/text.h"
#include "harness/base/table.h"
#include "harness/report/change/output.h"
#include "harness/report/escape.h"
#include "harness/report/markdown.h"

#include "kernels/base/basics.h"

#include <math.h>
#include <unistd.h>

const char *word_reading(arena *memory, double reading, measure on) {
    return isnan(reading)         ? "-"
           : !measure_is_time(on) ? arena_format(memory, "%.0f", reading)
                                  : text_of_seconds(memory, reading);
}

static const char *side_text(arena *memory, const series_cell *cell, double reading, measure on) {
    return cell->status != SAMPLE_OK ? sample_status_name(cell->status)
                                     : word_reading(memory, reading, on);
}

static const char *ratio_text(arena *memory, estimate ratio) {
    return isnan(ratio.middle) ? "-" : arena_format(memory, "%.3f", ratio.middle);
}

static const char *interval_text(arena *memory, const comparison *found, estimate ratio) {
    return isnan(ratio.low) || !measure_is_time(found->chosen.on)
               ? "-"
               : arena_format(memory, "%#.4g to %#.4g", ratio.low, ratio.high);
}

/* The value of a word is only its digest. */
static const char *answer_of(arena *memory, const sample *taken) {
    return *taken->answer ? text_printable(memory, taken->answer)
                          : text_of_number(memory, taken->value);
}

static const char *remarks_on(arena *memory, const benchmark_change *change) {
    const sample *base = change->telling_base;
    const sample *changed = change->telling_changed;
    const char *note = change->cells.changed->typical->note;
    string_list remarks = {0};
    if (change->failed) {
        PUSH(memory, remarks, *note ? note : "failed");
    }
    if (change->answer_changed) {
        PUSH(memory, remarks,
             arena_format(memory, "answer %s -> %s", answer_of(memory, base),
                          answer_of(memory, changed)));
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
                          text_of_bytes(memory, (double)change->cells.base->peak_bytes),
                          text_of_bytes(memory, (double)change->cells.changed->peak_bytes)));
    }
    if (change->instruction_ratio > 0) {
        PUSH(memory, remarks,
             arena_format(memory, "instructions x%.3f (%s)", change->instruction_ratio,
                          cell_counted_sample(change->cells.changed)->instruction_counter));
    }
    return text_join(memory, remarks, "; ");
}

static bool is_notable(const comparison *found, const series_change *change) {
    bool notable = change->verdict >= CHANGE_FASTER;
    for (size_t i = change->first; i < change->end; i++) {
        const benchmark_change *row = &found->benchmarks.items[i];
        notable = notable || row->failed || row->answer_changed || row->work_changed ||
                  row->memory_changed;
    }
    return notable;
}

typedef enum series_choice { ALL_SERIES, NOTABLE_SERIES, QUIET_SERIES } series_choice;

static bool is_chosen(const comparison *found, const series_change *change, series_choice choice) {
    return choice == ALL_SERIES || is_notable(found, change) == (choice == NOTABLE_SERIES);
}

static text_table row_table(arena *memory, const comparison *found, series_choice choice) {
    const measure on = found->chosen.on;
    text_table table = {.alignments = "lrrrlll"};
    TABLE_ROW(memory, &table, "benchmark", "base", "new", "ratio", "interval", "verdict", "also");
    for (size_t s = 0; s < found->series.count; s++) {
        const series_change *change = &found->series.items[s];
        const size_t end = is_chosen(found, change, choice) ? change->end : 0;
        for (size_t i = change->first; i < end; i++) {
            const benchmark_change *row = &found->benchmarks.items[i];
            TABLE_ROW(memory, &table, row->cells.changed->name,
                      side_text(memory, row->cells.base, row->reading.before, on),
                      side_text(memory, row->cells.changed, row->reading.after, on),
                      ratio_text(memory, row->ratio), interval_text(memory, found, row->ratio),
                      change_verdict_name(row->verdict), remarks_on(memory, row));
        }
    }
    return table;
}

static const char *reasons_for(arena *memory, const series_change *change) {
    string_list reasons = {0};
    if (change->slower_row) {
        PUSH(memory, reasons,
             arena_format(memory, "at %s", change->slower_row->cells.changed->name));
    }
    if (series_change_cause(change)) {
        PUSH(memory, reasons,
             arena_format(memory, "%s (instructions x%.3f)", series_change_cause(change),
                          change->instruction_ratio));
    }
    return text_join(memory, reasons, "; ");
}

static text_table series_table(arena *memory, const comparison *found, series_choice choice) {
    text_table table = {.alignments = "lrlll"};
    TABLE_ROW(memory, &table, "series", "ratio", "interval", "verdict", "why");
    for (size_t i = 0; i < found->series.count; i++) {
        const series_change *change = &found->series.items[i];
        if (is_chosen(found, change, choice)) {
            TABLE_ROW(memory, &table, change->name, ratio_text(memory, change->ratio),
                      interval_text(memory, found, change->ratio),
                      change_verdict_name(change->verdict), reasons_for(memory, change));
        }
    }
    return table;
}

static void add_lines(arena *memory, string_list *lines, const char *label, string_list texts) {
    for (size_t i = 0; i < texts.count; i++) {
        PUSH(memory, *lines, arena_format(memory, "%s: %s", label, texts.items[i]));
    }
}

static string_list notes_of(arena *memory, const comparison *found, bool with_warnings) {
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
    const string_list unproven = comparison_unproven(memory, found);
    if (found->chosen.strict && unproven.count > 0) {
        PUSH(memory, lines,
             arena_format(memory, "Not shown to be no slower: %s", text_of_some(memory, unproven)));
    }
    if (with_warnings) {
        add_lines(memory, &lines, "Warning", found->warnings);
    }
    const char *interval = interval_text(memory, found, found->overall);
    PUSH(memory, lines,
         arena_format(memory, "Overall: %s times the base%s", ratio_text(memory, found->overall),
                      text_equal(interval, "-") ? "" : arena_format(memory, " (%s)", interval)));
    return lines;
}

static const char *summary_of(arena *memory, const comparison *found) {
    size_t verdicts[CHANGE_SLOWER + 1] = {0};
    size_t broken = found->failed_additions.count;
    for (size_t i = 0; i < found->series.count; i++) {
        verdicts[found->series.items[i].verdict]++;
    }
    for (size_t i = 0; i < found->benchmarks.count; i++) {
        broken += found->benchmarks.items[i].failed || found->benchmarks.items[i].answer_changed;
    }
    const char *headline = verdicts[CHANGE_SLOWER] + broken > 0 ? "Regression"
                           : verdicts[CHANGE_INCONCLUSIVE] == found->series.count ||
                                   comparison_finding_count(found) > 0
                               ? "No verdict"
                               : "No regression";
    return arena_format(
        memory,
        "%s: %zu slower, %zu faster, %zu same, %zu inconclusive%s (%zu series, %s%s, threshold "
        "%g%%)",
        headline, verdicts[CHANGE_SLOWER], verdicts[CHANGE_FASTER], verdicts[CHANGE_SAME],
        verdicts[CHANGE_INCONCLUSIVE],
        broken ? arena_format(memory, "; %zu failed or changed their answer", broken) : "",
        found->series.count, found->paired && measure_is_time(found->chosen.on) ? "paired " : "",
        measure_name(found->chosen.on), 100 * found->chosen.threshold);
}

void comparison_print_table(arena *memory, const comparison *found) {
    const text_table tables[] = {row_table(memory, found, ALL_SERIES),
                                 series_table(memory, found, ALL_SERIES)};
    for (size_t i = 0; i < FLIP_COUNT(tables); i++) {
        table_print(memory, &tables[i], stdout);
        putchar('\n');
    }
    /* A terminal shows the warnings already, but a table that is saved must keep them. */
    const string_list notes = notes_of(memory, found, !isatty(STDOUT_FILENO));
    for (size_t i = 0; i < notes.count; i++) {
        puts(text_printable(memory, notes.items[i]));
    }
    puts(summary_of(memory, found));
}

static void print_markdown_tables(arena *memory, const comparison *found, series_choice choice) {
    markdown_print_table(memory, series_table(memory, found, choice));
    markdown_print_table(memory, row_table(memory, found, choice));
}

void comparison_print_markdown(arena *memory, const comparison *found, const char *plot) {
    printf("### %s\n\n", summary_of(memory, found));
    print_markdown_tables(memory, found, NOTABLE_SERIES);
    markdown_print_list(memory, notes_of(memory, found, true));
    if (plot) {
        printf("![New over base, with intervals](<%s>)\n\n", escape_markdown(memory, plot));
    }
    size_t quiet = 0;
    for (size_t i = 0; i < found->series.count; i++) {
        quiet += !is_notable(found, &found->series.items[i]);
    }
    if (quiet > 0) {
        printf("<details><summary>%zu series with no change found</summary>\n\n", quiet);
        print_markdown_tables(memory, found, QUIET_SERIES);
        puts("</details>");
    }
}
