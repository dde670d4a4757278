#include "harness/catalogue/catalogue.h"

#include "harness/base/files.h"
#include "harness/base/program.h"
#include "harness/base/text.h"
#include "harness/catalogue/plugin_generators.h"
#include "harness/catalogue/problem_options.h"

#include <dlfcn.h>
#include <errno.h>
#include <flip_plugin.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

catalogue_entry *catalogue_find(const catalogue *known, const flip_problem *problem,
                                const char *name) {
    for (size_t i = 0; i < known->count; i++) {
        catalogue_entry *entry = &known->items[i];
        if (entry->problem == problem && text_equal(entry->implementation.name, name)) {
            return entry;
        }
    }
    return NULL;
}

/* Peers lie beside the program in a build folder, and under lib once installed. */
static const char *locate(arena *memory, const char *name, failure *why) {
    static const char *const peer_folders[] = {"peers", INSTALLED_PEERS};
    const char *program = program_own_path(memory);
    const int folder_length = (int)(basename(program) - program);
    const char *path = name;
    for (size_t i = 0; i < 2 && !strchr(name, '/') && (!file_exists(path) || folder_exists(path));
         i++) {
        path = arena_format(memory, "%.*s%s/%s.so", folder_length, program, peer_folders[i], name);
    }
    char absolute[PATH_MAX];
    if (!realpath(path, absolute)) {
        fail_with(why, "%s",
                  path == name ? strerror(errno) : "no such file, and no such peer was built");
        return NULL;
    }
    return arena_string(memory, absolute);
}

static bool add_entry(arena *memory, const flip_plugin_entry *entry, const char *path,
                      catalogue *known, failure *why) {
    flip_implementation implementation = entry->implementation;
    if (!entry->problem || !implementation.name || !*implementation.name || !implementation.run) {
        return fail_with(why, "an entry lacks its problem, its name or its function");
    }
    if (strchr(implementation.name, ',') ||
        !text_equal(text_printable(memory, implementation.name), implementation.name)) {
        return fail_with(why, "the name '%s' is not printable UTF-8 free of commas",
                         implementation.name);
    }
    const flip_problem *problem = problem_named(memory, entry->problem, why);
    if (!problem) {
        return false;
    }
    const catalogue_entry *namesake = catalogue_find(known, problem, implementation.name);
    if (namesake) {
        return text_equal(namesake->plugin, path) ||
               fail_with(why, "%s already has an implementation named '%s'", problem->name,
                         implementation.name);
    }
    implementation.summary = implementation.summary ? implementation.summary : "";
    PUSH(memory, *known, (catalogue_entry){problem, implementation, path, NULL});
    return true;
}

static bool load_plugin(arena *memory, const char *name, catalogue *known, failure *why) {
    const char *path = locate(memory, name, why);
    if (!path) {
        return false;
    }
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (!library) {
        return fail_with(why, "%s", dlerror());
    }
    const flip_plugin *plugin = dlsym(library, "flipbench_plugin");
    const flip_plugin_generators *generators = dlsym(library, "flipbench_generators");
    if (generators && !plugin_generators_add(memory, generators, path, why)) {
        return false;
    }
    if (!plugin) {
        return generators || fail_with(why, "it is not a plug-in: it lacks FLIP_PLUGIN(entries)");
    }
    if (plugin->version < 1 || plugin->version > FLIP_PLUGIN_VERSION) {
        return fail_with(why, "it has plug-in version %u, and this flipbench knows 1 to %d",
                         plugin->version, FLIP_PLUGIN_VERSION);
    }
    for (size_t i = 0; i < plugin->entry_count; i++) {
        flip_plugin_entry entry = {0};
        memcpy(&entry, (const char *)plugin->entries + i * plugin->entry_size,
               plugin->entry_size < sizeof entry ? plugin->entry_size : sizeof entry);
        if (!add_entry(memory, &entry, path, known, why)) {
            return false;
        }
    }
    return true;
}

bool catalogue_load(arena *memory, const arguments *given, catalogue *known, failure *why) {
    *known = (catalogue){0};
    for (size_t p = 0; p < flip_problem_count(); p++) {
        const flip_problem *problem = flip_problem_at(p);
        for (size_t i = 0; i < problem->implementation_count; i++) {
            PUSH(memory, *known,
                 (catalogue_entry){problem, problem->implementations[i], NULL, NULL});
        }
    }
    const string_list names = argument_all(memory, given, "plugin");
    for (size_t i = 0; i < names.count; i++) {
        if (!load_plugin(memory, names.items[i], known, why)) {
            return fail_with(why, "plug-in %s: %s", names.items[i], why->message);
        }
    }
    return true;
}

const catalogue_entry *implementation_named(arena *memory, const catalogue *known,
                                            const flip_problem *problem, const char *name,
                                            failure *why) {
    const catalogue_entry *entry = catalogue_find(known, problem, name);
    if (entry && implementation_available(&entry->implementation)) {
        return entry;
    }
    string_list names = {0};
    for (size_t i = 0; i < known->count; i++) {
        const flip_implementation *each = &known->items[i].implementation;
        if (known->items[i].problem == problem && implementation_available(each)) {
            PUSH(memory, names, each->name);
        }
    }
    if (entry) {
        fail_with(why, "%s needs %s, which this CPU or FLIP_ISA rules out; choose from: %s", name,
                  flip_isa_name(entry->implementation.needs), text_join(memory, names, ", "));
    } else {
        refuse_name(memory, arena_format(memory, "implementation of %s", problem->name), name,
                    names, why);
    }
    return NULL;
}

const generator *generator_named(arena *memory, const flip_problem *problem, const char *name,
                                 failure *why) {
    const generator *source = name ? generator_find(problem, name) : generator_at(problem, 0);
    if (!source) {
        string_list names = {0};
        for (size_t i = 0; generator_at(problem, i); i++) {
            PUSH(memory, names, generator_at(problem, i)->name);
        }
        refuse_name(memory, arena_format(memory, "generator for %s", problem->name),
                    name ? name : "", names, why);
    }
    return source;
}
