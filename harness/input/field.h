/* A stretch of a file's text, and the number that it spells. */
#pragma once

#include "harness/base/arena.h"

typedef struct field {
    const char *text;
    size_t length;
} field;

field field_of(const char *text);
bool field_equal(field a, field b);
char *field_string(arena *memory, field cell);

/* A label or a name as it is compared: composed (Unicode's NFC), with each run of spaces of any
 * kind as one space, and none at the ends. */
field field_normal(arena *memory, field cell);

/* Its letters and digits alone, in lower case and their plainest forms. */
const char *field_letters(arena *memory, field cell);

/* Cut short and made printable, for a message. */
const char *field_shown(arena *memory, field cell);

/* `words` are apart by single spaces. Letter case is ignored. */
bool field_among(field cell, const char *words);

/* Empty, or a word such as NA. */
bool field_is_missing(field cell);

/* `mark` is the decimal mark, '.' or ','; the other may group thousands. NaN and the infinities
 * are numbers here, so that they can be refused as such. */
bool field_number(field cell, char mark, double *number);

/* With either mark. */
bool field_is_number(field cell);

static inline bool is_digit(char letter) {
    return letter >= '0' && letter <= '9';
}

static inline bool is_blank(char letter) {
    return letter == ' ' || letter == '\t';
}
