#include "harness/run/study/number_forms.h"

#include "harness/base/text.h"
#include "harness/input/field.h"

#include <math.h>
#include <string.h>

/* A count is whole, so either mark before three digits groups thousands. */
static const char *plain_count(arena *memory, const char *text) {
    double point = 0;
    double comma = 0;
    const bool by_point = field_number(field_of(text), '.', &point);
    const bool by_comma = field_number(field_of(text), ',', &comma);
    const double count = by_point && by_comma ? fmax(point, comma) : by_point ? point : comma;
    const bool whole =
        (by_point || by_comma) && count == floor(count) && count >= 0 && count < 0x1p53;
    return whole && text[strspn(text, "0123456789")] ? arena_format(memory, "%.0f", count) : text;
}

static const char *plain_range(arena *memory, const char *text) {
    const char *dots = strstr(text, "..");
    return dots ? arena_format(memory, "%s..%s",
                               plain_count(memory, arena_copy(memory, text, (size_t)(dots - text))),
                               plain_count(memory, dots + 2))
                : plain_count(memory, text);
}

/* "100,200" is two counts. Commas group thousands only where something else separates the counts,
 * or where a zero follows one, as in "1,024". */
static const char *plain_counts(arena *memory, const char *text) {
    const bool grouped = strpbrk(text, ";|") || strstr(text, ",0");
    string_list counts = {0};
    for (const char *at = text; *(at += strspn(at, ";| \t"));) {
        const size_t length = strcspn(at, grouped ? ";| \t" : ", \t");
        const char *count = arena_copy(memory, at, length - (length && at[length - 1] == ','));
        if (*count) {
            PUSH(memory, counts, plain_range(memory, count));
        }
        at += length + (at[length] == ',');
    }
    /* In "1 024" the space groups thousands, so it is left to be refused. A list that was plain
     * keeps its spacing, since the study's fingerprint covers the text. */
    const char *plain = text_join(memory, counts, ",");
    const bool same = text_equal(plain, text_join(memory, text_split(memory, text, ','), ","));
    return same || strstr(text, " 0") ? text : plain;
}

/* With a unit or without. "1,500" could be either, and is left to be refused. */
static const char *plain_amount(arena *memory, const char *text) {
    const field number = {text, strspn(text, "0123456789.,")};
    const char *unit = text + number.length + strspn(text + number.length, " ");
    double amount = 0;
    const bool by_point = field_number(number, '.', &amount);
    if (by_point ? !memchr(text, ',', number.length) : field_number(number, ',', &amount)) {
        return arena_format(
            memory, "%s%s",
            by_point ? field_string(memory, number) : text_of_number(memory, amount), unit);
    }
    return text;
}

/* A comma between digits cannot separate settings, which begin with a name. */
static const char *plain_settings(arena *memory, const char *text) {
    char *plain = arena_string(memory, text);
    for (char *at = plain; *at; at++) {
        const bool decimal = *at == ',' && at > plain && is_digit(at[-1]) && is_digit(at[1]) &&
                             (strspn(at + 1, "0123456789") != 3 ||
                              (at > plain + 1 && strncmp(at - 2, "=0", 2) == 0));
        *at = (char)(decimal ? '.' : *at == ';' ? ',' : *at);
    }
    return plain;
}

const char *value_in_plain_numbers(arena *memory, const study_key *key, const char *value) {
    const field form = field_of(key->value ? key->value : "");
    if (field_among(field_of(key->name), "sizes threads")) {
        return plain_counts(memory, value);
    }
    return text_equal(key->name, "set")        ? plain_settings(memory, value)
           : field_among(form, "seconds time") ? plain_amount(memory, value)
           : field_among(form, "n k s bytes")  ? plain_count(memory, value)
                                               : value;
}
