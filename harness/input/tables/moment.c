#include "harness/input/tables/moment.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { LONGEST_MOMENT = 48, SECONDS_IN_A_DAY = 86400 };

typedef struct moment_reader {
    const char *at, *end;
    double parts[3]; /* the numbers of the date */
    size_t part_count;
    double month; /* if it is a word; else 0 */
    double hour, rest;
    bool has_time;
} moment_reader;

static bool take(moment_reader *reader, char letter) {
    const bool there =
        reader->at + 1 < reader->end && *reader->at == letter && is_digit(reader->at[1]);
    reader->at += there;
    return there;
}

static double read_digits(moment_reader *reader, double *scale) {
    enum { MOST_DIGITS = 18 };
    int64_t number = 0;
    int64_t power = 1;
    const char *at = reader->at;
    for (; at < reader->end && is_digit(*at) && at - reader->at < MOST_DIGITS; at++) {
        number = 10 * number + (*at - '0');
        power *= 10;
    }
    reader->at = at;
    *scale = (double)power;
    return (double)number;
}

static void read_time(moment_reader *reader, double hour) {
    double scale = 1;
    reader->has_time = true;
    reader->hour = hour;
    reader->rest = 60 * read_digits(reader, &scale);
    reader->rest += take(reader, ':') ? read_digits(reader, &scale) : 0;
    if (take(reader, '.') || take(reader, ',')) {
        const double fraction = read_digits(reader, &scale);
        reader->rest += fraction / scale;
    }
}

static void read_zone(moment_reader *reader, double sign) {
    double scale = 1;
    const double digits = read_digits(reader, &scale);
    const double hours = scale > 100 ? floor(digits / 100) : digits;
    const double minutes = scale > 100         ? digits - 100 * hours
                           : take(reader, ':') ? read_digits(reader, &scale)
                                               : 0;
    reader->rest -= sign * 60 * (60 * hours + minutes);
}

static bool read_word(moment_reader *reader) {
    static const char months[] = "janfebmaraprmayjunjulaugsepoctnovdec";
    field word = {reader->at, 0};
    for (; reader->at < reader->end && isalpha((unsigned char)*reader->at); reader->at++) {
        word.length++;
    }
    if (word.length == 1) {
        return *word.text == 'T' || *word.text == 'Z';
    }
    if (field_among(word, "am pm")) {
        reader->hour = fmod(reader->hour, 12) + (field_among(word, "pm") ? 12 : 0);
        return reader->has_time;
    }
    for (size_t i = 0; i < 12 && word.length >= 3; i++) {
        if (strncasecmp(word.text, months + 3 * i, 3) == 0) {
            reader->month = (double)(i + 1);
            return true;
        }
    }
    return field_among((field){word.text, word.length < 3 ? word.length : 3},
                       "utc gmt mon tue wed thu fri sat sun");
}

static bool read_token(moment_reader *reader) {
    const char letter = *reader->at;
    if (is_digit(letter)) {
        double scale = 1;
        const double number = read_digits(reader, &scale);
        if (!reader->has_time && take(reader, ':')) {
            read_time(reader, number);
            return true;
        }
        reader->parts[reader->part_count % 3] = number;
        return ++reader->part_count <= 3 && scale <= 1e4;
    }
    if (reader->has_time && (take(reader, '+') || take(reader, '-'))) {
        read_zone(reader, letter == '+' ? 1 : -1);
        return true;
    }
    return letter > '9' && isalpha((unsigned char)letter) ? read_word(reader)
                                                          : strchr(" -/.,_", *reader->at++) != NULL;
}

/* Years are counted from March, so that a leap day comes last. */
static double days_until(double year, double month, double day) {
    if (month < 1 || month > 12 || day < 1 || day > 31) {
        return NAN;
    }
    const long years = (long)(year + (year < 69 ? 2000 : year < 100 ? 1900 : 0)) - (month < 3);
    const long months = (long)month + (month < 3 ? 9 : -3);
    const long days = 365 * years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5;
    return (double)days + day;
}

static double days_of(const moment_reader *reader, bool month_first) {
    const double *parts = reader->parts;
    const bool year_first = parts[0] > 31;
    if (reader->month > 0) {
        const double other = reader->part_count == 2 ? parts[1] : year_first ? 1 : 0;
        return reader->part_count == 0 || reader->part_count == 3 ? NAN
               : year_first ? days_until(parts[0], reader->month, other)
                            : days_until(other, reader->month, parts[0]);
    }
    if (reader->part_count == 0) {
        return reader->has_time ? 0 : NAN;
    }
    if (reader->part_count < 3) {
        return reader->part_count == 2 && parts[0] > 999 ? days_until(parts[0], parts[1], 1) : NAN;
    }
    return year_first ? days_until(parts[0], parts[1], parts[2])
                      : days_until(parts[2], parts[!month_first], parts[month_first]);
}

bool moment_read(field cell, moment *when) {
    moment_reader reader = {.at = cell.text, .end = cell.text + cell.length};
    while (reader.at < reader.end) {
        if (cell.length > LONGEST_MOMENT || !read_token(&reader)) {
            return false;
        }
    }
    *when = (moment){.has_date = reader.part_count > 0, .has_time = reader.has_time};
    const double time = 3600 * reader.hour + reader.rest;
    when->seconds[0] = SECONDS_IN_A_DAY * days_of(&reader, false) + time;
    when->seconds[1] =
        reader.parts[0] > 31 ? when->seconds[0] : SECONDS_IN_A_DAY * days_of(&reader, true) + time;
    return !isnan(when->seconds[0]) || !isnan(when->seconds[1]);
}
