/* hyperfine's results. A series is named by its command, with {n} in the place of the size. */
#include "harness/base/text.h"
#include "harness/results/foreign/parameters.h"

#include <math.h>
#include <string.h>

typedef struct timed_command {
    const char *text;
    parameter_list parameters;
    const parameter *size;
    const char *pattern; /* the text with {n} wherever it spells the size */
    size_t matches;      /* the commands that this pattern gives, each at its own size */
} timed_command;

static timed_command command_of(foreign_file *from, const json_t *result) {
    arena *memory = from->file->memory;
    timed_command found = {.text = arena_string(memory, json_text_at(result, "command", "")),
                           .parameters = parameters_of(memory, json_at(result, "parameters"))};
    if (json_is_string(json_at(result, "parameter"))) { /* before version 1.11 there was one */
        PUSH(memory, found.parameters,
             parameter_of("n", arena_string(memory, json_text_at(result, "parameter", ""))));
    }
    found.size = size_among(from, found.parameters);
    found.pattern =
        found.size ? with_replaced(memory, found.text, found.size->value, "{n}") : found.text;
    return found;
}

static bool gives(const char *pattern, const timed_command *each) {
    arena scratch = {0};
    const bool same =
        each->size &&
        text_equal(with_replaced(&scratch, pattern, "{n}", each->size->value), each->text);
    arena_free(&scratch);
    return same;
}

/* "sort -j1 1" may be "sort -j{n} {n}"; the pattern that gives the most commands is the true one.
 */
static const char *best_pattern(const timed_command *all, size_t count, const timed_command *each) {
    const timed_command *best = each;
    for (size_t i = 0; i < count; i++) {
        best = all[i].matches > best->matches && gives(all[i].pattern, each) ? &all[i] : best;
    }
    return best->pattern;
}

/* A parameter may go to --prepare alone, or the command may have a name of its own, so all are
 * spelt out. */
static sample sample_of(arena *memory, const timed_command *each, const char *pattern) {
    const char *series_name = pattern;
    const char *name = each->text;
    for (size_t i = 0; i < each->parameters.count; i++) {
        const parameter *one = &each->parameters.items[i];
        series_name = one == each->size ? series_name : name_with(memory, series_name, one);
        name = name_with(memory, name, one);
    }
    return foreign_sample(series_name, name, each->size ? each->size->whole : 0, 0);
}

/* The CSV has no single runs, so its median stands for them. */
static void add_runs(foreign_file *from, const json_t *result, sample named) {
    arena *memory = from->file->memory;
    const json_t *times = json_at(result, "times");
    const double median = json_number_at(result, "median", json_number_at(result, "mean", NAN));
    for (size_t i = 0; i == 0 || i < json_array_size(times); i++) {
        const json_t *time = json_array_get(times, i);
        const json_t *code = json_array_get(json_at(result, "exit_codes"), i);
        sample taken = foreign_sample(named.implementation, named.name, named.size,
                                      json_is_number(time) ? json_number_value(time)
                                      : time               ? NAN
                                                           : median);
        taken.cpu_seconds = json_number_at(result, "user", 0) + json_number_at(result, "system", 0);
        if (code && (!json_is_integer(code) || json_integer_value(code) != 0)) {
            taken.status = SAMPLE_CRASHED;
            taken.note = "the command failed";
        }
        PUSH(memory, from->record->samples, taken);
    }
}

bool hyperfine_read(foreign_file *from, const json_t *root) {
    arena *memory = from->file->memory;
    const json_t *results = json_at(root, "results");
    const size_t count = json_array_size(results);
    timed_command *all = ARENA_NEW(memory, timed_command, count);
    for (size_t i = 0; i < count; i++) {
        all[i] = command_of(from, json_array_get(results, i));
        if (!*all[i].text || !json_at(json_array_get(results, i), "mean")) {
            return source_fail(from->file, 0, "result %zu has no command, or no mean", i + 1);
        }
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t k = 0; k < count; k++) {
            all[i].matches += gives(all[i].pattern, &all[k]);
        }
    }
    for (size_t i = 0; i < count; i++) {
        add_runs(from, json_array_get(results, i),
                 sample_of(memory, &all[i], best_pattern(all, count, &all[i])));
    }
    from->record->facts = json_object();
    return true;
}
