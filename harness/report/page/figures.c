#include "harness/report/page/figures.h"

#include <ctype.h>

enum { LONGEST_STEM = 80 };

/* A longer report does without plots of work counts, whose exponents the table has. */
enum { MOST_LINEUPS_WITH_WORK = 20 };

/* Lower-case letters and digits, with a dash for each run of anything else. */
static const char *slug(arena *memory, const char *text) {
    char *result = ARENA_NEW(memory, char, LONGEST_STEM + 1);
    size_t length = 0;
    for (bool gap = false; *text && length + 1 < LONGEST_STEM; text++) {
        if (isalnum((unsigned char)*text)) {
            result[length] = '-';
            length += gap && length > 0;
            result[length++] = (char)tolower((unsigned char)*text);
        }
        gap = !isalnum((unsigned char)*text);
    }
    return length ? result : "run";
}

static const char *unique_stem(arena *memory, const sample *key, json_t *stems_taken) {
    const char *plain =
        slug(memory, arena_format(memory, "%s %s %s %s %s", key->problem, key->generator,
                                  key->variant, key->swept, key->machine));
    const json_int_t uses = json_integer_value(json_object_get(stems_taken, plain)) + 1;
    json_object_set_new(stems_taken, plain, json_integer(uses));
    return uses > 1 ? arena_format(memory, "%s_%lld", plain, uses) : plain;
}

figure_list figures_of(arena *memory, const findings *found) {
    const run_palette palette = palette_of(memory, found);
    figure_list all = {0};
    figures_add_contests(memory, found, &all);
    figures_add_overview(memory, found, &all);
    json_t *stems_taken = json_object();
    for (size_t c = 0; c < found->lineups.count; c++) {
        const lineup *among = &found->lineups.items[c];
        const size_t first = all.count;
        figures_add_growth(memory, &palette, among, found->lineups.count <= MOST_LINEUPS_WITH_WORK,
                           &all);
        figures_add_scaling(memory, &palette, among, &all);
        const char *stem = unique_stem(memory, among->key, stems_taken);
        for (size_t i = first; i < all.count; i++) {
            all.items[i].drawn.stem = arena_format(memory, "%s_%s", stem, all.items[i].drawn.stem);
        }
    }
    json_decref(stems_taken);
    return all;
}
