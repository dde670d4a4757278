/* Where a part's instances come from: its files, or its generators, settings and sizes. */
#include "harness/base/text.h"
#include "harness/catalogue/problem_options.h"
#include "harness/run/study/part.h"
#include "kernels/base/basics.h"

#include <inttypes.h>
#include <string.h>

enum { FOOT_OF_LADDER = 32, TOP_OF_LADDER = 1 << 26 };
enum { SEED_STEP = 1327217885 }; /* 2^31 over the golden ratio */

static bool same_key(const char *a, const char *b) {
    const size_t length = strcspn(a, "=");
    return length == strcspn(b, "=") && strncmp(a, b, length) == 0;
}

static bool has_setting(const generator *source, const char *assignment) {
    for (size_t i = 0; i < source->setting_count; i++) {
        if (same_key(source->settings[i].name, assignment)) {
            return true;
        }
    }
    return false;
}

/* A setting that no generator has goes to all, so that the first refuses it by name. */
static bool applies(const part *each, const generator *source, const char *assignment) {
    bool some_have_it = false;
    for (size_t i = 0; i < each->generators.count; i++) {
        some_have_it = some_have_it || has_setting(each->generators.items[i], assignment);
    }
    return !some_have_it || has_setting(source, assignment);
}

string_list part_settings_for(arena *memory, const part *each, const generator *source) {
    string_list kept = {0};
    for (size_t i = 0; i < each->settings.count; i++) {
        const char *assignment = each->settings.items[i];
        bool replaced = each->sweep && same_key(each->sweep, assignment);
        for (size_t later = i + 1; later < each->settings.count; later++) {
            replaced = replaced || same_key(each->settings.items[later], assignment);
        }
        if (!replaced && applies(each, source, assignment)) {
            PUSH(memory, kept, assignment);
        }
    }
    return kept;
}

generator_order part_order(arena *memory, const part *each, const generator *source, uint64_t size,
                           uint64_t seed) {
    string_list settings = part_settings_for(memory, each, source);
    if (each->sweep) {
        PUSH(memory, settings, arena_format(memory, "%s=%" PRIu64, each->sweep, size));
    }
    return (generator_order){.problem = each->problem,
                             .n = each->sweep ? each->n : size,
                             .seed = seed,
                             .options = each->options,
                             .assignments = settings.items,
                             .assignment_count = settings.count};
}

/* Later seeds are scattered, so that neighbouring seeds and sizes share no instance: a longer walk
 * of one seed starts with the shorter. They take 31 bits, which every language's generator accepts.
 */
uint64_t part_seed(const part *each, uint64_t size, uint64_t instance) {
    flip_random scatter = {each->seed};
    scatter.state = flip_random_below(&scatter, UINT64_MAX) + size;
    const uint64_t first = flip_random_below(&scatter, INT32_MAX);
    return instance == 0 ? each->seed : 1 + (first + instance * SEED_STEP) % INT32_MAX;
}

bool part_flag_is_for_generators(const char *name) {
    const char *names[] = {"generator", "sizes", "set", "sweep", "n", "weak"};
    return text_list_has((string_list){.items = names, .count = FLIP_COUNT(names)}, name);
}

static bool read_files(arena *memory, const part_context *context, part *each, failure *why) {
    for (size_t i = 0; i < each->flags.flags.count; i++) {
        const char *name = each->flags.flags.items[i].name;
        if (part_flag_is_for_generators(name)) {
            fail_with(why, "--%s is for generated instances, and cannot go with --input", name);
            return blame_flag(&each->flags, name, why);
        }
    }
    return part_read_files(memory, context, each, why);
}

static bool read_generators(arena *memory, part *each, failure *why) {
    const char *text = argument_text(&each->flags, "generator", NULL);
    const string_list names = text_split(memory, text ? text : "", ',');
    for (size_t i = 0; i < names.count; i++) {
        if (text_list_has((string_list){names.items, i, i}, names.items[i])) {
            continue;
        }
        const generator *source =
            generator_named(memory, each->problem, text ? names.items[i] : NULL, why);
        if (!source) {
            return blame_flag(&each->flags, "generator", why);
        }
        PUSH(memory, each->generators, source);
    }
    return true;
}

/* Under a budget a study's range of n goes on upwards; sizes on the command line stay as given. */
static void build_ladder(arena *memory, const part_context *context, part *each) {
    const argument *listed = argument_find(&each->flags, "sizes");
    const bool open = each->sizes.count == 0;
    each->grows = open || context->budgeted;
    if (open) {
        PUSH(memory, each->sizes, FOOT_OF_LADDER);
    }
    if (context->until_decided && !open && !each->sweep && !each->weak) {
        each->largest_planned = each->sizes.items[each->sizes.count - 1];
    }
    if (open || each->largest_planned ||
        (context->budgeted && listed && listed->origin && each->sizes.count > 1 && !each->sweep &&
         !each->weak)) {
        for (uint64_t size = 2 * each->sizes.items[each->sizes.count - 1]; size <= TOP_OF_LADDER;
             size *= 2) {
            PUSH(memory, each->sizes, size);
        }
    }
}

static bool read_sizes(arena *memory, const part_context *context, part *each, failure *why) {
    const arguments *flags = &each->flags;
    const char *sweep = argument_text(flags, "sweep", "n");
    each->sweep = text_equal(sweep, "n") ? NULL : sweep;
    if (!argument_counts(memory, flags, "sizes", 0, &each->sizes, why) ||
        !argument_count(flags, "n", 1, LARGEST_COUNT, &each->n, why)) {
        return false;
    }
    if (each->sweep && (!each->n || !each->sizes.count || each->weak)) {
        fail_with(why, "--sweep %s needs --sizes for it and a fixed --n, and no --weak", sweep);
        return blame_flag(flags, "sweep", why);
    }
    if (!each->sweep && each->n && !argument_find(flags, "n")->origin && each->sizes.count) {
        return fail_with(why, "--n goes with --sweep; without one, give --sizes alone");
    }
    if (each->n && each->sizes.count == 0) {
        PUSH(memory, each->sizes, each->n);
    }
    if (each->weak && each->sizes.count == 0) {
        fail_with(why, "--weak needs --sizes, which are those for one thread");
        return blame_flag(flags, "weak", why);
    }
    build_ladder(memory, context, each);
    return true;
}

/* A setting's range is an interval, so its ends speak for the sizes between. */
static bool check_orders(arena *memory, const part *each, failure *why) {
    for (size_t i = 0; i < 2 * each->generators.count; i++) {
        const generator *source = each->generators.items[i / 2];
        const generator_order order = part_order(
            memory, each, source, each->sizes.items[i % 2 * (each->sizes.count - 1)], each->seed);
        generator_request request;
        flip_fault fault = {0};
        if (generator_prepare(source, &order, &request, &fault) != FLIP_OK) {
            fail_with(why, "%s", fault.message);
            return blame_flag(&each->flags, each->sweep ? "sweep" : "set", why);
        }
    }
    return true;
}

bool part_read_instances(arena *memory, const part_context *context, part *each, failure *why) {
    if (argument_find(&each->flags, "input")) {
        return read_files(memory, context, each, why);
    }
    for (size_t i = 0; i < context->language->keys.count; i++) {
        const study_key *key = &context->language->keys.items[i];
        const argument *flag = argument_find(&each->flags, key->name);
        if (key->scope == READING_KEY && flag && !flag->origin) {
            return fail_with(why, "--%s says how files are read, and needs --input", key->name);
        }
    }
    each->settings = argument_all(memory, &each->flags, "set");
    return problem_options_read(each->problem, &each->flags, NULL, &each->options, why) &&
           (part_is_own(each) || read_generators(memory, each, why)) &&
           read_sizes(memory, context, each, why) && check_orders(memory, each, why);
}
