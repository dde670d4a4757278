#include "harness/input/field.h"

#include "harness/base/text.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { LONGEST_NUMBER = 400, LONGEST_SHOWN = 40, EXACT_DIGITS = 15 };

field field_of(const char *text) {
    return (field){text, strlen(text)};
}

bool field_equal(field a, field b) {
    return a.length == b.length && (!a.length || memcmp(a.text, b.text, a.length) == 0);
}

char *field_string(arena *memory, field cell) {
    return arena_copy(memory, cell.text, cell.length);
}

/* Nothing below U+0300, whose first byte is 0xcc, combines with its neighbour. */
static bool is_plainly_normal(field cell) {
    for (size_t i = 0; i < cell.length; i++) {
        const unsigned char letter = (unsigned char)cell.text[i];
        const bool lone_space =
            letter == ' ' && i > 0 && i + 1 < cell.length && cell.text[i + 1] != ' ';
        if ((letter <= ' ' && !lone_space) || letter == 0xc2 || letter >= 0xcc) {
            return false;
        }
    }
    return true;
}

field field_normal(arena *memory, field cell) {
    enum { ZERO_WIDTH_SPACE = 0x200b };
    if (is_plainly_normal(cell)) {
        return cell;
    }
    utf8proc_uint8_t *composed = NULL;
    const utf8proc_ssize_t size =
        utf8proc_map((const utf8proc_uint8_t *)cell.text, (utf8proc_ssize_t)cell.length, &composed,
                     UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    if (size < 0) {
        return cell;
    }
    size_t length = 0;
    for (utf8proc_ssize_t at = 0, step = 0; at < size; at += step) {
        utf8proc_int32_t point = 0;
        step = utf8proc_iterate(composed + at, size - at, &point);
        if (point == '\t' || utf8proc_category(point) == UTF8PROC_CATEGORY_ZS) {
            composed[length] = ' ';
            length += length && composed[length - 1] != ' ';
        } else if (point != ZERO_WIDTH_SPACE) {
            memmove(composed + length, composed + at, (size_t)step);
            length += (size_t)step;
        }
    }
    const field normal = {(const char *)composed, length - (length && composed[length - 1] == ' ')};
    const field kept =
        field_equal(normal, cell) ? cell : (field){field_string(memory, normal), normal.length};
    free(composed);
    return kept;
}

const char *field_letters(arena *memory, field cell) {
    utf8proc_uint8_t *folded =
        utf8proc_NFKC_Casefold((const utf8proc_uint8_t *)field_string(memory, cell));
    char *letters = arena_string(memory, folded ? (const char *)folded : "");
    free(folded);
    char *end = letters;
    for (const char *at = letters; *at; at++) {
        *end = *at;
        end += isalnum((unsigned char)*at) || (unsigned char)*at >= 0x80;
    }
    *end = '\0';
    return letters;
}

const char *field_shown(arena *memory, field cell) {
    const bool cut = cell.length > LONGEST_SHOWN;
    char *text = arena_format(memory, "%.*s%s", cut ? LONGEST_SHOWN : (int)cell.length,
                              cell.length ? cell.text : "", cut ? "..." : "");
    text_make_printable(text, false);
    return text;
}

bool field_among(field cell, const char *words) {
    while (*words) {
        const size_t length = strcspn(words, " ");
        if (length == cell.length && strncasecmp(words, cell.text, length) == 0) {
            return true;
        }
        words += length + (words[length] == ' ');
    }
    return false;
}

bool field_is_missing(field cell) {
    return cell.length == 0 || field_among(cell, "na n/a null none nil - -- . ? \\n #n/a #nv "
                                                 "#value! #div/0! #ref! #num! #name? #null!");
}

/* Up to 15 digits and their power of ten are exact as doubles, so one division rounds rightly. */
static bool read_short_decimal(field cell, char mark, double *number) {
    static const double powers[EXACT_DIGITS + 1] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    uint64_t digits = 0;
    size_t count = 0;
    size_t decimals = 0;
    for (size_t i = 0; i < cell.length; i++) {
        if (is_digit(cell.text[i]) && count < EXACT_DIGITS) {
            digits = 10 * digits + (uint64_t)(cell.text[i] - '0');
            count++;
        } else if (cell.text[i] == mark && !decimals && i + 1 < cell.length) {
            decimals = cell.length - i - 1;
        } else {
            return false;
        }
    }
    *number = (double)digits / powers[decimals];
    return count > 0;
}

static size_t prefix_length(field cell, size_t at, const char *prefix) {
    const size_t length = strlen(prefix);
    return at + length <= cell.length && memcmp(cell.text + at, prefix, length) == 0 ? length : 0;
}

static size_t digits_at(field cell, size_t at) {
    size_t end = at;
    while (end < cell.length && is_digit(cell.text[end])) {
        end++;
    }
    return end - at;
}

/* The other mark, an apostrophe or a no-break space, when exactly three digits follow it. */
static size_t group_mark_length(field cell, size_t at, char mark) {
    const size_t length = prefix_length(cell, at, mark == '.' ? "," : ".") +
                          prefix_length(cell, at, "'") + prefix_length(cell, at, "\xc2\xa0") +
                          prefix_length(cell, at, "\xe2\x80\xaf");
    return length && digits_at(cell, at + length) == 3 ? length : 0;
}

static bool read_long_decimal(field cell, char mark, double *number) {
    char plain[LONGEST_NUMBER + 1];
    size_t at = digits_at(cell, 0);
    size_t length = at;
    memcpy(plain, cell.text, at);
    const bool may_group = at >= 1 && at <= 3 && cell.text[0] != '0';
    for (size_t skip = 0; may_group && (skip = group_mark_length(cell, at, mark)); at += skip + 3) {
        memcpy(plain + length, cell.text + at + skip, 3);
        length += 3;
    }
    for (; at < cell.length; at++) {
        const char letter = cell.text[at];
        if (letter == mark && (mark == '.' || digits_at(cell, at + 1))) {
            plain[length++] = '.';
        } else if (is_digit(letter) || strchr("eE+-", letter)) {
            plain[length++] = letter;
        } else {
            return false;
        }
    }
    plain[length] = '\0';
    char *end = NULL;
    *number = strtod(plain, &end);
    return !*end;
}

bool field_number(field cell, char mark, double *number) {
    if (cell.length == 0 || cell.length > LONGEST_NUMBER) {
        return false;
    }
    const size_t minus = cell.text[0] == '\xe2' ? prefix_length(cell, 0, "\xe2\x88\x92")
                                                : (size_t)(cell.text[0] == '-');
    const size_t sign = minus + (cell.text[0] == '+');
    const field bare = {cell.text + sign, cell.length - sign};
    if (bare.length && (is_digit(bare.text[0]) || bare.text[0] == mark)) {
        if (!read_short_decimal(bare, mark, number) && !read_long_decimal(bare, mark, number)) {
            return false;
        }
    } else if (field_among(bare, "nan inf infinity")) {
        *number = field_among(bare, "nan") ? NAN : INFINITY;
    } else {
        return false;
    }
    *number = minus ? -*number : *number;
    return true;
}

bool field_is_number(field cell) {
    double number = 0;
    return field_number(cell, '.', &number) || field_number(cell, ',', &number);
}
