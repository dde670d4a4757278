#include "harness/input/tables/point_table.h"

#include "harness/base/text.h"
#include "harness/input/tables/axes.h"
#include "harness/input/tables/columns.h"
#include "harness/input/tables/order.h"
#include "harness/input/tables/runs.h"
#include "harness/input/tables/tracks.h"

#include <string.h>

typedef struct table_reader {
    sheet *table;
    file_choices *choices;
    axis_columns axes;
    const point_list *positions; /* in place of the axes, or NULL */
    track_finder finder;
    row_order order;
    run_check runs;
    point_list *points;
    index_list tracks; /* one for each vertex */
    double *point;
} table_reader;

/* A spreadsheet's last row may sum the others, and would pass for a vertex. */
static bool check_not_totals(const sheet *table) {
    const field label = row_field(&table->row, 0);
    return table->reader.at[strspn(table->reader.at, " \t\n,;")] ||
           !field_among(label, "total totals total: sum average mean") ||
           source_fail(table->file, table->row.line,
                       "the row '%s' is a summary, not a vertex; remove it, or put # before it",
                       field_shown(table->file->memory, label));
}

static bool read_point(table_reader *reader) {
    sheet *table = reader->table;
    const size_t dimension = reader->points->dimension;
    if (reader->positions) {
        memcpy(reader->point,
               reader->positions->coordinates.items + (table->held_read - 1) * dimension,
               dimension * sizeof(double));
        return true;
    }
    return (is_digit(*table->row.start) || check_not_totals(table)) &&
           axes_read(table, &reader->axes, reader->point);
}

static void add_vertex(table_reader *reader) {
    arena *memory = reader->table->file->memory;
    for (size_t i = 0; i < reader->points->dimension; i++) {
        PUSH(memory, reader->points->coordinates, reader->point[i]);
    }
    PUSH(memory, reader->points->lines, (uint32_t)reader->table->row.line);
    PUSH(memory, reader->tracks, reader->finder.track);
    runs_add_row(&reader->runs, reader->table, reader->points, reader->tracks);
}

static run_check open_runs(const table_reader *reader) {
    const track_finder *finder = &reader->finder;
    return finder->grouped || finder->wanted.all ? (run_check){0}
                                                 : runs_open(reader->table, reader->axes.columns);
}

/* The column that seems to hold several tracks, going by the rows read; or NO_COLUMN. Hours and
 * months come round again and again, and so does a curve that follows them. */
static size_t suspected_label(const table_reader *reader) {
    const run_column *best = runs_best(&reader->runs, reader->tracks.count);
    const bool cyclic = best && best->column != BLOCK_COLUMN &&
                        best->changes.count >= 2 * name_count(&best->values) &&
                        name_has_word(reader->table->columns[best->column].name,
                                      "time hour minute day weekday month");
    const bool chosen =
        reader->finder.wanted.all || columns_hold(reader->finder.tested, reader->finder.suspect);
    return best && !cyclic ? best->column : chosen ? NO_COLUMN : reader->finder.suspect;
}

/* Tracks are asked for and no column is named as their label, so a first pass looks for one. */
static size_t survey(table_reader reader) {
    const sheet *table = reader.table;
    const char *data = table->sample.items[0].start;
    if (!reader.positions && table->filled_width == reader.axes.columns.count &&
        !strstr(data, "\n\n") && !strstr(data, "\n#")) {
        return NO_COLUMN;
    }
    reader.points = &(point_list){.dimension = reader.points->dimension};
    reader.runs = open_runs(&reader);
    while (tracks_next_row(&reader.finder)) {
        if (read_point(&reader)) {
            add_vertex(&reader);
        }
    }
    reader.table->failed = false;
    sheet_rewind(reader.table);
    return suspected_label(&reader);
}

static void settle_labels(table_reader *reader) {
    track_finder *finder = &reader->finder;
    const bool asked = finder->wanted.index || reader->choices->every_track;
    if (finder->grouped) {
        return;
    }
    if (reader->positions && finder->labels.count && !asked && !finder->tested.count) {
        finder->suspect = finder->labels.items[0]; /* names of stops may repeat too */
        finder->labels.count = 0;
    }
    if (asked && !finder->labels.count) {
        const size_t found = survey(*reader);
        if (found != NO_COLUMN || (reader->positions && finder->wanted.index)) {
            PUSH(reader->table->file->memory, finder->labels,
                 found == NO_COLUMN ? BLOCK_COLUMN : found);
        }
        finder->suspect = NO_COLUMN;
    }
}

static bool warn_of_joined_tracks(const table_reader *reader) {
    const sheet *table = reader->table;
    const size_t column = suspected_label(reader);
    if (column == NO_COLUMN) {
        return false;
    }
    arena *memory = table->file->memory;
    const char *name = column_for_flag(table, column);
    string_list groups = {0};
    for (size_t i = 0; i < reader->finder.labels.count; i++) {
        PUSH(memory, groups, column_for_flag(table, reader->finder.labels.items[i]));
    }
    const char *known =
        groups.count ? text_for_shell(memory, text_join(memory, groups, ",")) : "none";
    PUSH(memory, groups, name);
    source_warn(table->file, 0,
                "going by %s, the rows are several tracks, which are joined into one; --select %s "
                "picks one, "
                "--group-by %s tells them apart, and --group-by %s confirms that they are one",
                column_label(table, column),
                column == BLOCK_COLUMN
                    ? "NUMBER"
                    : text_for_shell(memory, arena_format(memory, "%s=NAME", name)),
                text_for_shell(memory, text_join(memory, groups, ",")), known);
    return true;
}

typedef struct gaps {
    size_t hollow_rows, first_hollow_line, first_empty_line;
} gaps;

static void count_gaps(const table_reader *reader, gaps *seen) {
    const sheet *table = reader->table;
    const index_list tracks = reader->tracks;
    if (table->hollow_before && tracks.count &&
        tracks.items[tracks.count - 1] == reader->finder.track) {
        seen->first_hollow_line =
            seen->hollow_rows ? seen->first_hollow_line : table->reader.empty_line;
        seen->hollow_rows += table->hollow_before;
    }
    seen->first_empty_line =
        seen->first_empty_line ? seen->first_empty_line : table->reader.empty_line;
}

static void report_gaps(const table_reader *reader, gaps seen) {
    const source *file = reader->table->file;
    if (reader->choices->skip_missing) {
        file->account->skipped += seen.hollow_rows;
    } else if (seen.hollow_rows) {
        source_warn(file, seen.first_hollow_line,
                    "%zu row%s of empty cells, where a position may be missing, %s passed over; "
                    "--skip-missing confirms it",
                    seen.hollow_rows, plural(seen.hollow_rows),
                    seen.hollow_rows == 1 ? "is" : "are");
    } else if (seen.first_empty_line && reader->table->filled_width == 1) {
        source_note(file, seen.first_empty_line,
                    "an empty row is skipped, which may be a missing value");
    }
}

static bool read_rows(table_reader *reader) {
    sheet *table = reader->table;
    failure *why = table->file->why;
    gaps seen = {0};
    while (tracks_next_row(&reader->finder)) {
        count_gaps(reader, &seen);
        if (reader->choices->skip_missing && axes_missing(table, &reader->axes)) {
            table->file->account->skipped++;
            continue;
        }
        if (!read_point(reader)) {
            return axes_missing(table, &reader->axes) &&
                   fail_with(why, "%s; --skip-missing leaves such rows out", why->message);
        }
        if (!order_add_row(&reader->order, table)) {
            return false;
        }
        add_vertex(reader);
    }
    report_gaps(reader, seen);
    return !table->failed;
}

static bool read_tracks(table_reader *reader) {
    sheet *table = reader->table;
    file_choices *choices = reader->choices;
    reader->point = ARENA_NEW(table->file->memory, double, reader->points->dimension);
    if (!tracks_open(table, reader->axes.columns, choices, &reader->finder) ||
        !order_open(table, reader->axes.columns, &choices->order_by, &reader->order)) {
        return false;
    }
    settle_labels(reader);
    reader->runs = open_runs(reader);
    if (!tracks_choose(&reader->finder, choices) || !read_rows(reader)) {
        return false;
    }
    if (!reader->tracks.count) {
        return table->file->account->skipped
                   ? source_fail(table->file, 0, "no row has a position")
                   : source_fail(table->file, 0, "no row matches --select %s",
                                 choices->select.value);
    }
    /* Times start again with each track, so tracks that nothing tells apart would set off both. */
    if (!warn_of_joined_tracks(reader) &&
        (reader->finder.labels.count || !reader->finder.wanted.all)) {
        order_check(&reader->order, table, reader->points, reader->tracks);
    }
    if (!order_apply(&reader->order, table, reader->points, reader->tracks)) {
        return false;
    }
    tracks_gather(&reader->finder, reader->tracks, reader->points);
    return true;
}

/* Columns that pick, group or order the rows are no coordinates, though they hold numbers. */
static column_list columns_in_flags(const sheet *table, const file_choices *choices) {
    column_list columns = {0};
    selection wanted = {0};
    selection_parse(table->file, &choices->select, &wanted);
    for (size_t i = 0; i < wanted.conditions.count; i++) {
        columns_parse(table, wanted.conditions.items[i].key, &columns);
    }
    if (choices->group_by.value) {
        columns_parse(table, choices->group_by.value, &columns);
    }
    if (choices->order_by.value) {
        columns_parse(table, choices->order_by.value, &columns);
    }
    return columns;
}

bool points_from_table(const source *file, file_choices *choices, size_t dimension, bool named_only,
                       point_list *points) {
    sheet table;
    table_reader reader = {.table = &table, .choices = choices, .points = points};
    if (!sheet_open(file, choices, SHEET_OF_POINTS, dimension, &table)) {
        return false;
    }
    if (named_only && !axes_are_named(&table)) {
        return source_fail(file, 0,
                           "a network needs coordinates: give WKT or GeoJSON lines, or an edge "
                           "table with --vertices FILE");
    }
    if (!axes_find(&table, choice_take(&choices->columns), columns_in_flags(&table, choices),
                   dimension, &reader.axes)) {
        return false;
    }
    points->dimension = reader.axes.columns.count;
    points->system.geographic = reader.axes.geographic;
    points->guessed = reader.axes.guessed;
    points->bare_line = table.has_header || choices->header.value ? 0 : table.sample.items[0].line;
    if (!read_tracks(&reader)) {
        return false;
    }
    sheet_check_comments(&table, NULL);
    return true;
}

bool points_from_features(sheet *table, const point_list *positions, file_choices *choices,
                          point_list *points) {
    *points = (point_list){.dimension = positions->dimension, .system = positions->system};
    return read_tracks(&(table_reader){
        .table = table, .choices = choices, .positions = positions, .points = points});
}
