#include "harness/input/collection.h"

#include "harness/input/drafts.h"

static void add_tracks(arena *memory, const input_draft *draft, size_t file, bool only_file,
                       curve_collection *collection) {
    const point_list *points = &draft->points;
    const double *next = points->coordinates.items;
    const bool alone =
        points->tracks.count == 1 && draft->account.tracks_held <= 1 && !draft->account.track;
    for (size_t i = 0; i < points->tracks.count; i++) {
        const track_span track = points->tracks.items[i];
        const char *label = track.label && (only_file || !alone) ? track.label : draft->file.name;
        PUSH(memory, collection->curves,
             (labelled_curve){label, {next, track.count, points->dimension}, file});
        next += track.count * points->dimension;
    }
}

static bool files_share_a_label(arena *scratch, const labelled_curve *curves, size_t count) {
    name_table labels = {0};
    LIST(size_t) files = {0};
    for (size_t i = 0; i < count; i++) {
        const uint32_t label = name_add(scratch, &labels, field_of(curves[i].label));
        if (label == files.count) {
            PUSH(scratch, files, curves[i].file);
        }
        if (files.items[label] != curves[i].file) {
            return true;
        }
    }
    return false;
}

/* First by "FILE:LABEL", then by "LABEL#2". */
static void make_labels_unique(arena *memory, const input_draft *drafts, labelled_curve *curves,
                               size_t count) {
    arena scratch = {0};
    name_table labels = {0};
    index_list uses = {0};
    const bool with_files = files_share_a_label(&scratch, curves, count);
    for (size_t i = 0; i < count; i++) {
        const char *file = drafts[curves[i].file].file.name;
        const char *stem = with_files && curves[i].label != file
                               ? arena_format(memory, "%s:%s", file, curves[i].label)
                               : curves[i].label;
        curves[i].label = stem;
        const uint32_t first = name_add(&scratch, &labels, field_of(stem));
        for (uint32_t label = first; label < uses.count;) {
            curves[i].label = arena_format(memory, "%s#%u", stem, ++uses.items[first]);
            label = name_add(&scratch, &labels, field_of(curves[i].label));
        }
        PUSH(&scratch, uses, 1);
    }
    arena_free(&scratch);
}

bool collection_read(arena *memory, string_list files, size_t first_query,
                     const input_choices *choices, curve_collection *collection, failure *why) {
    input_draft *drafts = ARENA_NEW(memory, input_draft, files.count);
    *collection = (curve_collection){0};
    for (size_t i = 0; i < files.count; i++) {
        drafts[i].kind = FLIP_CURVE;
        choices->files[i].every_track = true;
    }
    if (!drafts_read(memory, files, choices, drafts, &collection->map, &collection->account, why)) {
        return false;
    }
    collection->unit = collection->map.active ? "m" : "";
    size_t before = 0;
    for (size_t i = 0; i < files.count; i++) {
        const size_t side = i < first_query ? first_query : files.count - first_query;
        add_tracks(memory, &drafts[i], i, side == 1, collection);
        before = i < first_query ? collection->curves.count : before;
    }
    make_labels_unique(memory, drafts, collection->curves.items, before);
    make_labels_unique(memory, drafts, collection->curves.items + before,
                       collection->curves.count - before);
    return true;
}
