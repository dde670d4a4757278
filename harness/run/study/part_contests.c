/* A part's contests are only checked here. The analysis reads them from the run's record. */
#include "harness/base/text.h"
#include "harness/run/study/part.h"

static bool takes_part(const part *each, const char *name) {
    for (size_t i = 0; i < each->implementations.count; i++) {
        if (text_equal(each->implementations.items[i]->implementation.name, name)) {
            return true;
        }
    }
    return false;
}

/* A study's contest lapses if the command line chooses other implementations, or if this machine
 * lacks one that a built-in study names. */
static bool may_lapse(const part_context *context, const part *each, const argument *contest) {
    const argument *chosen = argument_find(&each->flags, "impl");
    return contest->origin && (context->built_in || (chosen && !chosen->origin));
}

static bool check_contest(arena *memory, const part_context *context, const part *each,
                          const argument *contest, failure *why) {
    const string_list sides = text_split(memory, contest->value, ',');
    if (sides.count != 2 || text_equal(sides.items[0], sides.items[1])) {
        return fail_with(why, "a contest is between two implementations, as in rows,simd; not '%s'",
                         contest->value);
    }
    for (size_t i = 0; i < 2 && !may_lapse(context, each, contest); i++) {
        if (!takes_part(each, sides.items[i])) {
            return fail_with(
                why,
                "the contest names '%s', which is not among the implementations of %s to be run",
                sides.items[i], each->problem->name);
        }
    }
    return !each->weak ||
           fail_with(why, "a contest needs equal sizes, which weak scaling does not give");
}

bool part_check_contests(arena *memory, const part_context *context, const part *each,
                         failure *why) {
    for (size_t i = 0; i < each->flags.flags.count; i++) {
        argument *flag = &each->flags.flags.items[i];
        if (text_equal(flag->name, "contest") && !check_contest(memory, context, each, flag, why)) {
            return blame_flag(&(arguments){.flags = {flag, 1, 1}}, "contest", why);
        }
    }
    return true;
}
