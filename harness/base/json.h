/* Jansson, with every string made valid and every number finite, so that output is strict JSON. */
#pragma once

#include "harness/base/files.h"

#include <jansson.h>

/* NULL gives null; control characters and bad UTF-8 become '?'. */
json_t *json_of_text(const char *text);
json_t *json_of_strings(string_list strings);

/* NaN and the infinities give null. */
json_t *json_of_number(double number);

/* A member by its path, such as "machine.cpu"; NULL, or the fallback, if it is missing. */
json_t *json_at(const json_t *object, const char *path);
const char *json_text_at(const json_t *object, const char *path, const char *fallback);
double json_number_at(const json_t *object, const char *path, double fallback);

/* Prints the value, indented, with a newline, and drops the reference to it. */
void json_print(json_t *value, FILE *stream);
bool json_write_file(arena *memory, const json_t *value, const char *path, failure *why);
