/* GPX, through Expat. Each track or route is a line, with its segments joined in order. Garmin
 * puts the road between a route's points into extensions of theirs, as `rpt`. */
#include "harness/base/text.h"
#include "harness/input/format.h"

#include <expat.h>
#include <math.h>
#include <string.h>

enum { CHUNK_BYTES = 1 << 24, LONGEST_NAME = 1000, TRACK_DEPTH = 2 };

typedef struct gpx_reader {
    shape_set *set;
    XML_Parser parser;
    size_t depth;
    bool in_track, in_name;
    bool refused;
    size_t waypoints;
    LIST(char) name;
} gpx_reader;

static size_t current_line(const gpx_reader *reader) {
    return XML_GetCurrentLineNumber(reader->parser);
}

static void stop_unless(gpx_reader *reader, bool fine) {
    if (!fine) {
        reader->refused = true;
        XML_StopParser(reader->parser, XML_FALSE);
    }
}

static field without_prefix(const char *name) {
    const char *colon = strrchr(name, ':');
    return field_of(colon ? colon + 1 : name);
}

static bool read_angle(const gpx_reader *reader, const char **attributes, const char *name,
                       double *angle) {
    const source *file = reader->set->file;
    for (; *attributes; attributes += 2) {
        if (field_among(without_prefix(attributes[0]), name)) {
            const char *text = attributes[1] + strspn(attributes[1], " ");
            field value = field_of(text);
            while (value.length && text[value.length - 1] == ' ') {
                value.length--;
            }
            if (field_is_missing(value)) {
                break;
            }
            return field_number(value, strchr(text, ',') ? ',' : '.', angle) ||
                   source_fail(file, current_line(reader), "%s=\"%s\" is not a number", name,
                               field_shown(file->memory, value));
        }
    }
    *angle = NAN;
    return true;
}

static bool open_element(gpx_reader *reader, field name, const char **attributes) {
    const source *file = reader->set->file;
    if (++reader->depth > DEEPEST_NESTING) {
        return source_fail(file, current_line(reader), "elements nest deeper than the limit of %d",
                           DEEPEST_NESTING);
    }
    if (reader->depth == 1 && !field_among(name, "gpx")) {
        return source_fail(
            file, current_line(reader),
            "this is XML, but not GPX: it opens with <%s>; convert it to GPX, GeoJSON or CSV",
            field_shown(file->memory, name));
    }
    if (reader->depth == TRACK_DEPTH) {
        reader->waypoints += field_among(name, "wpt");
        reader->in_track = field_among(name, "trk rte");
        if (reader->in_track) {
            shape_begin(reader->set, LINE_SHAPE, (property_list){0});
        }
    }
    reader->in_name =
        reader->in_track && reader->depth == TRACK_DEPTH + 1 && field_among(name, "name");
    reader->name.count = 0;
    if (!reader->in_track || !field_among(name, "trkpt rtept rpt")) {
        return true;
    }
    shape_vertex vertex = {.z = NAN, .line = (uint32_t)current_line(reader)};
    if (!read_angle(reader, attributes, "lon", &vertex.x) ||
        !read_angle(reader, attributes, "lat", &vertex.y)) {
        return false;
    }
    return isnan(vertex.x) || isnan(vertex.y)
               ? shapes_skip_missing(reader->set, vertex.line,
                                     isnan(vertex.x) ? "the point's lon is missing"
                                                     : "the point's lat is missing")
               : shape_add(reader->set, vertex);
}

static void on_start(void *data, const char *name, const char **attributes) {
    stop_unless(data, open_element(data, without_prefix(name), attributes));
}

static void on_text(void *data, const char *text, int length) {
    gpx_reader *reader = data;
    for (int i = 0; reader->in_name && i < length && reader->name.count < LONGEST_NAME; i++) {
        if (reader->name.count || !strchr(" \t\n", text[i])) {
            PUSH(reader->set->file->memory, reader->name, text[i]);
        }
    }
}

static void on_end(void *data, const char *name) {
    gpx_reader *reader = data;
    arena *memory = reader->set->file->memory;
    (void)name;
    while (reader->name.count && strchr(" \t\n", reader->name.items[reader->name.count - 1])) {
        reader->name.count--;
    }
    if (reader->in_name) {
        shape *track = &reader->set->shapes.items[reader->set->shapes.count - 1];
        PUSH(memory, track->properties,
             (property){"name", arena_copy(memory, reader->name.items, reader->name.count)});
    }
    reader->in_name = false;
    reader->depth--;
}

/* GPX has no use for entities, and they could make a small file expand without bound. */
static void on_doctype(void *data, const char *name, const char *system_id, const char *public_id,
                       int has_subset) {
    gpx_reader *reader = data;
    (void)name;
    (void)system_id;
    (void)public_id;
    stop_unless(reader, !has_subset || source_fail(reader->set->file, current_line(reader),
                                                   "a DOCTYPE that declares entities is not read"));
}

/* Expat allows nothing before the declaration. Blank lines are passed on after it instead, so that
 * lines keep their numbers. */
static bool parse_all(gpx_reader *reader) {
    const source *file = reader->set->file;
    const size_t blanks = strspn(file->text, " \t\n");
    const char *at = file->text + blanks;
    const char *declared = text_starts_with(at, "<?xml") ? strstr(at, "?>") : NULL;
    const field pieces[] = {{at, declared ? (size_t)(declared + 2 - at) : 0},
                            {file->text, blanks},
                            field_of(declared ? declared + 2 : at)};
    for (size_t i = 0; i < 3; i++) {
        for (size_t done = 0; done < pieces[i].length; done += CHUNK_BYTES) {
            const size_t left = pieces[i].length - done;
            if (XML_Parse(reader->parser, pieces[i].text + done,
                          left < CHUNK_BYTES ? (int)left : CHUNK_BYTES, false) != XML_STATUS_OK) {
                return false;
            }
        }
    }
    return XML_Parse(reader->parser, "", 0, true) == XML_STATUS_OK;
}

static bool gpx_read(shape_set *set) {
    /* The text is UTF-8 by now, whatever its declaration says. */
    gpx_reader reader = {.set = set, .parser = XML_ParserCreate("UTF-8")};
    if (!reader.parser) {
        return source_fail(set->file, 0, "out of memory");
    }
    XML_SetUserData(reader.parser, &reader);
    XML_SetElementHandler(reader.parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader.parser, on_text);
    XML_SetStartDoctypeDeclHandler(reader.parser, on_doctype);
    const bool parsed = parse_all(&reader);
    if (!parsed && !reader.refused) {
        source_fail(set->file, current_line(&reader), "bad XML: %s",
                    XML_ErrorString(XML_GetErrorCode(reader.parser)));
    }
    XML_ParserFree(reader.parser);
    set->system.geographic = true;
    return parsed &&
           (set->vertices.count || source_fail(set->file, 0, "it holds no track or route%s",
                                               reader.waypoints ? ", only waypoints" : ""));
}

static bool gpx_begins(file_opening opening) {
    return *opening.text == '<' && (!opening.named_vertices || opening.text[1] == '?' ||
                                    text_starts_with(opening.text, "<gpx"));
}

const file_format gpx_format = {"GPX", gpx_begins, .read_shapes = gpx_read};
