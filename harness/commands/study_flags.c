#include "harness/commands/study_flags.h"

#include "harness/commands/input_flags.h"
#include "harness/results/captions.h"

const flag_rule part_flags[] = {
    {"problem", "NAME", "the problem; with a study, only its parts on that problem"},
    {"impl", "A,B", "the implementations (default: all but yardsticks)"},
    {"command", "NAME=WORDS",
     "an outside program as an implementation, which prints its answer last. WORDS may hold "
     "{input}, {n}, {seed}, {threads}, {threshold} and {options}; may repeat"},
    {"generate", "WORDS",
     "in place of --problem: a program that prints the instance for {n} and {seed}"},
    {"generator", "G,H", "the generators (default: the problem's first, a hard one)"},
    {"input", "FILE...",
     "measure on these files instead; - is standard input. Repeat it for a series of sizes"},
    {"sets", NULL,
     "each --input is an instance, even where all together could be one, as for ff1d"},
    {"sizes", "LIST", "such as 1k..64k, which doubles (default: as many as fit in 15 seconds)"},
    {"set", "KEY=VALUE", "a generator's setting; may repeat"},
    {"sweep", "KEY", "the sizes are values of this setting, at a fixed --n"},
    {"n", "N", "the size while a setting is swept"},
    {"seed", "S", "of the instances and the order of samples (default 1)"},
    {"instances", "K",
     "the instances of each size, which take turns (default: a fresh one each round)"},
    {"decide", NULL, "time the decision alone, at a hard threshold"},
    {"claim", "CLAIM", "judge this growth too, such as near-linear or 'O(n^2)'; may repeat"},
    {"contest", "A,B",
     "end by saying which is faster, by how much and from which size; may repeat"},
    {"threads", "LIST", "such as 1,2 or 1..max (default 1)"},
    {"weak", NULL, "weak scaling: grow n with the threads, so that each has the same work"},
    {"ceiling", NULL,
     "also time as many separate copies as threads, to show what the machine allows"},
    {"instructions", NULL, "also count each call's instructions, by hardware or by Valgrind"},
    {"pin", "ORDER", "compact (the default), spread, or CPUs such as 0,2,8-11"},
    {"rounds", "N", "samples of each cell (default 5; with --against, until its series is judged)"},
    {"min-time", "SECONDS", "a sample repeats the call for this long (default 0.02)"},
    {"timeout", "SECONDS", "the longest that one call may take (default 60)"},
    {"memory", "BYTES", "cap each cell's memory, such as 512M or 4G"},
    {"retakes", "N", "the most times that a preempted sample is taken again (default 2)"},
    {"check-time", "SECONDS",
     "the longest call made only to check an answer (default: ten times the cell's, at least 2)"},
    {0},
};

const flag_rule study_flags[] = {
    {"part", "A,B", "run only these parts of the study"},
    {"budget", "TIME", "grow each series until this time is spent, such as 90s or 5m"},
    {"until-decided", NULL,
     "spend the --budget (default 1m) on the rounds and sizes that would settle open claims"},
    {0},
};

static void add_keys(arena *memory, const flag_rule *table, key_scope scope, key_list *keys) {
    for (const flag_rule *rule = table; rule->name; rule++) {
        PUSH(memory, *keys, (study_key){rule->name, rule->value, scope});
    }
}

key_list study_keys(arena *memory) {
    const flag_list options = command_flags(memory, &(command){.takes_problem_options = true});
    options.items[options.count - 1] = (flag_rule){0}; /* in place of --help */
    key_list keys = {0};
    add_keys(memory, part_flags, PART_KEY, &keys);
    add_keys(memory, input_flags, READING_KEY, &keys);
    add_keys(memory, options.items, PART_KEY, &keys);
    PUSH(memory, keys, (study_key){"description", "TEXT", TITLE_KEY});
    PUSH(memory, keys, (study_key){"plot-folder", NULL, STUDY_KEY});
    for (const char *const *name = caption_keys; *name; name++) {
        PUSH(memory, keys, (study_key){*name, "TEXT", PART_KEY});
    }
    add_keys(memory, catalogue_flags, PLUGIN_KEY, &keys);
    add_keys(memory, study_flags + 1, STUDY_KEY, &keys); /* less --part */
    return keys;
}
