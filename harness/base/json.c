#include "harness/base/json.h"

#include "harness/base/text.h"

#include <math.h>
#include <string.h>

json_t *json_of_text(const char *text) {
    char *copy = text ? strdup(text) : NULL;
    if (!copy) {
        return json_null();
    }
    text_make_printable(copy, true);
    json_t *value = json_string(copy);
    free(copy);
    return value;
}

json_t *json_of_number(double number) {
    return isfinite(number) ? json_real(number) : json_null();
}

json_t *json_of_strings(string_list strings) {
    json_t *array = json_array();
    for (size_t i = 0; i < strings.count; i++) {
        json_array_append_new(array, json_of_text(strings.items[i]));
    }
    return array;
}

json_t *json_at(const json_t *object, const char *path) {
    for (;;) {
        const size_t length = strcspn(path, ".");
        json_t *member = json_object_getn(object, path, length);
        if (!member || !path[length]) {
            return member;
        }
        object = member;
        path += length + 1;
    }
}

const char *json_text_at(const json_t *object, const char *path, const char *fallback) {
    const char *text = json_string_value(json_at(object, path));
    return text ? text : fallback;
}

double json_number_at(const json_t *object, const char *path, double fallback) {
    const json_t *member = json_at(object, path);
    return json_is_number(member) ? json_number_value(member) : fallback;
}

static void dump(const json_t *value, FILE *stream) {
    json_dumpf(value, stream, JSON_INDENT(2));
    fputc('\n', stream);
}

void json_print(json_t *value, FILE *stream) {
    dump(value, stream);
    json_decref(value);
}

bool json_write_file(arena *memory, const json_t *value, const char *path, failure *why) {
    output_file file;
    if (!output_open(memory, path, &file, why)) {
        return false;
    }
    dump(value, file.stream);
    return output_finish(&file, why);
}
