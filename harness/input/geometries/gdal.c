/* Shapefile, GeoPackage, KML, FlatGeobuf and the like, through GDAL if it is installed. */
#include "harness/base/text.h"
#include "harness/input/foreign.h"
#include "harness/input/format.h"
#include "harness/input/geometries/gdal_child.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct gdal_reader {
    shape_set *set;
    const char *driver, *layer, *key;
    reference_system system;  /* of the layer */
    const char *first_layer;  /* that had a geometry */
    property_list properties; /* of the feature */
    size_t without_geometry;
} gdal_reader;

static bool take_feature(gdal_reader *reader, field geometry) {
    shape_set *set = reader->set;
    PUSH(set->file->memory, reader->properties, (property){"layer", reader->layer});
    const property_list properties = reader->properties;
    reader->properties = (property_list){0};
    if (!geometry.length) {
        reader->without_geometry++;
        return true;
    }
    if (!reader->first_layer) {
        reader->first_layer = reader->layer;
        set->system = reader->system;
    }
    if (set->system.code != reader->system.code ||
        !text_equal(set->system.definition, reader->system.definition)) {
        return source_fail(
            set->file, 0,
            "the layers '%s' and '%s' are in different systems; pick one with --select layer=NAME",
            reader->first_layer, reader->layer);
    }
    return wkb_read(set, geometry, 0, properties);
}

static bool take_record(gdal_reader *reader, uint32_t kind, field bytes) {
    const source *file = reader->set->file;
    const char *text = kind == GDAL_GEOMETRY ? "" : field_string(file->memory, bytes);
    switch (kind) {
    case GDAL_DRIVER:
        reader->driver = text;
        return true;
    case GDAL_LAYER:
        reader->layer = text;
        reader->system = (reference_system){0};
        return true;
    case GDAL_CODE:
        reader->system.code = strtol(text, NULL, 10);
        return true;
    case GDAL_DEFINITION:
        reader->system.definition = text;
        return true;
    case GDAL_KEY:
        reader->key = text;
        return true;
    case GDAL_VALUE:
        PUSH(file->memory, reader->properties, (property){reader->key, text});
        return true;
    case GDAL_GEOMETRY:
        return take_feature(reader, bytes);
    case GDAL_ABSENT:
        return source_refuse_foreign(file, "which is read only if GDAL is installed");
    default:
        return source_refuse_foreign(
            file, arena_format(file->memory, "but GDAL cannot read it (%s)", text));
    }
}

static bool take_records(gdal_reader *reader, FILE *in) {
    arena *memory = reader->set->file->memory;
    LIST(char) bytes = {0};
    for (gdal_record record; fread(&record, sizeof record, 1, in) == 1;) {
        while (bytes.capacity <= record.size) {
            bytes.items = arena_grow(memory, bytes.items, &bytes.capacity, 1);
        }
        if (fread(bytes.items, 1, record.size, in) != record.size) {
            break;
        }
        if (record.kind == GDAL_END ||
            !take_record(reader, record.kind, (field){bytes.items, record.size})) {
            return record.kind == GDAL_END;
        }
    }
    return source_refuse_foreign(reader->set->file, "but GDAL crashed on it");
}

static bool read_in_child(gdal_reader *reader, const char *path, const char *layer) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return source_fail(reader->set->file, 0, "cannot start GDAL: %s", strerror(errno));
    }
    const pid_t child = fork();
    FILE *stream = child < 0 ? NULL : child == 0 ? fdopen(ends[1], "w") : fdopen(ends[0], "r");
    const int cause = errno;
    close(ends[child != 0]);
    if (child == 0 && stream) {
        gdal_write_records(path, layer, stream);
        fflush(stream);
    }
    if (child == 0) {
        _exit(0);
    }
    const bool read =
        stream ? take_records(reader, stream)
               : source_fail(reader->set->file, 0, "cannot start GDAL: %s", strerror(cause));
    if (stream) {
        fclose(stream);
    } else {
        close(ends[0]);
    }
    if (child > 0) {
        kill(child, SIGKILL);
        waitpid(child, NULL, 0);
    }
    return read;
}

static const char *wanted_layer(const shape_set *set) {
    selection wanted = {0};
    selection_parse(set->file, &set->choices->select, &wanted);
    for (size_t i = 0; i < wanted.conditions.count; i++) {
        if (strcasecmp(wanted.conditions.items[i].key, "layer") == 0) {
            return wanted.conditions.items[i].value;
        }
    }
    return NULL;
}

/* The real path of a regular file, so that GDAL cannot take the name for a URL or a connection. */
static bool gdal_read(shape_set *set) {
    const source *file = set->file;
    char path[PATH_MAX];
    struct stat facts;
    if (!realpath(file->name, path) || stat(path, &facts) != 0 || !S_ISREG(facts.st_mode) ||
        text_starts_with(path, "/vsi")) {
        return source_refuse_foreign(file, "which is read only from a local file, by its name");
    }
    gdal_reader reader = {.set = set};
    if (!read_in_child(&reader, path, wanted_layer(set))) {
        return false;
    }
    file->account->format = arena_format(file->memory, "%s, through GDAL", reader.driver);
    set->shuffled = text_equal(reader.driver, "FlatGeobuf");
    if (text_equal(reader.driver, "TopoJSON") && !set->system.code && !set->system.definition) {
        set->system.geographic = shapes_within_degrees(set, 180);
    }
    if (set->choices->skip_missing) {
        file->account->skipped += reader.without_geometry;
    } else if (reader.without_geometry) {
        source_note(file, 0, "%zu feature%s no geometry", reader.without_geometry,
                    reader.without_geometry == 1 ? " has" : "s have");
    }
    return true;
}

static bool gdal_begins(file_opening opening) {
    return opening.file->foreign != NULL;
}

const file_format gdal_format = {"a GIS file", gdal_begins, .read_shapes = gdal_read};
