#include "harness/measure/machine/placement.h"

#include "harness/base/arguments.h"
#include "harness/base/text.h"

#include <inttypes.h>
#include <stdlib.h>

enum { KEY_COUNT = 5 };

typedef struct ranked_site {
    size_t keys[KEY_COUNT]; /* the last is the place in the machine */
} ranked_site;

static int by_keys(const void *first, const void *second) {
    const size_t *a = ((const ranked_site *)first)->keys;
    const size_t *b = ((const ranked_site *)second)->keys;
    size_t key = 0;
    while (key + 1 < KEY_COUNT && a[key] == b[key]) {
        key++;
    }
    return (a[key] > b[key]) - (a[key] < b[key]);
}

/* Spreading deals CPUs out in turn: to each package, and within it to each NUMA node. */
static site_list by_policy(arena *memory, site_list sites, bool spread) {
    ranked_site *ranked = ARENA_NEW(memory, ranked_site, sites.count);
    for (size_t i = 0; i < sites.count; i++) {
        const cpu_site site = sites.items[i];
        size_t turn_in_node = 0;
        size_t turn_in_package = 0;
        for (size_t j = 0; spread && j < i; j++) {
            const cpu_site earlier = sites.items[j];
            turn_in_node += earlier.sibling == site.sibling && earlier.kind == site.kind &&
                            earlier.package == site.package && earlier.node == site.node;
        }
        for (size_t j = 0; spread && j < i; j++) {
            turn_in_package += sites.items[j].package == site.package &&
                               ranked[j].keys[0] == site.sibling &&
                               ranked[j].keys[2] == turn_in_node;
        }
        ranked[i] = (ranked_site){{site.sibling, site.kind, turn_in_node, turn_in_package, i}};
    }
    qsort(ranked, sites.count, sizeof *ranked, by_keys);
    site_list order = {0};
    for (size_t i = 0; i < sites.count; i++) {
        PUSH(memory, order, sites.items[ranked[i].keys[KEY_COUNT - 1]]);
    }
    return order;
}

static const cpu_site *find_cpu(site_list sites, uint64_t cpu) {
    for (size_t i = 0; i < sites.count; i++) {
        if (sites.items[i].cpu == cpu) {
            return &sites.items[i];
        }
    }
    return NULL;
}

static bool add_range(arena *memory, site_list given, const char *range, site_list *order,
                      failure *why) {
    const string_list ends = text_split(memory, range, '-');
    uint64_t first = 0;
    uint64_t last = 0;
    if (ends.count > 2 || !parse_count(ends.items[0], &first) ||
        !parse_count(ends.items[ends.count - 1], &last) || last < first) {
        return fail_with(why, "expected compact, spread or CPUs such as 0,2,8-11, not '%s'", range);
    }
    for (uint64_t cpu = first; cpu <= last; cpu++) {
        const cpu_site *site = find_cpu(given, cpu);
        if (!site) {
            return fail_with(why, "CPU %" PRIu64 " is not among those given to this process: %s",
                             cpu, placement_text(memory, given, given.count));
        }
        if (find_cpu(*order, cpu)) {
            return fail_with(why, "CPU %" PRIu64 " is listed twice", cpu);
        }
        PUSH(memory, *order, *site);
    }
    return true;
}

bool placement_order(arena *memory, const topology *machine, const char *policy, site_list *order,
                     failure *why) {
    if (text_equal(policy, "compact") || text_equal(policy, "spread")) {
        *order = by_policy(memory, machine->sites, text_equal(policy, "spread"));
        return true;
    }
    *order = (site_list){0};
    const string_list ranges = text_split(memory, policy, ',');
    for (size_t i = 0; i < ranges.count; i++) {
        if (!add_range(memory, machine->sites, ranges.items[i], order, why)) {
            return false;
        }
    }
    return true;
}

static bool shares_a_core(site_list order, size_t thread) {
    for (size_t i = 0; i < thread; i++) {
        if (order.items[i].core == order.items[thread].core) {
            return true;
        }
    }
    return false;
}

size_t placement_whole_cores(site_list order) {
    size_t count = 1;
    while (count < order.count && order.items[count].kind == order.items[0].kind &&
           !shares_a_core(order, count)) {
        count++;
    }
    return count;
}

string_list placement_warnings(arena *memory, site_list order, size_t threads) {
    string_list warnings = {0};
    bool shared = false;
    bool mixed = false;
    for (size_t i = 1; i < threads; i++) {
        if (!shared && shares_a_core(order, i)) {
            shared = true;
            PUSH(memory, warnings,
                 arena_format(memory, "SMT: teams of %zu threads or more share cores", i + 1));
        }
        if (!mixed && order.items[i].kind != order.items[0].kind) {
            mixed = true;
            PUSH(memory, warnings,
                 arena_format(memory, "core kinds: teams of %zu threads or more mix unlike cores",
                              i + 1));
        }
    }
    return warnings;
}

const char *placement_text(arena *memory, site_list order, size_t threads) {
    string_list numbers = {0};
    for (size_t i = 0; i < threads && i < order.count; i++) {
        PUSH(memory, numbers, arena_format(memory, "%u", order.items[i].cpu));
    }
    return text_join(memory, numbers, ",");
}
