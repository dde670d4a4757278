#include "harness/results/differences.h"

#include "kernels/base/basics.h"

static const struct {
    const char *path, *sentence;
} watched[] = {
    {"machine.host", "the machines differ in host"},
    {"machine.cpu", "the machines differ in CPU"},
    {"machine.cpus", "the machines differ in CPU count"},
    {"machine.caches", "the machines differ in caches"},
    {"build.compiler", "the builds differ in compiler"},
    {"build.flags", "the builds differ in flags"},
    {"build.simd", "the builds differ in SIMD level"},
    {"seed", "the seeds differ, and so the instances, their answers and their work"},
};

static const char *shown(arena *memory, const json_t *value) {
    return json_is_string(value) ? json_string_value(value)
                                 : arena_format(memory, "%.17g", json_number_value(value));
}

string_list facts_differences(arena *memory, const json_t *first, const json_t *second) {
    string_list sentences = {0};
    for (size_t i = 0; i < FLIP_COUNT(watched); i++) {
        const json_t *a = json_at(first, watched[i].path);
        const json_t *b = json_at(second, watched[i].path);
        if (a && b && !json_equal(a, b)) {
            PUSH(memory, sentences,
                 json_is_array(a) ? watched[i].sentence
                                  : arena_format(memory, "%s: %s against %s", watched[i].sentence,
                                                 shown(memory, a), shown(memory, b)));
        }
    }
    return sentences;
}
