#include "harness/run/study/study_file.h"

#include "harness/base/embedded.h"
#include "harness/base/files.h"
#include "harness/base/text.h"
#include "harness/input/source.h"

#include <ini.h>
#include <string.h>

enum { LONGEST_SECTION_NAME = 48 }; /* inih cuts longer ones */

typedef struct study_reader {
    arena *memory;
    study_file *file;
    key_list keys;
    const char *path;
    const char *folder; /* with its last slash, or "" */
    string_list lines;
    size_t line_number;
    size_t heading_line; /* of a section that has had no key yet, or 0 */
    arguments *section;  /* that is being read */
    failure *why;
    bool failed;
} study_reader;

static const char *origin(const study_reader *reader) {
    return arena_format(reader->memory, "%s:%zu", reader->path, reader->line_number);
}

static const char *current_line(const study_reader *reader) {
    const char *line = reader->lines.items[reader->line_number - 1];
    return line + strspn(line, " \t");
}

/* inih tells nothing of such a section, and the part would be dropped in silence. */
static bool check_section_has_keys(const study_reader *reader) {
    return !reader->heading_line ||
           strstr(reader->lines.items[reader->heading_line - 1], "[study]") ||
           fail_with(reader->why, "%s:%zu: this part has no keys", reader->path,
                     reader->heading_line);
}

/* Feeds inih, which counts no lines for us and takes only short ones. Without their indent, lines
 * are not continuations; and a value that is cut here is read again from the whole line. */
static char *next_line(char *buffer, int size, void *stream) {
    study_reader *reader = stream;
    if (reader->failed) {
        return NULL;
    }
    const bool ended = reader->line_number == reader->lines.count;
    reader->line_number += !ended;
    if (ended || *current_line(reader) == '[') {
        reader->failed = !check_section_has_keys(reader);
        reader->heading_line = reader->line_number;
    }
    snprintf(buffer, (size_t)size, "%.*s\n", size - 3, current_line(reader));
    return ended || reader->failed ? NULL : buffer;
}

/* What follows the key, less a comment. */
static const char *whole_value(const study_reader *reader) {
    const char *line = current_line(reader);
    const char *value = line + strcspn(line, "=:") + 1;
    size_t length = 0;
    for (size_t i = 0; value[i] && !(value[i] == ';' && strchr(" \t", value[i - 1])); i++) {
        length = strchr(" \t\r", value[i]) ? length : i + 1;
    }
    const char *kept = arena_copy(reader->memory, value, length);
    return kept + strspn(kept, " \t");
}

static bool open_section(study_reader *reader, const char *name) {
    study_file *file = reader->file;
    reader->heading_line = 0;
    if (text_equal(name, "study")) {
        reader->section = &file->defaults;
        return true;
    }
    if (!*name || strlen(name) > LONGEST_SECTION_NAME || strchr(name, ',') ||
        !text_equal(text_printable(reader->memory, name), name)) {
        return fail_with(reader->why,
                         "a key must follow [study], or a part's [name] of 1 to %d "
                         "printable bytes without a comma",
                         LONGEST_SECTION_NAME);
    }
    for (size_t i = 0; i < file->parts.count; i++) {
        if (text_equal(file->parts.items[i].name, name)) {
            return fail_with(reader->why, "there are two parts named '%s'", name);
        }
    }
    PUSH(reader->memory, file->parts, (study_section){.name = arena_string(reader->memory, name)});
    reader->section = &file->parts.items[file->parts.count - 1].keys;
    return true;
}

static const char *beside_study(const study_reader *reader, const char *path) {
    return *path == '/' ? path : arena_format(reader->memory, "%s%s", reader->folder, path);
}

/* A key that may repeat may also list its values, apart by commas or spaces. */
static void add_list(study_reader *reader, const char *key, const char *value) {
    const bool paths = !text_equal(key, "set");
    const bool one_path = paths && file_exists(beside_study(reader, value));
    for (const char *rest = value; *rest; rest += strspn(rest, ", \t")) {
        const size_t length = strcspn(rest, one_path ? "" : ", \t");
        const char *item = arena_copy(reader->memory, rest, length);
        const bool peer = text_equal(key, "plugin") && !strpbrk(item, "/.");
        if (paths && !peer && !text_equal(item, "-")) {
            item = beside_study(reader, item);
        }
        PUSH(reader->memory, reader->section->flags, (argument){key, item, origin(reader)});
        rest += length;
    }
}

static bool is_yes_or_no(const char *value) {
    static const char *const words[] = {"yes", "no", "true", "false", "on", "off", "1", "0", NULL};
    const char *const *word = words;
    while (*word && strcasecmp(*word, value) != 0) {
        word++;
    }
    return *word != NULL;
}

static bool add_key(study_reader *reader, const char *name, const char *value) {
    const study_key *known = key_find(reader->keys, name);
    if (!known) {
        string_list names = {0};
        for (size_t i = 0; i < reader->keys.count; i++) {
            PUSH(reader->memory, names, reader->keys.items[i].name);
        }
        return refuse_name(reader->memory, "key", name, names, reader->why);
    }
    if (!*value || (!known->value && !is_yes_or_no(value))) {
        return fail_with(reader->why, "%s: expected %s, not '%s'", name,
                         known->value ? known->value : "yes or no", value);
    }
    if (text_equal(name, "input") || text_equal(name, "plugin") || text_equal(name, "set")) {
        add_list(reader, known->name, value);
    } else {
        PUSH(reader->memory, reader->section->flags,
             (argument){known->name, value, origin(reader)});
    }
    return true;
}

static int take_key(void *user, const char *section, const char *name, const char *value) {
    (void)value;
    study_reader *reader = user;
    reader->failed =
        ((reader->heading_line || !reader->section) && !open_section(reader, section)) ||
        !add_key(reader, name, whole_value(reader));
    if (reader->failed) {
        fail_with(reader->why, "%s: %s", origin(reader), reader->why->message);
    }
    return !reader->failed;
}

static const char *find_text(arena *memory, const char *word, study_file *file, failure *why) {
    const char *built_in = embedded_text(arena_format(memory, "harness/studies/%s.ini", word));
    *file = (study_file){.name = word, .built_in = built_in != NULL};
    if (built_in) {
        return built_in;
    }
    if (!strpbrk(word, "/.") && (!file_exists(word) || folder_exists(word))) {
        refuse_name(memory, "study", word, embedded_study_names(memory), why);
        return NULL;
    }
    const char *name = basename(word);
    file->name = arena_copy(memory, name, strlen(name) - (text_ends_with(name, ".ini") ? 4 : 0));
    source text = {.memory = memory, .why = why};
    return source_read(&text, word) ? text.text : NULL;
}

bool study_file_read(arena *memory, const char *word, key_list keys, study_file *file,
                     failure *why) {
    const char *text = find_text(memory, word, file, why);
    if (!text) {
        return false;
    }
    study_reader reader = {.memory = memory,
                           .file = file,
                           .keys = keys,
                           .path = file->built_in ? arena_format(memory, "study %s", word) : word,
                           .folder = arena_copy(memory, word, (size_t)(basename(word) - word)),
                           .lines = text_split(memory, text, '\n'),
                           .why = why};
    const int bad_line = ini_parse_stream(next_line, &reader, take_key, &reader);
    if (bad_line != 0 && !(reader.failed && (size_t)bad_line == reader.line_number)) {
        return fail_with(why, "%s:%d: expected [SECTION] or KEY = VALUE", reader.path, bad_line);
    }
    return !reader.failed && (file->parts.count + file->defaults.flags.count > 0 ||
                              fail_with(why, "%s: the study is empty", reader.path));
}
