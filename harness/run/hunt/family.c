#include "harness/run/hunt/family.h"

#include "generators/specimens/specimen.h"
#include "harness/base/rounding.h"
#include "harness/base/text.h"

enum { MOST_SEEDS = 1000 };

/* A setting's limits may span all that fits in memory, so numbers stay within this factor of its
 * default. */
static const double WIDEST_FACTOR = 16;

static double draw_setting(const generator_setting *setting, flip_random *random) {
    if (setting->choices) {
        size_t count = 1;
        for (const char *letter = setting->choices; *letter; letter++) {
            count += *letter == '|';
        }
        return (double)flip_random_below(random, count);
    }
    const double usual = setting->fallback != 0 ? setting->fallback : WIDEST_FACTOR;
    const double any = usual * pow(WIDEST_FACTOR, flip_random_between(random, -1, 1));
    const double choices[] = {setting->fallback, setting->low, any, any};
    const double chosen = choices[flip_random_below(random, FLIP_COUNT(choices))];
    const double rounded = setting->whole ? round(chosen) : number_rounded(chosen, 2);
    return flip_min(flip_max(rounded, setting->low), setting->high);
}

/* Points belong to one instance, so the generator places them. */
static void draw_option(const family_space *space, const flip_option_rule *rule,
                        flip_options *options, flip_random *random) {
    static const uint32_t numbers[] = {0, 1, 2, 3, 8, 64};
    void *member = (char *)options + rule->offset;
    if (!space->options_vary || argument_find(space->fixed_options, rule->name)) {
        return;
    }
    const bool given = one_in(random, 2);
    if (rule->type == FLIP_METRIC_OPTION) {
        *(flip_metric *)member = given ? FLIP_GEODESIC : FLIP_EUCLIDEAN;
    } else if (rule->type == FLIP_FLAG_OPTION) {
        *(bool *)member = given;
    } else if (rule->type != FLIP_POINT_OPTION) {
        const uint32_t number = numbers[flip_random_below(random, FLIP_COUNT(numbers))];
        *(flip_optional_integer *)member =
            (flip_optional_integer){given, rule->type == FLIP_INTEGER_OPTION ? number : 0};
    }
}

/* A family's traits are its settings, its options and its seed. */
static size_t trait_count(const family_space *space, const family *chosen) {
    return chosen->source->setting_count + space->problem->option_count + 1;
}

static void draw_trait(const family_space *space, family *changed, size_t trait,
                       flip_random *random) {
    const generator *source = changed->source;
    if (trait < source->setting_count) {
        changed->settings[trait] = draw_setting(&source->settings[trait], random);
    } else if (trait + 1 < trait_count(space, changed)) {
        draw_option(space, &space->problem->options[trait - source->setting_count],
                    &changed->options, random);
    } else {
        changed->seed = one_to(random, MOST_SEEDS);
    }
}

family family_draw(const family_space *space, const generator *source, flip_random *random) {
    family drawn = {.source = source, .options = space->options};
    for (size_t trait = 0; trait < trait_count(space, &drawn); trait++) {
        draw_trait(space, &drawn, trait, random);
    }
    if (source == &recipe_generator) {
        drawn.recipes = recipes_draw(space->problem, random);
    }
    return drawn;
}

void family_mutate(const family_space *space, family *changed, const family *mate,
                   flip_random *random) {
    do {
        if (changed->source == &recipe_generator && !one_in(random, 12)) {
            recipes_mutate(&changed->recipes,
                           &(mate->source == changed->source ? mate : changed)->recipes, random);
        } else {
            draw_trait(space, changed, flip_random_below(random, trait_count(space, changed)),
                       random);
        }
    } while (one_in(random, 2));
}

string_list family_settings(arena *memory, const family_space *space, const family *chosen) {
    string_list settings = {0};
    size_t dimension = space->problem->inputs[0].dimension;
    for (size_t i = 0; i < chosen->source->setting_count; i++) {
        const generator_setting *setting = &chosen->source->settings[i];
        double number = chosen->settings[i];
        if (text_equal(setting->name, "dimension")) {
            dimension = dimension          ? dimension
                        : space->dimension ? space->dimension
                                           : (size_t)number;
            number = (double)dimension;
        }
        recipe_text text;
        const char *value = NULL;
        if (chosen->source == &recipe_generator && i - RECIPE_FIRST_CURVE < chosen->recipes.count) {
            recipe_print(&chosen->recipes.curves[i - RECIPE_FIRST_CURVE], dimension, &text);
            value = text.letters;
        } else if (!setting_takes_text(setting) && number != setting->fallback) {
            value = setting->choices
                        ? text_split(memory, setting->choices, '|').items[(size_t)number]
                        : text_of_number(memory, number);
        }
        if (value) {
            PUSH(memory, settings, arena_format(memory, "%s=%s", setting->name, value));
        }
    }
    return settings;
}
