#include "harness/run/study/study_file.h"

#include "harness/base/embedded.h"
#include "harness/base/files.h"
#include "harness/base/text.h"
#include "harness/input/source.h"
#include "harness/run/study/number_forms.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_SECTION_NAME = 48 };

typedef struct study_reader {
    arena *memory;
    study_file *file;
    key_list keys;
    const char *path;
    const char *folder; /* with its last slash, or "" */
    size_t line_number;
    const char *heading; /* the latest section's name */
    size_t heading_line; /* of a section that has had no key yet, or 0 */
    arguments *section;  /* that is being read */
    failure *why;
} study_reader;

static const char *origin(const study_reader *reader) {
    return arena_format(reader->memory, "%s:%zu", reader->path, reader->line_number);
}

/* The part would be dropped in silence. */
static bool check_section_has_keys(const study_reader *reader) {
    return !reader->heading_line || text_equal(reader->heading, "study") ||
           fail_with(reader->why, "%s:%zu: this part has no keys", reader->path,
                     reader->heading_line);
}

static const char *trimmed(arena *memory, const char *text, size_t length) {
    while (length > 0 && isspace((unsigned char)text[length - 1])) {
        length--;
    }
    const char *kept = arena_copy(memory, text, length);
    return kept + strspn(kept, " \t\r\f\v");
}

/* A comment is a line that begins with ';' or '#', or follows a blank and a ';'. A program's words
 * may hold one within quotes. */
static const char *without_comment(arena *memory, const char *line) {
    line = trimmed(memory, line, strlen(line));
    const bool quotes = text_starts_with(line, "command") || text_starts_with(line, "generate");
    char quote = '\0';
    size_t end = 0;
    for (; !strchr(";#", *line) && line[end] &&
           (quote || line[end] != ';' || !strchr(" \t", line[end - 1]));
         end++) {
        if (line[end] == quote) {
            quote = '\0';
        } else if (quotes && !quote && strchr("'\"", line[end])) {
            quote = line[end];
        } else if (quotes && quote != '\'' && line[end] == '\\' && line[end + 1]) {
            end++;
        }
    }
    return trimmed(memory, line, end);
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
        PUSH(reader->memory, reader->section->flags,
             (argument){key, item, origin(reader), rest > value});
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
    value = value_in_plain_numbers(reader->memory, known, value);
    if (!*value || (!known->value && !is_yes_or_no(value))) {
        return fail_with(reader->why, "%s: expected %s, not '%s'", name,
                         known->value ? known->value : "yes or no", value);
    }
    if (text_equal(name, "input") || text_equal(name, "plugin") || text_equal(name, "set")) {
        add_list(reader, known->name, value);
    } else {
        PUSH(reader->memory, reader->section->flags,
             (argument){known->name, value, origin(reader), false});
    }
    return true;
}

static bool read_line(study_reader *reader, const char *line) {
    arena *memory = reader->memory;
    const bool heading = *line == '[';
    const size_t end = strcspn(line, heading ? "]" : "=:");
    if (heading && !check_section_has_keys(reader)) {
        return false;
    }
    if (!line[end]) {
        return !*line ||
               fail_with(reader->why, "%s: expected [SECTION] or KEY = VALUE", origin(reader));
    }
    if (heading) {
        reader->heading = arena_copy(memory, line + 1, end - 1);
        reader->heading_line = reader->line_number;
        return true;
    }
    const char *value = trimmed(memory, line + end + 1, strlen(line + end + 1));
    return (((reader->section && !reader->heading_line) || open_section(reader, reader->heading)) &&
            add_key(reader, trimmed(memory, line, end), value)) ||
           fail_with(reader->why, "%s: %s", origin(reader), reader->why->message);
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
                           .heading = "",
                           .why = why};
    const string_list lines = text_split(memory, text, '\n');
    while (reader.line_number < lines.count) {
        if (!read_line(&reader, without_comment(memory, lines.items[reader.line_number++]))) {
            return false;
        }
    }
    return check_section_has_keys(&reader) &&
           (file->parts.count + file->defaults.flags.count > 0 ||
            fail_with(why, "%s: the study is empty", reader.path));
}
