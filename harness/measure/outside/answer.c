#include "harness/measure/outside/answer.h"

#include "harness/base/digest.h"
#include "harness/base/json.h"
#include "harness/base/text.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double MOST_WORK = 9e18;
enum { EXACT_DIGITS = 15, SHOWN_BYTES = 60, DIGEST_DIGITS = 13 /* which a double holds exactly */ };

static const char *start_of(arena *memory, const char *text) {
    return text_printable(memory, arena_format(memory, "%.*s%s", SHOWN_BYTES, text,
                                               strlen(text) > SHOWN_BYTES ? "..." : ""));
}

static bool is_one_of(const char *text, const char *a, const char *b, const char *c) {
    return strcasecmp(text, a) == 0 || strcasecmp(text, b) == 0 || strcasecmp(text, c) == 0;
}

/* A long whole number, such as a checksum, counts as a word, so that every digit is compared. */
static bool read_value(arena *memory, const char *text, answer_kind kind, outside_answer *answer) {
    if (kind == ANSWER_DECISION) {
        answer->value = is_one_of(text, "yes", "true", "1");
        return answer->value != 0 || is_one_of(text, "no", "false", "0");
    }
    char *end = NULL;
    errno = 0;
    answer->value = strtod(text, &end);
    const bool number = end != text && !*end;
    const size_t digits = strspn(text + (*text == '-'), "0123456789");
    const bool long_whole = digits > EXACT_DIGITS && !text[digits + (*text == '-')];
    if (kind == ANSWER_VALUE || (number && !errno && !long_whole)) {
        return number;
    }
    digest sum = {0};
    digest_text(&sum, text);
    answer->value =
        (double)strtoull(arena_copy(memory, digest_finish(memory, sum), DIGEST_DIGITS), NULL, 16);
    answer->word = start_of(memory, text);
    return *text && !strpbrk(text, " \t") && text_equal(text_printable(memory, text), text);
}

static const char *text_of_member(arena *memory, const json_t *value) {
    return json_is_string(value)    ? json_string_value(value)
           : json_is_integer(value) ? arena_format(memory, "%lld", json_integer_value(value))
           : json_is_real(value)    ? arena_format(memory, "%.16e", json_real_value(value))
           : json_is_boolean(value) ? (json_is_true(value) ? "true" : "false")
                                    : "";
}

/* Python writes an infinite value as a bare word, which is not JSON. */
static json_t *load_object(arena *memory, const char *line) {
    const char *bare = strstr(line, "Infinity");
    json_t *object = json_loads(line, 0, NULL);
    return object ? object
                  : json_loads(bare ? arena_format(memory, "%.*s\"inf\"%s", (int)(bare - line),
                                                   line, bare + strlen("Infinity"))
                                    : line,
                               JSON_DECODE_INT_AS_REAL, NULL);
}

static bool is_absent_or_within(const json_t *member, double most) {
    return !member || json_is_null(member) ||
           (json_is_number(member) && json_number_value(member) >= 0 &&
            json_number_value(member) <= most);
}

static bool read_object(arena *memory, const char *line, answer_kind kind, outside_answer *answer) {
    json_t *object = load_object(memory, line);
    const bool read =
        read_value(memory, text_of_member(memory, json_at(object, "value")), kind, answer) &&
        is_absent_or_within(json_at(object, "seconds"), INFINITY) &&
        is_absent_or_within(json_at(object, "work"), MOST_WORK);
    if (read) {
        answer->seconds = json_number_at(object, "seconds", NAN);
        answer->work = (uint64_t)json_number_at(object, "work", 0);
    }
    json_decref(object);
    return read;
}

bool outside_answer_read(arena *memory, file_bytes output, answer_kind kind, outside_answer *answer,
                         failure *why) {
    static const char *const wanted[] = {[ANSWER_VALUE] = "a number",
                                         [ANSWER_DECISION] = "yes or no",
                                         [ANSWER_ANY] = "a number or one word"};
    *answer = (outside_answer){.word = "", .seconds = NAN};
    size_t end = output.size;
    while (end > 0 && isspace((unsigned char)output.data[end - 1])) {
        end--;
    }
    if (end == 0) {
        return fail_with(why, "it printed no answer");
    }
    const char *newline = memrchr(output.data, '\n', end);
    const char *first = newline ? newline + 1 : output.data;
    first += strspn(first, " \t\r");
    const size_t length = (size_t)(output.data + end - first);
    const char *line = arena_copy(memory, first, length);
    if (*line == '{') {
        return read_object(memory, line, kind, answer) ||
               fail_with(why,
                         "its last line, %s, is not JSON whose \"value\" is %s, with any "
                         "\"seconds\" and \"work\" from 0 up",
                         start_of(memory, line), wanted[kind]);
    }
    return (strlen(line) == length && read_value(memory, line, kind, answer)) ||
           fail_with(why, "its last line, '%s', is not %s", start_of(memory, line), wanted[kind]);
}
