/* Recipes to text, and back. */
#include "generators/curves/recipe.h"

#include "kernels/base/basics.h"
#include "kernels/base/fault.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* So that no product of a recipe's numbers and a size overflows. */
static const double LARGEST_NUMBER = 1e100;

typedef struct keyword {
    const char *name;
    size_t offset; /* in a recipe_stretch */
    bool is_point;
} keyword;

static const keyword keywords[] = {
    {"share", offsetof(recipe_stretch, share), false},
    {"jump", offsetof(recipe_stretch, jump), true},
    {"drift", offsetof(recipe_stretch, drift), true},
    {"step", offsetof(recipe_stretch, step), true},
    {"scale", offsetof(recipe_stretch, scale), false},
    {"turns", offsetof(recipe_stretch, turns), false},
    {"jitter", offsetof(recipe_stretch, jitter), false},
};

static size_t size_of(const keyword *word) {
    return word->is_point ? sizeof(flip_point) : sizeof(double);
}

static flip_point value_of(const recipe_stretch *stretch, const keyword *word) {
    flip_point value = {0};
    memcpy(&value, (const char *)stretch + word->offset, size_of(word));
    return value;
}

/* These two give the rest of the text, or NULL. */
static const char *read_number(const char *text, double *number) {
    char *end = NULL;
    *number = strtod(text, &end);
    return end != text && fabs(*number) <= LARGEST_NUMBER ? end : NULL;
}

static const char *read_word(const char *text, recipe_stretch *stretch) {
    const keyword *word = NULL;
    for (size_t i = 0; i < FLIP_COUNT(keywords); i++) {
        word = strncmp(text, keywords[i].name, strlen(keywords[i].name)) ? word : &keywords[i];
    }
    flip_point value = {0};
    text = read_number(text + (word ? strlen(word->name) : 0), &value.x);
    if (text && *text == ':' && (!word || word->is_point)) {
        text = read_number(text + 1, &value.y);
    }
    if (word) {
        memcpy((char *)stretch + word->offset, &value, size_of(word));
    } else if (stretch->point_count++ < RECIPE_MOST_POINTS) {
        stretch->motif[stretch->point_count - 1] = value;
    }
    return text && (!*text || *text == '_' || *text == '/') ? text : NULL;
}

flip_status recipe_parse(const char *text, recipe *parsed, flip_fault *fault) {
    *parsed = (recipe){0};
    do {
        if (parsed->stretch_count == RECIPE_MOST_STRETCHES) {
            return flip_fail(fault, FLIP_BAD_ARGUMENT, "a recipe has at most %d stretches",
                             RECIPE_MOST_STRETCHES);
        }
        recipe_stretch *stretch = &parsed->stretches[parsed->stretch_count++];
        *stretch = RECIPE_BARE_STRETCH;
        do {
            const char *word = text;
            text = read_word(word, stretch);
            if (!text) {
                return flip_fail(fault, FLIP_BAD_ARGUMENT,
                                 "a recipe's words are points X:Y, jumpX:Y, driftX:Y, stepX:Y, "
                                 "shareN, scaleN, turnsN and jitterN, not '%.*s'",
                                 (int)strcspn(word, "_/"), word);
            }
        } while (*text++ == '_');
        if (stretch->point_count == 0 || stretch->point_count > RECIPE_MOST_POINTS ||
            stretch->share < 0) {
            return flip_fail(fault, FLIP_BAD_ARGUMENT,
                             "stretch %zu of a recipe needs 1 to %d points, and no negative share",
                             parsed->stretch_count, RECIPE_MOST_POINTS);
        }
    } while (text[-1] == '/');
    return FLIP_OK;
}

static void print_word(recipe_text *text, const char *before, const char *name, flip_point value,
                       bool both) {
    const size_t used = strlen(text->letters);
    snprintf(text->letters + used, sizeof text->letters - used, both ? "%s%s%g:%g" : "%s%s%g",
             before, name, value.x + 0.0, value.y + 0.0);
}

void recipe_print(const recipe *curve, size_t dimension, recipe_text *text) {
    const bool plane = dimension > 1;
    text->letters[0] = '\0';
    for (size_t s = 0; s < curve->stretch_count; s++) {
        const recipe_stretch *stretch = &curve->stretches[s];
        for (size_t i = 0; i < stretch->point_count; i++) {
            print_word(text, i ? "_" : s ? "/" : "", "", stretch->motif[i], plane);
        }
        for (const keyword *word = keywords; word < keywords + FLIP_COUNT(keywords); word++) {
            const flip_point value = value_of(stretch, word);
            if (value.x != value_of(&RECIPE_BARE_STRETCH, word).x || (plane && value.y != 0)) {
                print_word(text, "_", word->name, value, plane && word->is_point);
            }
        }
    }
}
