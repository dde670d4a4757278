#include "harness/report/wording.h"

#include "harness/base/text.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

const char *word_size_name(const sample *key) {
    return *key->swept ? key->swept : "n";
}

const char *word_instances(arena *memory, const sample *key) {
    string_list details = {0};
    if (*key->variant) {
        PUSH(memory, details, key->variant);
    }
    if (*key->swept) {
        PUSH(memory, details,
             scales_weakly(key) ? "weak scaling" : arena_format(memory, "sweeping %s", key->swept));
    }
    if (*key->machine) {
        PUSH(memory, details, key->machine);
    }
    return details.count
               ? arena_format(memory, "%s (%s)", key->generator, text_join(memory, details, "; "))
               : key->generator;
}

const char *word_lineup(arena *memory, const sample *key) {
    return *key->problem
               ? arena_format(memory, "%s on %s", key->problem, word_instances(memory, key))
               : "Timings";
}

const char *word_member(arena *memory, const sample *key) {
    if (scales_weakly(key)) {
        return arena_format(memory, "%s, from n = %" PRIu64, key->implementation, key->n);
    }
    return key->threads > 1 && *key->problem
               ? arena_format(memory, "%s, %" PRIu64 " threads", key->implementation, key->threads)
               : key->implementation;
}

const char *word_claim(arena *memory, const judged_claim *judged) {
    return arena_format(memory, "%s%s", judged->weakened ? "at most " : "", judged->stated.text);
}

const char *word_raised(arena *memory, const char *text) {
    char *result = ARENA_NEW(memory, char, strlen(text) + 1);
    for (char *end = result; *text; text++) {
        if (*text == '^' && (text[1] == '2' || text[1] == '3') &&
            !strspn(text + 2, ".0123456789")) {
            end = stpcpy(end, *++text == '2' ? "²" : "³");
        } else if (text_starts_with(text, " * ")) {
            end = stpcpy(end, "·");
            text += 2;
        } else {
            *end++ = *text;
        }
    }
    return result;
}

const char *word_failures(arena *memory, const series *measured) {
    string_list runs = {0};
    for (size_t first = 0, end = 0; first < measured->cell_count; first = end) {
        const series_cell *cell = &measured->cells[first];
        while (end < measured->cell_count && measured->cells[end].status == cell->status) {
            end++;
        }
        const char *last = end > first + 1
                               ? arena_format(memory, " to %" PRIu64, measured->cells[end - 1].size)
                               : "";
        if (cell->status != SAMPLE_OK) {
            PUSH(memory, runs,
                 arena_format(memory, "%s at %" PRIu64 "%s", sample_status_name(cell->status),
                              cell->size, last));
        }
    }
    return text_join(memory, runs, ", ");
}

const char *word_crossing(arena *memory, const crossing *found) {
    return arena_format(memory, "%s overtakes %s at about %s = %.0f (between %.0f and %.0f)",
                        word_member(memory, found->after->key),
                        word_member(memory, found->before->key), word_size_name(found->after->key),
                        found->size.middle, found->size.low, found->size.high);
}

const char *word_scaling(arena *memory, const scaling *found) {
    const scaling_point *last = &found->points.items[found->points.count - 1];
    const estimate serial = found->serial_fraction;
    const char *fraction =
        isnan(serial.middle) ? "so the machine leaves no serial fraction to find"
        : serial.low == 1    ? "no gain"
                             : arena_format(memory, "serial fraction %.1f%% (%.1f%% to %.1f%%)",
                                            100 * serial.middle, 100 * serial.low, 100 * serial.high);
    const char *efficiency =
        isnan(last->ceiling)
            ? arena_format(memory, "%.0f%%", 100 * last->efficiency)
            : arena_format(memory, "%.0f%% of the machine's ceiling (separate copies reach %.2f)",
                           100 * last->speedup.middle / scaling_ideal(found, last), last->ceiling);
    return arena_format(memory,
                        "%s %s %s = %" PRIu64 ": %s %.2f (%.2f to %.2f) on %" PRIu64
                        " threads against %" PRIu64 ", efficiency %s, %s",
                        found->base->key->implementation, found->weak ? "from" : "at",
                        found->weak ? "n" : word_size_name(found->base->key), found->size,
                        found->weak ? "scaled speed-up" : "speed-up", last->speedup.middle,
                        last->speedup.low, last->speedup.high, last->threads,
                        found->points.items->threads, efficiency, fraction);
}

const char *word_tally(arena *memory, const size_t counts[CLAIM_REFUTED + 1]) {
    return arena_format(memory, "%zu %s, %zu %s inconclusive and %zu %s refuted.",
                        counts[CLAIM_HOLDS],
                        counts[CLAIM_HOLDS] == 1 ? "claim holds" : "claims hold",
                        counts[CLAIM_INCONCLUSIVE], counts[CLAIM_INCONCLUSIVE] == 1 ? "is" : "are",
                        counts[CLAIM_REFUTED], counts[CLAIM_REFUTED] == 1 ? "is" : "are");
}

string_list word_gaps(arena *memory, const findings *found) {
    const run_record *record = found->record;
    string_list gaps = {0};
    const json_t *missing = json_at(record->facts, "merged.missing");
    string_list shards = {0};
    for (size_t i = 0; i < json_array_size(missing); i++) {
        PUSH(memory, shards,
             arena_format(memory, "%lld", json_integer_value(json_array_get(missing, i))));
    }
    if (shards.count > 0) {
        PUSH(memory, gaps,
             arena_format(memory, "Shards missing from this merged run: %s.",
                          text_join(memory, shards, ", ")));
    }
    if (json_at(record->facts, "shard.count")) {
        PUSH(memory, gaps,
             arena_format(memory, "This is shard %.0f of %.0f; flipbench merge joins them.",
                          json_number_at(record->facts, "shard.index", 0),
                          json_number_at(record->facts, "shard.count", 0)));
    }
    if (json_is_false(json_at(record->facts, "complete")) || record->torn) {
        PUSH(memory, gaps, "The run is incomplete: some planned samples have not been taken.");
    }
    if (found->faulty_cells > 0) {
        PUSH(memory, gaps,
             arena_format(memory, "Cells that gave a wrong answer or crashed: %zu.",
                          found->faulty_cells));
    }
    if (record->samples.count == 0) {
        PUSH(memory, gaps, "There are no samples.");
    }
    return gaps;
}
