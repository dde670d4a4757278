/* A table of anyone's timings, read as samples: the columns n and seconds, and perhaps name. */
#include "harness/base/text.h"
#include "harness/results/record.h"

#include <math.h>
#include <string.h>
#include <strings.h>

typedef struct csv_reader {
    const char *at;
    size_t line;
    char separator;
} csv_reader;

typedef struct csv_columns {
    size_t count;
    size_t name, size, seconds; /* `count` for one that is absent */
    bool decimal_commas;        /* are allowed, as they are between semicolons */
} csv_columns;

static const char *read_plain(arena *memory, csv_reader *reader) {
    size_t length = strcspn(reader->at, (const char[]){reader->separator, '\r', '\n', '\0'});
    const char *start = reader->at;
    reader->at += length;
    while (length > 0 && start[length - 1] == ' ') {
        length--;
    }
    return arena_copy(memory, start, length);
}

/* NULL if the quote is never closed, or more text follows it. */
static const char *read_quoted(arena *memory, csv_reader *reader) {
    const char *end = strchr(reader->at + 1, '"');
    while (end && end[1] == '"') {
        end = strchr(end + 2, '"');
    }
    if (!end) {
        return NULL;
    }
    char *field = ARENA_NEW(memory, char, (size_t)(end - reader->at));
    size_t length = 0;
    for (const char *at = reader->at + 1; at < end; at += *at == '"' ? 2 : 1) {
        reader->line += *at == '\n';
        field[length++] = *at;
    }
    reader->at = end + 1;
    return *read_plain(memory, reader) ? NULL : field;
}

static bool read_row(arena *memory, csv_reader *reader, string_list *fields, failure *why) {
    for (fields->count = 0;; reader->at++) {
        reader->at += strspn(reader->at, " ");
        const char *field =
            *reader->at == '"' ? read_quoted(memory, reader) : read_plain(memory, reader);
        if (!field) {
            return fail_with(why, "a quoted field does not end with its quote");
        }
        PUSH(memory, *fields, field);
        if (*reader->at != reader->separator) {
            return true;
        }
    }
}

/* Passes line ends, empty rows and comments, and tells whether a row follows. */
static bool find_row(csv_reader *reader) {
    for (;;) {
        const char *text = reader->at + strspn(reader->at, " \t,;");
        text += reader->at[strspn(reader->at, " \t")] == '#' ? strcspn(text, "\r\n") : 0;
        if (*text != '\r' && *text != '\n') {
            return *text != '\0';
        }
        reader->at = text + (text_starts_with(text, "\r\n") ? 2 : 1);
        reader->line++;
    }
}

static size_t column_named(string_list header, const char *name) {
    size_t column = 0;
    while (column < header.count && strcasecmp(header.items[column], name) != 0) {
        column++;
    }
    return column;
}

static bool read_header(arena *memory, csv_reader *reader, csv_columns *columns, failure *why) {
    if (!find_row(reader)) {
        return fail_with(why, "the file is empty; it needs the columns n and seconds");
    }
    const char first = reader->at[strcspn(reader->at, ",;\t\r\n")];
    reader->separator = (char)(first == ';' || first == '\t' ? first : ',');
    string_list header = {0};
    if (!read_row(memory, reader, &header, why)) {
        return false;
    }
    *columns = (csv_columns){header.count, column_named(header, "name"), column_named(header, "n"),
                             column_named(header, "seconds"), reader->separator == ';'};
    return (columns->size < header.count && columns->seconds < header.count) ||
           fail_with(why, "the header must name the columns n and seconds, but has '%.200s'",
                     text_join(memory, header, ","));
}

/* NaN unless the whole field is a number. */
static double number_in(const char *field) {
    char *end = NULL;
    const double number = strtod(field, &end);
    return *field && !*end ? number : NAN;
}

static bool add_sample(arena *memory, string_list fields, csv_columns columns, run_record *record,
                       failure *why) {
    if (fields.count != columns.count) {
        return fail_with(why, "the row has %zu fields, but the header has %zu", fields.count,
                         columns.count);
    }
    const double size = number_in(fields.items[columns.size]);
    if (!(size >= 1 && size < 0x1p63 && size == floor(size))) {
        return fail_with(why, "n must be a whole number from 1, not '%.60s'",
                         fields.items[columns.size]);
    }
    sample taken = sample_blank();
    taken.n = taken.size = (uint64_t)size;
    taken.threads = 1;
    const char *seconds = fields.items[columns.seconds];
    taken.seconds =
        number_in(columns.decimal_commas ? text_join(memory, text_split(memory, seconds, ','), ".")
                                         : seconds);
    if (!(taken.seconds >= 0 && isfinite(taken.seconds))) {
        return fail_with(why, "seconds must be a finite number from 0, not '%.60s'",
                         fields.items[columns.seconds]);
    }
    const bool named = columns.name < columns.count && *fields.items[columns.name];
    taken.implementation = named ? fields.items[columns.name] : "timings";
    PUSH(memory, record->samples, taken);
    return true;
}

bool record_parse_csv(arena *memory, const char *path, file_bytes bytes, run_record *record,
                      failure *why) {
    *record = (run_record){.path = path, .foreign = true};
    csv_reader reader = {bytes.data, 1, ','};
    csv_columns columns = {0};
    string_list fields = {0};
    bool read = read_header(memory, &reader, &columns, why);
    while (read && find_row(&reader)) {
        read = read_row(memory, &reader, &fields, why) &&
               add_sample(memory, fields, columns, record, why);
    }
    if (!read || record->samples.count == 0) {
        return fail_with(why, "%s:%zu: %s", path, reader.line,
                         read ? "there are no timings below the header" : why->message);
    }
    record->facts = json_object();
    return true;
}
