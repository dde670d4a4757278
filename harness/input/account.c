#include "harness/input/account.h"

#include "harness/base/text.h"
#include "harness/input/field.h"
#include "harness/input/source.h"

enum { MOST_COLUMNS_SHOWN = 6 };

static const char *size_text(arena *memory, const file_account *read) {
    const char *vertices =
        arena_format(memory, "%zu %s", read->vertices, read->vertices == 1 ? "vertex" : "vertices");
    return read->edges ? arena_format(memory, "%s and %zu edge%s", vertices, read->edges,
                                      plural(read->edges))
                       : vertices;
}

static const char *columns_text(arena *memory, const file_account *read) {
    string_list uses = {0};
    for (size_t i = 0; i < read->columns.count && i < MOST_COLUMNS_SHOWN; i++) {
        const column_use use = read->columns.items[i];
        PUSH(memory, uses,
             use.name ? arena_format(memory, "%s = '%s'", use.role,
                                     field_shown(memory, field_of(use.name)))
                      : arena_format(memory, "%s = column %zu", use.role, use.number));
    }
    if (read->columns.count > MOST_COLUMNS_SHOWN) {
        PUSH(memory, uses, arena_format(memory, "and %zu more", read->columns.count - uses.count));
    }
    if (uses.count) {
        return text_join(memory, uses, ", ");
    }
    const char *axes = read->projected        ? "longitude, latitude"
                       : read->dimension == 3 ? "x, y, z"
                                              : "x, y";
    return read->dimension ? arena_format(memory, "%s of %s", axes, read->format) : read->format;
}

static const char *tracks_text(arena *memory, const file_account *read) {
    if (read->tracks > 1) {
        return arena_format(memory, "%zu tracks%s%s%s%s", read->tracks,
                            read->grouping ? " by " : "", read->grouping ? read->grouping : "",
                            read->track ? ", selected as " : "", read->track ? read->track : "");
    }
    if (!read->track) {
        return "one track";
    }
    return read->tracks_held > 1
               ? arena_format(memory, "track %s, of %zu", read->track, read->tracks_held)
               : arena_format(memory, "track %s", read->track);
}

static const char *file_text(arena *memory, const file_account *read) {
    string_list parts = {0};
    PUSH(memory, parts, size_text(memory, read));
    PUSH(memory, parts, columns_text(memory, read));
    if (read->unit) {
        PUSH(memory, parts,
             arena_format(memory, "unit %s%s", read->unit,
                          read->projected ? ", projected to metres" : ""));
    } else if (read->dimension) {
        PUSH(memory, parts, "unit as written");
    }
    if (read->tracks) {
        PUSH(memory, parts, tracks_text(memory, read));
    }
    if (read->order) {
        PUSH(memory, parts, arena_format(memory, "ordered by %s", read->order));
    }
    if (read->skipped) {
        PUSH(memory, parts,
             arena_format(memory, "%zu left out for want of a position", read->skipped));
    }
    return text_printable(
        memory, arena_format(memory, "%s: %s", read->file, text_join(memory, parts, "; ")));
}

void account_print(arena *memory, const input_account *account) {
    for (size_t i = 0; i < account->files.count; i++) {
        tell_user("read %s", file_text(memory, &account->files.items[i]));
    }
}

static json_t *file_json(const file_account *read) {
    json_t *columns = json_array();
    for (size_t i = 0; i < read->columns.count; i++) {
        const column_use use = read->columns.items[i];
        json_array_append_new(columns,
                              json_pack("{ss sI so}", "role", use.role, "number",
                                        (json_int_t)use.number, "name", json_of_text(use.name)));
    }
    return json_pack("{so so sI sI sI so so sb so sI so so sI}", "file", json_of_text(read->file),
                     "format", json_of_text(read->format), "vertices", (json_int_t)read->vertices,
                     "edges", (json_int_t)read->edges, "dimension", (json_int_t)read->dimension,
                     "columns", columns, "unit", json_of_text(read->unit), "projected",
                     read->projected, "track", json_of_text(read->track), "tracks",
                     (json_int_t)read->tracks, "grouped_by", json_of_text(read->grouping),
                     "ordered_by", json_of_text(read->order), "skipped", (json_int_t)read->skipped);
}

json_t *account_files_json(const input_account *account) {
    json_t *files = json_array();
    for (size_t i = 0; i < account->files.count; i++) {
        json_array_append_new(files, file_json(&account->files.items[i]));
    }
    return files;
}

void account_add_to_json(const input_account *account, json_t *object) {
    json_object_set_new(object, "inputs", account_files_json(account));
    if (!json_object_get(object, "warnings")) {
        json_object_set_new(object, "warnings", json_array());
    }
    for (size_t i = 0; i < account->warnings.count; i++) {
        json_array_append_new(json_object_get(object, "warnings"),
                              json_of_text(account->warnings.items[i]));
    }
}
