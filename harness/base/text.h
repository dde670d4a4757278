/* Strings. The program never calls setlocale, so numbers read and print alike everywhere. */
#pragma once

#include "harness/base/arena.h"

/* NULL equals only NULL. */
bool text_equal(const char *a, const char *b);
bool text_starts_with(const char *text, const char *prefix);
bool text_ends_with(const char *text, const char *suffix);

/* The pieces between separators, trimmed of spaces. */
string_list text_split(arena *memory, const char *text, char separator);
char *text_join(arena *memory, string_list pieces, const char *separator);

/* For a message: "a, b, c, d, e and 7 more". */
const char *text_of_some(arena *memory, string_list names);
bool text_list_has(string_list list, const char *text);

/* Puts '?' for each control character and each byte that is not UTF-8. */
void text_make_printable(char *text, bool keep_newlines);
char *text_printable(arena *memory, const char *text);

/* The word as a POSIX shell needs it. */
const char *text_for_shell(arena *memory, const char *word);

/* A path for a program that takes '%' as a pattern, such as Slurm or Valgrind. */
const char *text_double_percents(arena *memory, const char *path);

/* The shortest form that reads back as the same number. */
const char *text_of_number(arena *memory, double number);

/* For people: "12.3 ms", "4.5 MiB". */
const char *text_of_seconds(arena *memory, double seconds);
const char *text_of_bytes(arena *memory, double bytes);

/* The indices that are marked, as in "1-3,7". */
const char *text_of_ranges(arena *memory, const bool *marked, size_t count);
