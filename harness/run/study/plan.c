#include "harness/run/study/plan.h"

#include "harness/analysis/growth/claim.h"
#include "harness/base/text.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

bool shard_read(arena *memory, const arguments *given, shard *piece, failure *why) {
    const argument *flag = argument_find(given, "shard");
    *piece = (shard){0};
    if (!flag) {
        return true;
    }
    const string_list numbers = text_split(memory, flag->value, '/');
    return (numbers.count == 2 && parse_count(numbers.items[0], &piece->index) &&
            parse_count(numbers.items[1], &piece->count) && piece->index >= 1 &&
            piece->index <= piece->count && piece->count <= LARGEST_COUNT) ||
           argument_refuse(flag, "I/N with I from 1 to N, such as 2/8", why);
}

static const char *variant_of(arena *memory, const part *each, const generator *source, bool far) {
    string_list words = source ? part_settings_for(memory, each, source) : (string_list){0};
    for (size_t i = 0; each->sets.count > 0 && i < each->sets.items[0].files.count; i++) {
        PUSH(memory, words, basename(each->sets.items[0].files.items[i]));
    }
    if (each->collection.curves.count > 0) {
        PUSH(memory, words, far ? "far pairs" : "near pairs");
    }
    if (each->sets.count > 1) {
        PUSH(memory, words, "...");
    }
    if (each->sweep) {
        PUSH(memory, words, arena_format(memory, "n=%" PRIu64, each->n));
    }
    for (size_t i = 0; i < each->problem->option_count; i++) {
        const flip_option_rule *rule = &each->problem->options[i];
        const char *value = argument_text(&each->flags, rule->name, NULL);
        if (rule->type != FLIP_FLAG_OPTION && value) {
            PUSH(memory, words, arena_format(memory, "%s=%s", rule->name, value));
        } else if (argument_switch(&each->flags, rule->name)) {
            PUSH(memory, words, rule->name);
        }
    }
    if (each->decide) {
        PUSH(memory, words, "decide");
    }
    return text_printable(memory, text_join(memory, words, " "));
}

static double claimed_work(const claim *growth, double n) {
    return pow(n, growth->power) * pow(claim_logarithm(n), growth->fewest_logs);
}

/* In weak scaling, the n at which the claimed work is `threads` times that at the asked size. */
static uint64_t size_for(const part *each, const catalogue_entry *entry, uint64_t asked,
                         uint64_t threads) {
    claim growth;
    failure unused;
    if (!each->weak ||
        !claim_parse(part_claim_of(each, &entry->implementation), &growth, &unused)) {
        return asked;
    }
    const double wanted = (double)threads * claimed_work(&growth, (double)asked);
    uint64_t low = asked;
    for (uint64_t high = LARGEST_COUNT; low < high;) {
        const uint64_t middle = (low + high) / 2;
        if (claimed_work(&growth, (double)middle + 0.5) < wanted) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* An implementation that uses no threads runs once, on one. */
static count_list threads_of(arena *memory, const part *each, const catalogue_entry *entry) {
    count_list one = {0};
    PUSH(memory, one, 1);
    return entry->implementation.threaded ? each->threads : one;
}

typedef LIST(plan_cell *) new_cells;

/* A series runs along the sizes, or in weak scaling along the threads. */
static void add_series(arena *memory, const part *each, const catalogue_entry *entry,
                       new_cells *cells) {
    const count_list threads = threads_of(memory, each, entry);
    const count_list across = each->weak ? each->sizes : threads;
    const count_list along = each->weak ? threads : each->sizes;
    for (size_t series = 0; series < across.count; series++) {
        plan_cell *row = ARENA_NEW(memory, plan_cell, along.count);
        for (size_t i = 0; i < along.count; i++) {
            row[i] = (plan_cell){.entry = entry,
                                 .threads = each->weak ? along.items[i] : across.items[series],
                                 .asked = each->weak ? across.items[series] : along.items[i],
                                 .smaller = i > 0 ? &row[i - 1] : NULL,
                                 .larger = i + 1 < along.count ? &row[i + 1] : NULL};
            PUSH(memory, *cells, &row[i]);
        }
    }
}

static plan_instance *instance_of_size(const plan_group *group, uint64_t size) {
    size_t low = 0;
    for (size_t high = group->instance_count - 1; low < high;) {
        const size_t middle = (low + high) / 2;
        if (group->instances[middle].size < size) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return &group->instances[low];
}

static void add_group(arena *memory, const part *each, size_t number, plan *all) {
    const generator *source = each->sets.count ? NULL : each->generators.items[number];
    const bool far = !source && number > 0;
    new_cells cells = {0};
    for (size_t i = 0; i < each->implementations.count; i++) {
        add_series(memory, each, each->implementations.items[i], &cells);
    }
    count_list sizes = {0};
    for (size_t i = 0; i < cells.count; i++) {
        const plan_cell *cell = cells.items[i];
        PUSH(memory, sizes, size_for(each, cell->entry, cell->asked, cell->threads));
    }
    counts_sort(&sizes);
    plan_group *group = ARENA_NEW(memory, plan_group, 1);
    *group = (plan_group){all->groups.count,
                          each,
                          source,
                          variant_of(memory, each, source, far),
                          ARENA_NEW(memory, plan_instance, sizes.count),
                          sizes.count,
                          far};
    for (size_t i = 0; i < sizes.count; i++) {
        group->instances[i] =
            (plan_instance){.index = all->instance_count++, .group = group, .size = sizes.items[i]};
    }
    for (size_t i = 0; i < cells.count; i++) {
        plan_cell *cell = cells.items[i];
        plan_instance *instance =
            instance_of_size(group, size_for(each, cell->entry, cell->asked, cell->threads));
        cell->index = all->cells.count;
        cell->instance = instance;
        PUSH(memory, instance->cells, cell);
        PUSH(memory, all->cells, cell);
    }
    PUSH(memory, all->groups, group);
}

plan plan_make(arena *memory, const study *whole, shard piece) {
    plan all = {0};
    for (size_t p = 0; p < whole->parts.count; p++) {
        const part *each = &whole->parts.items[p];
        const size_t groups = each->collection.curves.count ? 2 : each->generators.count;
        for (size_t g = 0; g == 0 || g < groups; g++, all.all_groups++) {
            if (piece.count == 0 || all.all_groups % piece.count == piece.index - 1) {
                add_group(memory, each, g, &all);
            }
        }
    }
    return all;
}

sample plan_sample(const plan_cell *cell) {
    const plan_group *group = cell->instance->group;
    const part *each = group->part;
    const flip_implementation *implementation = &cell->entry->implementation;
    sample named = sample_blank();
    named.part = each->name;
    named.problem = each->problem->name;
    named.implementation = implementation->name;
    named.generator = group->source ? group->source->name : "input";
    named.variant = group->variant;
    named.threads = cell->threads;
    named.n = each->sweep ? each->n : cell->instance->size;
    named.asked = cell->asked;
    named.decide = each->decide;
    named.hard = group->source && generator_is_hard(group->source, each->problem);
    named.yardstick = implementation->yardstick;
    if (each->weak || each->sweep) {
        named.swept = each->weak ? "threads" : each->sweep;
        named.size = each->weak ? cell->threads : cell->asked;
    } else {
        named.claim = part_claim_of(each, implementation); /* it speaks of n alone */
    }
    return named;
}

const char *plan_cell_text(arena *memory, const plan_cell *cell) {
    const sample named = plan_sample(cell);
    const char *sweep = cell->instance->group->part->sweep;
    return arena_format(
        memory, "%s %s on %s%s%s, %s = %" PRIu64 "%s", named.problem, named.implementation,
        named.generator, *named.variant ? " " : "", named.variant, sweep ? sweep : "n",
        cell->instance->size,
        cell->threads > 1 ? arena_format(memory, ", %" PRIu64 " threads", cell->threads) : "");
}
