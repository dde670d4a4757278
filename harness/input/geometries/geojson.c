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
    bool other_system;  /* a crs that is not longitude and latitude, and has no EPSG code */
    geometry_text cell; /* its line and properties, if the text is a table's cell */
} geojson_reader;

static bool refuse(const geojson_reader *reader, const char *cause) {
    const source *file = reader->set->file;
    return reader->feature_count ? source_fail(file, reader->cell.line, "feature %zu: %s",
                                               reader->feature_count, cause)
                                 : source_fail(file, reader->cell.line, "%s", cause);
}

static bool read_position(geojson_reader *reader, const json_t *position, size_t index) {
    const json_t *x = json_array_get(position, 0);
    const json_t *y = json_array_get(position, 1);
    const json_t *z = json_array_get(position, 2);
    const bool missing = json_is_null(position) || json_is_null(x) || json_is_null(y);
    if (missing) {
        return shapes_skip_missing(reader->set, 0, "") ||
               refuse(reader, arena_format(reader->set->file->memory,
                                           "position %zu is missing; --skip-missing leaves it out",
                                           index + 1));
    }
    if (reader->set->bare && index == 0 && json_array_size(position) > 3 &&
        !reader->set->choices->columns.value) {
        source_warn(reader->set->file, 0,
                    "the arrays hold %zu numbers, of which the first 3 are read; confirm it with "
                    "--columns 1,2,3 or --columns 1,2, or save them as a table",
                    json_array_size(position));
    }
    if (!json_is_number(x) || !json_is_number(y)) {
        return refuse(reader,
                      arena_format(reader->set->file->memory,
                                   "position %zu is not a pair of numbers: a coordinate is missing "
                                   "or in quotes, or the arrays do not nest as the type says",
                                   index + 1));
    }
    return shape_add(reader->set, (shape_vertex){json_number_value(x), json_number_value(y),
                                                 json_is_number(z) ? json_number_value(z) : NAN,
                                                 (uint32_t)reader->cell.line});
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
    for (size_t i = 0; i < reader->cell.properties.count; i++) {
        PUSH(reader->set->file->memory, reader->properties, reader->cell.properties.items[i]);
    }
    json_object_foreach(properties, key, value) {
        add_property(reader, key, value);
    }
    add_property(reader, "id", json_object_get(feature, "id"));
}

static bool read_system(geojson_reader *reader, const json_t *crs) {
    const json_t *properties = json_object_get(crs, "properties");
    const char *name = json_string_value(json_object_get(properties, "name"));
    const double code = json_number_value(json_object_get(properties, "code"));
    if (name && strcasestr(name, "EPSG")) {
        const char *digits = name + strlen(name);
        while (is_digit(digits[-1])) {
            digits--;
        }
        return shapes_set_code(reader->set, strtol(digits, NULL, 10), reader->cell.line);
    }
    if (code > 0 && code < 1e9) {
        return shapes_set_code(reader->set, (long)code, reader->cell.line);
    }
    if (json_is_object(crs)) {
        reader->other_system = !name || !(strcasestr(name, "CRS84") || strcasestr(name, "CRS83") ||
                                          strcasestr(name, "WGS84"));
        /* Only names are looked up: a whole definition could send PROJ to other files. */
        const bool plain = name && !strpbrk(name, "/+=[{ ");
        reader->set->system.definition =
            reader->other_system && plain ? arena_string(reader->set->file->memory, name) : NULL;
    }
    return true;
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
        return refuse(reader, "this is not GeoJSON: an object with a \"type\" is missing; save the "
                              "coordinates as GeoJSON, as an array of positions or as CSV");
    }
    if (!read_system(reader, json_object_get(value, "crs"))) {
        return false;
    }
    if (strcasecmp(type, "Feature") == 0) {
        const json_t *geometry = json_object_get(value, "geometry");
        begin_feature(reader, value);
        if (json_is_null(geometry) && reader->set->choices->skip_missing) {
            reader->set->file->account->skipped++;
        } else if (json_is_null(geometry)) {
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
    if (!set->system.code && !reader->other_system && !set->bare) {
        set->system.geographic = shapes_within_degrees(set, 180);
        if (!set->system.geographic && !set->choices->needs_coordinates &&
            shapes_within_degrees(set, 360)) {
            source_warn(set->file, 0,
                        "x passes 180, so it counts as a longitude only with --lonlat; --planar "
                        "confirms that it is none");
        }
    }
}

static size_t lines_between(const char *start, const char *end) {
    size_t lines = 0;
    for (const char *each = start; each < end; each++) {
        lines += *each == '\n';
    }
    return lines;
}

static bool read_text(geojson_reader *reader, geometry_text cell) {
    const char *const end = strchr(cell.text, '\0');
    reader->cell = cell;
    reader->properties = cell.properties;
    for (const char *at = cell.text; (at += strspn(at, " \t\n\x1e")) < end;) {
        json_error_t error;
        json_t *root =
            json_loadb(at, (size_t)(end - at),
                       JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL | JSON_DISABLE_EOF_CHECK, &error);
        if (!root) {
            const bool deep = json_error_code(&error) == json_error_stack_overflow;
            const size_t line =
                lines_between(cell.text, at) + (size_t)(error.line > 0 ? error.line : 1);
            return source_fail(reader->set->file, cell.line ? cell.line : line, "bad JSON: %s",
                               deep ? "it nests deeper than the limit" : error.text);
        }
        const json_t *first = json_array_get(root, 0);
        const bool bare = json_is_array(first);
        const int depth = json_is_array(json_array_get(first, 0)) ? 2 : 1;
        reader->set->bare = reader->set->bare || bare;
        const bool read =
            bare ? read_coordinates(reader, root, LINE_SHAPE, depth) : read_value(reader, root, 0);
        json_decref(root);
        if (!read) {
            return false;
        }
        at += error.position;
    }
    return true;
}

bool geojson_read_texts(shape_set *set, geometry_texts texts) {
    geojson_reader reader = {.set = set};
    for (size_t i = 0; i < texts.count; i++) {
        if (!read_text(&reader, texts.items[i])) {
            return false;
        }
    }
    settle_system(&reader);
    return true;
}

static bool geojson_read(shape_set *set) {
    geometry_text whole = {.text = set->file->text};
    return set->file->size > LARGEST_GEOJSON
               ? source_fail(set->file, 0, "the file is larger than the limit for GeoJSON, 1 GiB")
               : geojson_read_texts(set, (geometry_texts){.items = &whole, .count = 1});
}

static bool geojson_begins(file_opening opening) {
    const char *text = opening.text;
    const char *second = *text ? text + 1 + strspn(text + 1, " \t\n") : text;
    return (*text == '{' && (!opening.named_vertices || *second == '"')) || *text == '\x1e' ||
           (*text == '[' && (*second == '[' || *second == '{'));
}

const file_format geojson_format = {"GeoJSON", geojson_begins, .read_shapes = geojson_read};
