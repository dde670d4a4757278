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
    return arena_format(memory, "%s on %s", key->problem, word_instances(memory, key));
}

const char *word_member(arena *memory, const sample *key) {
    if (scales_weakly(key)) {
        return arena_format(memory, "%s, from n = %" PRIu64, key->implementation, key->n);
    }
    return key->threads > 1 && *key->problem
               ? arena_format(memory, "%s, %" PRIu64 " threads", key->implementation, key->threads)
               : key->implementation;
}

/* Never -0.00. */
static double hundredths(double number) {
    return round(100 * number) / 100 + 0.0;
}

const char *word_exponent(arena *memory, const growth_fit *fit) {
    return fit->obstacle
               ? ""
               : arena_format(memory, "%.2f (%.2f to %.2f)", hundredths(fit->exponent.middle),
                              hundredths(fit->exponent.low), hundredths(fit->exponent.high));
}

const char *word_claim(arena *memory, const judged_claim *judged) {
    return arena_format(memory, "%s%s", judged->weakened ? "at most " : "", judged->stated.text);
}

static const char *raised(arena *memory, const char *base, double power) {
    return hundredths(power) == 1 ? base : arena_format(memory, "%s^%g", base, hundredths(power));
}

const char *word_form(arena *memory, const char *size_name, double power, double logs) {
    string_list factors = {0};
    if (hundredths(power) != 0) {
        PUSH(memory, factors, raised(memory, size_name, power));
    }
    if (logs != 0) {
        PUSH(memory, factors,
             arena_format(memory, "%s %s", raised(memory, "log", logs), size_name));
    }
    return factors.count ? text_join(memory, factors, " ") : "1";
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

const char *word_models(arena *memory, const growth_fit *fit, const char *size_name) {
    string_list forms = {0};
    for (size_t i = 0; i < fit->models.count; i++) {
        const growth_model *model = &fit->models.items[i];
        PUSH(memory, forms, word_form(memory, size_name, model->power, model->logs));
    }
    const double coefficient = fit->models.items->coefficient;
    const string_list rivals = {.items = forms.items + 1, .count = forms.count - 1};
    return arena_format(
        memory, "%s * %s%s%s",
        fit->on == MEASURE_TIME && coefficient >= 1e-11
            ? text_of_seconds(memory, coefficient)
            : arena_format(memory, "%.3g%s", coefficient, fit->on == MEASURE_TIME ? " s" : ""),
        forms.items[0], rivals.count ? ", which the data cannot tell from " : "",
        text_join(memory, rivals, " or "));
}

const char *word_sizes(arena *memory, const growth_fit *fit) {
    return arena_format(memory, "%zu sizes from %.0f to %.0f", fit->points.count - fit->first_used,
                        fit->points.items[fit->first_used].size,
                        fit->points.items[fit->points.count - 1].size);
}

static const char *word_bend(arena *memory, const bend *found, measure on, const char *size_name) {
    switch (found->kind) {
    case BEND_OVERHEAD:
        return arena_format(memory, "a fixed overhead of %s, half of the cost at %s = %.0f",
                            on == MEASURE_TIME ? text_of_seconds(memory, found->amount)
                                               : arena_format(memory, "%.3g", found->amount),
                            size_name, found->size);
    case BEND_STEP:
        return arena_format(
            memory, "a step to %.2f times the cost from %s = %.0f%s", found->amount, size_name,
            found->size,
            on == MEASURE_TIME && found->amount > 1 ? ", as when a cache is outgrown" : "");
    case BEND_ODD_SIZE:
        return arena_format(memory, "%s = %.0f alone costs %.2f times the curve", size_name,
                            found->size, found->amount);
    default:
        return arena_format(memory,
                            "below %s = %.0f the exponent is %.2f; those sizes are left out",
                            size_name, found->size, hundredths(found->amount));
    }
}

string_list word_bends(arena *memory, const growth_fit *fit, const char *size_name) {
    string_list bends = {0};
    for (size_t i = 0; i < fit->bends.count; i++) {
        PUSH(memory, bends, word_bend(memory, &fit->bends.items[i], fit->on, size_name));
    }
    return bends;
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

static bool rules_out_logarithm(const growth_fit *fit, const claim *stated) {
    return !fit->obstacle && fit->exponent.high < stated->power + fit->log_slope;
}

/* What a claim that holds leaves open, or NULL. */
static const char *doubt_of_logarithms(const series_finding *member, const claim *stated) {
    if (stated->fewest_logs > 0 && !stated->upper_bound) {
        return "the exact logarithmic factor is not confirmed";
    }
    return stated->most_logs == 0 && !rules_out_logarithm(&member->time, stated) &&
                   !rules_out_logarithm(&member->work, stated)
               ? "a logarithmic factor is not ruled out"
               : NULL;
}

const char *word_reason(arena *memory, const series_finding *member, const judged_claim *judged) {
    const char *doubt = doubt_of_logarithms(member, &judged->stated);
    string_list clauses = {0};
    if (*judged->result.reason) {
        PUSH(memory, clauses, judged->result.reason);
    }
    if (judged->result.verdict == CLAIM_HOLDS && doubt) {
        PUSH(memory, clauses, doubt);
    }
    const char *failures = word_failures(memory, member->measured);
    if (*failures) {
        PUSH(memory, clauses, arena_format(memory, "not fitted: %s", failures));
    }
    return text_join(memory, clauses, "; ");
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
        serial.low == 1 ? "no gain"
                        : arena_format(memory, "serial fraction %.1f%% (%.1f%% to %.1f%%)",
                                       100 * serial.middle, 100 * serial.low, 100 * serial.high);
    return arena_format(memory,
                        "%s %s %s = %" PRIu64 ": %s %.2f (%.2f to %.2f) on %" PRIu64
                        " threads against %" PRIu64 ", efficiency %.0f%%, %s",
                        found->base->key->implementation, found->weak ? "from" : "at",
                        found->weak ? "n" : word_size_name(found->base->key), found->size,
                        found->weak ? "scaled speed-up" : "speed-up", last->speedup.middle,
                        last->speedup.low, last->speedup.high, last->threads,
                        found->points.items->threads, 100 * last->efficiency, fraction);
}

const char *word_tally(arena *memory, const findings *found) {
    const size_t *counts = found->verdict_counts;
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
