/* pytest-benchmark's results. A series is a test with all its parameters but the size. */
#include "harness/base/text.h"
#include "harness/results/foreign/parameters.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* An object is written as "UNSERIALIZABLE[<function f at 0x7f12>]", and its address says nothing.
 */
static const char *lasting_part(arena *memory, const char *value) {
    const char *const opening = "UNSERIALIZABLE[";
    if (!text_starts_with(value, opening) || !text_ends_with(value, "]")) {
        return value;
    }
    value += strlen(opening);
    const char *address = strstr(value, " at 0x");
    return address ? arena_format(memory, "%.*s>", (int)(address - value), value)
                   : arena_copy(memory, value, strlen(value) - 1);
}

/* Tests that differ only in lists or lambdas are numbered in the order in which they come. */
static sample sample_of(foreign_file *from, const json_t *test, const char *name, json_t *uses) {
    arena *memory = from->file->memory;
    const parameter_list all = parameters_of(memory, json_at(test, "params"));
    const parameter *size = size_among(from, all);
    const char *series_name = size ? arena_copy(memory, name, strcspn(name, "[")) : name;
    for (size_t i = 0; size && i < all.count; i++) {
        const parameter shown = {all.items[i].name, lasting_part(memory, all.items[i].value), 0};
        series_name = &all.items[i] == size ? series_name : name_with(memory, series_name, &shown);
    }
    const uint64_t n = size ? size->whole : 0;
    const char *cell = arena_format(memory, "%" PRIu64 " %s", n, series_name);
    const json_int_t use = json_integer_value(json_object_get(uses, cell)) + 1;
    json_object_set_new(uses, cell, json_integer(use));
    return foreign_sample(
        use > 1 ? arena_format(memory, "%s/#%lld", series_name, use) : series_name, name, n, 0);
}

/* The single rounds are there only with --benchmark-json or --benchmark-save-data. */
static void add_rounds(foreign_file *from, const json_t *stats, sample named) {
    const json_t *data = json_at(stats, "data");
    const double rounds = fmin(fmax(json_number_at(stats, "rounds", 1), 1), 1e9);
    const bool whole = (double)json_array_size(data) == rounds;
    const double median = json_number_at(stats, "median", json_number_at(stats, "mean", NAN));
    for (size_t i = 0; i < (whole ? json_array_size(data) : 1); i++) {
        const json_t *time = json_array_get(data, i);
        sample taken = foreign_sample(named.implementation, named.name, named.size,
                                      !whole                 ? median
                                      : json_is_number(time) ? json_number_value(time)
                                                             : NAN);
        taken.deviation = whole ? NAN : json_number_at(stats, "stddev", NAN);
        taken.repeats = taken.deviation >= 0 ? (uint64_t)rounds : 0;
        PUSH(from->file->memory, from->record->samples, taken);
    }
}

bool pytest_read(foreign_file *from, const json_t *root) {
    const json_t *tests = json_at(root, "benchmarks");
    const json_t *cpu = json_at(root, "machine_info.cpu.brand_raw");
    const bool versioned = json_is_string(json_at(root, "commit_info.time"));
    from->record->facts =
        json_pack("{sO* sO* s{sO* sO* sO*}}", "started", json_at(root, "datetime"), "commit",
                  versioned ? json_at(root, "commit_info.id") : NULL, "machine", "host",
                  json_at(root, "machine_info.node"), "cpu",
                  cpu ? cpu : json_at(root, "machine_info.cpu.brand"), "cpus",
                  json_at(root, "machine_info.cpu.count"));
    json_t *uses = json_object();
    bool read = true;
    for (size_t i = 0; read && i < json_array_size(tests); i++) {
        const json_t *test = json_array_get(tests, i);
        const char *name = json_text_at(test, "fullname", json_text_at(test, "name", NULL));
        read = name && json_is_object(json_at(test, "stats"));
        if (read) {
            add_rounds(from, json_at(test, "stats"),
                       sample_of(from, test, arena_string(from->file->memory, name), uses));
        } else {
            source_fail(from->file, 0, "benchmark %zu has no name, or no stats", i + 1);
        }
    }
    json_decref(uses);
    return read;
}
