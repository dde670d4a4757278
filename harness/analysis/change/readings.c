#include "harness/analysis/change/readings.h"

#include "harness/base/text.h"

#include <math.h>

const sample *cell_counted_sample(const series_cell *cell) {
    for (size_t i = 0; i < cell->sample_count; i++) {
        if (cell->samples[i]->instructions > 0) {
            return cell->samples[i];
        }
    }
    return cell->typical;
}

compared_side side_of_runs(arena *memory, record_list runs) {
    compared_side side = {.runs = runs,
                          .whole = {.path = runs.items[0].path, .facts = runs.items[0].facts}};
    LIST(size_t) run_of_sample = {0};
    for (size_t r = 0; r < runs.count; r++) {
        side.whole.foreign = side.whole.foreign || runs.items[r].foreign;
        for (size_t i = 0; i < runs.items[r].samples.count; i++) {
            PUSH(memory, side.whole.samples, runs.items[r].samples.items[i]);
            PUSH(memory, run_of_sample, r);
        }
    }
    side.run_of_sample = run_of_sample.items;
    side.series = series_group(memory, &side.whole);
    return side;
}

static size_t run_of(const compared_side *side, const sample *taken) {
    return side->run_of_sample[taken - side->whole.samples.items];
}

/* A cell's samples come run after run. A mean that is NaN stands for no data. */
static log_mean side_mean(arena *memory, const compared_side *side, const series_cell *cell,
                          measure on) {
    LIST(log_mean) means = {0};
    for (size_t end = 0; end < cell->sample_count;) {
        const sample *first = cell->samples[end];
        number_list readings = {0};
        for (; end < cell->sample_count && run_of(side, cell->samples[end]) == run_of(side, first);
             end++) {
            if (sample_cost(cell->samples[end], on) > 0) {
                PUSH(memory, readings, sample_cost(cell->samples[end], on));
            }
        }
        if (readings.count == 1 && first->repeats > 1 && first->seconds > 0) {
            const double deviation = first->deviation * readings.items[0] / first->seconds;
            PUSH(memory, means,
                 log_mean_of_aggregate(readings.items[0], deviation, first->repeats));
        } else if (readings.count > 0) {
            PUSH(memory, means, log_mean_of(memory, readings.items, readings.count));
        }
    }
    return means.count ? log_mean_across_runs(means.items, means.count) : (log_mean){.mean = NAN};
}

const sample *cell_pair_mate(cell_pair cells, size_t place) {
    const sample *ours = cells.changed->samples[place];
    /* The search starts where the mate is if neither side lacks a sample. */
    for (size_t i = 0; i < cells.base->sample_count; i++) {
        const sample *theirs = cells.base->samples[(place + i) % cells.base->sample_count];
        if (theirs->round == ours->round && theirs->asked == ours->asked &&
            run_of(cells.base_side, theirs) == run_of(cells.changed_side, ours)) {
            return theirs;
        }
    }
    return NULL;
}

static log_mean matched_difference(arena *memory, cell_pair cells, measure on) {
    number_list ratios = {0};
    for (size_t i = 0; i < cells.changed->sample_count; i++) {
        const sample *theirs = cell_pair_mate(cells, i);
        const double after = sample_cost(cells.changed->samples[i], on);
        if (after > 0 && theirs && sample_cost(theirs, on) > 0) {
            PUSH(memory, ratios, after / sample_cost(theirs, on));
        }
    }
    return ratios.count ? log_mean_of(memory, ratios.items, ratios.count) : (log_mean){.mean = NAN};
}

static double count_of(const sample *taken, measure on) {
    return sample_cost(taken, on) > 0 ? sample_cost(taken, on) : NAN;
}

static pair_reading read_counts(cell_pair cells, measure on) {
    const bool own = on == MEASURE_WORK;
    const sample *base = own ? cells.base->typical : cell_counted_sample(cells.base);
    const sample *changed = own ? cells.changed->typical : cell_counted_sample(cells.changed);
    const bool alike = own || text_equal(base->instruction_counter, changed->instruction_counter);
    const double before = count_of(base, on);
    const double after = count_of(changed, on);
    return (pair_reading){{.mean = alike ? log(after / before) : NAN}, before, after};
}

pair_reading cell_pair_read(arena *memory, cell_pair cells, measure on) {
    if (!measure_is_time(on)) {
        return read_counts(cells, on);
    }
    const log_mean before = side_mean(memory, cells.base_side, cells.base, on);
    const log_mean after = side_mean(memory, cells.changed_side, cells.changed, on);
    const log_mean difference =
        cells.matched ? matched_difference(memory, cells, on) : log_mean_difference(after, before);
    return (pair_reading){difference, exp(before.mean),
                          exp(isnan(difference.mean) ? after.mean : before.mean + difference.mean)};
}
