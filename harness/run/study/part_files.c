/* A part's own files: one instance, or several of different sizes that form a series. */
#include "harness/base/text.h"
#include "harness/run/study/part.h"

#include <stdlib.h>

/* The files that follow one --input are a set. But one instance's files may be spread over
 * several, and wherever that can be meant it is, unless --sets says otherwise. */
static void gather_sets(arena *memory, part *each) {
    input_set all = {0};
    for (size_t i = 0; i < each->flags.flags.count; i++) {
        const argument *flag = &each->flags.flags.items[i];
        if (text_equal(flag->name, "input")) {
            if (!flag->continues || each->sets.count == 0) {
                PUSH(memory, each->sets, (input_set){0});
            }
            PUSH(memory, each->sets.items[each->sets.count - 1].files, flag->value);
            PUSH(memory, all.files, flag->value);
        }
    }
    bool whole = true;
    for (size_t i = 0; i < each->sets.count; i++) {
        whole = whole && each->sets.items[i].files.count >= each->problem->fewest_inputs;
    }
    if (!argument_switch(&each->flags, "sets") &&
        (!whole || flip_input_rule_at(each->problem, all.files.count - 1))) {
        if (whole && all.files.count > each->sets.count && each->sets.count > 1) {
            tell_user("warning: all %zu files are read as one instance; --sets makes a series of "
                      "the %zu --input sets",
                      all.files.count, each->sets.count);
        }
        each->sets.items[0] = all;
        each->sets.count = 1;
    }
}

static int by_size(const void *first, const void *second) {
    const size_t a = ((const input_set *)first)->loaded.n;
    const size_t b = ((const input_set *)second)->loaded.n;
    return (a > b) - (a < b);
}

bool part_read_files(arena *memory, const part_context *context, part *each, failure *why) {
    gather_sets(memory, each);
    for (size_t i = 0; i < each->sets.count; i++) {
        input_set *set = &each->sets.items[i];
        input_choices choices;
        if (!context->language->read_choices(memory, &each->flags, set->files.count, &choices,
                                             why) ||
            !(part_takes_collection(each) ? part_read_collection(memory, &choices, each, why)
                                          : instance_read(memory, each->problem, set->files,
                                                          &choices, &set->loaded, why))) {
            return false;
        }
    }
    qsort(each->sets.items, each->sets.count, sizeof *each->sets.items, by_size);
    for (size_t i = 0; i < each->sets.count; i++) {
        const input_set *set = &each->sets.items[i];
        if (i > 0 && set[-1].loaded.n == set->loaded.n) {
            fail_with(
                why,
                "the --input sets %s and %s both have n = %zu, and a series needs different sizes",
                text_join(memory, set[-1].files, " "), text_join(memory, set->files, " "),
                set->loaded.n);
            return blame_flag(&each->flags, "input", why);
        }
        PUSH(memory, each->sizes, set->loaded.n);
    }
    each->options = each->sets.items[0].loaded.instance.options;
    return true;
}

const input_set *part_set_of_size(const part *each, uint64_t size) {
    const input_set *set = each->sets.items;
    while (set->loaded.n < size) {
        set++;
    }
    return set;
}
