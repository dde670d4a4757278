#include "harness/input/tables/columns.h"

#include "harness/base/arguments.h"
#include "harness/base/text.h"
#include "harness/input/account.h"
#include "kernels/base/basics.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { LONGEST_NAME = 64, MOST_LISTED = 30 };

static const char *const ROLE_NAMES[] = {
    [X_ROLE] = "x",
    [Y_ROLE] = "y",
    [Z_ROLE] = "z",
    [LONGITUDE_ROLE] = "lon long lng longitude",
    [LATITUDE_ROLE] = "lat latitude",
    [FROM_ROLE] = "u from source src tail parent start node1 vertex1 fromnode fromnodeid fromid "
                  "sourceid srcnid",
    [TO_ROLE] =
        "v to target dst dest destination head child end node2 vertex2 tonode tonodeid toid "
        "targetid dstnid",
    [LENGTH_ROLE] = "length len weight distance dist cost branchlength",
    [LABEL_ROLE] = "id name track trackid trackfid trackname tid trip tripid trajectory "
                   "trajectoryid trajid route routeid shapeid curve curveid path pathid lineid "
                   "polygon polygonid storm stormid sid animal animalid tagid individual "
                   "individuallocalidentifier mmsi vehicle vehicleid deviceid userid flight "
                   "flightid agent agentid node nodeid vertex vertexid osmid",
    [TIME_ROLE] = "t time timestamp date datetime year index frame step",
    [GEOMETRY_ROLE] = "geom geometry thegeom wkb wkbgeometry wkt geojson polyline encodedpolyline",
};

bool name_has_word(field name, const char *words) {
    for (size_t start = 0, end = 0; start < name.length; start = end) {
        for (end = start + 1; end < name.length && isalpha((unsigned char)name.text[start]);
             end++) {
            const unsigned char letter = (unsigned char)name.text[end];
            const bool before_small =
                end + 1 < name.length && islower((unsigned char)name.text[end + 1]);
            if (!isalpha(letter) ||
                (isupper(letter) && (before_small || islower((unsigned char)name.text[end - 1])))) {
                break;
            }
        }
        if (field_among((field){name.text + start, end - start}, words)) {
            return true;
        }
    }
    return false;
}

column_role column_exact_role(field name) {
    char letters[LONGEST_NAME];
    size_t length = 0;
    for (size_t i = 0; i < name.length && length < LONGEST_NAME && !strchr("([", name.text[i]);
         i++) {
        if (!strchr(" _-.'\"", name.text[i])) {
            letters[length++] = name.text[i];
        }
    }
    for (column_role role = X_ROLE; role < FLIP_COUNT(ROLE_NAMES); role++) {
        if (field_among((field){letters, length}, ROLE_NAMES[role])) {
            return role;
        }
    }
    return NO_ROLE;
}

column_role column_role_of(field name) {
    const column_role role = column_exact_role(name);
    /* With these, "lat" and "long" mean lateral and longitudinal, or the column is no position. */
    static const char quantities[] =
        "acc accel acceleration accuracy g vel velocity speed force jerk slip "
        "err error sd std sigma var delta diff offset";
    if (role != NO_ROLE || name.length > LONGEST_NAME || name_has_word(name, quantities)) {
        return role;
    }
    return name_has_word(name, ROLE_NAMES[LATITUDE_ROLE])    ? LATITUDE_ROLE
           : name_has_word(name, ROLE_NAMES[LONGITUDE_ROLE]) ? LONGITUDE_ROLE
                                                             : NO_ROLE;
}

/* "lat" wins over "lat_error". */
column_list columns_with_role(const sheet *table, column_role role) {
    column_list exact = {0};
    column_list loose = {0};
    for (size_t i = 0; i < table->width; i++) {
        const field name = table->columns[i].name;
        if (name.length && column_exact_role(name) == role) {
            PUSH(table->file->memory, exact, i);
        } else if (name.length && column_role_of(name) == role) {
            PUSH(table->file->memory, loose, i);
        }
    }
    return exact.count ? exact : loose;
}

bool column_find(const sheet *table, const char *name, size_t *column) {
    name = field_string(table->file->memory, field_normal(table->file->memory, field_of(name)));
    const size_t length = strlen(name);
    for (int exactly = 1; exactly >= 0 && length; exactly--) {
        for (*column = 0; *column < table->width; ++*column) {
            const field known = table->columns[*column].name;
            if (known.length == length &&
                (exactly ? strncmp : strncasecmp)(known.text, name, length) == 0) {
                return true;
            }
        }
    }
    uint64_t number = 0;
    const bool numbered = parse_count(name, &number) && number >= 1 && number <= table->width;
    *column = (size_t)number - 1;
    return numbered;
}

const char *column_label(const sheet *table, size_t column) {
    arena *memory = table->file->memory;
    if (column == BLOCK_COLUMN) {
        return "empty rows or comments";
    }
    const field name = table->columns[column].name;
    return table->has_header && name.length
               ? arena_format(memory, "column '%s'", field_shown(memory, name))
               : arena_format(memory, "column %zu", column + 1);
}

const char *columns_listed(const sheet *table) {
    arena *memory = table->file->memory;
    if (!table->has_header && !table->names_from_comment) {
        return table->width > 1 ? arena_format(memory, "1 to %zu", table->width) : "1";
    }
    string_list names = {0};
    for (size_t i = 0; i < table->filled_width && i < MOST_LISTED; i++) {
        const field name = table->columns[i].name;
        PUSH(memory, names,
             name.length ? field_shown(memory, name) : arena_format(memory, "%zu", i + 1));
    }
    return text_join(memory, names, ", ");
}

bool columns_parse(const sheet *table, const char *wanted, column_list *columns) {
    arena *memory = table->file->memory;
    size_t column = 0;
    if (column_find(table, wanted, &column)) {
        PUSH(memory, *columns, column);
        return true;
    }
    const string_list names = text_split(memory, wanted, ',');
    for (size_t i = 0; i < names.count; i++) {
        if (!column_find(table, names.items[i], &column)) {
            return source_fail(table->file, 0, "there is no column '%s'; choose from: %s",
                               names.items[i], columns_listed(table));
        }
        PUSH(memory, *columns, column);
    }
    return true;
}

bool column_counts_rows(const sheet *table, size_t column, size_t first_row) {
    double previous = 0;
    for (size_t r = first_row; r < table->sample.count; r++) {
        double number = 0;
        if (!field_number(row_field(&table->sample.items[r], column), '.', &number) ||
            number != floor(number) || (r > first_row && number != previous + 1)) {
            return false;
        }
        previous = number;
    }
    return table->sample.count > first_row + 1;
}

bool column_is_index(const sheet *table, size_t column) {
    const field name = table->columns[column].name;
    const bool unnamed =
        name.length >= strlen("Unnamed: 0") && text_starts_with(name.text, "Unnamed: 0");
    return table->has_header &&
           ((column == 0 && !name.length) || unnamed ||
            field_among(name, "...1 rownames row.names") ||
            (field_among(name, "index idx row rowid level_0 fid objectid no no. nr seq sequence") &&
             column_counts_rows(table, column, 0)));
}

bool columns_hold(column_list columns, size_t column) {
    for (size_t i = 0; i < columns.count; i++) {
        if (columns.items[i] == column) {
            return true;
        }
    }
    return false;
}

void column_account_for(const sheet *table, size_t column, const char *role) {
    arena *memory = table->file->memory;
    const field name = table->columns[column].name;
    PUSH(memory, table->file->account->columns,
         (column_use){role, column + 1, name.length ? field_string(memory, name) : NULL});
}

const char *column_for_flag(const sheet *table, size_t column) {
    arena *memory = table->file->memory;
    if (column == BLOCK_COLUMN) {
        return "blocks";
    }
    const field name = table->columns[column].name;
    const char *text = field_string(memory, name);
    return table->has_header && name.length && !strpbrk(text, ",=")
               ? text
               : arena_format(memory, "%zu", column + 1);
}
