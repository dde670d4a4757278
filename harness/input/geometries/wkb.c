/* Well-known binary, in the ISO and the PostGIS dialect. It is not left to GEOS, whose reader has
 * no limit on nesting, and whose versions differ on M. */
#include "harness/input/geometries/shapes.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { WKB_POINT = 1, WKB_LINE, WKB_POLYGON, WKB_COLLECTION = 7 };
static const uint32_t HAS_Z = 0x80000000, HAS_M = 0x40000000, HAS_SRID = 0x20000000;

typedef struct wkb_reader {
    shape_set *set;
    field rest;
    size_t line;
    property_list properties;
    bool little_endian, has_z, has_m;
    bool cut_short;
} wkb_reader;

static uint64_t take_bytes(wkb_reader *reader, size_t count) {
    uint64_t value = 0;
    reader->cut_short = reader->cut_short || reader->rest.length < count;
    for (size_t i = 0; i < count && !reader->cut_short; i++) {
        value = value << 8U |
                (unsigned char)reader->rest.text[reader->little_endian ? count - 1 - i : i];
    }
    reader->rest = reader->cut_short
                       ? reader->rest
                       : (field){reader->rest.text + count, reader->rest.length - count};
    return value;
}

static double take_number(wkb_reader *reader) {
    const uint64_t bits = take_bytes(reader, sizeof bits);
    double number = 0;
    memcpy(&number, &bits, sizeof number);
    return number;
}

/* An empty point is written as NaN. */
static bool read_vertices(wkb_reader *reader, shape_kind kind) {
    const uint64_t count = kind == POINT_SHAPE ? 1 : take_bytes(reader, 4);
    shape_begin(reader->set, kind, reader->properties);
    for (uint64_t i = 0; i < count && !reader->cut_short; i++) {
        shape_vertex vertex = {.x = take_number(reader), .line = (uint32_t)reader->line};
        vertex.y = take_number(reader);
        vertex.z = reader->has_z ? take_number(reader) : NAN;
        take_bytes(reader, reader->has_m ? sizeof(double) : 0);
        const bool empty = kind == POINT_SHAPE && isnan(vertex.x) && isnan(vertex.y);
        if (!empty && !shape_add(reader->set, vertex)) {
            return false;
        }
    }
    return true;
}

static bool read_geometry(wkb_reader *reader, size_t depth) {
    const source *file = reader->set->file;
    const uint64_t order = take_bytes(reader, 1);
    reader->little_endian = order == 1;
    const uint32_t word = (uint32_t)take_bytes(reader, 4);
    const uint32_t iso = word & ~(HAS_Z | HAS_M | HAS_SRID);
    const uint32_t type = iso % 1000;
    reader->has_z = word & HAS_Z || iso / 1000 % 2;
    reader->has_m = word & HAS_M || iso / 2000;
    if (reader->cut_short) {
        return true;
    }
    if (order > 1 || iso >= 4000 || type < WKB_POINT || type > WKB_COLLECTION) {
        return source_fail(file, reader->line,
                           "the geometry's type, %u, is no kind of WKB with straight edges", iso);
    }
    if (depth > DEEPEST_NESTING) {
        return source_fail(file, reader->line, "collections nest deeper than the limit of %d",
                           DEEPEST_NESTING);
    }
    if (word & HAS_SRID &&
        !shapes_set_code(reader->set, (int32_t)take_bytes(reader, 4), reader->line)) {
        return false;
    }
    if (type < WKB_POLYGON) {
        return read_vertices(reader, type == WKB_POINT ? POINT_SHAPE : LINE_SHAPE);
    }
    const uint64_t count = take_bytes(reader, 4);
    for (uint64_t i = 0; i < count && !reader->cut_short; i++) {
        if (type == WKB_POLYGON ? !read_vertices(reader, i ? HOLE_SHAPE : RING_SHAPE)
                                : !read_geometry(reader, depth + 1)) {
            return false;
        }
    }
    return true;
}

bool wkb_read(shape_set *set, field bytes, size_t line, property_list properties) {
    wkb_reader reader = {.set = set, .rest = bytes, .line = line, .properties = properties};
    return read_geometry(&reader, 0) &&
           ((!reader.cut_short && !reader.rest.length) ||
            source_fail(set->file, line, "the WKB geometry %s",
                        reader.cut_short ? "is cut short" : "has bytes after its end"));
}

/* PostgreSQL puts \x before the digits, and other databases 0x. */
static field without_prefix(field text) {
    const size_t slashes = text.length > 3 ? strspn(text.text, "\\") : 0;
    const size_t skipped = text.length > 3 && (slashes || text.text[0] == '0') && slashes < 3 &&
                                   tolower((unsigned char)text.text[slashes ? slashes : 1]) == 'x'
                               ? (slashes ? slashes : 1) + 1
                               : 0;
    return (field){text.text + skipped, text.length - skipped};
}

static bool is_hex(field text) {
    for (size_t i = 0; i < text.length; i++) {
        if (!isxdigit((unsigned char)text.text[i])) {
            return false;
        }
    }
    return text.length % 2 == 0;
}

static unsigned digit_value(char digit) {
    return (unsigned)(is_digit(digit) ? digit - '0' : tolower((unsigned char)digit) - 'a' + 10);
}

/* The shortest that holds a position is a point, of 21 bytes. A hash may begin with 01 too, but it
 * has no zero byte in the place of a type's third. */
bool hex_wkb_begins(field text) {
    const field digits = without_prefix(text);
    return digits.length >= 42 && is_hex(digits) &&
           ((strncmp(digits.text, "01", 2) == 0 && strncmp(digits.text + 6, "00", 2) == 0) ||
            (strncmp(digits.text, "00", 2) == 0 && strncmp(digits.text + 4, "00", 2) == 0));
}

bool hex_wkb_read_texts(shape_set *set, geometry_texts texts) {
    LIST(char) bytes = {0};
    for (size_t t = 0; t < texts.count; t++) {
        const geometry_text each = texts.items[t];
        const field digits = without_prefix(field_of(each.text));
        if (!is_hex(digits)) {
            return source_fail(set->file, each.line, "'%s' is not WKB in pairs of hex digits",
                               field_shown(set->file->memory, digits));
        }
        bytes.count = 0;
        for (size_t i = 0; i < digits.length; i += 2) {
            PUSH(set->file->memory, bytes,
                 (char)(digit_value(digits.text[i]) << 4U | digit_value(digits.text[i + 1])));
        }
        if (!wkb_read(set, (field){bytes.items, bytes.count}, each.line, each.properties)) {
            return false;
        }
    }
    return true;
}
