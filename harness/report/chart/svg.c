/* gnuplot wraps every stroke in groups that restate the whole style. Here the groups go, and each
 * shape keeps only the attributes in which it differs from the root. */
#include "harness/report/chart/svg.h"

#include "harness/base/text.h"
#include "harness/report/escape.h"
#include "kernels/base/basics.h"

#include <ctype.h>
#include <expat.h>
#include <math.h>
#include <string.h>

enum { FILL, COLOUR, STROKE, WIDTH, CAP, JOIN, FAMILY, SIZE, ANCHOR, TRANSFORM, STYLE_COUNT };

static const char *const style_names[STYLE_COUNT] = {
    "fill",        "color",     "stroke",      "stroke-width", "stroke-linecap", "stroke-linejoin",
    "font-family", "font-size", "text-anchor", "transform"};

typedef struct style {
    const char *values[STYLE_COUNT];
} style;

static const style root_style = {
    {"none", "black", "none", "1", "butt", "miter", "Arial", "13", "start", ""}};

typedef struct open_element {
    style effective;
    bool written, defines;
} open_element;

typedef struct compactor {
    arena scratch;
    const char *source, *id_prefix;
    string_list pieces;
    LIST(open_element) open;
    size_t skipped_depth;
    size_t text_depth;
} compactor;

#define EMIT(state, ...)                                                                           \
    PUSH(&(state)->scratch, (state)->pieces, arena_format(&(state)->scratch, __VA_ARGS__))

/* Rounds the numbers to tenths, and drops the spaces that are not between two of them. */
static const char *short_numbers(arena *memory, const char *text) {
    char *result = ARENA_NEW(memory, char, 2 * strlen(text) + 32);
    char *end = result;
    while (*text) {
        if (isdigit((unsigned char)*text) && strspn(text, "0123456789") < 6) {
            char *after = NULL;
            end += sprintf(end, "%.7g", round(10 * strtod(text, &after)) / 10);
            text = after;
        } else if (*text != ' ' || (end > result && isdigit((unsigned char)end[-1]) &&
                                    (isdigit((unsigned char)text[1]) || text[1] == '-'))) {
            *end++ = *text++;
        } else {
            text++;
        }
    }
    return result;
}

static const char *short_value(compactor *state, const char *name, const char *value) {
    static const char *const numeric[] = {"d", "transform", "points", "stroke-width", "font-size"};
    if (text_starts_with(value, "rgb(")) {
        unsigned long rgb = 0;
        for (const char *at = value + 3; at; at = strchr(at + 1, ',')) {
            rgb = rgb << 8U | strtoul(at + 1, NULL, 10);
        }
        return arena_format(&state->scratch, "#%06lx", rgb);
    }
    if (text_equal(name, "id") || (text_equal(name, "xlink:href") && *value == '#')) {
        return arena_format(&state->scratch, "%s%s%s", *value == '#' ? "#" : "", state->id_prefix,
                            value + strspn(value, "#gpP"));
    }
    const bool defines = state->open.items[state->open.count - 1].defines;
    for (size_t i = 0; !defines && i < FLIP_COUNT(numeric); i++) {
        if (text_equal(name, numeric[i])) {
            return short_numbers(&state->scratch, value);
        }
    }
    return arena_string(&state->scratch, value);
}

/* Tooltips go, and so do markers of no size, and definitions that nothing refers to. */
static bool is_needless(compactor *state, const char *name, const char **attributes) {
    for (; *attributes; attributes += 2) {
        if (text_equal(*attributes, "transform") && strstr(attributes[1], "scale(0.00)")) {
            return true;
        }
        if (text_equal(*attributes, "id") && state->open.items[state->open.count - 1].defines) {
            return !strstr(state->source, arena_format(&state->scratch, "#%s'", attributes[1])) &&
                   !strstr(state->source, arena_format(&state->scratch, "#%s)", attributes[1]));
        }
    }
    return text_equal(name, "title") || text_equal(name, "desc") || text_equal(name, "script");
}

static void take_attribute(compactor *state, const char *name, const char *given,
                           open_element *element) {
    const char *value = short_value(state, name, given);
    for (size_t i = 0; !element->defines && i < STYLE_COUNT; i++) {
        if (text_equal(name, style_names[i])) {
            const char **slot = &element->effective.values[i];
            *slot = i == TRANSFORM ? arena_format(&state->scratch, "%s%s", *slot, value) : value;
            return;
        }
    }
    if (element->written && !text_equal(name, "class")) {
        EMIT(state, " %s=\"%s\"", name, escape_html(&state->scratch, value));
    }
}

static void write_style(compactor *state, const char *name, const style *own, const style *outer) {
    for (size_t i = 0; i < STYLE_COUNT; i++) {
        const bool set_by_marker = text_equal(name, "use") && (i == STROKE || i == WIDTH);
        if (!set_by_marker && !text_equal(own->values[i], outer->values[i])) {
            EMIT(state, " %s=\"%s\"", style_names[i], escape_html(&state->scratch, own->values[i]));
        }
    }
}

static void open_tag(void *context, const char *name, const char **attributes) {
    compactor *state = context;
    if (state->skipped_depth > 0 || is_needless(state, name, attributes)) {
        state->skipped_depth++;
        return;
    }
    const open_element parent = state->open.items[state->open.count - 1];
    open_element element = {parent.effective, !text_equal(name, "g"),
                            parent.defines || text_equal(name, "defs")};
    if (element.written) {
        EMIT(state, "<%s", name);
    }
    for (; *attributes; attributes += 2) {
        take_attribute(state, attributes[0], attributes[1], &element);
    }
    if (text_equal(name, "svg")) {
        EMIT(state, " fill=\"none\" color=\"black\" font-family=\"Arial,Helvetica,sans-serif\" "
                    "font-size=\"13\"");
    }
    if (element.written) {
        write_style(state, name, &element.effective,
                    state->text_depth ? &parent.effective : &root_style);
        PUSH(&state->scratch, state->pieces, ">");
    }
    state->text_depth += state->text_depth > 0 || text_equal(name, "text");
    PUSH(&state->scratch, state->open, element);
}

static void close_tag(void *context, const char *name) {
    compactor *state = context;
    if (state->skipped_depth > 0) {
        state->skipped_depth--;
        return;
    }
    state->text_depth -= state->text_depth > 0;
    if (!state->open.items[--state->open.count].written) {
        return;
    }
    const char **last = &state->pieces.items[state->pieces.count - 1];
    if (text_equal(*last, ">")) {
        *last = "/>";
    } else {
        EMIT(state, "</%s>", name);
    }
}

static void take_text(void *context, const char *text, int length) {
    compactor *state = context;
    if (state->text_depth > 0 && state->skipped_depth == 0 && *text != '\n' && *text != '\t') {
        PUSH(&state->scratch, state->pieces,
             escape_html(&state->scratch, arena_copy(&state->scratch, text, (size_t)length)));
    }
}

const char *svg_compact(arena *memory, file_bytes source, const char *id_prefix) {
    compactor state = {.source = source.data, .id_prefix = id_prefix};
    PUSH(&state.scratch, state.open, (open_element){.effective = root_style});
    XML_Parser parser = XML_ParserCreate(NULL);
    bool parsed = parser && source.size <= INT32_MAX;
    if (parsed) {
        XML_SetUserData(parser, &state);
        XML_SetElementHandler(parser, open_tag, close_tag);
        XML_SetCharacterDataHandler(parser, take_text);
        parsed = XML_Parse(parser, source.data, (int)source.size, XML_TRUE) == XML_STATUS_OK;
    }
    XML_ParserFree(parser);
    const char *compact = parsed ? text_join(memory, state.pieces, "") : NULL;
    arena_free(&state.scratch);
    return compact;
}
