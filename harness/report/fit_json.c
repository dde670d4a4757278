#include "harness/report/fit_output.h"
#include "harness/report/wording.h"

#include <math.h>

static const char *const measure_names[] = {[MEASURE_TIME] = "time", [MEASURE_WORK] = "work"};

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

static json_t *fit_as_json(arena *memory, const growth_fit *fit, const char *size_name) {
    static const char *const bend_names[] = {"overhead", "step", "odd-size", "slope"};
    if (fit->obstacle) {
        return with_members(exponent_as_json(fit), json_pack("{ss}", "reason", fit->obstacle));
    }
    json_t *sizes = json_array();
    for (size_t i = fit->first_used; i < fit->points.count; i++) {
        json_array_append_new(sizes,
                              json_integer((json_int_t)fmin(fit->points.items[i].size, 9e18)));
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

static json_t *claim_as_json(arena *memory, const series_finding *member,
                             const judged_claim *judged) {
    static const char *const sources[] = {"user", "study", "implementation"};
    return json_pack("{so ss so ss sb ss}", "claim", json_of_text(judged->stated.text), "verdict",
                     claim_verdict_name(judged->result.verdict), "reason",
                     json_of_text(word_reason(memory, member, judged)), "source",
                     sources[judged->source], "upper_bound", judged->stated.upper_bound,
                     "decided_by", measure_names[judged->result.by]);
}

static json_t *series_as_json(arena *memory, const series_finding *member, measure headline) {
    const char *size_name = word_size_name(member->measured->key);
    const growth_fit *fit = headline == MEASURE_TIME ? &member->time : &member->work;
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
        json_pack("{ss so so so so so}", "verdict",
                  claim_verdict_name(worst ? worst->result.verdict : CLAIM_INCONCLUSIVE), "claim",
                  json_of_text(worst ? worst->stated.text : NULL), "reason", json_of_text(reason),
                  "claims", claims, "time", fit_as_json(memory, &member->time, size_name), "work",
                  member->work.points.count ? fit_as_json(memory, &member->work, size_name)
                                            : json_null()));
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
        json_array_append_new(
            points, with_members(json_pack("{sI so}", "threads", (json_int_t)point->threads,
                                           "efficiency", json_of_number(point->efficiency)),
                                 estimate_as_json("speedup", point->speedup)));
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
    return json_pack("{so so so so}", "series", all, "crossings", crossings, "scaling", scalings,
                     "warnings", json_of_strings(word_gaps(memory, found)));
}
