#include "harness/report/wording.h"

#include "harness/base/text.h"

#include <inttypes.h>
#include <math.h>

/* A longer list shows only its end, which is what a claim is about. */
enum { MOST_SLOPES_SHOWN = 16 };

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

static const char *word_term(arena *memory, const growth_fit *fit, growth_model term,
                             const char *size_name) {
    const bool timed = measure_is_time(fit->on);
    return arena_format(memory, "%s * %s",
                        timed && term.coefficient >= 1e-11
                            ? text_of_seconds(memory, term.coefficient)
                            : arena_format(memory, "%.3g%s", term.coefficient, timed ? " s" : ""),
                        word_form(memory, size_name, term.power, term.logs));
}

const char *word_models(arena *memory, const growth_fit *fit, const char *size_name) {
    string_list rivals = {0};
    for (size_t i = 1; i < fit->models.count; i++) {
        const growth_model *model = &fit->models.items[i];
        PUSH(memory, rivals, word_form(memory, size_name, model->power, model->logs));
    }
    const char *lower =
        fit_bend(fit, BEND_TERM)
            ? arena_format(memory, "%s + ", word_term(memory, fit, fit->lower, size_name))
            : "";
    return arena_format(memory, "%s%s%s%s", lower,
                        word_term(memory, fit, *fit->models.items, size_name),
                        rivals.count ? ", which the data cannot tell from " : "",
                        text_join(memory, rivals, " or "));
}

const char *word_sizes(arena *memory, const growth_fit *fit) {
    return arena_format(memory, "%zu sizes from %.0f to %.0f", fit->points.count - fit->first_used,
                        fit->points.items[fit->first_used].size,
                        fit->points.items[fit->points.count - 1].size);
}

static const char *word_bend(arena *memory, const growth_fit *fit, const bend *found,
                             const char *size_name) {
    switch (found->kind) {
    case BEND_OVERHEAD:
        return arena_format(memory, "a fixed overhead of %s, half of the cost at %s = %.0f",
                            measure_is_time(fit->on) ? text_of_seconds(memory, found->amount)
                                                     : arena_format(memory, "%.3g", found->amount),
                            size_name, found->size);
    case BEND_TERM:
        return arena_format(
            memory, "%s rules up to %s = %.0f, and %s %s from there",
            word_form(memory, size_name, found->amount, 0), size_name, found->size,
            word_form(memory, size_name, fit->models.items->power, fit->models.items->logs),
            found->size > fit->points.items[fit->points.count - 1].size ? "would" : "rules");
    case BEND_STEP:
        return arena_format(memory, "a step to %.2f times the cost from %s = %.0f", found->amount,
                            size_name, found->size);
    case BEND_ODD_SIZE:
        return arena_format(memory, "%s = %.0f alone costs %.2f times the curve", size_name,
                            found->size, found->amount);
    default:
        return arena_format(memory,
                            "below %s = %.0f the exponent is %.2f; those sizes are left out",
                            size_name, found->size, hundredths(found->amount));
    }
}

static const char *word_jump(arena *memory, const growth_fit *fit, const neighbour_slope *jump,
                             const char *size_name) {
    const char *cause =
        jump->cache ? arena_format(memory, ", where the memory outgrows %s (%s)", jump->cache->name,
                                   text_of_bytes(memory, jump->cache->bytes))
        : measure_is_time(fit->on) ? ", as when a cache is outgrown"
                                   : "";
    return arena_format(memory, "the slope jumps to %.2f at %s = %.0f and falls back%s",
                        jump->slope.middle, size_name, jump->to, cause);
}

string_list word_bends(arena *memory, const growth_fit *fit, const char *size_name) {
    string_list bends = {0};
    for (size_t i = 0; i < fit->bends.count; i++) {
        PUSH(memory, bends, word_bend(memory, fit, &fit->bends.items[i], size_name));
    }
    for (size_t i = 0; i < fit->slopes.count; i++) {
        if (fit->slopes.items[i].jump) {
            PUSH(memory, bends, word_jump(memory, fit, &fit->slopes.items[i], size_name));
        }
    }
    if (fit->startup > 0) {
        PUSH(memory, bends,
             arena_format(memory, "a start-up of %s was measured apart, and taken off",
                          measure_is_time(fit->on) ? text_of_seconds(memory, fit->startup)
                                                   : arena_format(memory, "%.3g", fit->startup)));
    }
    return bends;
}

const char *word_slopes(arena *memory, const growth_fit *fit) {
    const size_t count = fit->slopes.count;
    const size_t first = count > MOST_SLOPES_SHOWN ? count - MOST_SLOPES_SHOWN : 0;
    string_list slopes = {0};
    if (first > 0) {
        PUSH(memory, slopes, "...");
    }
    for (size_t i = first; i < count; i++) {
        PUSH(memory, slopes,
             arena_format(memory, "%.2f", hundredths(fit->slopes.items[i].slope.middle)));
    }
    return text_join(memory, slopes, " ");
}

const char *word_worst_instance(arena *memory, instance_spread spread, double typical) {
    return arena_format(memory, "%s (seed %" PRIu64 ")",
                        isfinite(spread.worst.cost)
                            ? arena_format(memory, "%.2fx", spread.worst.cost / typical)
                            : "timeout",
                        spread.worst.seed);
}

const char *word_spread(arena *memory, const series *measured, measure on) {
    for (const series_cell *cell = measured->cells + measured->cell_count;
         cell-- > measured->cells;) {
        const instance_spread spread = cell_spread(memory, cell, on);
        if (spread.count > 1) {
            return arena_format(
                memory, "%zu at %s = %" PRIu64 " spread by %.2fx; the worst costs %s", spread.count,
                word_size_name(measured->key), cell->size, spread.factor,
                word_worst_instance(memory, spread, cell_cost(memory, cell, on)));
        }
    }
    return "";
}

static bool rules_out_logarithm(const growth_fit *fit, const claim *stated) {
    return !fit->obstacle && fit->exponent.high < stated->power + fit->log_slope;
}

/* What a claim that holds leaves open, or "". */
static const char *doubt_of_logarithms(const series_finding *member, const judged_claim *judged) {
    const claim *stated = &judged->stated;
    if (judged->result.by == MEASURE_INSTRUCTIONS || stated->strict) {
        return stated->inner_logs != 0 ? "log log n is too flat to confirm" : "";
    }
    if ((stated->fewest_logs != 0 || stated->inner_logs != 0) && !stated->upper_bound) {
        return "the exact logarithmic factor is not confirmed";
    }
    return stated->most_logs <= 0 && !stated->lower_bound &&
                   !rules_out_logarithm(fit_on(member, judged->result.by), stated)
               ? "a logarithmic factor is not ruled out"
               : "";
}

/* A fit's obstacle names its own remedy, unless it is scatter. */
static const char *word_remedy(arena *memory, const growth_fit *fit, remedy wanted) {
    if (wanted == REMEDY_NONE || (fit->obstacle && !fit->rough)) {
        return "";
    }
    if (wanted == REMEDY_SIZES) {
        /* Enough for a new slope to show that it stays. */
        return arena_format(memory, "sizes that double up to %.0f should settle it",
                            16 * fit->points.items[fit->points.count - 1].size);
    }
    return wanted == REMEDY_INSTANCES ? "more instances should settle it"
                                      : "more rounds, or a quieter machine, should settle it";
}

const char *word_reason(arena *memory, const series_finding *member, const judged_claim *judged) {
    const judgement result = judged->result;
    const growth_fit *fit = fit_on(member, result.by);
    const char *failures = word_failures(memory, member->measured);
    const char *const clauses[] = {
        result.reason,
        word_remedy(memory, fit, result.remedy),
        result.verdict == CLAIM_HOLDS ? doubt_of_logarithms(member, judged) : "",
        fit->points.count > 1 && has_one_instance(member->measured) ? "one instance a size" : "",
        *failures ? arena_format(memory, "not fitted: %s", failures) : "",
        NULL};
    string_list said = {0};
    for (const char *const *clause = clauses; *clause; clause++) {
        if (**clause) {
            PUSH(memory, said, *clause);
        }
    }
    return text_join(memory, said, "; ");
}
