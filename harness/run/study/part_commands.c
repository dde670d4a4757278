/* A part's outside programs, and the problem of the user's own that they may solve. */
#include "harness/base/text.h"
#include "harness/catalogue/problem_options.h"
#include "harness/run/study/part.h"

static const generator by_program = {.name = "generate"};
static const generator by_size_alone = {.name = "none"};

const outside_program *command_named(const catalogue *commands, const flip_problem *problem,
                                     const char *name) {
    const catalogue_entry *entry = catalogue_find(commands, problem, name);
    return entry ? entry->command : NULL;
}

static bool refuse_beside_own_problem(const part *each, failure *why) {
    static const char *const names[] = {"generator", "input", "decide", "set", "sweep", NULL};
    for (const char *const *name = names; *name; name++) {
        if (argument_find(&each->flags, *name)) {
            fail_with(why, "--%s needs a --problem", *name);
            return blame_flag(&each->flags, *name, why);
        }
    }
    return true;
}

/* The commands are its implementations, and so check one another as libflip's do. */
static bool read_own_problem(arena *memory, part *each, failure *why) {
    const argument *maker = argument_find(&each->flags, "generate");
    flip_problem *problem = ARENA_NEW(memory, flip_problem, 1);
    *problem = own_problem;
    each->problem = problem;
    each->maker = maker ? outside_read(memory, maker, maker->value, why) : NULL;
    if ((maker && !each->maker) || !refuse_beside_own_problem(each, why) ||
        !catalogue_add_commands(memory, &each->flags, problem, &each->known, why)) {
        return false;
    }
    flip_implementation *rows = ARENA_NEW(memory, flip_implementation, each->known.count);
    for (size_t i = 0; i < each->known.count; i++) {
        rows[i] = each->known.items[i].implementation;
    }
    problem->implementations = rows;
    problem->implementation_count = each->known.count;
    PUSH(memory, each->generators, maker ? &by_program : &by_size_alone);
    if (maker && !outside_uses(each->maker, "n")) {
        return argument_refuse(maker, "a program that is told the size by {n}", why);
    }
    return each->known.count > 0 ||
           fail_with(why, "--generate needs a --command to solve what it makes") ||
           blame_flag(&each->flags, "generate", why);
}

static bool read_named_problem(arena *memory, const part_context *context, const char *name,
                               part *each, failure *why) {
    if (argument_find(&each->flags, "generate")) {
        fail_with(why, "--generate takes the place of --problem, and cannot go with it");
        return blame_flag(&each->flags, "generate", why);
    }
    each->problem = problem_named(memory, name, why);
    if (!each->problem) {
        return blame_flag(&each->flags, "problem", why);
    }
    for (size_t i = 0; i < context->known->count; i++) {
        if (context->known->items[i].problem == each->problem) {
            PUSH(memory, each->known, context->known->items[i]);
        }
    }
    return catalogue_add_commands(memory, &each->flags, each->problem, &each->known, why);
}

bool part_read_problem(arena *memory, const part_context *context, part *each, failure *why) {
    const char *name = argument_text(&each->flags, "problem", NULL);
    if (!name && !argument_find(&each->flags, "command") &&
        !argument_find(&each->flags, "generate")) {
        return *each->name
                   ? fail_with(why, "the part '%s' names no problem", each->name)
                   : fail_with(why,
                               "name a study, a --problem or a --command; see 'flipbench list'");
    }
    if (!(name ? read_named_problem(memory, context, name, each, why)
               : read_own_problem(memory, each, why))) {
        return false;
    }
    for (size_t i = 0; argument_switch(&each->flags, "weak") && i < each->known.count; i++) {
        if (each->known.items[i].command) { /* which has no claim of its own to grow n by */
            each->known.items[i].implementation.claim = argument_text(&each->flags, "claim", NULL);
        }
    }
    return true;
}

static bool check_placeholders(const part *each, const catalogue_entry *entry, failure *why) {
    const char *name = entry->implementation.name;
    if (outside_uses(entry->command, "threshold") != each->decide) {
        return each->decide
                   ? fail_with(why, "with --decide the command %s needs {threshold}", name)
                   : fail_with(why, "the command %s has {threshold}, which needs --decide", name);
    }
    return !part_is_own(each) || each->maker || !outside_uses(entry->command, "input") ||
           fail_with(why, "the command %s has {input}, which needs --problem or --generate", name);
}

bool part_check_commands(arena *memory, const part_context *context, part *each, failure *why) {
    for (size_t i = 0; i < context->given->flags.count; i++) {
        const argument *flag = &context->given->flags.items[i];
        catalogue_entry older;
        if (text_equal(flag->name, "against-command")) {
            if (!outside_read_entry(memory, flag, each->problem, &older, why) ||
                !check_placeholders(each, &older, why)) {
                return false;
            }
            PUSH(memory, each->base_commands, older);
        }
    }
    for (size_t i = 0; i < each->implementations.count; i++) {
        const catalogue_entry *entry = each->implementations.items[i];
        if (entry->command && !check_placeholders(each, entry, why)) {
            return blame_flag(&each->flags, "command", why);
        }
    }
    return true;
}
