#include "harness/input/tables/tracks.h"

#include "harness/base/text.h"
#include "harness/input/tables/columns.h"

#include <string.h>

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

static field value_in(const track_finder *finder, size_t column) {
    for (size_t i = 0; i < finder->headings.count; i++) {
        if (finder->headings.items[i] == column) {
            return finder->carried.items[i];
        }
    }
    return sheet_label(finder->table, column);
}

static void carry_headings(track_finder *finder) {
    for (size_t i = 0; i < finder->headings.count; i++) {
        const field label = sheet_label(finder->table, finder->headings.items[i]);
        finder->carried.items[i] = label.length ? label : finder->carried.items[i];
    }
}

static bool next_selected_row(track_finder *finder) {
    while (sheet_next(finder->table)) {
        carry_headings(finder);
        size_t met = 0;
        while (met < finder->tested.count &&
               value_matches(finder->table->file->memory,
                             value_in(finder, finder->tested.items[met]),
                             finder->wanted.conditions.items[met].value)) {
            met++;
        }
        if (met == finder->tested.count) {
            return true;
        }
    }
    return false;
}

typedef struct label_use {
    bool tells_tracks;
    size_t slip_line; /* of a label that seems to be misspelt, or 0 */
    bool heads;       /* each label is followed by rows without one, as merged cells are saved */
} label_use;

typedef struct label_run {
    field label;
    size_t rows, line;
} label_run;

/* One row's label that is its neighbours' with a slip, such as "tern." above rows of "Tern".
 * Numbered labels are alike by design. */
static bool is_misspelt(arena *scratch, label_run lone, label_run neighbour) {
    if (lone.rows != 1 || neighbour.rows < 2 ||
        field_equal(field_normal(scratch, lone.label), field_normal(scratch, neighbour.label))) {
        return false;
    }
    const char *slip = field_letters(scratch, lone.label);
    const char *right = field_letters(scratch, neighbour.label);
    const size_t length = strlen(right);
    return length > 2 && right[strspn(right, "0123456789")] &&
           (is_digit(right[length - 1]) ? strcmp(slip, right) == 0 : strstr(slip, right) != NULL);
}

static void compare_runs(arena *scratch, const label_run runs[2], label_run *slip) {
    for (size_t i = 0; i < 2 && !slip->rows; i++) {
        *slip = is_misspelt(scratch, runs[i], runs[!i]) ? runs[i] : *slip;
    }
}

/* A column that names single points has other gaps than that, or a new value in most rows. */
static label_use use_of_labels(const sheet *table, size_t column) {
    arena scratch = {0};
    name_table values = {0};
    source quiet = {.memory = &scratch, .why = table->file->why, .name = table->file->name};
    sheet scan = *table;
    scan.file = &quiet;
    scan.reader.memory = &scratch;
    scan.row = (table_row){0};
    label_run runs[2] = {0}; /* the one before, and this one */
    label_run slip = {0};
    size_t rows = 0;
    bool gaps = false;
    bool heads = true;
    bool labelled = false;
    for (; (heads || !gaps) && sheet_next(&scan); rows++) {
        const field label = row_field(&scan.row, column);
        heads = heads && (label.length ? !labelled : rows > 0);
        labelled = label.length > 0;
        gaps = gaps || !labelled;
        if (labelled && !field_equal(label, runs[1].label)) {
            name_add(&scratch, &values, field_normal(&scratch, label));
            compare_runs(&scratch, runs, &slip);
            runs[0] = runs[1];
            runs[1] = (label_run){label, 0, scan.row.line};
        }
        runs[1].rows++;
    }
    compare_runs(&scratch, runs, &slip);
    const size_t distinct = name_count(&values);
    arena_free(&scratch);
    heads = heads && !labelled;
    return (label_use){distinct > 1 && (heads || (!gaps && 3 * distinct <= 2 * rows)), slip.line,
                       heads};
}

/* Whether the column tells tracks apart. If it heads them, its labels are carried down. */
static bool try_labels(track_finder *finder, size_t column) {
    arena *memory = finder->table->file->memory;
    const label_use use = use_of_labels(finder->table, column);
    if (use.tells_tracks && use.slip_line && !finder->grouped && !finder->wanted.all) {
        source_warn(finder->table->file, use.slip_line,
                    "this row's label is nearly that of its neighbours, but makes it "
                    "a track of its own; correct it, or confirm it with --group-by %s",
                    text_for_shell(memory, column_for_flag(finder->table, column)));
    }
    if (use.heads) {
        PUSH(memory, finder->headings, column);
        PUSH(memory, finder->carried, (field){0});
    }
    return use.tells_tracks;
}

static void find_labels(track_finder *finder, column_list coordinates) {
    enum { MOST_TRIED = 8 };
    const sheet *table = finder->table;
    const column_list named =
        table->has_header ? columns_with_role(table, LABEL_ROLE) : (column_list){0};
    for (size_t i = 0; i < named.count && i < MOST_TRIED; i++) {
        if (!columns_hold(coordinates, named.items[i]) && try_labels(finder, named.items[i])) {
            PUSH(table->file->memory, finder->labels, named.items[i]);
        }
    }
    if (!table->has_header && !table->columns[0].numeric && try_labels(finder, 0)) {
        finder->suspect = 0;
    }
    if (!column_find(table, "year", &finder->year) &&
        !column_find(table, "season", &finder->year)) {
        finder->year = table->width;
    }
}

static bool read_grouping(track_finder *finder, choice *flag) {
    const sheet *table = finder->table;
    size_t column = 0;
    if (text_equal(flag->value, "blocks") && !column_find(table, "blocks", &column)) {
        PUSH(table->file->memory, finder->labels, BLOCK_COLUMN);
    } else if (flag->value && !text_equal(flag->value, "none")) {
        if (!columns_parse(table, flag->value, &finder->labels)) {
            finder->labels.count = 0;
            return flag->shared;
        }
    }
    finder->grouped = choice_take(flag) != NULL;
    for (size_t i = 0; i < finder->labels.count; i++) {
        if (finder->labels.items[i] != BLOCK_COLUMN) {
            try_labels(finder, finder->labels.items[i]);
        }
    }
    return true;
}

static uint32_t begin_track(track_finder *finder) {
    const sheet *table = finder->table;
    arena *memory = table->file->memory;
    candidate track = {.line = table->row.line};
    for (size_t i = 0; i <= finder->labels.count; i++) {
        const size_t column = i < finder->labels.count ? finder->labels.items[i] : finder->year;
        if (column < table->width &&
            (i < finder->labels.count || !columns_hold(finder->labels, column))) {
            PUSH(memory, track.properties,
                 (property){field_string(memory, table->columns[column].name),
                            field_string(memory, value_in(finder, column))});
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
        const field label = value_in(finder, finder->labels.items[i]);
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

bool tracks_choose(track_finder *finder, file_choices *choices) {
    choice *flag = &choices->select;
    sheet *table = finder->table;
    selection among = {.index = finder->wanted.index, .all = finder->wanted.all};
    if (!finder->labels.count && !among.index && !among.all) {
        return true;
    }
    among.all = among.all || choices->every_track;
    arena *memory = table->file->memory;
    string_list names = {0};
    for (size_t i = 0; i < finder->labels.count; i++) {
        PUSH(memory, names, column_for_flag(table, finder->labels.items[i]));
    }
    table->file->account->grouping = names.count ? text_join(memory, names, ",") : NULL;
    for (size_t next_line = 0; next_selected_row(finder); next_line = table->reader.line) {
        assign_track(finder, table->row.line != next_line);
    }
    sheet_rewind(table);
    return !table->failed &&
           (!finder->tracks.count ||
            selection_apply(table->file, flag, among, "track", false, finder->tracks));
}

bool tracks_open(sheet *table, column_list coordinates, file_choices *choices,
                 track_finder *finder) {
    *finder = (track_finder){.table = table, .suspect = NO_COLUMN, .year = table->width};
    if (!selection_parse(table->file, &choices->select, &finder->wanted) ||
        !find_tested_columns(finder, &choices->select) ||
        !read_grouping(finder, &choices->group_by)) {
        return false;
    }
    if (!finder->grouped) {
        find_labels(finder, coordinates);
    }
    table->file->account->track = finder->tested.count ? choices->select.value : NULL;
    return true;
}

bool tracks_next_row(track_finder *finder) {
    while (next_selected_row(finder)) {
        finder->track = finder->tracks.count ? finder->track_of_row.items[finder->rows_read++] : 0;
        if (!finder->tracks.count || finder->tracks.items[finder->track].chosen) {
            return true;
        }
    }
    return false;
}

static const char *label_of(const track_finder *finder, size_t number) {
    arena *memory = finder->table->file->memory;
    const candidate *track = &finder->tracks.items[number];
    string_list values = {0};
    for (size_t i = 0; i < track->properties.count; i++) {
        PUSH(memory, values, track->properties.items[i].value);
    }
    return values.count           ? text_join(memory, values, " ")
           : finder->labels.count ? arena_format(memory, "%zu", number + 1)
                                  : NULL;
}

void tracks_gather(const track_finder *finder, index_list tracks, point_list *points) {
    arena *memory = finder->table->file->memory;
    if (!finder->tracks.count || finder->wanted.all) {
        PUSH(memory, points->tracks, (track_span){NULL, points->lines.count});
        return;
    }
    uint32_t *starts = ARENA_NEW(memory, uint32_t, finder->tracks.count + 1);
    bool together = true;
    for (size_t i = 0; i < tracks.count; i++) {
        starts[tracks.items[i] + 1]++;
        together = together && (i == 0 || tracks.items[i - 1] <= tracks.items[i]);
    }
    for (size_t t = 0; t < finder->tracks.count; t++) {
        if (starts[t + 1]) {
            PUSH(memory, points->tracks, (track_span){label_of(finder, t), starts[t + 1]});
        }
        starts[t + 1] += starts[t];
    }
    if (!together) {
        uint32_t *order = ARENA_NEW(memory, uint32_t, tracks.count);
        for (uint32_t i = 0; i < tracks.count; i++) {
            order[starts[tracks.items[i]]++] = i;
        }
        points_reorder(memory, points, order);
    }
}
