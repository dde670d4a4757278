#include "harness/catalogue/outside.h"

#include "harness/base/json.h"
#include "harness/base/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const flip_problem own_problem = {.name = "own", .summary = "a problem of the user's own"};

/* Reads the word at *rest into `word`, and moves past it. */
static bool read_word(const char **rest, char *word, failure *why) {
    char quote = '\0';
    const char *at = *rest;
    for (; *at && (quote || !strchr(" \t\n", *at)); at++) {
        if (*at == quote) {
            quote = '\0';
        } else if (!quote && strchr("'\"", *at)) {
            quote = *at;
        } else if (!quote && strchr("|&;<>", *at)) {
            return fail_with(
                why, "'%c' needs a shell, and none runs; quote it, or write sh -c '...'", *at);
        } else {
            at += *at == '\\' && at[1] && (!quote || (quote == '"' && strchr("\"\\$`", at[1])));
            *word++ = *at;
        }
    }
    *rest = at;
    return !quote || fail_with(why, "a %c is not closed", quote);
}

static bool split_words(arena *memory, const char *text, string_list *words, failure *why) {
    while (*(text += strspn(text, " \t\n"))) {
        char *word = ARENA_NEW(memory, char, strlen(text) + 1);
        if (!read_word(&text, word, why)) {
            return false;
        }
        PUSH(memory, *words, word);
    }
    return words->count > 0 || fail_with(why, "it names no program");
}

static const char *path_from(arena *memory, const char *folder, const char *path) {
    return *path == '/' ? path : path_join(memory, folder, path);
}

static bool is_regular_file(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

static bool check_runnable(arena *memory, const outside_program *program, failure *why) {
    const char *name = program->words.items[0];
    const char *here = path_from(memory, program->folder, name);
    if (strchr(name, '/')) {
        return is_regular_file(here)
                   ? access(here, X_OK) == 0 ||
                         fail_with(
                             why,
                             "%s is not executable; name its interpreter first, or use chmod +x",
                             name)
                   : fail_with(why, "there is no file %s", here);
    }
    const char *search = getenv("PATH");
    const string_list folders = text_split(memory, search ? search : "/bin:/usr/bin", ':');
    for (size_t i = 0; i < folders.count; i++) {
        const char *path =
            path_join(memory, path_from(memory, program->folder, folders.items[i]), name);
        if (is_regular_file(path) && access(path, X_OK) == 0) {
            return true;
        }
    }
    return fail_with(why, "%s is not on PATH%s", name,
                     is_regular_file(here) ? "; for the file in this folder, put ./ before it"
                                           : "");
}

const outside_program *outside_read(arena *memory, const argument *flag, const char *text,
                                    failure *why) {
    const char *slash = flag->origin ? strrchr(flag->origin, '/') : NULL;
    outside_program *program = ARENA_NEW(memory, outside_program, 1);
    program->text = text;
    program->folder =
        slash ? arena_copy(memory, flag->origin, (size_t)(slash - flag->origin) + 1) : ".";
    json_t *sendable = json_pack("[ss]", text, program->folder);
    const bool is_text = sendable || fail_with(why, "it, or its folder, is not UTF-8");
    json_decref(sendable);
    if (is_text && split_words(memory, text, &program->words, why) &&
        check_runnable(memory, program, why)) {
        return program;
    }
    fail_with(why, "%s%s%s %s: %s", flag->origin ? flag->origin : "", flag->origin ? ": " : "--",
              flag->name, flag->value, why->message);
    return NULL;
}

bool outside_read_entry(arena *memory, const argument *flag, const flip_problem *problem,
                        catalogue_entry *entry, failure *why) {
    const size_t length = strcspn(flag->value, "=, \t/");
    const char *name = arena_copy(memory, flag->value, length);
    const char *equals = flag->value + length + strspn(flag->value + length, " \t");
    if (length == 0 || *equals != '=' || text_equal(name, "all") ||
        !text_equal(text_printable(memory, name), name)) {
        return argument_refuse(flag, "NAME=WORDS, such as mine='python3 mine.py {input}'", why);
    }
    const outside_program *program = outside_read(memory, flag, equals + 1, why);
    *entry =
        (catalogue_entry){.problem = problem,
                          .implementation = {.name = name, .summary = equals + 1, .threaded = true},
                          .command = program};
    return program != NULL;
}

bool catalogue_add_commands(arena *memory, const arguments *given, const flip_problem *problem,
                            catalogue *known, failure *why) {
    for (size_t i = 0; i < given->flags.count; i++) {
        const argument *flag = &given->flags.items[i];
        catalogue_entry entry;
        if (!text_equal(flag->name, "command")) {
            continue;
        }
        if (!outside_read_entry(memory, flag, problem, &entry, why)) {
            return false;
        }
        catalogue_entry *namesake = catalogue_find(known, problem, entry.implementation.name);
        if (!namesake) {
            PUSH(memory, *known, entry);
        } else if (namesake->command) {
            *namesake = entry;
        } else {
            return argument_refuse(
                flag,
                arena_format(memory, "a name that no implementation of %s has", problem->name),
                why);
        }
    }
    return true;
}

bool outside_uses(const outside_program *program, const char *name) {
    char placeholder[16];
    snprintf(placeholder, sizeof placeholder, "{%s}", name);
    return strstr(program->text, placeholder) != NULL;
}

typedef struct filling {
    const char *placeholder;
    string_list words;
} filling;

static filling one_word(arena *memory, const char *placeholder, const char *word) {
    filling one = {.placeholder = placeholder};
    PUSH(memory, one.words, word);
    return one;
}

static const filling *filling_at(const char *text, const filling *fillings) {
    while (fillings->placeholder && !text_starts_with(text, fillings->placeholder)) {
        fillings++;
    }
    return fillings->placeholder ? fillings : NULL;
}

static const char *quoted_list(arena *memory, string_list words) {
    string_list quoted = {0};
    for (size_t i = 0; i < words.count; i++) {
        PUSH(memory, quoted, text_for_shell(memory, words.items[i]));
    }
    return text_join(memory, quoted, " ");
}

/* Other braces stay, as they may be the program's own: awk '{print $1}'. */
static const char *fill_inside(arena *memory, const char *word, const filling *fillings) {
    string_list pieces = {0};
    while (*word) {
        const filling *found = filling_at(word, fillings);
        const size_t length = found ? strlen(found->placeholder) : 1 + strcspn(word + 1, "{");
        PUSH(memory, pieces,
             found ? quoted_list(memory, found->words) : arena_copy(memory, word, length));
        word += length;
    }
    return text_join(memory, pieces, "");
}

string_list outside_fill(arena *memory, string_list words, const outside_values *values) {
    const filling fillings[] = {
        {"{input}", values->input},
        {"{options}", values->options},
        one_word(memory, "{n}", arena_format(memory, "%" PRIu64, values->n)),
        one_word(memory, "{seed}", arena_format(memory, "%" PRIu64, values->seed)),
        one_word(memory, "{threads}", arena_format(memory, "%" PRIu64, values->threads)),
        one_word(memory, "{threshold}", text_of_number(memory, values->threshold)),
        {0}};
    string_list filled = {0};
    for (size_t i = 0; i < words.count; i++) {
        const filling *found = filling_at(words.items[i], fillings);
        const bool whole = found && text_equal(words.items[i], found->placeholder);
        for (size_t w = 0; w < (whole ? found->words.count : 1); w++) {
            PUSH(memory, filled,
                 whole ? found->words.items[w] : fill_inside(memory, words.items[i], fillings));
        }
    }
    return filled;
}

void outside_digest(arena *memory, const outside_program *program, digest *sum) {
    failure unreadable;
    digest_text(sum, program->text);
    for (size_t i = 0; i < program->words.count; i++) {
        const char *path = path_from(memory, program->folder, program->words.items[i]);
        if (is_regular_file(path)) {
            digest_file(sum, path, &unreadable);
            if (i > 0 || *program->words.items[0] != '/') { /* later files may be data, or logs */
                break;
            }
        }
    }
}
