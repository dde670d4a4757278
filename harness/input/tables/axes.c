#include "harness/input/tables/axes.h"

#include "harness/input/tables/columns.h"

#include <math.h>
#include <string.h>

static const char *const HEMISPHERE_WORDS[] = {"e w east west", "n s north south"};

static bool holds_hemispheres(const sheet *table, size_t column, size_t axis) {
    bool any = false;
    for (size_t r = 0; column < table->width && r < table->sample.count; r++) {
        const field cell = row_field(&table->sample.items[r], column);
        if (!field_is_missing(cell) && !field_among(cell, HEMISPHERE_WORDS[axis])) {
            return false;
        }
        any = any || !field_is_missing(cell);
    }
    return any;
}

/* A list for each axis, of the columns named like it. */
typedef struct naming {
    column_list axes[3];
} naming;

static bool has_plane(const naming *names) {
    return names->axes[0].count && names->axes[1].count;
}

static bool is_ambiguous(const naming *names) {
    return names->axes[0].count > 1 || names->axes[1].count > 1 || names->axes[2].count > 1;
}

static naming geographic_naming(const sheet *table) {
    naming names = {0};
    for (size_t axis = 0; axis < 2; axis++) {
        const column_list all = columns_with_role(table, axis ? LATITUDE_ROLE : LONGITUDE_ROLE);
        for (size_t i = 0; i < all.count; i++) {
            if (!holds_hemispheres(table, all.items[i], axis)) {
                PUSH(table->file->memory, names.axes[axis], all.items[i]);
            }
        }
    }
    return names;
}

/* As in "easting", "pos_x" and "tx". */
static naming loose_naming(const sheet *table) {
    static const char *const words[] = {
        "x tx px xcoord xpos east easting eastings", "y ty py ycoord ypos north northing northings",
        "z tz pz zcoord zpos up down alt altitude ele elev elevation height depth"};
    naming names = {0};
    for (size_t i = 0; i < table->width; i++) {
        if (table->columns[i].numeric && field_among(table->columns[i].name, "south west")) {
            return (naming){0}; /* so north and east are regions or bounds */
        }
        for (size_t axis = 0; axis < 3 && table->columns[i].numeric; axis++) {
            if (name_has_word(table->columns[i].name, words[axis])) {
                PUSH(table->file->memory, names.axes[axis], i);
                break;
            }
        }
    }
    return names;
}

static naming planar_naming(const sheet *table) {
    const naming exact = {{columns_with_role(table, X_ROLE), columns_with_role(table, Y_ROLE),
                           columns_with_role(table, Z_ROLE)}};
    size_t named = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        named += exact.axes[axis].count > 0;
    }
    if (named >= (table->names_from_comment ? 2 : 1)) {
        return exact;
    }
    const naming loose = loose_naming(table);
    if (has_plane(&loose) && is_ambiguous(&loose)) {
        source_warn(table->file, 0,
                    "several columns are named like one axis, so all numeric ones are "
                    "read; --columns picks from: %s",
                    columns_listed(table));
    }
    return has_plane(&loose) && !is_ambiguous(&loose) ? loose : (naming){0};
}

bool axes_are_named(const sheet *table) {
    const naming loose = loose_naming(table);
    return columns_with_role(table, X_ROLE).count ||
           columns_with_role(table, LONGITUDE_ROLE).count ||
           (has_plane(&loose) && !is_ambiguous(&loose));
}

/* Beside x and y, "lat_foo" is more likely something lateral, and "foo_lat" a latitude. */
static bool degrees_outrank_plane(const sheet *table, const naming *degrees, const naming *plane) {
    const field name = table->columns[degrees->axes[1].items[0]].name;
    if (column_exact_role(name) == LATITUDE_ROLE ||
        name_has_word(
            name,
            "latitude location position pos gps deg degrees decimal dd wgs geo pt point stop")) {
        return true;
    }
    const bool outranks = strncasecmp(name.text, "lat", 3) != 0;
    const naming *taken = outranks ? degrees : plane;
    const naming *left = outranks ? plane : degrees;
    source_warn(
        table->file, 0,
        "%s and %s are read, though %s and %s may be the position; --columns settles it",
        column_label(table, taken->axes[0].items[0]), column_label(table, taken->axes[1].items[0]),
        column_label(table, left->axes[0].items[0]), column_label(table, left->axes[1].items[0]));
    return outranks;
}

/* Leaves the list empty if the names are not there. */
static bool take_named(const sheet *table, column_list *columns) {
    naming names = geographic_naming(table);
    const bool plain =
        has_plane(&names) &&
        column_exact_role(table->columns[names.axes[1].items[0]].name) == LATITUDE_ROLE;
    const naming plane = plain ? (naming){0} : planar_naming(table);
    if (!has_plane(&names) ||
        (has_plane(&plane) && !degrees_outrank_plane(table, &names, &plane))) {
        names = plane;
    }
    for (size_t axis = 0; axis < 3; axis++) {
        if (names.axes[axis].count) {
            PUSH(table->file->memory, *columns, names.axes[axis].items[0]);
        }
    }
    return !is_ambiguous(&names) ||
           source_fail(table->file, 0,
                       "several columns are named like one coordinate; say --columns, from: %s",
                       columns_listed(table));
}

static bool take_numeric(const sheet *table, column_list reserved, column_list *columns) {
    const table_row *first = &table->sample.items[0];
    const bool first_is_label = table->content == SHEET_OF_NAMED_POINTS &&
                                !(table->has_header && columns_with_role(table, LABEL_ROLE).count);
    for (size_t i = first_is_label; i < table->width; i++) {
        const column_role role =
            table->has_header ? column_role_of(table->columns[i].name) : NO_ROLE;
        if (role == GEOMETRY_ROLE && !table->columns[i].numeric) {
            return source_fail(
                table->file, first->line,
                "%s seems to hold geometries, but not as WKT, hex WKB, GeoJSON or arrays "
                "of positions; convert them, or name the coordinates with --columns",
                column_label(table, i));
        }
        if (table->columns[i].numeric && role != LABEL_ROLE && !column_is_index(table, i) &&
            !columns_hold(reserved, i)) {
            PUSH(table->file->memory, *columns, i);
        }
    }
    for (size_t i = 0; !columns->count && i < table->width; i++) {
        if (table->columns[i].numeric &&
            (columns_hold(reserved, i) || field_among(table->columns[i].name, "index"))) {
            PUSH(table->file->memory, *columns, i);
        }
    }
    if (columns->count > 3) {
        source_note(table->file, 0,
                    "%zu numeric columns are read as %zu dimensions; --columns picks fewer",
                    columns->count, columns->count);
    }
    return columns->count ||
           source_fail(
               table->file, first->line, "no column holds numbers, in '%s' or below it; %s",
               field_shown(table->file->memory, (field){first->start, strcspn(first->start, "\n")}),
               UNKNOWN_TEXT_ADVICE);
}

static bool take_unasked(const sheet *table, column_list reserved, size_t dimension,
                         axis_columns *axes) {
    if (!take_named(table, &axes->columns)) {
        return false;
    }
    if (axes->columns.count == 3 && dimension == 2) {
        source_note(table->file, 0, "z is left out, since the problem is in the plane");
        axes->columns.count = 2;
    }
    axes->guessed = !axes->columns.count;
    return !axes->guessed || take_numeric(table, reserved, &axes->columns);
}

/* By name, or by the hemispheres that follow them. */
static bool are_degrees(const sheet *table, size_t longitude, size_t latitude) {
    return (column_role_of(table->columns[longitude].name) == LONGITUDE_ROLE &&
            column_role_of(table->columns[latitude].name) == LATITUDE_ROLE) ||
           (holds_hemispheres(table, longitude + 1, 0) &&
            holds_hemispheres(table, latitude + 1, 1));
}

/* A column of W may be the wind's, so it must be named as a hemisphere, or both must stand beside
 * their coordinates. */
static void find_hemispheres(const sheet *table, axis_columns *axes) {
    size_t beside[2] = {NO_COLUMN, NO_COLUMN};
    for (size_t i = 0; i < 2 * table->width; i++) {
        const size_t column = i / 2;
        const size_t axis = i % 2;
        const field name = table->columns[column].name;
        if (!holds_hemispheres(table, column, axis)) {
            continue;
        }
        if (name_has_word(name, "hem hemi hemisphere ns ew lat latitude lon long lng longitude") ||
            field_among(name, "n/s e/w n_s e_w n.s e.w")) {
            axes->hemispheres[axis] = column;
        }
        if (column + 1 == axes->columns.items[axis] || column == axes->columns.items[axis] + 1) {
            beside[axis] = column;
        }
    }
    for (size_t axis = 0; axis < 2 && beside[0] != NO_COLUMN && beside[1] != NO_COLUMN; axis++) {
        axes->hemispheres[axis] =
            axes->hemispheres[axis] == NO_COLUMN ? beside[axis] : axes->hemispheres[axis];
    }
}

static void account_for_axes(const sheet *table, const axis_columns *axes) {
    static const char *const letters[] = {"x", "y", "z"};
    for (size_t i = 0; i < axes->columns.count; i++) {
        column_account_for(table, axes->columns.items[i],
                           axes->columns.count <= 3
                               ? letters[i]
                               : arena_format(table->file->memory, "x%zu", i + 1));
    }
    for (size_t axis = 0; axis < 2; axis++) {
        if (axes->hemispheres[axis] != NO_COLUMN) {
            column_account_for(table, axes->hemispheres[axis],
                               axis ? "north or south" : "east or west");
        }
    }
}

bool axes_find(const sheet *table, const char *wanted, column_list reserved, size_t dimension,
               axis_columns *axes) {
    *axes = (axis_columns){.hemispheres = {NO_COLUMN, NO_COLUMN}};
    if (wanted ? !columns_parse(table, wanted, &axes->columns)
               : !take_unasked(table, reserved, dimension, axes)) {
        return false;
    }
    if (dimension && axes->columns.count != dimension) {
        return source_fail(table->file, table->sample.items[0].line,
                           "the vertices have dimension %zu, where %zu is needed%s%s",
                           axes->columns.count, dimension,
                           table->filled_width > dimension ? "; say --columns, from: " : "",
                           table->filled_width > dimension ? columns_listed(table) : "");
    }
    size_t *chosen = axes->columns.items;
    if (axes->columns.count > 1 && are_degrees(table, chosen[1], chosen[0])) {
        const size_t latitude = chosen[0];
        chosen[0] = chosen[1];
        chosen[1] = latitude;
    }
    axes->geographic = axes->columns.count > 1 && are_degrees(table, chosen[0], chosen[1]);
    if (axes->geographic) {
        find_hemispheres(table, axes);
    }
    account_for_axes(table, axes);
    return true;
}

bool axes_missing(const sheet *table, const axis_columns *axes) {
    for (size_t i = 0; i < axes->columns.count; i++) {
        const field cell = row_field(&table->row, axes->columns.items[i]);
        if (field_is_missing(cell) || field_among(cell, "nan -nan")) {
            return true;
        }
    }
    return false;
}

/* Takes the letter off "51.5N" or "51.5° N", and gives it. */
static field cut_hemisphere(field *cell, size_t axis) {
    const field last = {cell->text + cell->length - 1, 1};
    const bool lettered =
        cell->length > 1 && !is_digit(*last.text) && field_among(last, HEMISPHERE_WORDS[axis]);
    for (cell->length -= lettered; cell->length && is_blank(cell->text[cell->length - 1]);) {
        cell->length--;
    }
    if (cell->length > 2 && memcmp(cell->text + cell->length - 2, "°", 2) == 0) {
        cell->length -= 2;
    }
    return lettered ? last : (field){"", 0};
}

static bool read_degrees(sheet *table, const axis_columns *axes, size_t axis, double *angle) {
    const size_t column = axes->columns.items[axis];
    const size_t beside = axes->hemispheres[axis];
    field side = row_field(&table->row, beside);
    if (row_field(&table->row, column).length && beside == NO_COLUMN) {
        side = cut_hemisphere(&table->row.fields.items[column], axis);
    }
    if (!sheet_number(table, column, "coordinate", angle)) {
        return false;
    }
    if (beside != NO_COLUMN && *angle != 0 && !field_among(side, HEMISPHERE_WORDS[axis])) {
        table->failed = true;
        return source_fail(table->file, table->row.line, "'%s' in %s is no hemisphere",
                           field_shown(table->file->memory, side), column_label(table, beside));
    }
    *angle = side.length && strchr("SsWw", *side.text) ? -fabs(*angle) : *angle;
    return true;
}

bool axes_read(sheet *table, const axis_columns *axes, double *point) {
    for (size_t i = 0; i < axes->columns.count; i++) {
        if (axes->geographic && i < 2
                ? !read_degrees(table, axes, i, &point[i])
                : !sheet_number(table, axes->columns.items[i], "coordinate", &point[i])) {
            return false;
        }
    }
    return true;
}
