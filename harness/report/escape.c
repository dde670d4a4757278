#include "harness/report/escape.h"

#include "harness/base/text.h"

#include <string.h>

enum { ASCII = 128 };

static const char *replaced(arena *memory, const char *text, const char *const by[ASCII]) {
    const unsigned char *bytes = (const unsigned char *)text_printable(memory, text);
    size_t size = 1;
    for (const unsigned char *at = bytes; *at; at++) {
        size += *at < ASCII && by[*at] ? strlen(by[*at]) : 1;
    }
    char *result = ARENA_NEW(memory, char, size);
    char *end = result;
    for (const unsigned char *at = bytes; *at; at++) {
        if (*at < ASCII && by[*at]) {
            end = stpcpy(end, by[*at]);
        } else {
            *end++ = (char)*at;
        }
    }
    return result;
}

const char *escape_html(arena *memory, const char *text) {
    static const char *const by[ASCII] = {
        ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;", ['"'] = "&quot;", ['\''] = "&#39;"};
    return replaced(memory, text, by);
}

const char *escape_markdown(arena *memory, const char *text) {
    static const char *const by[ASCII] = {
        ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;", ['\\'] = "\\\\", ['`'] = "\\`",
        ['*'] = "\\*",   ['_'] = "\\_",  ['['] = "\\[",  [']'] = "\\]",   ['|'] = "\\|",
        ['~'] = "\\~",   ['$'] = "\\$",  ['#'] = "\\#"};
    return replaced(memory, text, by);
}

const char *escape_latex(arena *memory, const char *text) {
    static const char *const by[ASCII] = {
        ['&'] = "\\&",
        ['%'] = "\\%",
        ['$'] = "\\$",
        ['#'] = "\\#",
        ['_'] = "\\_",
        ['{'] = "\\{",
        ['}'] = "\\}",
        ['['] = "{[}", /* these two would be read as arguments of the line break before them */
        ['*'] = "{*}",
        ['\\'] = "\\textbackslash{}",
        ['~'] = "\\textasciitilde{}",
        ['^'] = "\\textasciicircum{}",
        ['<'] = "\\textless{}",
        ['>'] = "\\textgreater{}",
        ['|'] = "\\textbar{}",
        ['`'] = "\\textasciigrave{}",
        ['\''] = "\\textquotesingle{}",
        ['"'] = "\\texttt{\\char34}"};
    return replaced(memory, text, by);
}

const char *escape_csv(arena *memory, const char *text) {
    static const char *const by[ASCII] = {['"'] = "\"\""};
    const char *field = replaced(memory, text, by);
    const char first = field[strspn(field, " ")];
    if (first && strchr("=+-@", first)) {
        field = arena_format(memory, "'%s", field);
    }
    return strpbrk(field, "\",;") ? arena_format(memory, "\"%s\"", field) : field;
}

const char *escape_gnuplot(arena *memory, const char *text) {
    /* Backquotes run a command and @ expands a macro, even between quotes. An octal escape takes
     * up to three digits, so a digit may follow these. */
    static const char *const by[ASCII] = {
        ['\\'] = "\\\\", ['"'] = "\\\"", ['`'] = "\\140", ['@'] = "\\100"};
    return arena_format(memory, "\"%s\"", replaced(memory, text, by));
}
