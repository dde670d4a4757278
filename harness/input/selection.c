#include "harness/input/selection.h"

#include "harness/base/arguments.h"
#include "harness/base/text.h"
#include "harness/input/account.h"

#include <string.h>

enum { MOST_LISTED = 20, MOST_PROPERTIES_SHOWN = 3 };

bool selection_parse(const source *file, const choice *flag, selection *wanted) {
    *wanted = (selection){0};
    const string_list terms =
        flag->value ? text_split(file->memory, flag->value, ',') : (string_list){0};
    for (size_t i = 0; i < terms.count; i++) {
        const char *term = terms.items[i];
        const char *equals = strchr(term, '=');
        uint64_t index = 0;
        if (equals && equals != term) {
            PUSH(file->memory, wanted->conditions,
                 (property){arena_copy(file->memory, term, (size_t)(equals - term)), equals + 1});
        } else if (text_equal(term, "all")) {
            wanted->all = true;
        } else if (parse_count(term, &index) && index > 0) {
            wanted->index = index;
        } else if (wanted->conditions.count) {
            property *last = &wanted->conditions.items[wanted->conditions.count - 1];
            last->value = arena_format(file->memory, "%s, %s", last->value, term);
        } else {
            return fail_with(file->why,
                             "--select: expected a number from 1, COLUMN=VALUE or all, not '%s'",
                             flag->value);
        }
    }
    for (size_t i = 0; i < wanted->conditions.count; i++) {
        property *each = &wanted->conditions.items[i];
        each->value = field_string(file->memory, field_normal(file->memory, field_of(each->value)));
    }
    return true;
}

bool value_matches(arena *memory, field value, const char *wanted) {
    const field other = field_of(wanted);
    value = field_normal(memory, value);
    if (value.length == other.length && strncasecmp(value.text, wanted, value.length) == 0) {
        return true;
    }
    /* Long ids are not compared as numbers, which would round them. */
    double a = 0;
    double b = 0;
    return value.length < 16 && other.length < 16 && field_number(other, '.', &b) &&
           field_number(value, '.', &a) && a == b;
}

static bool meets(arena *memory, const candidate *offer, property_list conditions) {
    for (size_t c = 0; c < conditions.count; c++) {
        bool met = false;
        for (size_t p = 0; p < offer->properties.count && !met; p++) {
            const property known = offer->properties.items[p];
            met = strcasecmp(known.key, conditions.items[c].key) == 0 &&
                  value_matches(memory, field_of(known.value), conditions.items[c].value);
        }
        if (!met) {
            return false;
        }
    }
    return true;
}

static const char *properties_shown(arena *memory, const candidate *offer) {
    string_list pairs = {0};
    for (size_t i = 0; i < offer->properties.count && i < MOST_PROPERTIES_SHOWN; i++) {
        const property known = offer->properties.items[i];
        PUSH(memory, pairs,
             arena_format(memory, "%s=%s", field_shown(memory, field_of(known.key)),
                          field_shown(memory, field_of(known.value))));
    }
    return text_join(memory, pairs, ",");
}

static const char *listing(arena *memory, candidate_list candidates, bool only_chosen) {
    string_list lines = {0};
    size_t count = 0;
    for (size_t i = 0; i < candidates.count; i++) {
        const candidate *offer = &candidates.items[i];
        if ((offer->chosen || !only_chosen) && ++count <= MOST_LISTED) {
            PUSH(memory, lines,
                 arena_format(memory, "\n  %2zu  %s%s%zu %s%s", count,
                              properties_shown(memory, offer), offer->properties.count ? "  " : "",
                              offer->vertex_count, offer->vertex_count == 1 ? "vertex" : "vertices",
                              offer->line ? arena_format(memory, ", from line %zu", offer->line)
                                          : ""));
        }
    }
    if (count > MOST_LISTED) {
        PUSH(memory, lines, arena_format(memory, "\n  and %zu more", count - MOST_LISTED));
    }
    return text_join(memory, lines, "");
}

static void account_for(const source *file, const choice *flag, candidate_list candidates) {
    file_account *read = file->account;
    read->tracks_held = candidates.count;
    read->tracks = 0;
    for (size_t i = 0; i < candidates.count; i++) {
        read->tracks += candidates.items[i].chosen;
    }
    read->track = flag->used ? flag->value : NULL;
    for (size_t i = 0; read->tracks == 1 && candidates.count > 1 && i < candidates.count; i++) {
        const candidate *offer = &candidates.items[i];
        if (offer->chosen && offer->properties.count &&
            !strchr(read->track ? read->track : "", '=')) {
            read->track = arena_format(file->memory, "%zu (%s)", i + 1,
                                       properties_shown(file->memory, offer));
        }
    }
}

bool selection_apply(const source *file, choice *flag, selection wanted, const char *noun,
                     bool several, candidate_list candidates) {
    size_t matches = 0;
    for (size_t i = 0; i < candidates.count; i++) {
        candidates.items[i].chosen = meets(file->memory, &candidates.items[i], wanted.conditions);
        matches += candidates.items[i].chosen;
    }
    if (matches == 0 || wanted.index > matches) {
        if (flag->shared && (candidates.count == 1 || several)) {
            for (size_t i = 0; i < candidates.count; i++) {
                candidates.items[i].chosen = true;
            }
            account_for(file, flag, candidates);
            return true;
        }
        return source_fail(file, 0, "no %s matches --select %s; there %s:%s", noun, flag->value,
                           (matches ? matches : candidates.count) == 1 ? "is" : "are",
                           listing(file->memory, candidates, matches > 0));
    }
    flag->used = flag->used || wanted.index || wanted.all || wanted.conditions.count;
    for (size_t i = 0, place = 0; wanted.index && i < candidates.count; i++) {
        candidates.items[i].chosen = candidates.items[i].chosen && ++place == wanted.index;
    }
    if (wanted.index || matches == 1 || several || wanted.all) {
        account_for(file, flag, candidates);
        return true;
    }
    const bool narrowed = flag->value && flag->used;
    return source_fail(
        file, 0,
        "%s %zu %ss, where one is needed; pick it with --select %s%sNUMBER or "
        "--select %s%sNAME=VALUE%s:%s",
        narrowed ? "the selection leaves several parts:" : "it has several parts:", matches, noun,
        narrowed ? flag->value : "", narrowed ? "," : "", narrowed ? flag->value : "",
        narrowed ? "," : "", text_equal(noun, "track") ? ", or join them with --select all" : "",
        listing(file->memory, candidates, true));
}
