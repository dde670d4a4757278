/* A table of anyone's timings, read as samples: the columns n and seconds, and perhaps name. */
#include "harness/base/text.h"
#include "harness/input/tables/rows.h"
#include "harness/results/record.h"

#include <math.h>
#include <string.h>

typedef struct timing_columns {
    size_t count;
    size_t name, size, seconds; /* `count` for one that is absent */
} timing_columns;

static size_t column_named(const table_row *header, const char *name) {
    size_t column = 0;
    while (column < header->fields.count && !field_among(header->fields.items[column], name)) {
        column++;
    }
    return column;
}

static bool read_header(row_reader *reader, table_row *header, timing_columns *columns,
                        failure *why) {
    row_reader probe = *reader;
    if (!row_next(&probe, header)) {
        return fail_with(why, "the file is empty; it needs the columns n and seconds");
    }
    const char first = header->start[strcspn(header->start, ",;\t\n")];
    reader->separator = (char)(first == ';' || first == '\t' ? first : ',');
    row_next(reader, header);
    *columns = (timing_columns){header->fields.count, column_named(header, "name"),
                                column_named(header, "n"), column_named(header, "seconds")};
    return (columns->size < columns->count && columns->seconds < columns->count) ||
           fail_with(why, "the header must name the columns n and seconds, but has '%.*s'",
                     (int)strcspn(header->start, "\n"), header->start);
}

/* NaN unless the whole field is a number. Between semicolons it may have a decimal comma. */
static double number_in(const row_reader *reader, field cell) {
    const bool comma = reader->separator == ';' && memchr(cell.text, ',', cell.length);
    double number = 0;
    return field_number(cell, comma ? ',' : '.', &number) ? number : NAN;
}

static bool add_sample(const row_reader *reader, const table_row *row, timing_columns columns,
                       run_record *record, failure *why) {
    arena *memory = reader->memory;
    if (row->fields.count != columns.count) {
        return fail_with(why, "the row has %zu fields, but the header has %zu", row->fields.count,
                         columns.count);
    }
    const double size = number_in(reader, row_field(row, columns.size));
    if (!(size >= 1 && size < 0x1p63 && size == floor(size))) {
        return fail_with(why, "n must be a whole number from 1, not '%s'",
                         field_shown(memory, row_field(row, columns.size)));
    }
    sample taken = sample_blank();
    taken.n = taken.size = (uint64_t)size;
    taken.threads = 1;
    taken.seconds = number_in(reader, row_field(row, columns.seconds));
    if (!(taken.seconds >= 0 && isfinite(taken.seconds))) {
        return fail_with(why, "seconds must be a finite number from 0, not '%s'",
                         field_shown(memory, row_field(row, columns.seconds)));
    }
    const field name = row_field(row, columns.name);
    taken.implementation = name.length ? field_string(memory, name) : "timings";
    PUSH(memory, record->samples, taken);
    return true;
}

bool record_parse_csv(arena *memory, const char *path, file_bytes bytes, run_record *record,
                      failure *why) {
    *record = (run_record){.path = path, .foreign = true};
    row_reader reader = {.memory = memory, .at = bytes.data, .line = 1, .separator = ','};
    timing_columns columns = {0};
    table_row row = {.line = 1};
    bool read = read_header(&reader, &row, &columns, why);
    while (read && row_next(&reader, &row)) {
        read = add_sample(&reader, &row, columns, record, why);
    }
    if (!read || record->samples.count == 0) {
        return fail_with(why, "%s:%zu: %s", path, row.line,
                         read ? "there are no timings below the header" : why->message);
    }
    record->facts = json_object();
    return true;
}
