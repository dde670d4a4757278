/* Curves from tables. */
#include "harness/input/points.h"

#include "harness/input/tables/columns.h"
#include "harness/input/tables/tracks.h"

#include <string.h>

/* A spreadsheet's last row may sum the others, and would pass for a vertex. */
static bool check_not_totals(const sheet *table) {
    const field label = row_field(&table->row, 0);
    return table->reader.at[strspn(table->reader.at, " \t\n,;")] ||
           !field_among(label, "total totals total: sum average mean") ||
           source_fail(table->file, table->row.line,
                       "the row '%s' is a summary, not a vertex; remove it, or put # before it",
                       field_shown(table->file->memory, label));
}

static bool read_rows(track_finder *finder, column_list columns, point_list *points) {
    sheet *table = finder->table;
    size_t gap = 0;
    index_list tracks = {0};
    while (tracks_next_row(finder)) {
        if (!is_digit(*table->row.start) && !check_not_totals(table)) {
            return false;
        }
        for (size_t i = 0; i < columns.count; i++) {
            double coordinate = 0;
            if (!sheet_number(table, columns.items[i], "coordinate", &coordinate)) {
                return false;
            }
            PUSH(table->file->memory, points->coordinates, coordinate);
        }
        PUSH(table->file->memory, points->lines, (uint32_t)table->row.line);
        PUSH(table->file->memory, tracks, finder->track);
        gap = gap ? gap : table->reader.empty_line;
    }
    if (gap && table->filled_width == 1) {
        source_note(table->file, gap, "an empty row is skipped, which may be a missing value");
    }
    sheet_check_comments(table, NULL);
    tracks_gather(finder, tracks, points);
    return !table->failed;
}

bool points_from_table(const source *file, file_choices *choices, size_t dimension, bool named_only,
                       point_list *points) {
    sheet table;
    column_list columns = {0};
    track_finder finder;
    if (!sheet_open(file, choices, SHEET_OF_POINTS, dimension, &table)) {
        return false;
    }
    if (named_only && !columns_with_role(&table, X_ROLE).count &&
        !columns_with_role(&table, LONGITUDE_ROLE).count) {
        return source_fail(file, 0,
                           "a network needs coordinates: give WKT or GeoJSON lines, or an edge "
                           "table with --vertices FILE");
    }
    if (!columns_of_points(&table, choice_take(&choices->columns), dimension, &columns,
                           &points->system.geographic)) {
        return false;
    }
    points->dimension = columns.count;
    if (!tracks_choose(&table, columns, choices, &finder) || !read_rows(&finder, columns, points)) {
        return false;
    }
    return points->lines.count ||
           source_fail(file, 0, "no row matches --select %s", choices->select.value);
}
