#include "harness/input/tables/order.h"

#include "harness/base/text.h"
#include "harness/input/tables/columns.h"
#include "harness/input/tables/moment.h"
#include "kernels/base/sort.h"

#include <math.h>
#include <string.h>

enum { MOST_CHECKED = 6, FEWEST_NUMBERED = 5, HALF_A_DAY = 43200 };

/* Sorting rows that were in order lengthens the curve; sorting shuffled ones shortens it much. */
static const double CLEARLY_SHORTER = 0.8;

static field first_filled(const sheet *table, size_t column) {
    field cell = {"", 0};
    for (size_t r = 0; r < table->sample.count && field_is_missing(cell); r++) {
        cell = row_field(&table->sample.items[r], column);
    }
    return cell;
}

/* "T" may be a temperature, "index" a price and "step" a length, so those only hint. */
static bool name_is_certain(field name) {
    return field_equal(name, field_of("t")) || field_among(name, "time date frame") ||
           name_has_word(name, "timestamp datetime seq sequence") ||
           (column_exact_role(name) == TIME_ROLE && name_has_word(name, "time"));
}

static bool name_hints(field name) {
    return column_exact_role(name) == TIME_ROLE ||
           name_has_word(name, "time order epoch utc ts secs seconds idx");
}

/* As a numbering of the rows would. */
static bool holds_distinct_whole_numbers(const sheet *table, size_t column) {
    arena scratch = {0};
    name_table seen = {0};
    bool distinct = true;
    for (size_t r = 0; distinct && r < table->sample.count; r++) {
        const field cell = row_field(&table->sample.items[r], column);
        for (size_t i = 0; i < cell.length; i++) {
            distinct = distinct && is_digit(cell.text[i]);
        }
        distinct = distinct && name_add(&scratch, &seen, cell) == r;
    }
    arena_free(&scratch);
    return distinct;
}

static bool may_order(const sheet *table, const order_column *each) {
    const field name = table->columns[each->column].name;
    double first = 0;
    field_number(first_filled(table, each->column), '.', &first);
    return each->numeric
               ? name_is_certain(name) || name_hints(name) || looks_like_unix_time(first) ||
                     holds_distinct_whole_numbers(table, each->column)
               : each->has_date || each->has_time;
}

static order_column column_at(const sheet *table, size_t column) {
    moment first = {0};
    const bool numeric = table->columns[column].numeric;
    const bool dated = !numeric && moment_read(first_filled(table, column), &first);
    return (order_column){column, numeric, dated && first.has_date, dated && first.has_time, {{0}}};
}

bool order_open(const sheet *table, column_list coordinates, choice *flag, row_order *order) {
    *order = (row_order){0};
    column_list wanted = {0};
    if (text_equal(flag->value, "none")) {
        choice_take(flag);
        return true;
    }
    order->asked = flag->value && columns_parse(table, flag->value, &wanted);
    flag->used = order->asked;
    for (size_t i = 0; i < (order->asked ? wanted.count : table->width); i++) {
        const order_column each = column_at(table, order->asked ? wanted.items[i] : i);
        if (order->asked || (order->columns.count < MOST_CHECKED && !columns_hold(coordinates, i) &&
                             may_order(table, &each))) {
            PUSH(table->file->memory, order->columns, each);
        }
    }
    return order->asked || !flag->value || flag->shared;
}

bool order_add_row(row_order *order, sheet *table) {
    for (size_t i = 0; i < order->columns.count; i++) {
        order_column *each = &order->columns.items[i];
        const field cell = row_field(&table->row, each->column);
        moment when;
        const bool read = each->numeric ? sheet_try_number(table, each->column, when.seconds) &&
                                              isfinite(*when.seconds)
                                        : moment_read(cell, &when);
        if (!read && order->asked) {
            return source_fail(table->file, table->row.line, "--order-by: '%s' in %s is no %s",
                               field_shown(table->file->memory, cell),
                               column_label(table, each->column),
                               each->numeric ? "number" : "date or time");
        }
        for (size_t way = 0; way < (each->numeric ? 1U : 2U); way++) {
            PUSH(table->file->memory, each->keys[way], read ? when.seconds[way] : NAN);
        }
    }
    return true;
}

/* Whether the dates can be read that way wherever they can be read the other. */
static bool is_possible(const order_column *each, size_t way) {
    for (size_t i = 0; i < each->keys[1].count; i++) {
        if (isnan(each->keys[way].items[i]) && !isnan(each->keys[!way].items[i])) {
            return false;
        }
    }
    return each->keys[way].count > 0;
}

/* Rearranges `order` stably. */
static void sort_by(number_list keys, uint32_t *order) {
    arena scratch = {0};
    flip_keyed *items = ARENA_NEW(&scratch, flip_keyed, 2 * keys.count);
    flip_work unused = {0};
    for (size_t i = 0; i < keys.count; i++) {
        items[i] = (flip_keyed){keys.items[order[i]], order[i]};
    }
    flip_keyed_sort(items, items + keys.count, keys.count, &unused);
    for (size_t i = 0; i < keys.count; i++) {
        order[i] = (uint32_t)items[i].tag;
    }
    arena_free(&scratch);
}

static uint32_t *file_order(arena *memory, size_t count) {
    uint32_t *order = ARENA_NEW(memory, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        order[i] = i;
    }
    return order;
}

static bool sort_by_column(const order_column *each, const sheet *table, uint32_t *sorted) {
    const size_t way = !is_possible(each, 0);
    const bool both = way == 0 && is_possible(each, 1);
    sort_by(each->keys[way], sorted);
    bool agree = is_possible(each, way);
    for (size_t i = 1; both && i < each->keys[1].count; i++) {
        agree = agree && each->keys[1].items[sorted[i - 1]] <= each->keys[1].items[sorted[i]];
    }
    return agree ||
           source_fail(table->file, 0,
                       "--order-by: the dates in %s do not show whether the day or the month comes "
                       "first; write them as 2024-12-31",
                       column_label(table, each->column));
}

bool order_apply(const row_order *order, const sheet *table, point_list *points,
                 index_list tracks) {
    arena *memory = table->file->memory;
    if (!order->asked || !tracks.count) {
        return true;
    }
    uint32_t *sorted = file_order(memory, tracks.count);
    string_list names = {0};
    for (size_t i = 0; i < order->columns.count; i++) {
        if (!sort_by_column(&order->columns.items[order->columns.count - 1 - i], table, sorted)) {
            return false;
        }
        PUSH(memory, names, column_for_flag(table, order->columns.items[i].column));
    }
    table->file->account->order = text_join(memory, names, ",");
    points_reorder(memory, points, sorted);
    for (size_t i = 0; i < tracks.count; i++) {
        sorted[i] = tracks.items[sorted[i]];
    }
    memcpy(tracks.items, sorted, tracks.count * sizeof *sorted);
    return true;
}

typedef struct ordered_rows {
    arena scratch;
    const point_list *points;
    index_list tracks;
    size_t track_count;
    const order_column *day; /* of dates alone, or NULL: times start again when it changes */
    size_t day_way;
} ordered_rows;

typedef struct trend {
    size_t rises, falls, first_fall, way;
} trend;

static bool starts_again(const ordered_rows *rows, const order_column *each, size_t before,
                         size_t now) {
    if (rows->day && !each->has_date) {
        const double *days = rows->day->keys[rows->day_way].items;
        return days[before] != days[now];
    }
    return each->has_time && !each->has_date &&
           each->keys[0].items[before] - each->keys[0].items[now] > HALF_A_DAY;
}

static trend trend_of_way(ordered_rows *rows, const order_column *each, size_t way) {
    const double *keys = each->keys[way].items;
    size_t *last = ARENA_NEW(&rows->scratch, size_t, rows->track_count); /* from 1 */
    trend found = {.way = way};
    for (size_t i = 0; i < rows->tracks.count; i++) {
        size_t *before = &last[rows->tracks.items[i]];
        if (*before && keys[i] < keys[*before - 1] && !starts_again(rows, each, *before - 1, i)) {
            found.first_fall = found.falls++ ? found.first_fall : i;
        }
        found.rises += *before && keys[i] > keys[*before - 1];
        *before = isnan(keys[i]) ? *before : i + 1;
    }
    return found;
}

/* Dates are read the way that contradicts the rows least. */
static trend trend_of(ordered_rows *rows, const order_column *each) {
    const trend first = trend_of_way(rows, each, !each->numeric && !is_possible(each, 0));
    const trend second = first.falls && is_possible(each, 1) ? trend_of_way(rows, each, 1) : first;
    return second.falls < first.falls ? second : first;
}

static double length_in_order(ordered_rows *rows, const uint32_t *order) {
    size_t *last = ARENA_NEW(&rows->scratch, size_t, rows->track_count);
    double length = 0;
    for (size_t i = 0; i < rows->tracks.count; i++) {
        size_t *before = &last[rows->tracks.items[order[i]]];
        length += *before ? points_distance(rows->points, *before - 1, order[i]) : 0;
        *before = order[i] + 1;
    }
    return length;
}

static bool sorting_shortens(ordered_rows *rows, number_list keys) {
    uint32_t *order = file_order(&rows->scratch, keys.count);
    const double before = length_in_order(rows, order);
    sort_by(keys, order);
    return length_in_order(rows, order) < CLEARLY_SHORTER * before;
}

static bool numbers_the_rows(number_list keys) {
    double least = INFINITY;
    double most = -INFINITY;
    for (size_t i = 0; i < keys.count; i++) {
        least = fmin(least, keys.items[i]);
        most = fmax(most, keys.items[i]);
    }
    return keys.count >= FEWEST_NUMBERED && most - least + 1 == (double)keys.count;
}

/* The less its name and form say, the more the curve itself must. */
static bool is_contradicted(ordered_rows *rows, const order_column *each, field name, trend found,
                            bool other_agrees) {
    const number_list keys = each->keys[found.way];
    const bool timed = !each->numeric || looks_like_unix_time(keys.items[0]);
    const bool reversed = !found.rises && found.falls > 1;
    if (name_is_certain(name) ||
        (!other_agrees && (each->has_date || (reversed && (timed || name_hints(name)))))) {
        return true;
    }
    const bool may_sort =
        timed || (rows->points->dimension > 1 && (name_hints(name) || numbers_the_rows(keys)));
    return may_sort && sorting_shortens(rows, keys);
}

void order_check(const row_order *order, const sheet *table, const point_list *points,
                 index_list tracks) {
    ordered_rows rows = {.points = points, .tracks = tracks};
    const size_t count = order->asked || !tracks.count ? 0 : order->columns.count;
    const order_column *columns = order->columns.items;
    for (size_t i = 0; count && i < tracks.count; i++) {
        rows.track_count =
            tracks.items[i] < rows.track_count ? rows.track_count : tracks.items[i] + 1U;
    }
    for (size_t i = count; i-- > 0;) {
        rows.day = columns[i].has_date && !columns[i].has_time ? &columns[i] : rows.day;
    }
    rows.day_way = rows.day && !is_possible(rows.day, 0);
    trend trends[MOST_CHECKED];
    bool agrees = false;
    for (size_t i = 0; i < count; i++) {
        trends[i] = trend_of(&rows, &columns[i]);
        agrees = agrees ||
                 (trends[i].rises && !trends[i].falls &&
                  (columns[i].has_date || name_is_certain(table->columns[columns[i].column].name)));
    }
    for (size_t i = 0; i < count; i++) {
        const size_t column = columns[i].column;
        if (trends[i].falls &&
            is_contradicted(&rows, &columns[i], table->columns[column].name, trends[i], agrees)) {
            arena *memory = table->file->memory;
            const char *flag = column_for_flag(table, column);
            for (size_t other = 0; rows.day && other < count; other++) {
                if (!columns[other].has_date &&
                    (other == i || (&columns[i] == rows.day && columns[other].has_time))) {
                    flag = arena_format(memory, "%s,%s", column_for_flag(table, rows.day->column),
                                        column_for_flag(table, columns[other].column));
                }
            }
            source_warn(table->file, points->lines.items[trends[i].first_fall],
                        "the rows are not in the order of %s, which goes back %zu time%s; "
                        "--order-by %s sorts "
                        "them, and --order-by none keeps them as they are",
                        column_label(table, column), trends[i].falls, plural(trends[i].falls),
                        text_for_shell(memory, flag));
            break;
        }
    }
    arena_free(&rows.scratch);
}
