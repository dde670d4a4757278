/* Curves from tables. A table may hold several tracks, told apart by columns such as "name". */
#include "harness/input/points.h"

#include "harness/input/columns.h"
#include "harness/input/names.h"
#include "harness/input/selection.h"

#include <string.h>

typedef struct track_state {
    field year;        /* of its last row */
    size_t run_length; /* of its last run of rows */
} track_state;

typedef struct track_finder {
    sheet *table;
    selection wanted;
    column_list tested; /* one for each condition */
    column_list labels; /* those that tell tracks apart */
    size_t year;        /* a column, or the table's width */
    name_table keys;
    LIST(char) key;
    index_list track_of_key;
    LIST(track_state) states;
    candidate_list tracks;
    index_list track_of_row; /* of each row that meets the conditions */
} track_finder;

static bool find_tested_columns(track_finder *finder, choice *flag) {
    const sheet *table = finder->table;
    for (size_t i = 0; i < finder->wanted.conditions.count; i++) {
        const char *name = finder->wanted.conditions.items[i].key;
        size_t column = 0;
        if (!column_find(table, name, &column)) {
            finder->tested.count = 0;
            finder->wanted = (selection){0};
            return flag->shared ||
                   source_fail(table->file, 0, "--select: there is no column '%s'; choose from: %s",
                               name, columns_listed(table));
        }
        PUSH(table->file->memory, finder->tested, column);
    }
    flag->used = flag->used || finder->tested.count;
    return true;
}

static bool next_selected_row(track_finder *finder) {
    while (sheet_next(finder->table)) {
        size_t met = 0;
        while (met < finder->tested.count &&
               value_matches(row_field(&finder->table->row, finder->tested.items[met]),
                             finder->wanted.conditions.items[met].value)) {
            met++;
        }
        if (met == finder->tested.count) {
            return true;
        }
    }
    return false;
}

/* A column that names single points has gaps, or a new value in most rows. */
static bool labels_tracks(const sheet *table, size_t column) {
    arena scratch = {0};
    name_table values = {0};
    row_reader reader = table->reader;
    reader.memory = &scratch;
    size_t rows = 0;
    bool gaps = false;
    for (table_row row = {0}; !gaps && row_next(&reader, &row); rows++) {
        gaps = !row_field(&row, column).length;
        name_add(&scratch, &values, row_field(&row, column));
    }
    const size_t distinct = name_count(&values);
    arena_free(&scratch);
    return !gaps && distinct > 1 && 3 * distinct <= 2 * rows;
}

static void find_labels(track_finder *finder, column_list coordinates) {
    enum { MOST_TRIED = 8 };
    const sheet *table = finder->table;
    const column_list named =
        table->has_header ? columns_with_role(table, LABEL_ROLE) : (column_list){0};
    for (size_t i = 0; i < named.count && i < MOST_TRIED; i++) {
        bool is_coordinate = false;
        for (size_t c = 0; c < coordinates.count; c++) {
            is_coordinate = is_coordinate || coordinates.items[c] == named.items[i];
        }
        if (!is_coordinate && labels_tracks(table, named.items[i])) {
            PUSH(table->file->memory, finder->labels, named.items[i]);
        }
    }
    if (!column_find(table, "year", &finder->year) &&
        !column_find(table, "season", &finder->year)) {
        finder->year = table->width;
    }
}

static uint32_t begin_track(track_finder *finder) {
    const sheet *table = finder->table;
    arena *memory = table->file->memory;
    candidate track = {.line = table->row.line};
    for (size_t i = 0; i <= finder->labels.count; i++) {
        const size_t column = i < finder->labels.count ? finder->labels.items[i] : finder->year;
        if (column < table->width) {
            PUSH(memory, track.properties,
                 (property){field_string(memory, table->columns[column].name),
                            field_string(memory, row_field(&table->row, column))});
        }
    }
    PUSH(memory, finder->tracks, track);
    PUSH(memory, finder->states, (track_state){0});
    return (uint32_t)finder->tracks.count - 1;
}

static uint32_t key_of_row(track_finder *finder) {
    arena *memory = finder->table->file->memory;
    finder->key.count = 0;
    for (size_t i = 0; i < finder->labels.count; i++) {
        const field label = row_field(&finder->table->row, finder->labels.items[i]);
        for (size_t at = 0; at < label.length; at++) {
            PUSH(memory, finder->key, label.text[at]);
        }
        PUSH(memory, finder->key, '\0');
    }
    return name_add(memory, &finder->keys, (field){finder->key.items, finder->key.count});
}

/* Tracks may be interleaved row by row. But a name that comes back in another year, after a block
 * of rows and a gap, is a new track: storms' names are used again. */
static void assign_track(track_finder *finder, bool after_gap) {
    arena *memory = finder->table->file->memory;
    const field year = row_field(&finder->table->row, finder->year);
    const uint32_t key = key_of_row(finder);
    if (key == finder->track_of_key.count) {
        PUSH(memory, finder->track_of_key, begin_track(finder));
    }
    uint32_t *track = &finder->track_of_key.items[key];
    const index_list before = finder->track_of_row;
    if (after_gap || !before.count || before.items[before.count - 1] != *track) {
        const track_state last = finder->states.items[*track];
        if (last.run_length > 1 && !field_equal(last.year, year)) {
            *track = begin_track(finder);
        }
        finder->states.items[*track].run_length = 0;
    }
    finder->states.items[*track].year = year;
    finder->states.items[*track].run_length++;
    finder->tracks.items[*track].vertex_count++;
    PUSH(memory, finder->track_of_row, *track);
}

static bool choose_track(track_finder *finder, choice *flag) {
    sheet *table = finder->table;
    selection among = {.index = finder->wanted.index, .all = finder->wanted.all};
    if (!finder->labels.count && !among.index && !among.all) {
        return true;
    }
    for (size_t next_line = 0; next_selected_row(finder); next_line = table->reader.line) {
        assign_track(finder, table->row.line != next_line);
    }
    sheet_rewind(table);
    return !table->failed &&
           (!finder->tracks.count ||
            selection_apply(table->file, flag, among, "track", false, finder->tracks));
}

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
    for (size_t row = 0; next_selected_row(finder); row++) {
        if (finder->tracks.count && !finder->tracks.items[finder->track_of_row.items[row]].chosen) {
            continue;
        }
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
        gap = gap ? gap : table->reader.empty_line;
    }
    if (gap && table->filled_width == 1) {
        source_note(table->file, gap, "an empty row is skipped, which may be a missing value");
    }
    return !table->failed;
}

/* Under a first column of text, "#1,3,4" may be a vertex as well as a comment. */
static void note_commented_row(const sheet *table) {
    if (table->separator == ' ' || table->columns[0].numeric) {
        return;
    }
    size_t line = 1;
    for (const char *at = table->file->text; *at; at += *at == '\n', line++) {
        const char *start = at;
        at = strchrnul(at, '\n');
        if (*start != '#' || is_blank(start[1])) {
            continue;
        }
        size_t fields = 1;
        bool has_number = false;
        for (const char *letter = start; letter < at; letter++) {
            fields += *letter == table->separator;
            has_number = has_number || (fields > 1 && is_digit(*letter));
        }
        if (fields == table->width && has_number) {
            source_note(table->file, line,
                        "rows that begin with # are skipped as comments; if this one is a vertex, "
                        "put its first field in quotes");
            return;
        }
    }
}

static void note_unnamed_labels(const track_finder *finder) {
    const sheet *table = finder->table;
    if (!table->has_header && !table->columns[0].numeric && !finder->tested.count &&
        !finder->wanted.all && labels_tracks(table, 0)) {
        source_note(
            table->file, 0,
            "column 1 may name several tracks, which are joined; --select 1=NAME picks one");
    }
}

bool points_from_table(const source *file, file_choices *choices, size_t dimension, bool named_only,
                       point_list *points) {
    sheet table;
    column_list columns = {0};
    track_finder finder = {.table = &table};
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
                           &points->system.geographic) ||
        !selection_parse(file, &choices->select, &finder.wanted) ||
        !find_tested_columns(&finder, &choices->select)) {
        return false;
    }
    points->dimension = columns.count;
    find_labels(&finder, columns);
    note_unnamed_labels(&finder);
    note_commented_row(&table);
    if (!choose_track(&finder, &choices->select) || !read_rows(&finder, columns, points)) {
        return false;
    }
    return points->lines.count ||
           source_fail(file, 0, "no row matches --select %s", choices->select.value);
}
