#include "harness/input/drafts.h"

#include "harness/base/text.h"
#include "harness/input/foreign.h"
#include "harness/input/geography.h"
#include "harness/input/plausibility.h"

#include <string.h>

/* A flag that changed nothing is a mistake, which would otherwise pass in silence. */
static bool check_choices_used(const file_choices *choices, const input_draft *drafts,
                               size_t count) {
    for (size_t flag = 0; flag < CHOICE_COUNT; flag++) {
        bool used = false;
        for (size_t i = 0; i < count; i++) {
            used = used || choices[i].all[flag].used;
        }
        for (size_t i = 0; i < count; i++) {
            const choice *each = &choices[i].all[flag];
            if (each->value && !(each->shared ? used : each->used)) {
                return source_fail(&drafts[i].file, 0, "--%s %s matches nothing in this file%s",
                                   each->name, each->value, each->shared ? " or the others" : "");
            }
        }
    }
    return true;
}

/* Standard input can be read only once, but may serve several inputs. */
static bool read_source(source *file, const char *path, source *piped) {
    if (!text_equal(path, "-")) {
        return source_read(file, path) || (file->foreign && file->foreign->for_gdal);
    }
    if (!piped->text && !source_read(piped, path)) {
        return piped->foreign && piped->foreign->for_gdal &&
               source_refuse_foreign(piped, "which GDAL reads only from a named file");
    }
    file->name = piped->name;
    return source_adopt(file, piped->text, piped->size);
}

static bool is_graph(flip_kind kind) {
    return kind == FLIP_TREE || kind == FLIP_GRAPH || kind == FLIP_NETWORK;
}

static bool read_each(string_list files, const input_choices *choices, input_draft *drafts) {
    source piped = drafts->file;
    for (size_t i = 0; i < files.count; i++) {
        input_draft *draft = &drafts[i];
        draft->graph.directed = choices->directed;
        choices->files[i].needs_coordinates = choices->lonlat || choices->planar;
        if (!read_source(&draft->file, files.items[i], &piped) ||
            !input_read(draft, &choices->files[i], drafts)) {
            return false;
        }
        source_release(&draft->file);
        if (is_graph(draft->kind) && !graph_simplify(&draft->graph)) {
            return false;
        }
        if (is_graph(draft->kind) && choices->largest_component) {
            graph_keep_largest_component(&draft->graph);
        }
    }
    source_release(&piped);
    return check_choices_used(choices->files, drafts, files.count);
}

static bool check_dimensions(const input_draft *drafts, size_t count) {
    for (size_t i = 1; i < count && drafts[0].kind < FLIP_POLYGON; i++) {
        const point_list *points = &drafts[i].points;
        if (!drafts[i].dimension && drafts[i].kind < FLIP_POLYGON &&
            points->dimension != drafts[0].points.dimension) {
            return source_fail(&drafts[i].file, points->lines.items[0],
                               "the vertices have dimension %zu, but those of %s have dimension "
                               "%zu; --columns picks the coordinates",
                               points->dimension, drafts[0].file.name, drafts[0].points.dimension);
        }
    }
    return true;
}

static bool check_curves(input_draft *drafts, size_t count, const input_choices *choices,
                         bool geographic) {
    for (size_t i = 0; i < count; i++) {
        input_draft *draft = &drafts[i];
        if (draft->kind > FLIP_POLYGON) {
            continue;
        }
        if (!points_check_placeholders(&draft->file, &draft->points, geographic,
                                       choices->files[i].skip_missing)) {
            return false;
        }
        points_check_guesses(&draft->file, &draft->points, geographic);
    }
    return true;
}

/* Columns that are taken only for holding numbers still go by their names, if those are the first
 * file's in another order. */
static void align_axes(const input_draft *first, input_draft *draft) {
    enum { MOST_AXES = 64 };
    const size_t dimension = draft->points.dimension;
    column_use *uses = draft->account.columns.items;
    if (!first->points.guessed || !draft->points.guessed || dimension > MOST_AXES ||
        first->account.columns.count != dimension || draft->account.columns.count != dimension) {
        return;
    }
    size_t from[MOST_AXES];
    column_use aligned[MOST_AXES];
    bool taken[MOST_AXES] = {0};
    for (size_t axis = 0; axis < dimension; axis++) {
        const column_use wanted = first->account.columns.items[axis];
        size_t at = 0;
        while (at < dimension && (taken[at] || !wanted.name || !uses[at].name ||
                                  strcasecmp(wanted.name, uses[at].name) != 0)) {
            at++;
        }
        if (at == dimension) {
            return;
        }
        taken[from[axis] = at] = true;
        aligned[axis] = (column_use){wanted.role, uses[at].number, uses[at].name};
    }
    memcpy(uses, aligned, dimension * sizeof *uses);
    for (size_t i = 0; i < draft->points.lines.count; i++) {
        double *point = draft->points.coordinates.items + i * dimension;
        double kept[MOST_AXES];
        memcpy(kept, point, dimension * sizeof *point);
        for (size_t axis = 0; axis < dimension; axis++) {
            point[axis] = kept[from[axis]];
        }
    }
}

static file_account account_of(const input_draft *draft) {
    file_account read = draft->account;
    const bool graph = is_graph(draft->kind);
    read.vertices = graph ? draft->graph.vertex_count : draft->points.lines.count;
    read.edges = draft->graph.edges.count;
    read.dimension =
        draft->graph.coordinates.count && !read.vertex_table ? 2 : draft->points.dimension;
    read.tracks = graph || draft->kind == FLIP_WALK || (draft->kind == FLIP_POLYGON && !read.track)
                      ? 0
                  : read.tracks ? read.tracks
                                : 1;
    return read;
}

bool drafts_read(arena *memory, string_list files, const input_choices *choices,
                 input_draft *drafts, projection *map, input_account *account, failure *why) {
    for (size_t i = 0; i < files.count; i++) {
        drafts[i].file = (source){.memory = memory, .why = why, .warnings = &account->warnings};
    }
    bool geographic = false;
    if (!read_each(files, choices, drafts) ||
        !geography_settle(drafts, files.count, choices, &geographic)) {
        return false;
    }
    for (size_t i = 1; i < files.count; i++) {
        align_axes(drafts, &drafts[i]);
    }
    if (!check_curves(drafts, files.count, choices, geographic) ||
        (geographic && !geography_project(drafts, files.count, map)) ||
        !check_dimensions(drafts, files.count)) {
        return false;
    }
    for (size_t i = 0; i < files.count; i++) {
        PUSH(memory, account->files, account_of(&drafts[i]));
        if (drafts[i].account.vertex_table) {
            PUSH(memory, account->files, *drafts[i].account.vertex_table);
        }
    }
    account_print(memory, account);
    return true;
}
