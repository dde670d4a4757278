#include "harness/report/page/palette.h"

#include "harness/base/text.h"
#include "harness/report/wording.h"

static size_t place_of(const run_palette *palette, const char *name) {
    size_t place = 0;
    while (place < palette->names.count && !text_equal(palette->names.items[place], name)) {
        place++;
    }
    return place;
}

static bool takes_part(const lineup *among, const char *name) {
    for (size_t i = 0; i < plotted_members(among); i++) {
        if (text_equal(among->members[i].measured->key->implementation, name)) {
            return true;
        }
    }
    return false;
}

/* The colour that clashes least, and of those the least used. */
static size_t free_colour(const run_palette *palette, const findings *found, const char *name) {
    size_t costs[PLOT_COLOUR_COUNT] = {0};
    for (size_t i = 0; i < palette->colours.count; i++) {
        costs[palette->colours.items[i]]++;
    }
    for (size_t c = 0; c < found->lineups.count; c++) {
        const lineup *among = &found->lineups.items[c];
        const size_t rivals = takes_part(among, name) ? plotted_members(among) : 0;
        for (size_t i = 0; i < rivals; i++) {
            const size_t place = place_of(palette, among->members[i].measured->key->implementation);
            if (place < palette->names.count) {
                costs[palette->colours.items[place]] += palette->names.count;
            }
        }
    }
    size_t best = 0;
    for (size_t colour = 1; colour < PLOT_COLOUR_COUNT; colour++) {
        best = costs[colour] < costs[best] ? colour : best;
    }
    return best;
}

run_palette palette_of(arena *memory, const findings *found) {
    run_palette palette = {0};
    for (size_t c = 0; c < found->lineups.count; c++) {
        const lineup *among = &found->lineups.items[c];
        for (size_t i = 0; i < plotted_members(among); i++) {
            const sample *key = among->members[i].measured->key;
            if (!key->yardstick && !text_list_has(palette.names, key->implementation)) {
                const size_t colour = free_colour(&palette, found, key->implementation);
                PUSH(memory, palette.colours, colour);
                PUSH(memory, palette.names, key->implementation);
            }
        }
    }
    return palette;
}

chart_line palette_line(arena *memory, const run_palette *palette, const lineup *among,
                        const series *measured) {
    const char *title = word_member(memory, measured->key);
    if (measured->key->yardstick) {
        return (chart_line){.title = arena_format(memory, "%s (limit)", title), .limit = true};
    }
    size_t earlier = 0;
    const series *first = measured;
    while (first > among->members->measured &&
           text_equal(first[-1].key->implementation, measured->key->implementation)) {
        first--;
        earlier++;
    }
    const size_t place = place_of(palette, measured->key->implementation);
    return (chart_line){.title = title,
                        .colour = palette->colours.items[place],
                        .marker = place,
                        .variation = earlier + (first->key->threads > 1)};
}
