/* WKT, parsed by GEOS. A scan ahead of it finds where each geometry ends, holds it to the nesting
 * limit, and notes each vertex's line, none of which GEOS tells. */
#include "harness/input/format.h"
#include "harness/input/late_library.h"
#include "kernels/base/basics.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

// clang-format off
#define GEOS_FUNCTIONS(X) \
    X(GEOS_init_r) X(GEOS_finish_r) X(GEOSContext_setErrorMessageHandler_r) \
    X(GEOSWKTReader_create_r) X(GEOSWKTReader_read_r) X(GEOSWKTReader_destroy_r) \
    X(GEOSGeom_destroy_r) X(GEOSGeomTypeId_r) X(GEOSGetNumGeometries_r) X(GEOSGetGeometryN_r) \
    X(GEOSGetExteriorRing_r) X(GEOSGetNumInteriorRings_r) X(GEOSGetInteriorRingN_r) \
    X(GEOSGeom_getCoordSeq_r) X(GEOSCoordSeq_getSize_r) X(GEOSCoordSeq_getXYZ_r)
// clang-format on

typedef struct geos_functions {
    GEOS_FUNCTIONS(LATE_MEMBER)
} geos_functions;

typedef struct wkt_reader {
    shape_set *set;
    geos_functions geos;
    GEOSContextHandle_t context;
    GEOSWKTReader *parser;
    char complaint[200];
    const char *at;
    size_t line;
    property_list properties;
    LIST(char) geometry; /* the text for GEOS */
    index_list lines;    /* of its vertices */
    size_t vertices_taken;
    size_t depth;
    bool measured[DEEPEST_NESTING + 2]; /* at each depth: third numbers are measures, not heights */
} wkt_reader;

static const char TYPES[] = "point linestring linearring polygon multipoint multilinestring "
                            "multipolygon geometrycollection";

static field word_at(const char *text) {
    size_t length = 0;
    while (isalpha((unsigned char)text[length])) {
        length++;
    }
    return (field){text, length};
}

/* The length of the type's name that the word begins with, as in LINESTRINGZM; or 0. */
static size_t type_length(field word) {
    for (size_t cut = 0; cut <= 2 && cut < word.length; cut++) {
        const field tag = {word.text + word.length - cut, cut};
        if ((!cut || field_among(tag, "z m zm")) &&
            field_among((field){word.text, word.length - cut}, TYPES)) {
            return word.length - cut;
        }
    }
    return 0;
}

bool wkt_begins(const char *text) {
    text += *text == '"';
    const field word = word_at(text);
    const char *after = text + word.length + strspn(text + word.length, " \t\n");
    if (field_among(word_at(after), "z m zm")) {
        after += word_at(after).length;
        after += strspn(after, " \t\n");
    }
    const bool curved = field_among(word, "circularstring compoundcurve curvepolygon multicurve "
                                          "multisurface polyhedralsurface triangle tin");
    return (field_among(word, "srid") && *after == '=') ||
           ((type_length(word) || curved) &&
            (*after == '(' || field_among(word_at(after), "empty")));
}

static void emit(wkt_reader *reader, field text) {
    for (size_t i = 0; i < text.length; i++) {
        PUSH(reader->set->file->memory, reader->geometry, text.text[i]);
    }
    PUSH(reader->set->file->memory, reader->geometry, ' ');
}

static void skip_any(wkt_reader *reader, const char *letters) {
    for (; *reader->at && strchr(letters, *reader->at); reader->at++) {
        reader->line += *reader->at == '\n';
    }
}

/* Tags are not passed on, since versions of GEOS differ on them; nor is a fourth number. */
static bool scan_token(wkt_reader *reader, size_t *numbers) {
    const source *file = reader->set->file;
    const field token = {reader->at, strcspn(reader->at, " \t\n(),")};
    const size_t type = type_length(token);
    double number = 0;
    reader->at += token.length;
    if (field_number(token, '.', &number) && isfinite(number)) {
        if (++*numbers == 1) {
            PUSH(file->memory, reader->lines, (uint32_t)reader->line);
        }
        if (*numbers <= (reader->measured[reader->depth] ? 2 : 3)) {
            emit(reader, token);
        }
        return *numbers <= 4 ||
               source_fail(file, reader->line,
                           "a vertex has more than 4 numbers; is a comma missing?");
    }
    if (type || field_among(token, "z m zm")) {
        const field tag = {token.text + type, token.length - type};
        const bool inherited = reader->depth && reader->measured[reader->depth - 1];
        reader->measured[reader->depth] = tag.length ? field_among(tag, "m") : inherited;
        emit(reader, (field){token.text, type});
    } else if (field_among(token, "empty")) {
        emit(reader, token);
    } else {
        return source_fail(file, reader->line,
                           "'%s' is not a finite number, or a kind of WKT with straight edges",
                           field_shown(file->memory, token));
    }
    return true;
}

/* `usual` is how many numbers the vertices before it had, or 0. */
static bool end_vertex(const wkt_reader *reader, size_t numbers, size_t *usual) {
    if (numbers == 1 || (numbers && *usual && numbers != *usual)) {
        return source_fail(reader->set->file, reader->line,
                           "a vertex has %zu number%s, where %zu are expected", numbers,
                           plural(numbers), *usual ? *usual : 2);
    }
    *usual = numbers;
    return true;
}

static bool scan_geometry(wkt_reader *reader) {
    const source *file = reader->set->file;
    const size_t first_line = reader->line;
    size_t depth = 0;
    size_t numbers = 0;
    size_t usual = 0;
    reader->geometry.count = reader->lines.count = reader->vertices_taken = reader->depth = 0;
    for (bool ended = false; !ended;) {
        skip_any(reader, " \t\n");
        const char letter = *reader->at;
        if (!letter) {
            return source_fail(file, first_line, "the geometry is cut short: a bracket is missing");
        }
        if (!strchr("(),", letter)) {
            ended = depth == 0 && field_among(word_at(reader->at), "empty");
            if (!scan_token(reader, &numbers)) {
                return false;
            }
            continue;
        }
        if (!end_vertex(reader, numbers, &usual)) {
            return false;
        }
        numbers = 0;
        emit(reader, (field){reader->at++, 1});
        ended = letter != '(' && depth <= (letter == ')');
        depth = depth + (letter == '(') - (letter == ')');
        if (!ended && depth > DEEPEST_NESTING) {
            return source_fail(file, reader->line, "brackets nest deeper than the limit of %d",
                               DEEPEST_NESTING);
        }
        if (!ended) {
            reader->measured[depth] = reader->measured[letter == '(' ? depth - 1 : depth];
            reader->depth = depth;
        }
    }
    PUSH(file->memory, reader->geometry, '\0');
    return true;
}

static bool take_sequence(wkt_reader *reader, const GEOSGeometry *geometry, shape_kind kind) {
    const geos_functions *geos = &reader->geos;
    const GEOSCoordSequence *sequence = geos->GEOSGeom_getCoordSeq_r(reader->context, geometry);
    unsigned count = 0;
    if (sequence) {
        geos->GEOSCoordSeq_getSize_r(reader->context, sequence, &count);
    }
    shape_begin(reader->set, kind, reader->properties);
    for (unsigned i = 0; i < count; i++, reader->vertices_taken++) {
        const size_t taken = reader->vertices_taken;
        shape_vertex vertex = {.line =
                                   taken < reader->lines.count ? reader->lines.items[taken] : 0};
        geos->GEOSCoordSeq_getXYZ_r(reader->context, sequence, i, &vertex.x, &vertex.y, &vertex.z);
        if (!shape_add(reader->set, vertex)) {
            return false;
        }
    }
    return true;
}

static bool take_geometry(wkt_reader *reader, const GEOSGeometry *geometry) {
    const geos_functions *geos = &reader->geos;
    GEOSContextHandle_t context = reader->context;
    const int type = geos->GEOSGeomTypeId_r(context, geometry);
    if (type < GEOS_POLYGON) {
        return take_sequence(reader, geometry, type == GEOS_POINT ? POINT_SHAPE : LINE_SHAPE);
    }
    const bool polygon = type == GEOS_POLYGON;
    bool taken = !polygon ||
                 take_sequence(reader, geos->GEOSGetExteriorRing_r(context, geometry), RING_SHAPE);
    const int count = polygon ? geos->GEOSGetNumInteriorRings_r(context, geometry)
                              : geos->GEOSGetNumGeometries_r(context, geometry);
    for (int i = 0; taken && i < count; i++) {
        taken = polygon ? take_sequence(reader, geos->GEOSGetInteriorRingN_r(context, geometry, i),
                                        HOLE_SHAPE)
                        : take_geometry(reader, geos->GEOSGetGeometryN_r(context, geometry, i));
    }
    return taken;
}

static bool read_srid(wkt_reader *reader) {
    if (!field_among(word_at(reader->at), "srid")) {
        return true;
    }
    reader->at += strlen("srid");
    skip_any(reader, " =");
    char *end = NULL;
    const long code = strtol(reader->at, &end, 10);
    if (end == reader->at) {
        return source_fail(reader->set->file, reader->line, "expected an SRID's number");
    }
    reader->at = end;
    skip_any(reader, " \t\n;");
    return shapes_set_code(reader->set, code, reader->line);
}

static bool read_geometry(wkt_reader *reader) {
    const size_t line = reader->line;
    if (!read_srid(reader) || !scan_geometry(reader)) {
        return false;
    }
    GEOSGeometry *geometry =
        reader->geos.GEOSWKTReader_read_r(reader->context, reader->parser, reader->geometry.items);
    if (!geometry) {
        return source_fail(reader->set->file, line, "bad WKT: %s", reader->complaint);
    }
    const bool taken = take_geometry(reader, geometry);
    reader->geos.GEOSGeom_destroy_r(reader->context, geometry);
    return taken;
}

static void keep_complaint(const char *message, void *data) {
    wkt_reader *reader = data;
    const char *cause = strstr(message, "Exception: ");
    cause = cause ? cause + strlen("Exception: ") : message;
    snprintf(reader->complaint, sizeof reader->complaint, "%.*s", (int)strcspn(cause, "\n"), cause);
}

static bool read_piece(wkt_reader *reader, geometry_text piece) {
    static const char between[] = " \t\n;,\"";
    reader->at = piece.text;
    reader->line = piece.line;
    reader->properties = piece.properties;
    for (skip_any(reader, between); *reader->at; skip_any(reader, between)) {
        if (*reader->at == '#') {
            reader->at = strchrnul(reader->at, '\n');
        } else if (!read_geometry(reader)) {
            return false;
        }
    }
    return true;
}

bool wkt_read_texts(shape_set *set, geometry_texts texts) {
    static const char *const names[] = {GEOS_FUNCTIONS(LATE_NAME)};
    wkt_reader reader = {.set = set};
    if (!late_library_open(LATE_GEOS, names, FLIP_COUNT(names), &reader.geos, set->file->why)) {
        return false;
    }
    reader.context = reader.geos.GEOS_init_r();
    reader.geos.GEOSContext_setErrorMessageHandler_r(reader.context, keep_complaint, &reader);
    reader.parser = reader.geos.GEOSWKTReader_create_r(reader.context);
    bool read = true;
    for (size_t i = 0; read && i < texts.count; i++) {
        read = read_piece(&reader, texts.items[i]);
    }
    reader.geos.GEOSWKTReader_destroy_r(reader.context, reader.parser);
    reader.geos.GEOS_finish_r(reader.context);
    flip_pool_return(&set->file->memory->pool, reader.geometry.items);
    return read;
}

static bool wkt_read(shape_set *set) {
    geometry_text whole = {.text = set->file->text, .line = 1};
    return wkt_read_texts(set, (geometry_texts){.items = &whole, .count = 1});
}

static bool wkt_file_begins(file_opening opening) {
    return wkt_begins(opening.text);
}

const file_format wkt_format = {"WKT", wkt_file_begins, .read_shapes = wkt_read};
