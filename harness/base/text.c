#include "harness/base/text.h"

#include "kernels/base/basics.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool text_equal(const char *a, const char *b) {
    return a == b || (a && b && strcmp(a, b) == 0);
}

bool text_starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool text_ends_with(const char *text, const char *suffix) {
    const size_t length = strlen(text);
    return length >= strlen(suffix) && strcmp(text + length - strlen(suffix), suffix) == 0;
}

string_list text_split(arena *memory, const char *text, char separator) {
    string_list pieces = {0};
    for (;;) {
        const char *end = strchrnul(text, separator);
        size_t length = (size_t)(end - text);
        for (; length > 0 && *text == ' '; length--) {
            text++;
        }
        while (length > 0 && text[length - 1] == ' ') {
            length--;
        }
        PUSH(memory, pieces, arena_copy(memory, text, length));
        if (!*end) {
            return pieces;
        }
        text = end + 1;
    }
}

char *text_join(arena *memory, string_list pieces, const char *separator) {
    size_t size = 1;
    for (size_t i = 0; i < pieces.count; i++) {
        size += strlen(pieces.items[i]) + strlen(separator);
    }
    char *joined = ARENA_NEW(memory, char, size);
    char *end = joined;
    for (size_t i = 0; i < pieces.count; i++) {
        end = stpcpy(stpcpy(end, i ? separator : ""), pieces.items[i]);
    }
    return joined;
}

const char *text_of_some(arena *memory, string_list names) {
    enum { MOST_SHOWN = 5 };
    const size_t more = names.count > MOST_SHOWN ? names.count - MOST_SHOWN : 0;
    names.count -= more;
    const char *shown = text_join(memory, names, ", ");
    return more ? arena_format(memory, "%s and %zu more", shown, more) : shown;
}

bool text_list_has(string_list list, const char *text) {
    for (size_t i = 0; i < list.count; i++) {
        if (text_equal(list.items[i], text)) {
            return true;
        }
    }
    return false;
}

/* The length of the printable UTF-8 character at the start of the bytes, or 0. */
static size_t printable_length(const unsigned char *bytes) {
    if (bytes[0] < 0x80) {
        return bytes[0] >= ' ' && bytes[0] != 0x7f;
    }
    const size_t length = bytes[0] >= 0xf0 ? 4 : bytes[0] >= 0xe0 ? 3 : 2;
    static const uint32_t smallest[] = {0, 0, 0xa0, 0x800, 0x10000};
    uint32_t code = bytes[0] & (0xffU >> (length + 1));
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0U) != 0x80) {
            return 0;
        }
        code = code << 6U | (bytes[i] & 0x3fU);
    }
    const bool reserved = (code >= 0xd800 && code <= 0xdfff) || code == 0xfffe || code == 0xffff;
    const bool leads = bytes[0] >= 0xc0 && bytes[0] < 0xf8;
    return leads && code >= smallest[length] && code <= 0x10ffff && !reserved ? length : 0;
}

void text_make_printable(char *text, bool keep_newlines) {
    while (*text) {
        const size_t length = printable_length((const unsigned char *)text);
        if (length == 0 && !(keep_newlines && *text == '\n')) {
            *text = '?';
        }
        text += length ? length : 1;
    }
}

char *text_printable(arena *memory, const char *text) {
    char *copy = arena_string(memory, text);
    text_make_printable(copy, false);
    return copy;
}

const char *text_for_shell(arena *memory, const char *word) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@%";
    if (*word && !word[strspn(word, plain)]) {
        return word;
    }
    char *quoted = ARENA_NEW(memory, char, 4 * strlen(word) + 3);
    char *end = quoted;
    *end++ = '\'';
    for (; *word; word++) {
        if (*word == '\'') {
            end = stpcpy(end, "'\\''");
        } else {
            *end++ = *word;
        }
    }
    *end = '\'';
    return quoted;
}

const char *text_of_number(arena *memory, double number) {
    char digits[32];
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits, sizeof digits, "%.*g", precision, number);
        if (strtod(digits, NULL) == number) {
            break;
        }
    }
    return arena_string(memory, digits);
}

static const char *with_unit(arena *memory, double amount, double step, const char *const *units,
                             size_t unit_count) {
    size_t unit = 0;
    for (; unit + 1 < unit_count && amount >= 999.5; unit++) {
        amount /= step;
    }
    const int decimals = amount >= 99.95 ? 0 : amount >= 9.995 ? 1 : 2;
    return isfinite(amount) ? arena_format(memory, "%.*f %s", decimals, amount, units[unit]) : "-";
}

const char *text_of_seconds(arena *memory, double seconds) {
    static const char *const units[] = {"ns", "us", "ms", "s"};
    return with_unit(memory, seconds * 1e9, 1000, units, FLIP_COUNT(units));
}

const char *text_of_bytes(arena *memory, double bytes) {
    static const char *const units[] = {"KiB", "MiB", "GiB", "TiB"};
    return with_unit(memory, bytes / 1024, 1024, units, FLIP_COUNT(units));
}

const char *text_of_ranges(arena *memory, const bool *marked, size_t count) {
    string_list ranges = {0};
    for (size_t first = 0; first < count; first++) {
        size_t last = first;
        while (marked[first] && last + 1 < count && marked[last + 1]) {
            last++;
        }
        if (marked[first]) {
            PUSH(memory, ranges,
                 first == last ? arena_format(memory, "%zu", first)
                               : arena_format(memory, "%zu-%zu", first, last));
        }
        first = last;
    }
    return text_join(memory, ranges, ",");
}

const char *text_double_percents(arena *memory, const char *path) {
    char *doubled = ARENA_NEW(memory, char, 2 * strlen(path) + 1);
    for (char *end = doubled; *path; path++) {
        *end++ = *path;
        if (*path == '%') {
            *end++ = '%';
        }
    }
    return doubled;
}
