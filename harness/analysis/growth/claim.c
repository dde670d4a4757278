#include "harness/analysis/growth/claim.h"

#include "kernels/base/basics.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { HIGHEST_POWER = 16 };

static const claim named_claims[] = {
    {.text = "constant"},
    {.text = "logarithmic", .fewest_logs = 1, .most_logs = 1},
    {.text = "linear", .power = 1},
    {.text = "quadratic", .power = 2},
    {.text = "cubic", .power = 3},
    {.text = "near-linear", .power = 1, .most_logs = 2},
    {.text = "near-quadratic", .power = 2, .most_logs = 2},
    {.text = "near-cubic", .power = 3, .most_logs = 2},
    {.text = "sublinear", .power = 1, .upper_bound = true, .strict = true},
    {.text = "subquadratic", .power = 2, .upper_bound = true, .strict = true},
    {.text = "subcubic", .power = 3, .upper_bound = true, .strict = true}};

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

/* What follows "log": "n", "(n)", "log n" or "(log(n))". Gives the count that it adds to. */
static double *take_operand(reader *text, claim *form) {
    const bool bracketed = take(text, "(");
    const bool inner = take_logarithm(text);
    const bool taken = inner ? take_argument(text) : take_letter(text);
    return !taken || (bracketed && !take(text, ")")) ? NULL
           : inner                                   ? &form->inner_logs
                                                     : &form->most_logs;
}

/* `sign` is -1 below the line. */
static bool take_factor(reader *text, double sign, claim *form) {
    if (take(text, "sqrt")) {
        form->power += sign / 2;
        return take_argument(text);
    }
    const bool bracketed = take(text, "(");
    if (take_logarithm(text)) {
        const double power = take_power(text);
        double *count = take_operand(text, form);
        if (!count || (bracketed && !take(text, ")"))) {
            return false;
        }
        *count += sign * power * take_power(text);
        return true;
    }
    const bool taken = !bracketed && take_letter(text);
    form->power += sign * take_power(text);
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
        if (!take_factor(text, 1, form)) {
            return false;
        }
        take(text, "");
    } while (take(text, "*") || take(text, "·") || !strchr(")/", *text->at));
    while (take(text, "/")) {
        if (!take_factor(text, -1, form)) {
            return false;
        }
    }
    form->fewest_logs = form->most_logs;
    return form->power >= 0 && form->power <= HIGHEST_POWER &&
           fabs(form->most_logs) + fabs(form->inner_logs) <= HIGHEST_POWER;
}

bool claim_parse(const char *text, claim *parsed, failure *why) {
    reader rest = {.at = text};
    claim form = {0};
    const bool capital = text[strspn(text, " \t")] == 'O'; /* little o and omega mean more */
    const bool upper_bound = capital && take(&rest, "O(");
    const bool lower_bound =
        !upper_bound && ((capital && take(&rest, "Omega(")) || take(&rest, "Ω("));
    const bool bracketed = upper_bound || lower_bound || take(&rest, "Theta(") || take(&rest, "Θ(");
    if (!take_form(&rest, &form) || (bracketed && (form.strict || !take(&rest, ")"))) ||
        rest.at[strspn(rest.at, " \t")]) {
        return fail_with(why,
                         "'%s' is not a claim: say near-linear, quadratic, subquadratic, a form "
                         "such as 'n^2 / log n', or a bound such as 'O(n^2)' or 'Omega(n log n)'",
                         text);
    }
    *parsed = form;
    parsed->text = text;
    parsed->upper_bound = upper_bound || form.strict;
    parsed->lower_bound = lower_bound;
    return true;
}

double claim_logarithm(double size) {
    return log2(fmax(size, 2));
}

double claim_form_at(const claim *stated, double size) {
    const double logarithm = claim_logarithm(size);
    return pow(size, stated->power) * pow(logarithm, stated->fewest_logs) *
           pow(claim_logarithm(logarithm), stated->inner_logs);
}
