/* GeoJSON: geometries, features and collections, one after another if need be. A bare array of
 * positions is a line. Jansson keeps no lines, so messages count features instead. */
#include "harness/base/text.h"
#include "harness/input/format.h"
#include "kernels/base/basics.h"

#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Jansson's tree takes many times the text. */
static const size_t LARGEST_GEOJSON = (size_t)1 << 30;

typedef struct geojson_reader {
    shape_set *set;
    property_list properties; /* of the feature being read */
    size_t feature_count;
    bool other_system; /* a crs that is not longitude and latitude, and has no EPSG code */
    long code;
} geojson_reader;

static bool refuse(const geojson_reader *reader, const char *cause) {
    const source *file = reader->set->file;
    return reader->feature_count
               ? source_fail(file, 0, "feature %zu: %s", reader->feature_count, cause)
               : source_fail(file, 0, "%s", cause);
}

static bool read_position(geojson_reader *reader, const json_t *position, size_t index) {
    const json_t *x = json_array_get(position, 0);
    const json_t *y = json_array_get(position, 1);
    const json_t *z = json_array_get(position, 2);
    if (!json_is_number(x) || !json_is_number(y)) {
        return refuse(reader,
                      arena_format(reader->set->file->memory,
                                   "position %zu is not a pair of numbers: a coordinate is missing "
                                   "or in quotes, or the arrays do not nest as the type says",
                                   index + 1));
    }
    return shape_add(reader->set,
                     (shape_vertex){json_number_value(x), json_number_value(y),
                                    json_is_number(z) ? json_number_value(z) : NAN, 0});
}

/* `depth` is how many arrays lie round each position. */
static bool read_coordinates(geojson_reader *reader, const json_t *array, shape_kind kind,
                             int depth) {
    if (!json_is_array(array)) {
        return refuse(reader, "the coordinates are missing, or are not an array");
    }
    if (depth == (kind != POINT_SHAPE)) {
        shape_begin(reader->set, kind, reader->properties);
    }
    if (depth == 0) {
        return !json_array_size(array) || read_position(reader, array, 0);
    }
    for (size_t i = 0; i < json_array_size(array); i++) {
        const json_t *item = json_array_get(array, i);
        const shape_kind inner = kind == RING_SHAPE && depth == 2 && i > 0 ? HOLE_SHAPE : kind;
        if (depth == 1 && kind != POINT_SHAPE ? !read_position(reader, item, i)
                                              : !read_coordinates(reader, item, inner, depth - 1)) {
            return false;
        }
    }
    return true;
}

static void add_property(geojson_reader *reader, const char *key, const json_t *value) {
    arena *memory = reader->set->file->memory;
    const char *text = json_is_string(value)    ? arena_string(memory, json_string_value(value))
                       : json_is_number(value)  ? text_of_number(memory, json_number_value(value))
                       : json_is_boolean(value) ? (json_is_true(value) ? "true" : "false")
                                                : NULL;
    if (text) {
        PUSH(memory, reader->properties, (property){arena_string(memory, key), text});
    }
}

static void begin_feature(geojson_reader *reader, const json_t *feature) {
    json_t *properties = json_object_get(feature, "properties");
    const char *key = NULL;
    const json_t *value = NULL;
    reader->feature_count++;
    reader->properties = (property_list){0};
    json_object_foreach(properties, key, value) {
        add_property(reader, key, value);
    }
    add_property(reader, "id", json_object_get(feature, "id"));
}

static void read_system(geojson_reader *reader, const json_t *crs) {
    const json_t *properties = json_object_get(crs, "properties");
    const char *name = json_string_value(json_object_get(properties, "name"));
    const double code = json_number_value(json_object_get(properties, "code"));
    if (name && strcasestr(name, "EPSG")) {
        const char *digits = name + strlen(name);
        while (is_digit(digits[-1])) {
            digits--;
        }
        reader->code = strtol(digits, NULL, 10);
    } else if (code > 0 && code < 1e9) {
        reader->code = (long)code;
    } else if (json_is_object(crs)) {
        reader->other_system = !name || !(strcasestr(name, "CRS84") || strcasestr(name, "CRS83") ||
                                          strcasestr(name, "WGS84"));
    }
}

static bool read_geometry(geojson_reader *reader, const json_t *geometry, const char *type) {
    static const struct {
        const char *type;
        shape_kind kind;
        int depth;
    } types[] = {{"Point", POINT_SHAPE, 0},     {"MultiPoint", POINT_SHAPE, 1},
                 {"LineString", LINE_SHAPE, 1}, {"MultiLineString", LINE_SHAPE, 2},
                 {"Polygon", RING_SHAPE, 2},    {"MultiPolygon", RING_SHAPE, 3}};
    for (size_t i = 0; i < FLIP_COUNT(types); i++) {
        if (strcasecmp(type, types[i].type) == 0) {
            return read_coordinates(reader, json_object_get(geometry, "coordinates"), types[i].kind,
                                    types[i].depth);
        }
    }
    arena *memory = reader->set->file->memory;
    return refuse(reader, arena_format(memory, "'%s' is not a type of GeoJSON",
                                       field_shown(memory, field_of(type))));
}

static bool read_value(geojson_reader *reader, const json_t *value, int depth) {
    if (depth > DEEPEST_NESTING) {
        return source_fail(reader->set->file, 0, "collections nest deeper than the limit of %d",
                           DEEPEST_NESTING);
    }
    if (json_is_array(value)) {
        bool read = true;
        for (size_t i = 0; read && i < json_array_size(value); i++) {
            read = read_value(reader, json_array_get(value, i), depth + 1);
        }
        return read;
    }
    const char *type = json_string_value(json_object_get(value, "type"));
    if (!type) {
        return refuse(reader, "this is not GeoJSON: an object with a \"type\" is missing");
    }
    read_system(reader, json_object_get(value, "crs"));
    if (strcasecmp(type, "Feature") == 0) {
        const json_t *geometry = json_object_get(value, "geometry");
        begin_feature(reader, value);
        if (json_is_null(geometry)) {
            source_note(reader->set->file, 0, "feature %zu has no geometry", reader->feature_count);
        }
        return json_is_null(geometry) || read_value(reader, geometry, depth + 1);
    }
    const char *members = strcasecmp(type, "FeatureCollection") == 0    ? "features"
                          : strcasecmp(type, "GeometryCollection") == 0 ? "geometries"
                                                                        : NULL;
    return members ? read_value(reader, json_object_get(value, members), depth)
                   : read_geometry(reader, value, type);
}

static void settle_system(const geojson_reader *reader) {
    shape_set *set = reader->set;
    if (reader->code) {
        shapes_set_code(set, reader->code);
    } else if (!reader->other_system) {
        set->system.geographic = shapes_within_degrees(set, 180);
        if (!set->system.geographic && shapes_within_degrees(set, 360)) {
            source_note(set->file, 0,
                        "x passes 180, so it counts as a longitude only with --lonlat");
        }
    }
}

static size_t line_at(const source *file, const char *at) {
    size_t line = 1;
    for (const char *each = file->text; each < at; each++) {
        line += *each == '\n';
    }
    return line;
}

static bool geojson_read(shape_set *set) {
    const source *file = set->file;
    if (file->size > LARGEST_GEOJSON) {
        return source_fail(file, 0, "the file is larger than the limit for GeoJSON, 1 GiB");
    }
    geojson_reader reader = {.set = set};
    const char *const end = file->text + file->size;
    for (const char *at = file->text; (at += strspn(at, " \t\n\x1e")) < end;) {
        json_error_t error;
        json_t *root =
            json_loadb(at, (size_t)(end - at),
                       JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL | JSON_DISABLE_EOF_CHECK, &error);
        if (!root) {
            const bool deep = json_error_code(&error) == json_error_stack_overflow;
            return source_fail(
                file, line_at(file, at) - 1 + (size_t)(error.line > 0 ? error.line : 1),
                "bad JSON: %s", deep ? "it nests deeper than the limit" : error.text);
        }
        const bool bare = json_is_array(json_array_get(root, 0));
        const bool read =
            bare ? read_coordinates(&reader, root, LINE_SHAPE, 1) : read_value(&reader, root, 0);
        json_decref(root);
        if (!read) {
            return false;
        }
        reader.other_system = reader.other_system || bare;
        at += error.position;
    }
    settle_system(&reader);
    return true;
}

static bool geojson_begins(file_opening opening) {
    const char *text = opening.text;
    const char *second = *text ? text + 1 + strspn(text + 1, " \t\n") : text;
    return (*text == '{' && (!opening.named_vertices || *second == '"')) || *text == '\x1e' ||
           (*text == '[' && (*second == '[' || *second == '{'));
}

const file_format geojson_format = {"GeoJSON", geojson_begins, .read_shapes = geojson_read};
