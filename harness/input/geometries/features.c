#include "harness/input/geometries/features.h"

#include "harness/input/tables/point_table.h"

/* Each feature may bring keys of its own, and the table must stay linear in the file. */
enum { MOST_KEYS = 256 };

static bool holds_point_features(const shape_set *set) {
    bool described = false;
    for (size_t i = 0; i < set->shapes.count; i++) {
        const shape *each = &set->shapes.items[i];
        if (each->count && each->kind != POINT_SHAPE) {
            return false;
        }
        described = described || (each->count && each->properties.count);
    }
    return described && set->vertices.count > 1;
}

static table_row row_of(const shape_set *set, const shape *point, name_table *keys) {
    arena *memory = set->file->memory;
    table_row row = {.line = set->vertices.items[point->first].line, .start = ""};
    for (size_t i = 0; i < point->properties.count; i++) {
        const property each = point->properties.items[i];
        uint32_t column = 0;
        if (name_count(keys) < MOST_KEYS) {
            column = name_add(memory, keys, field_of(each.key));
        } else if (!name_find(keys, field_of(each.key), &column)) {
            continue;
        }
        while (row.fields.count <= column) {
            PUSH(memory, row.fields, field_of(""));
        }
        row.fields.items[column] = field_of(each.value);
    }
    row.filled = row.fields.count;
    return row;
}

static bool read_point_features(shape_set *set, size_t dimension, point_list *points) {
    name_table keys = {0};
    row_list rows = {0};
    for (size_t i = 0; i < set->shapes.count; i++) {
        shape *point = &set->shapes.items[i];
        point->chosen = point->count > 0;
        if (point->chosen) {
            PUSH(set->file->memory, rows, row_of(set, point, &keys));
        }
    }
    point_list positions = {0};
    set->joined = true;
    sheet table = sheet_of_rows(set->file, &keys, rows);
    source_note(set->file, 0, "it holds only points, which are joined in order");
    return points_from_shapes(set, set->choices, dimension, &positions) &&
           points_from_features(&table, &positions, set->choices, points);
}

bool curve_from_shapes(shape_set *set, flip_kind kind, size_t dimension, point_list *points) {
    const bool read = holds_point_features(set)
                          ? read_point_features(set, dimension, points)
                          : shapes_choose(set, set->choices, kind) &&
                                points_from_shapes(set, set->choices, dimension, points);
    if (read && set->shuffled && set->joined && !set->choices->order_by.value) {
        source_warn(set->file, 0,
                    "this format may store features by their place, not in the order written; "
                    "--order-by sorts points by a property");
    }
    return read;
}
