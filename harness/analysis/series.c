#include "harness/analysis/series.h"

#include "harness/base/text.h"

#include <inttypes.h>
#include <string.h>

typedef struct ranked_sample {
    const sample *taken;
    size_t part, implementation;
} ranked_sample;

static int order_of_counts(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

bool scales_weakly(const sample *taken) {
    return strcmp(taken->swept, "threads") == 0;
}

int setting_order(const sample *x, const sample *y) {
    int order = strcmp(x->part, y->part);
    order = order ? order : strcmp(x->problem, y->problem);
    order = order ? order : strcmp(x->generator, y->generator);
    order = order ? order : strcmp(x->variant, y->variant);
    order = order ? order : strcmp(x->swept, y->swept);
    return order ? order : strcmp(x->machine, y->machine);
}

static int series_order(const ranked_sample *a, const ranked_sample *b) {
    const sample *x = a->taken;
    const sample *y = b->taken;
    int order = order_of_counts(a->part, b->part);
    order = order ? order : setting_order(x, y);
    order = order ? order : order_of_counts(a->implementation, b->implementation);
    order = order ? order : strcmp(x->implementation, y->implementation);
    if (scales_weakly(x)) {
        return order ? order : order_of_counts(x->asked, y->asked);
    }
    return order ? order : order_of_counts(x->threads, y->threads);
}

static int cell_order(const ranked_sample *a, const ranked_sample *b) {
    int order = series_order(a, b);
    order = order ? order : order_of_counts(a->taken->size, b->taken->size);
    return order ? order : strcmp(a->taken->name, b->taken->name);
}

static int sample_order(const void *first, const void *second) {
    const ranked_sample *a = first;
    const ranked_sample *b = second;
    const int order = cell_order(a, b);
    return order ? order : (a->taken > b->taken) - (a->taken < b->taken);
}

static ranked_sample *sorted_samples(arena *memory, const run_record *record) {
    json_t *part_ranks = json_object();
    const json_t *parts = json_at(record->facts, "study.parts");
    for (size_t i = 0; i < json_array_size(parts); i++) {
        json_object_set_new(part_ranks, json_text_at(json_array_get(parts, i), "name", ""),
                            json_integer((json_int_t)i));
    }
    ranked_sample *ranked = ARENA_NEW(memory, ranked_sample, record->samples.count);
    for (size_t i = 0; i < record->samples.count; i++) {
        const sample *taken = &record->samples.items[i];
        const flip_problem *problem = flip_problem_find(taken->problem);
        const flip_implementation *own = flip_implementation_find(problem, taken->implementation);
        ranked[i] = (ranked_sample){
            taken, (size_t)json_integer_value(json_object_get(part_ranks, taken->part)),
            own ? (size_t)(own - problem->implementations) : SIZE_MAX};
    }
    json_decref(part_ranks);
    qsort(ranked, record->samples.count, sizeof *ranked, sample_order);
    return ranked;
}

/* Which status speaks for a cell whose samples differ. */
static int gravity(sample_status status) {
    static const int gravities[] = {
        [SAMPLE_SKIPPED] = 0, [SAMPLE_TIMEOUT] = 1, [SAMPLE_OUT_OF_MEMORY] = 2,
        [SAMPLE_OK] = 3,      [SAMPLE_CRASHED] = 4, [SAMPLE_WRONG] = 5};
    return gravities[status];
}

static int seed_order(const void *first, const void *second) {
    const sample *a = *(const sample *const *)first;
    const sample *b = *(const sample *const *)second;
    return a->seed != b->seed ? order_of_counts(a->seed, b->seed) : (a > b) - (a < b);
}

/* Repeats of one instance say nothing of the next, so the interval is that of the instances. */
static void add_instances(arena *memory, series_cell *cell) {
    const sample **sorted = ARENA_NEW(memory, const sample *, cell->sample_count);
    memcpy(sorted, cell->samples, cell->sample_count * sizeof(const sample *));
    qsort(sorted, cell->sample_count, sizeof(const sample *), seed_order);
    cell->by_seed = sorted;
    number_list medians = {0};
    number_list seconds = {0};
    for (size_t first = 0, end = 0; cell->count > 0 && first < cell->sample_count; first = end) {
        bool timed_out = false;
        for (seconds.count = 0;
             end < cell->sample_count && sorted[end]->seed == sorted[first]->seed; end++) {
            timed_out = timed_out || sorted[end]->status == SAMPLE_TIMEOUT;
            if (sorted[end]->status == SAMPLE_OK) {
                PUSH(memory, seconds, sorted[end]->seconds);
            }
        }
        cell->instance_count += timed_out || seconds.count > 0;
        if (seconds.count > 0) {
            PUSH(memory, medians, median_of(memory, seconds.items, seconds.count));
        }
    }
    if (medians.count > 1) {
        cell->time = estimate_median(memory, medians.items, medians.count);
    }
}

static series_cell make_cell(arena *memory, const ranked_sample *ranked, size_t count) {
    const sample **samples = ARENA_NEW(memory, const sample *, count);
    series_cell cell = {.size = ranked->taken->size,
                        .samples = samples,
                        .sample_count = count,
                        .typical = ranked->taken};
    for (size_t i = 0; i < count; i++) {
        samples[i] = ranked[i].taken;
        if (gravity(samples[i]->status) > gravity(cell.typical->status)) {
            cell.typical = samples[i];
        }
    }
    cell.status = cell.typical->status;
    double *seconds = ARENA_NEW(memory, double, count);
    double *peaks = ARENA_NEW(memory, double, count);
    for (size_t i = 0; cell.status == SAMPLE_OK && i < count; i++) {
        if (samples[i]->status == SAMPLE_OK) {
            peaks[cell.count] = (double)samples[i]->peak_bytes;
            seconds[cell.count++] = samples[i]->seconds;
        }
    }
    cell.seconds = seconds;
    if (cell.count > 0) {
        cell.time = estimate_median(memory, seconds, cell.count);
        cell.peak_bytes = (uint64_t)median_of(memory, peaks, cell.count);
    }
    add_instances(memory, &cell);
    return cell;
}

static const char *plain_name(arena *memory, const sample *key) {
    const char *threads = scales_weakly(key) ? arena_format(memory, "n:%" PRIu64, key->asked)
                          : key->threads > 1 && *key->problem
                              ? arena_format(memory, "threads:%" PRIu64, key->threads)
                              : "";
    const char *swept = *key->swept ? arena_format(memory, "sweep:%s", key->swept) : "";
    const char *const pieces[] = {key->problem,   key->implementation,
                                  key->generator, key->variant,
                                  swept,          threads,
                                  key->machine,   NULL};
    string_list name = {0};
    for (const char *const *piece = pieces; *piece; piece++) {
        if (**piece) {
            PUSH(memory, name, *piece);
        }
    }
    return text_join(memory, name, "/");
}

/* Only a name that an earlier part took gets its part's name, so names survive a study's growth. */
static const char *unique_name(arena *memory, const sample *key, json_t *names_taken) {
    const char *name = plain_name(memory, key);
    if (json_object_get(names_taken, name)) {
        return arena_format(memory, "%s/part:%s", name, key->part);
    }
    json_object_set_new_nocheck(names_taken, name, json_true());
    return name;
}

series_list series_group(arena *memory, const run_record *record) {
    const size_t count = record->samples.count;
    const ranked_sample *ranked = sorted_samples(memory, record);
    series_cell *cell = ARENA_NEW(memory, series_cell, count);
    json_t *names_taken = json_object();
    series_list all = {0};
    for (size_t first = 0, end = 0; first < count; first = end, cell++) {
        const sample *key = ranked[first].taken;
        while (end < count && cell_order(&ranked[first], &ranked[end]) == 0) {
            end++;
        }
        if (first == 0 || series_order(&ranked[first - 1], &ranked[first]) != 0) {
            PUSH(memory, all, (series){unique_name(memory, key, names_taken), key, cell, 0});
        }
        series *current = &all.items[all.count - 1];
        *cell = make_cell(memory, &ranked[first], end - first);
        cell->name = *key->name ? key->name
                                : arena_format(memory, "%s/%s:%" PRIu64, current->name,
                                               *key->swept ? "size" : "n", key->size);
        current->cell_count++;
    }
    json_decref(names_taken);
    return all;
}

static int size_order(const void *size, const void *cell) {
    return order_of_counts(*(const uint64_t *)size, ((const series_cell *)cell)->size);
}

const series_cell *series_cell_of_size(const series *measured, uint64_t size) {
    return bsearch(&size, measured->cells, measured->cell_count, sizeof(series_cell), size_order);
}
