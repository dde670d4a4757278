#include "harness/run/study/part.h"

#include "harness/analysis/growth/claim.h"
#include "harness/base/text.h"

#include <inttypes.h>
#include <omp.h>

const char *part_claim_of(const part *each, const flip_implementation *implementation) {
    const char *text = each->decide && implementation->decision_claim
                           ? implementation->decision_claim
                           : implementation->claim;
    return text ? text : "";
}

static bool from_built_in(const part_context *context, const part *each, const char *name) {
    const argument *flag = argument_find(&each->flags, name);
    return context->built_in && flag && flag->origin;
}

static void add_implementation(arena *memory, part *each, const catalogue_entry *entry) {
    for (size_t i = 0; i < each->implementations.count; i++) {
        if (each->implementations.items[i] == entry) {
            return;
        }
    }
    PUSH(memory, each->implementations, entry);
}

/* Whoever gives commands wants them run, unless --impl picks among them. */
static void add_commands_unless_named(arena *memory, part *each) {
    bool named = false;
    for (size_t i = 0; i < each->implementations.count; i++) {
        named = named || each->implementations.items[i]->command;
    }
    for (size_t i = 0; !named && i < each->known.count; i++) {
        if (each->known.items[i].command) {
            add_implementation(memory, each, &each->known.items[i]);
        }
    }
}

static bool read_implementations(arena *memory, const part_context *context, part *each,
                                 failure *why) {
    /* Against an older command alone, libflip's implementations have nothing to be compared with.
     */
    const bool commands_alone = context->paired && !argument_find(context->given, "against") &&
                                argument_find(&each->flags, "command");
    const char *listed = argument_text(&each->flags, "impl", commands_alone ? NULL : "all");
    const string_list names = listed ? text_split(memory, listed, ',') : (string_list){0};
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        const bool all = text_equal(name, "all");
        for (size_t e = 0; all && e < each->known.count; e++) {
            const catalogue_entry *entry = &each->known.items[e];
            if (!entry->implementation.yardstick &&
                implementation_available(&entry->implementation)) {
                add_implementation(memory, each, entry);
            }
        }
        const catalogue_entry *entry =
            all ? NULL : implementation_named(memory, &each->known, each->problem, name, why);
        const bool may_lack =
            from_built_in(context, each, "impl") &&
            (context->lacks_a_peer || flip_implementation_find(each->problem, name));
        if (entry) {
            add_implementation(memory, each, entry);
        } else if (may_lack && !all) {
            tell_user("%s is left out of %s: it cannot run here", name, each->name);
        } else if (!all) {
            return blame_flag(&each->flags, "impl", why);
        }
    }
    add_commands_unless_named(memory, each);
    return true;
}

static bool read_claims(arena *memory, part *each, failure *why) {
    claim parsed;
    each->claims = argument_all(memory, &each->flags, "claim");
    for (size_t i = 0; i < each->claims.count; i++) {
        if (!claim_parse(each->claims.items[i], &parsed, why)) {
            return blame_flag(&each->flags, "claim", why);
        }
    }
    for (size_t i = 0; i < each->implementations.count; i++) {
        const flip_implementation *own = &each->implementations.items[i]->implementation;
        const char *text = part_claim_of(each, own);
        if (*text && !claim_parse(text, &parsed, why)) {
            return fail_with(why, "the claim of %s: %s", own->name, why->message);
        }
        if (!*text && each->weak) {
            return fail_with(why, "weak scaling grows n by the claimed work, and %s claims none",
                             own->name);
        }
    }
    return true;
}

static bool fit_threads_to_cpus(arena *memory, const part_context *context, part *each,
                                failure *why) {
    const uint64_t most = each->threads.items[each->threads.count - 1];
    const size_t limit = (size_t)omp_get_thread_limit();
    const size_t room = each->cpus.count < limit ? each->cpus.count : limit;
    if (most <= room) {
        return true;
    }
    if (from_built_in(context, each, "threads")) {
        tell_user("%s runs on no more than %zu threads here", each->name, room);
        for (size_t i = 0; i < each->threads.count; i++) {
            each->threads.items[i] = each->threads.items[i] < room ? each->threads.items[i] : room;
        }
        counts_sort(&each->threads);
        return true;
    }
    if (room < each->cpus.count) {
        fail_with(why, "%" PRIu64 " threads are more than OMP_THREAD_LIMIT allows, which is %zu",
                  most, limit);
    } else {
        fail_with(why,
                  "%" PRIu64 " threads are more than the %zu CPU%s that this run may use (%s); "
                  "each thread needs its own, or the time would be the scheduler's",
                  most, room, room == 1 ? "" : "s", placement_text(memory, each->cpus, room));
    }
    return blame_flag(&each->flags, "threads", why);
}

static bool read_threads(arena *memory, const part_context *context, part *each, failure *why) {
    const char *policy =
        context->runs_elsewhere ? "compact" : argument_text(&each->flags, "pin", "compact");
    if (!placement_order(memory, context->machine, policy, &each->cpus, why)) {
        fail_with(why, "--pin: %s", why->message);
        return blame_flag(&each->flags, "pin", why);
    }
    const bool listed = !text_equal(policy, "compact") && !text_equal(policy, "spread");
    const size_t most = context->runs_elsewhere ? 1024
                        : listed                ? each->cpus.count
                                                : placement_whole_cores(each->cpus);
    PUSH(memory, each->threads, 1);
    return argument_counts(memory, &each->flags, "threads", most, &each->threads, why) &&
           (context->runs_elsewhere || fit_threads_to_cpus(memory, context, each, why));
}

static bool read_limits(const part_context *context, part *each, failure *why) {
    const arguments *flags = &each->flags;
    each->seed = 1;
    each->rounds = context->paired ? 12 : 5;
    each->retakes = 2;
    each->min_time = 0.02;
    each->timeout = 60;
    const bool read =
        argument_count(flags, "seed", 0, INT64_MAX, &each->seed, why) &&
        argument_count(flags, "rounds", 1, 1000000, &each->rounds, why) &&
        argument_count(flags, "retakes", 0, 100, &each->retakes, why) &&
        argument_count(flags, "memory", 1U << 20U, INT64_MAX, &each->memory_limit, why) &&
        argument_seconds(flags, "min-time", &each->min_time, why) &&
        argument_seconds(flags, "timeout", &each->timeout, why) &&
        argument_seconds(flags, "check-time", &each->check_time, why) &&
        argument_count(flags, "instances", 1, 1000000, &each->instances, why);
    each->rounds = each->instances > each->rounds ? each->instances : each->rounds;
    return read;
}

bool part_read(arena *memory, const part_context *context, part *each, failure *why) {
    each->decide = argument_switch(&each->flags, "decide");
    each->weak = argument_switch(&each->flags, "weak");
    each->ceiling = argument_switch(&each->flags, "ceiling");
    each->counts_instructions = argument_switch(&each->flags, "instructions");
    return part_read_problem(memory, context, each, why) && read_limits(context, each, why) &&
           read_implementations(memory, context, each, why) &&
           part_check_commands(memory, context, each, why) && read_claims(memory, each, why) &&
           part_check_contests(memory, context, each, why) &&
           read_threads(memory, context, each, why) &&
           part_read_instances(memory, context, each, why);
}
