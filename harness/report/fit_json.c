#include "harness/report/contest_text.h"
#include "harness/report/fit_output.h"
#include "harness/report/wording.h"

#include <math.h>

static json_t *estimate_as_json(const char *name, estimate value) {
    return json_pack("{so so so}", name, json_of_number(value.middle), "low",
                     json_of_number(value.low), "high", json_of_number(value.high));
}

static json_t *exponent_as_json(const growth_fit *fit) {
    return estimate_as_json("exponent", fit->obstacle ? (estimate){NAN, NAN, NAN} : fit->exponent);
}

static json_t *with_members(json_t *object, json_t *more) {
    json_object_update_new(object, more);
    return object;
}

static json_t *size_as_json(double size) {
    return json_integer((json_int_t)fmin(size, 9e18));
}

static json_t *slopes_as_json(const growth_fit *fit) {
    json_t *slopes = json_array();
    for (size_t i = 0; i < fit->slopes.count; i++) {
        const neighbour_slope *each = &fit->slopes.items[i];
        json_t *entry = json_pack("{so so sb so}", "from", size_as_json(each->from), "to",
                                  size_as_json(each->to), "jump", each->jump, "cache",
                                  json_of_text(each->cache ? each->cache->name : NULL));
        json_array_append_new(slopes, with_members(entry, estimate_as_json("slope", each->slope)));
    }
    return slopes;
}

static json_t *instances_as_json(arena *memory, const series *measured, measure on) {
    json_t *sizes = json_array();
    for (size_t i = 0; i < measured->cell_count; i++) {
        const instance_spread spread = cell_spread(memory, &measured->cells[i], on);
        if (spread.count > 1) {
            json_array_append_new(sizes, json_pack("{so sI so so sI}", "size",
                                                   size_as_json((double)measured->cells[i].size),
                                                   "count", (json_int_t)spread.count, "spread",
                                                   json_of_number(spread.factor), "worst",
                                                   json_of_number(spread.worst.cost), "worst_seed",
                                                   (json_int_t)spread.worst.seed));
        }
    }
    return sizes;
}

static json_t *curve_as_json(arena *memory, const growth_fit *fit, const char *size_name) {
    static const char *const bend_names[] = {"overhead", "step", "odd-size", "slope", "term"};
    if (fit->obstacle) {
        return with_members(exponent_as_json(fit), json_pack("{ss}", "reason", fit->obstacle));
    }
    json_t *sizes = json_array();
    for (size_t i = fit->first_used; i < fit->points.count; i++) {
        json_array_append_new(sizes, size_as_json(fit->points.items[i].size));
    }
    json_t *models = json_array();
    for (size_t i = 0; i < fit->models.count; i++) {
        const growth_model *model = &fit->models.items[i];
        json_array_append_new(
            models, json_pack("{so so so so}", "form",
                              json_of_text(word_form(memory, size_name, model->power, model->logs)),
                              "coefficient", json_of_number(model->coefficient), "power",
                              json_of_number(model->power), "logs", json_of_number(model->logs)));
    }
    json_t *bends = json_array();
    for (size_t i = 0; i < fit->bends.count; i++) {
        const bend *each = &fit->bends.items[i];
        json_array_append_new(bends, json_pack("{ss so so}", "kind", bend_names[each->kind], "size",
                                               json_of_number(each->size), "amount",
                                               json_of_number(each->amount)));
    }
    return with_members(exponent_as_json(fit),
                        json_pack("{so so so}", "sizes", sizes, "models", models, "bends", bends));
}

/* Null for counts that the series lacks. */
static json_t *fit_as_json(arena *memory, const series_finding *member, measure on) {
    const growth_fit *fit = fit_on(member, on);
    if (on != MEASURE_TIME && fit->points.count == 0) {
        return json_null();
    }
    return with_members(curve_as_json(memory, fit, word_size_name(member->measured->key)),
                        json_pack("{so so}", "slopes", slopes_as_json(fit), "instances",
                                  instances_as_json(memory, member->measured, on)));
}

static json_t *claim_as_json(arena *memory, const series_finding *member,
                             const judged_claim *judged) {
    static const char *const sources[] = {"user", "study", "implementation"};
    static const char *const remedies[] = {NULL, "rounds", "instances", "sizes"};
    return json_pack("{so ss so ss sb sb ss ss?}", "claim", json_of_text(judged->stated.text),
                     "verdict", claim_verdict_name(judged->result.verdict), "reason",
                     json_of_text(word_reason(memory, member, judged)), "source",
                     sources[judged->source], "upper_bound", judged->stated.upper_bound,
                     "lower_bound", judged->stated.lower_bound, "decided_by",
                     measure_name(judged->result.by), "remedy", remedies[judged->result.remedy]);
}

static json_t *series_as_json(arena *memory, const series_finding *member, measure headline) {
    const growth_fit *fit = fit_on(member, headline);
    const judged_claim *worst = worst_claim(member);
    json_t *claims = json_array();
    for (size_t i = 0; i < member->claims.count; i++) {
        json_array_append_new(claims, claim_as_json(memory, member, &member->claims.items[i]));
    }
    const char *reason = worst           ? word_reason(memory, member, worst)
                         : fit->obstacle ? fit->obstacle
                                         : "there is no claim to judge; state one with --claim";
    json_t *entry = json_pack("{so}", "name", json_of_text(member->measured->name));
    return with_members(
        with_members(entry, exponent_as_json(fit)),
        json_pack("{ss so so so so so so}", "verdict",
                  claim_verdict_name(worst ? worst->result.verdict : CLAIM_INCONCLUSIVE), "claim",
                  json_of_text(worst ? worst->stated.text : NULL), "reason", json_of_text(reason),
                  "claims", claims, "time", fit_as_json(memory, member, MEASURE_TIME), "work",
                  fit_as_json(memory, member, MEASURE_WORK), "instructions",
                  fit_as_json(memory, member, MEASURE_INSTRUCTIONS)));
}

static json_t *crossing_as_json(const crossing *found) {
    return with_members(json_pack("{so so}", "faster_below", json_of_text(found->before->name),
                                  "faster_above", json_of_text(found->after->name)),
                        estimate_as_json("size", found->size));
}

static json_t *scaling_as_json(const scaling *found) {
    json_t *points = json_array();
    for (size_t i = 0; i < found->points.count; i++) {
        const scaling_point *point = &found->points.items[i];
        const double share =
            isnan(point->ceiling) ? NAN : point->speedup.middle / scaling_ideal(found, point);
        json_t *entry =
            json_pack("{sI so so so}", "threads", (json_int_t)point->threads, "efficiency",
                      json_of_number(point->efficiency), "ceiling", json_of_number(point->ceiling),
                      "efficiency_of_ceiling", json_of_number(share));
        json_array_append_new(points,
                              with_members(entry, estimate_as_json("speedup", point->speedup)));
    }
    return with_members(json_pack("{so ss sI so}", "name", json_of_text(found->base->name), "kind",
                                  found->weak ? "weak" : "strong", "size", (json_int_t)found->size,
                                  "points", points),
                        estimate_as_json("serial_fraction", found->serial_fraction));
}

json_t *findings_as_json(arena *memory, const findings *found, measure headline) {
    json_t *all = json_array();
    json_t *crossings = json_array();
    json_t *scalings = json_array();
    for (size_t c = 0; c < found->lineups.count; c++) {
        const lineup *among = &found->lineups.items[c];
        for (size_t i = 0; i < among->member_count; i++) {
            json_array_append_new(all, series_as_json(memory, &among->members[i], headline));
        }
        for (size_t i = 0; i < among->crossings.count; i++) {
            json_array_append_new(crossings, crossing_as_json(&among->crossings.items[i]));
        }
        for (size_t i = 0; i < among->scalings.count; i++) {
            json_array_append_new(scalings, scaling_as_json(&among->scalings.items[i]));
        }
    }
    json_t *warnings = json_of_strings(found->record->warnings);
    json_t *gaps = json_of_strings(word_gaps(memory, found));
    json_array_extend(warnings, gaps);
    json_decref(gaps);
    return json_pack("{so so so so so}", "series", all, "crossings", crossings, "scaling", scalings,
                     "contests", contests_as_json(memory, found), "warnings", warnings);
}
