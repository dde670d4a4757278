#include "harness/analysis/change/readings.h"

#include "harness/base/text.h"

#include <math.h>

const char *compared_measure_name(compared_measure measure) {
    static const char *const names[] = {"time", "cpu", "work", "instructions"};
    return names[measure];
}

double sample_reading(const sample *taken, compared_measure measure) {
    const double readings[] = {taken->seconds, taken->cpu_seconds, work_total(taken->work),
                               (double)taken->instructions};
    const double reading = readings[measure];
    return taken->status == SAMPLE_OK && isfinite(reading) && reading > 0 ? reading : 0;
}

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
                          compared_measure measure) {
    LIST(log_mean) means = {0};
    for (size_t end = 0; end < cell->sample_count;) {
        const sample *first = cell->samples[end];
        number_list readings = {0};
        for (; end < cell->sample_count && run_of(side, cell->samples[end]) == run_of(side, first);
             end++) {
            if (sample_reading(cell->samples[end], measure) > 0) {
                PUSH(memory, readings, sample_reading(cell->samples[end], measure));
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

static const sample *mate_of(cell_pair cells, size_t place) {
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

static log_mean matched_difference(arena *memory, cell_pair cells, compared_measure measure) {
    number_list ratios = {0};
    for (size_t i = 0; i < cells.changed->sample_count; i++) {
        const sample *theirs = mate_of(cells, i);
        const double after = sample_reading(cells.changed->samples[i], measure);
        if (after > 0 && theirs && sample_reading(theirs, measure) > 0) {
            PUSH(memory, ratios, after / sample_reading(theirs, measure));
        }
    }
    return ratios.count ? log_mean_of(memory, ratios.items, ratios.count) : (log_mean){.mean = NAN};
}

static double count_of(const sample *taken, compared_measure measure) {
    return sample_reading(taken, measure) > 0 ? sample_reading(taken, measure) : NAN;
}

static pair_reading read_counts(cell_pair cells, compared_measure measure) {
    const bool own = measure == COMPARE_WORK;
    const sample *base = own ? cells.base->typical : cell_counted_sample(cells.base);
    const sample *changed = own ? cells.changed->typical : cell_counted_sample(cells.changed);
    const bool alike = own || text_equal(base->instruction_counter, changed->instruction_counter);
    const double before = count_of(base, measure);
    const double after = count_of(changed, measure);
    return (pair_reading){{.mean = alike ? log(after / before) : NAN}, before, after};
}

pair_reading cell_pair_read(arena *memory, cell_pair cells, compared_measure measure) {
    if (measure_is_count(measure)) {
        return read_counts(cells, measure);
    }
    const log_mean before = side_mean(memory, cells.base_side, cells.base, measure);
    const log_mean after = side_mean(memory, cells.changed_side, cells.changed, measure);
    const log_mean difference = cells.matched ? matched_difference(memory, cells, measure)
                                              : log_mean_difference(after, before);
    return (pair_reading){difference, exp(before.mean),
                          exp(isnan(difference.mean) ? after.mean : before.mean + difference.mean)};
}
