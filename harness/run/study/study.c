#include "harness/run/study/study.h"

#include "harness/base/text.h"
#include "harness/run/study/study_file.h"

static const double USUAL_DECIDING_SECONDS = 60;

static bool is_part_key(key_list keys, const char *name) {
    const study_key *key = key_find(keys, name);
    return key && (key->scope == PART_KEY || key->scope == READING_KEY);
}

/* Settings and commands add up. Files displace all that is said of generators, and the other way
 * round; and where nothing is swept, --n displaces the sizes. */
static bool overrides(const arguments *upper, const arguments *lower, const char *name) {
    const argument *n = argument_find(upper, "n");
    const bool one_size = n && !n->origin && !argument_find(lower, "sweep");
    return (argument_find(upper, name) && !text_equal(name, "set") &&
            !text_equal(name, "command")) ||
           (part_flag_is_for_generators(name) && argument_find(upper, "input")) ||
           (text_equal(name, "input") && argument_find(upper, "generator")) ||
           (text_equal(name, "sizes") && one_size);
}

static arguments layered(arena *memory, const arguments *lower, const arguments *upper,
                         key_list keys) {
    arguments all = {0};
    for (size_t i = 0; i < lower->flags.count; i++) {
        const char *name = lower->flags.items[i].name;
        if (is_part_key(keys, name) && !overrides(upper, lower, name)) {
            PUSH(memory, all.flags, lower->flags.items[i]);
        }
    }
    for (size_t i = 0; i < upper->flags.count; i++) {
        if (is_part_key(keys, upper->flags.items[i].name)) {
            PUSH(memory, all.flags, upper->flags.items[i]);
        }
    }
    return all;
}

static bool check_part_names(arena *memory, const study_file *file, string_list wanted,
                             failure *why) {
    string_list names = {0};
    for (size_t i = 0; i < file->parts.count; i++) {
        PUSH(memory, names, file->parts.items[i].name);
    }
    for (size_t i = 0; i < wanted.count; i++) {
        if (!text_list_has(names, wanted.items[i])) {
            return names.count ? refuse_name(memory, "part", wanted.items[i], names, why)
                               : fail_with(why, "--part needs a study that has parts");
        }
    }
    return true;
}

static const char *problem_of(const study_file *file, const study_section *section) {
    return argument_text(&section->keys, "problem",
                         argument_text(&file->defaults, "problem", NULL));
}

/* --problem picks the parts on that problem; if there are none, it replaces theirs. */
static bool choose_parts(arena *memory, const arguments *given, study_file *file, failure *why) {
    const string_list lists = argument_all(memory, given, "part");
    const string_list wanted =
        lists.count ? text_split(memory, text_join(memory, lists, ","), ',') : lists;
    if (!check_part_names(memory, file, wanted, why)) {
        return false;
    }
    if (file->parts.count == 0) {
        PUSH(memory, file->parts, (study_section){.name = ""});
    }
    const char *problem = argument_text(given, "problem", NULL);
    bool picks = false;
    size_t kept = 0;
    for (size_t i = 0; i < file->parts.count; i++) {
        const study_section section = file->parts.items[i];
        if (wanted.count == 0 || text_list_has(wanted, section.name)) {
            picks = picks || (problem && text_equal(problem_of(file, &section), problem));
            file->parts.items[kept++] = section;
        }
    }
    file->parts.count = 0;
    for (size_t i = 0; i < kept; i++) {
        if (!picks || text_equal(problem_of(file, &file->parts.items[i]), problem)) {
            file->parts.items[file->parts.count++] = file->parts.items[i];
        }
    }
    return true;
}

/* Plug-ins serve the whole study, wherever they are named. */
static bool gather_plugins(arena *memory, const arguments *source, arguments *plugins,
                           part_context *context, failure *why) {
    for (size_t i = 0; i < source->flags.count; i++) {
        argument *flag = &source->flags.items[i];
        const arguments alone = {.flags = {flag, 1, 1}};
        catalogue tried;
        if (!text_equal(flag->name, "plugin")) {
            continue;
        }
        if (catalogue_load(memory, &alone, &tried, why)) {
            PUSH(memory, plugins->flags, *flag);
        } else if (context->built_in && flag->origin) {
            context->lacks_a_peer = true;
        } else {
            return blame_flag(&alone, "plugin", why);
        }
    }
    return true;
}

static bool load_plugins(arena *memory, const arguments *given, const study_file *file,
                         part_context *context, study *whole, failure *why) {
    arguments plugins = {0};
    bool loaded = gather_plugins(memory, &file->defaults, &plugins, context, why);
    for (size_t i = 0; loaded && i < file->parts.count; i++) {
        loaded = gather_plugins(memory, &file->parts.items[i].keys, &plugins, context, why);
    }
    loaded = loaded && gather_plugins(memory, given, &plugins, context, why) &&
             catalogue_load(memory, &plugins, &whole->known, why);
    for (size_t i = 0; loaded && i < whole->known.count; i++) {
        const char *path = whole->known.items[i].plugin;
        if (path && !text_list_has(whole->plugins, path)) {
            PUSH(memory, whole->plugins, path);
        }
    }
    return loaded;
}

static const arguments *topmost(const arguments *given, const study_file *file, const char *name) {
    return argument_find(given, name) ? given : &file->defaults;
}

static bool read_whole_study_keys(const arguments *given, const study_file *file, key_list keys,
                                  study *whole, failure *why) {
    for (size_t i = 0; i < file->parts.count; i++) {
        const arguments *section = &file->parts.items[i].keys;
        for (size_t k = 0; k < keys.count; k++) {
            const char *name = keys.items[k].name;
            if (keys.items[k].scope == STUDY_KEY && argument_find(section, name)) {
                fail_with(why, "%s is for the whole study, and belongs in [study]", name);
                return blame_flag(section, name, why);
            }
        }
    }
    whole->description = argument_text(&file->defaults, "description", "");
    whole->has_plot_folder = argument_switch(&file->defaults, "plot-folder");
    whole->counts_instructions =
        argument_switch(topmost(given, file, "instructions"), "instructions");
    whole->until_decided = argument_switch(topmost(given, file, "until-decided"), "until-decided");
    whole->budget = whole->until_decided ? USUAL_DECIDING_SECONDS : 0;
    return argument_seconds(topmost(given, file, "budget"), "budget", &whole->budget, why);
}

static bool check_older_commands(const study *whole, failure *why) {
    const catalogue *older = &whole->parts.items[0].base_commands;
    for (size_t i = 0; i < older->count; i++) {
        const char *name = older->items[i].implementation.name;
        bool found = false;
        for (const part *each = whole->parts.items; each < whole->parts.items + whole->parts.count;
             each++) {
            found = found || command_named(&each->known, each->problem, name);
        }
        if (!found) {
            return fail_with(why, "--against-command %s: there is no --command of that name", name);
        }
    }
    return true;
}

bool study_read(arena *memory, const arguments *given, const study_language *language,
                const topology *machine, study *whole, failure *why) {
    const key_list keys = language->keys;
    study_file file = {.name = argument_text(given, "problem", own_problem.name)};
    *whole = (study){0};
    if ((given->words.count > 0 &&
         !study_file_read(memory, given->words.items[0], keys, &file, why)) ||
        !choose_parts(memory, given, &file, why) ||
        !read_whole_study_keys(given, &file, keys, whole, why)) {
        return false;
    }
    whole->name = file.name;
    whole->paired = argument_find(given, "against") || argument_find(given, "against-command");
    if (whole->paired && whole->until_decided) {
        return fail_with(why, "--until-decided is for claims; a paired run goes on until its "
                              "comparison is decided anyway");
    }
    part_context context = {.known = &whole->known,
                            .given = given,
                            .language = language,
                            .machine = machine,
                            .built_in = file.built_in,
                            .runs_elsewhere = argument_switch(given, "slurm"),
                            .paired = whole->paired,
                            .budgeted =
                                whole->budget > 0 && !whole->paired && !whole->until_decided,
                            .until_decided = whole->until_decided};
    if (!load_plugins(memory, given, &file, &context, whole, why)) {
        return false;
    }
    for (size_t i = 0; i < file.parts.count; i++) {
        const arguments written = layered(memory, &file.defaults, &file.parts.items[i].keys, keys);
        part each = {.name = file.parts.items[i].name,
                     .flags = layered(memory, &written, given, keys)};
        if (!part_read(memory, &context, &each, why)) {
            return false;
        }
        PUSH(memory, whole->parts, each);
    }
    whole->fingerprint = study_fingerprint(memory, whole);
    return check_older_commands(whole, why);
}
