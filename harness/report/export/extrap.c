/* Extra-P's JSON Lines. Its reader refuses a file unless each metric of each series has
 * every size in the file, so series go into files by their sizes. */
#include "harness/analysis/costs.h"
#include "harness/base/text.h"
#include "harness/report/export/export.h"

#include <inttypes.h>

/* Extra-P fits no model to fewer. */
enum { FEWEST_SIZES = 5 };

static bool is_point(const series_cell *cell) {
    return cell->count > 0 && cell->size > 0 && cell->time.middle > 0;
}

static string_list sizes_of(arena *memory, const series *each) {
    string_list sizes = {0};
    for (size_t i = 0; i < each->cell_count; i++) {
        if (is_point(&each->cells[i])) {
            PUSH(memory, sizes, arena_format(memory, "%" PRIu64, each->cells[i].size));
        }
    }
    return sizes;
}

series_sets extrap_split(arena *memory, series_list all) {
    series_sets sets = {0};
    json_t *place_of_sizes = json_object();
    for (size_t s = 0; s < all.count; s++) {
        const string_list sizes = sizes_of(memory, &all.items[s]);
        const char *key = text_join(memory, sizes, ",");
        if (sizes.count < FEWEST_SIZES) {
            tell_user("note: %s has %zu sizes, and Extra-P wants %d", all.items[s].name,
                      sizes.count, FEWEST_SIZES);
        }
        if (sizes.count > 0 && !json_object_get(place_of_sizes, key)) {
            json_object_set_new(place_of_sizes, key, json_integer((json_int_t)sets.count));
            PUSH(memory, sets, (series_list){0});
        }
        const size_t place = (size_t)json_integer_value(json_object_get(place_of_sizes, key));
        if (sizes.count > 0 && place < sets.count) {
            PUSH(memory, sets.items[place], all.items[s]);
        }
    }
    json_decref(place_of_sizes);
    return sets;
}

static void print_metric(arena *memory, const series *each, const char *callpath, measure on,
                         FILE *stream) {
    for (size_t i = 0; i < each->cell_count; i++) {
        if (is_point(&each->cells[i]) && cell_costs(memory, &each->cells[i], on).count == 0) {
            return;
        }
    }
    for (const series_cell *cell = each->cells; cell < each->cells + each->cell_count; cell++) {
        const number_list costs = is_point(cell) ? cell_costs(memory, cell, on) : (number_list){0};
        json_t *line =
            json_pack("{s{sI} so ss s[]}", "params", "n", (json_int_t)cell->size, "callpath",
                      json_of_text(callpath), "metric", measure_name(on), "value");
        for (size_t i = 0; i < costs.count; i++) {
            json_array_append_new(json_at(line, "value"), json_of_number(costs.items[i]));
        }
        if (costs.count > 0) {
            json_dumpf(line, stream, JSON_ENSURE_ASCII); /* it is read in the locale's encoding */
            fputc('\n', stream);
        }
        json_decref(line);
    }
}

bool export_extrap(arena *memory, const run_record *record, series_list all, FILE *stream,
                   failure *why) {
    (void)record;
    for (size_t s = 0; s < all.count; s++) {
        /* Extra-P would split a name at an arrow. */
        char *callpath = arena_string(memory, all.items[s].name);
        for (char *at = callpath; *at; at++) {
            if (text_starts_with(at, "->")) {
                *at = '=';
            }
        }
        print_metric(memory, &all.items[s], callpath, MEASURE_TIME, stream);
        print_metric(memory, &all.items[s], callpath, MEASURE_WORK, stream);
    }
    return all.count > 0 || fail_with(why, "it has no good samples with a size");
}
