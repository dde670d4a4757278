#include "harness/analysis/growth/claim.h"

#include "kernels/base/basics.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { HIGHEST_POWER = 16 };

static const claim named_claims[] = {
    {"constant", 0, 0, 0, false},  {"logarithmic", 0, 1, 1, false},
    {"linear", 1, 0, 0, false},    {"near-linear", 1, 0, 2, false},
    {"quadratic", 2, 0, 0, false}, {"near-quadratic", 2, 0, 2, false},
    {"cubic", 3, 0, 0, false},     {"near-cubic", 3, 0, 2, false}};

typedef struct reader {
    const char *at;
    char letter; /* the one that stands for the size, once seen */
} reader;

static bool take(reader *text, const char *word) {
    text->at += strspn(text->at, " \t");
    const bool found = strncasecmp(text->at, word, strlen(word)) == 0;
    text->at += found ? strlen(word) : 0;
    return found;
}

static bool take_letter(reader *text) {
    take(text, "");
    const char letter = (char)tolower((unsigned char)*text->at);
    if (letter < 'a' || letter > 'z' || (text->letter && letter != text->letter)) {
        return false;
    }
    text->letter = letter;
    text->at++;
    return true;
}

/* NaN if there is none. */
static double take_number(reader *text) {
    take(text, "");
    char *end = NULL;
    const double number = strtod(text->at, &end);
    const size_t length = (size_t)(end - text->at);
    const bool plain = length > 0 && length <= strspn(text->at, "0123456789.");
    text->at = end;
    return plain ? number : NAN;
}

/* 1 if there is none, and NaN if it is malformed. */
static double take_power(reader *text) {
    if (!take(text, "^") && !take(text, "**")) {
        return take(text, "²") ? 2 : take(text, "³") ? 3 : 1;
    }
    const char *closing = take(text, "(") ? ")" : take(text, "{") ? "}" : NULL;
    double power = take_number(text);
    if (closing && take(text, "/")) {
        power /= take_number(text);
    }
    return !closing || take(text, closing) ? power : NAN;
}

static bool take_argument(reader *text) {
    return take(text, "(") ? take_letter(text) && take(text, ")") : take_letter(text);
}

static bool take_logarithm(reader *text) {
    return take(text, "log") || take(text, "lg") || take(text, "ln");
}

static bool take_factor(reader *text, claim *form) {
    if (take_logarithm(text)) {
        const double power = take_power(text);
        const bool taken = take_argument(text);
        form->most_logs += power * take_power(text);
        return taken;
    }
    if (take(text, "sqrt")) {
        form->power += 0.5;
        return take_argument(text);
    }
    if (take(text, "(")) {
        const bool taken = take_logarithm(text) && take_argument(text) && take(text, ")");
        form->most_logs += take_power(text);
        return taken;
    }
    const bool taken = take_letter(text);
    form->power += take_power(text);
    return taken;
}

static bool take_form(reader *text, claim *form) {
    for (size_t i = 0; i < FLIP_COUNT(named_claims); i++) {
        if (take(text, named_claims[i].text)) {
            *form = named_claims[i];
            return true;
        }
    }
    if (take(text, "1")) {
        return true;
    }
    do {
        if (!take_factor(text, form)) {
            return false;
        }
    } while (take(text, "*") || take(text, "·") || (*text->at && *text->at != ')'));
    form->fewest_logs = form->most_logs;
    return form->power <= HIGHEST_POWER && form->most_logs <= HIGHEST_POWER;
}

bool claim_parse(const char *text, claim *parsed, failure *why) {
    reader rest = {.at = text};
    claim form = {0};
    const bool upper_bound = strchr(text, 'O') && take(&rest, "O("); /* little o means more */
    const bool bracketed = upper_bound || take(&rest, "Theta(") || take(&rest, "Θ(");
    if (!take_form(&rest, &form) || (bracketed && !take(&rest, ")")) ||
        rest.at[strspn(rest.at, " \t")]) {
        return fail_with(why,
                         "'%s' is not a claim: say near-linear, quadratic, near-quadratic, a form "
                         "such as 'n^2 log n', or an upper bound such as 'O(n^2)'",
                         text);
    }
    *parsed = form;
    parsed->text = text;
    parsed->upper_bound = upper_bound;
    return true;
}

double claim_logarithm(double size) {
    return log2(fmax(size, 2));
}
