#include "harness/measure/machine/system_files.h"

#include "harness/base/files.h"
#include "harness/base/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *system_text(arena *memory, const char *path) {
    file_bytes bytes;
    failure missing;
    if (!file_read(memory, path, &bytes, &missing)) {
        return "";
    }
    if (text_ends_with(bytes.data, "\n")) {
        bytes.data[strlen(bytes.data) - 1] = '\0';
    }
    return bytes.data;
}

double system_number(const char *path, const char *key) {
    FILE *stream = fopen(path, "re");
    if (!stream) {
        return NAN;
    }
    double number = NAN;
    for (char line[256]; isnan(number) && fgets(line, sizeof line, stream);) {
        number = text_starts_with(line, key) ? strtod(line + strlen(key), NULL) : NAN;
    }
    fclose(stream);
    return number;
}
