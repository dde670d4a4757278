#include "harness/report/cell_table.h"

#include "harness/base/text.h"
#include "harness/report/escape.h"
#include "harness/report/wording.h"

#include <inttypes.h>
#include <math.h>

double cell_setup_seconds(arena *memory, const series_cell *cell) {
    double *setups = ARENA_NEW(memory, double, cell->sample_count);
    size_t count = 0;
    for (size_t i = 0; i < cell->sample_count; i++) {
        if (cell->samples[i]->status == SAMPLE_OK) {
            setups[count++] = cell->samples[i]->setup_seconds;
        }
    }
    return count ? median_of(memory, setups, count) : 0;
}

static const char *ratio_text(arena *memory, double ratio) {
    const int decimals = ratio >= 99.95 ? 0 : ratio >= 9.995 ? 1 : ratio >= 0.1 ? 2 : 3;
    return isfinite(ratio) ? arena_format(memory, "%.*fx", decimals, ratio) : "";
}

/* Timing noise alone spreads instances by less, and a line on each cell would hide the others. */
static const double notable_spread = 1.2;

static const char *remarks(arena *memory, const series_cell *cell) {
    const sample *typical = cell->typical;
    if (cell->status != SAMPLE_OK) {
        return typical->note;
    }
    string_list all = {0};
    const double setup = cell_setup_seconds(memory, cell);
    if (setup > 0) {
        PUSH(memory, all,
             arena_format(memory, "of which set-up %s", text_of_seconds(memory, setup)));
    }
    if (typical->yardstick) {
        PUSH(memory, all, "yardstick");
    }
    if (*typical->chosen && !text_equal(typical->chosen, typical->implementation)) {
        PUSH(memory, all, arena_format(memory, "chose %s", typical->chosen));
    }
    if (scales_weakly(typical)) {
        PUSH(memory, all, arena_format(memory, "n = %" PRIu64, typical->n));
    }
    const instance_spread spread = cell_spread(memory, cell, MEASURE_TIME);
    if (spread.count > 1 && (spread.factor > notable_spread || isinf(spread.worst.cost))) {
        PUSH(memory, all,
             arena_format(memory, "%zu instances spread %.2fx, worst %s", spread.count,
                          spread.factor, word_worst_instance(memory, spread, cell->time.middle)));
    }
    if (cell->count < cell->sample_count) {
        PUSH(memory, all,
             arena_format(memory, "%zu of %zu samples finished", cell->count, cell->sample_count));
    }
    return text_join(memory, all, "; ");
}

static void add_row(arena *memory, const lineup *among, const series_cell *cell, bool new_size,
                    text_table *table) {
    const char *size = new_size ? arena_format(memory, "%" PRIu64, cell->size) : "";
    const char *name = scales_weakly(cell->typical) ? cell->typical->implementation
                                                    : word_member(memory, cell->typical);
    if (cell->status != SAMPLE_OK) {
        TABLE_ROW(memory, table, size, name, sample_status_name(cell->status), "", "", "",
                  remarks(memory, cell));
        return;
    }
    const char *interval =
        cell->count < 2 ? "one sample"
                        : arena_format(memory, "%s to %s", text_of_seconds(memory, cell->time.low),
                                       text_of_seconds(memory, cell->time.high));
    TABLE_ROW(memory, table, size, name, text_of_seconds(memory, cell->time.middle), interval,
              ratio_text(memory, ratio_to_fastest(among, cell)),
              cell->peak_bytes ? text_of_bytes(memory, (double)cell->peak_bytes) : "",
              remarks(memory, cell));
}

text_table cell_table(arena *memory, const lineup *among) {
    const series_cell *const *cells = among->cells_by_size;
    const size_t count = among->cell_count;
    text_table table = {.alignments = "rlrrrrl"};
    TABLE_ROW(memory, &table, word_size_name(among->key), "implementation", "median", "interval",
              "to fastest", "memory", "");
    for (size_t i = 0; i < count; i++) {
        add_row(memory, among, cells[i], i == 0 || cells[i]->size != cells[i - 1]->size, &table);
    }
    return table;
}

static void write_csv_row(arena *memory, const lineup *among, const series *measured,
                          const series_cell *cell, FILE *stream) {
    const sample *key = cell->typical;
    const char *const texts[] = {measured->name,      key->part,      key->problem,
                                 key->implementation, key->generator, key->variant,
                                 key->swept,          key->machine,   NULL};
    for (const char *const *text = texts; *text; text++) {
        fprintf(stream, "%s,", escape_csv(memory, *text));
    }
    fprintf(stream, "%" PRIu64 ",%" PRIu64 ",%" PRIu64 ",%s,%zu", key->n, cell->size, key->threads,
            sample_status_name(cell->status), cell->count);
    const double numbers[] = {cell->time.middle, cell->time.low, cell->time.high,
                              ratio_to_fastest(among, cell), cell_setup_seconds(memory, cell)};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        fprintf(stream, cell->count && isfinite(numbers[i]) ? ",%.6g" : ",", numbers[i]);
    }
    if (cell->count == 0) {
        fputs(",,,,,,,,\n", stream);
        return;
    }
    fprintf(stream, ",%" PRIu64 ",%.0f,%s", cell->peak_bytes, cell_cost(memory, cell, MEASURE_WORK),
            isfinite(key->value) ? text_of_number(memory, key->value) : "");
    const double instructions = cell_cost(memory, cell, MEASURE_INSTRUCTIONS);
    fprintf(stream, instructions > 0 ? ",%.0f" : ",", instructions);
    const instance_spread spread = cell_spread(memory, cell, MEASURE_TIME);
    fprintf(stream, spread.count > 1 ? ",%zu,%.4g,%.6g,%" PRIu64 "\n" : ",%zu,,,\n",
            cell->instance_count, spread.factor, spread.worst.cost, spread.worst.seed);
}

void cells_write_csv(arena *memory, const findings *found, FILE *stream) {
    fputs("name,part,problem,implementation,generator,variant,swept,machine,n,size,threads,status,"
          "samples,seconds,low,high,ratio,setup_seconds,peak_bytes,work,value,instructions,"
          "instances,spread,worst_seconds,worst_seed\n",
          stream);
    for (size_t c = 0; c < found->lineups.count; c++) {
        const lineup *among = &found->lineups.items[c];
        for (size_t i = 0; i < among->member_count; i++) {
            const series *measured = among->members[i].measured;
            for (size_t k = 0; k < measured->cell_count; k++) {
                write_csv_row(memory, among, measured, &measured->cells[k], stream);
            }
        }
    }
}
