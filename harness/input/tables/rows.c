#include "harness/input/tables/rows.h"

#include <string.h>

static bool is_no_break_space(const char *at) {
    return at[0] == '\xc2' && at[1] == '\xa0';
}

static const char *skip_padding(const char *at, char separator) {
    while (*at == ' ' || (*at == '\t' && separator != '\t') || is_no_break_space(at)) {
        at += is_no_break_space(at) ? 2 : 1;
    }
    return at;
}

static bool ends_field(const char *at, char separator) {
    return *at == separator || *at == '\n' || !*at ||
           (separator == ' ' && (*at == '\t' || is_no_break_space(at)));
}

/* A spreadsheet's #N/A is a missing value, which must not pass for a comment. */
bool row_is_comment(const row_reader *reader, const char *start) {
    const char *at = skip_padding(start, ' ');
    if (reader->mark) {
        return *reader->mark && strncmp(at, reader->mark, strlen(reader->mark)) == 0;
    }
    if (is_digit(*at)) {
        return false;
    }
    if (*at == '#') {
        return !field_is_missing((field){at, strcspn(at, " \t,;|\n")});
    }
    return *at == '%' || strncmp(at, "//", 2) == 0 || strncmp(at, "```", 3) == 0;
}

static field without_doubled_quotes(arena *memory, field quoted) {
    char *text = ARENA_NEW(memory, char, quoted.length);
    size_t length = 0;
    for (size_t i = 0; i < quoted.length; i += quoted.text[i] == '"' ? 2 : 1) {
        text[length++] = quoted.text[i];
    }
    return (field){text, length};
}

static field trimmed(const char *start, const char *end) {
    while (start < end && is_blank(*start)) {
        start++;
    }
    while (end > start && (is_blank(end[-1]) || (end - start > 1 && is_no_break_space(end - 2)))) {
        end -= is_blank(end[-1]) ? 1 : 2;
    }
    return (field){start, (size_t)(end - start)};
}

/* False if the quote does not close at the end of a field: then it is an ordinary letter. */
static bool read_quoted(row_reader *reader, field *cell) {
    const char *start = reader->at + 1;
    const char *end = strchr(start, '"');
    bool doubled = false;
    while (end && end[1] == '"') {
        doubled = true;
        end = strchr(end + 2, '"');
    }
    if (!end) {
        return false;
    }
    const char *after =
        reader->separator == ' ' ? end + 1 : skip_padding(end + 1, reader->separator);
    if (!ends_field(after, reader->separator)) {
        return false;
    }
    for (const char *at = start; at < end; at++) {
        reader->line += *at == '\n';
    }
    *cell =
        doubled ? without_doubled_quotes(reader->memory, trimmed(start, end)) : trimmed(start, end);
    reader->at = after;
    return true;
}

/* A comment may follow a number, as in "1,2 # start". */
static field read_bare(row_reader *reader) {
    const char *start = reader->at;
    const char *end = start;
    bool first_hash = true;
    for (; !ends_field(end, reader->separator); end++) {
        if (*end == '#' && first_hash && end > start && is_blank(end[-1])) {
            if (field_is_number(trimmed(start, end))) {
                reader->at = strchrnul(end, '\n');
                return trimmed(start, end);
            }
            first_hash = false;
        }
    }
    reader->at = end;
    return trimmed(start, end);
}

/* Between spaces, "#a" may be the name of an edge's second vertex. */
static bool ends_spaced_row(const row_reader *reader, size_t fields_before) {
    const char *at = reader->at;
    const bool comment = *at == '#' && (fields_before > 1 || ends_field(at + 1, ' '));
    return *at == '\n' || !*at || (comment && row_is_comment(reader, at));
}

static void read_fields(row_reader *reader, table_row *row) {
    const char separator = reader->separator;
    while (row->fields.count <= MOST_COLUMNS) {
        reader->at = skip_padding(reader->at, separator);
        if (separator == ' ' && ends_spaced_row(reader, row->fields.count)) {
            return;
        }
        field cell;
        if (*reader->at != '"' || !read_quoted(reader, &cell)) {
            cell = read_bare(reader);
        }
        PUSH(reader->memory, row->fields, cell);
        row->filled = cell.length ? row->fields.count : row->filled;
        if (*reader->at == '\n' || !*reader->at) {
            return;
        }
        reader->at += separator != ' ';
    }
}

bool row_next(row_reader *reader, table_row *row) {
    row->filled = 0;
    while (*reader->at && !row->filled) {
        row->fields.count = 0;
        row->line = reader->line;
        row->start = reader->at;
        const char *first = skip_padding(reader->at, ' ');
        if (row_is_comment(reader, first)) {
            reader->comment = first + strspn(first, reader->mark ? reader->mark : "#%/");
        } else {
            read_fields(reader, row);
            reader->hollow_rows += !row->filled && (row->fields.count > 1 || *first == '"');
            reader->empty_line = row->filled ? reader->empty_line : row->line;
        }
        if (*reader->at != '\n') {
            reader->at = strchrnul(reader->at, '\n');
        }
        reader->at += *reader->at == '\n';
        reader->line++;
    }
    return row->filled > 0;
}
