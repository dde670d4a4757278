#include "harness/analysis/findings.h"

#include "harness/base/text.h"

#include <math.h>

/* Others' files put unrelated benchmarks side by side, and their pairs grow with the square. */
enum { MOST_CROSSING_SERIES = 40 };

static const double least_cpu_share = 0.03;

static const json_t *part_named(const run_record *record, const char *name) {
    const json_t *parts = json_at(record->facts, "study.parts");
    for (size_t i = 0; i < json_array_size(parts); i++) {
        if (text_equal(json_text_at(json_array_get(parts, i), "name", ""), name)) {
            return json_array_get(parts, i);
        }
    }
    return NULL;
}

/* Whether other work on the machine has moved a median. A kernel that mostly sleeps is exempt: its
 * CPU time says nothing. */
static bool is_disturbed(const series *measured) {
    for (size_t i = 0; i < measured->cell_count; i++) {
        const series_cell *cell = &measured->cells[i];
        size_t preempted = 0;
        for (size_t k = 0; k < cell->sample_count; k++) {
            const sample *taken = cell->samples[k];
            preempted += taken->preempted && taken->cpu_seconds > least_cpu_share * taken->seconds;
        }
        if (cell->count > 0 && 2 * preempted >= cell->count) {
            return true;
        }
    }
    return false;
}

typedef struct judge {
    const judging_rules *rules;
    fit_conditions conditions;
} judge;

static judgement judge_fits(arena *memory, const judging_rules *rules, const claim *stated,
                            const series_finding *member, const growth_fit *time) {
    const measure on = headline_measure(rules);
    return judges_by_one(rules)
               ? claim_judge_by(memory, stated, on == MEASURE_TIME ? time : fit_on(member, on))
               : claim_judge(memory, stated, time, &member->work, &member->instructions);
}

/* On a busy machine long calls are preempted and short ones are not, which looks like growth. CPU
 * time is free of that, unless threads spin while they wait for one another. */
static judgement judge_disturbed(arena *memory, const judge *by, const claim *stated,
                                 const series_finding *member) {
    const growth_fit cpu =
        fit_series_under(memory, member->measured, MEASURE_CPU_TIME, by->conditions);
    judgement result = judge_fits(memory, by->rules, stated, member, &cpu);
    if (cpu.threaded && result.verdict == CLAIM_REFUTED && result.by == MEASURE_TIME) {
        return (judgement){CLAIM_INCONCLUSIVE, MEASURE_TIME,
                           "the threads were preempted; a quiet machine should settle it",
                           REMEDY_NONE};
    }
    if (!cpu.obstacle && result.by == MEASURE_TIME) {
        result.reason =
            arena_format(memory, "%s%spreempted, so CPU time was judged (exponent %.2f)",
                         result.reason, *result.reason ? "; " : "", cpu.exponent.middle);
    }
    return result;
}

/* Where instances differ, they are the samples to take; and they explain a scatter of single ones.
 */
static remedy remedy_for(const series_finding *member, judgement result) {
    const series *measured = member->measured;
    if (result.remedy == REMEDY_ROUNDS && measured->cells->instance_count > 1) {
        return REMEDY_INSTANCES;
    }
    const growth_fit *telling =
        member->work.points.count ? &member->work : fit_on(member, result.by);
    return result.remedy != REMEDY_NONE && telling->rough && has_one_instance(measured)
               ? REMEDY_INSTANCES
               : result.remedy;
}

static void judge_claim(arena *memory, const judge *by, judged_claim entry,
                        series_finding *member) {
    entry.result = headline_measure(by->rules) == MEASURE_TIME && is_disturbed(member->measured)
                       ? judge_disturbed(memory, by, &entry.stated, member)
                       : judge_fits(memory, by->rules, &entry.stated, member, &member->time);
    entry.result.remedy = remedy_for(member, entry.result);
    PUSH(memory, member->claims, entry);
}

static void judge_text(arena *memory, const judge *by, const char *text, claim_source source,
                       series_finding *member) {
    judged_claim entry = {.stated.text = text, .source = source};
    failure why;
    if (!claim_parse(text, &entry.stated, &why)) {
        entry.result.verdict = CLAIM_INCONCLUSIVE;
        entry.result.reason = arena_string(memory, why.message);
        PUSH(memory, member->claims, entry);
        return;
    }
    entry.weakened = source == FROM_IMPLEMENTATION && !member->measured->key->hard &&
                     !entry.stated.upper_bound && !entry.stated.lower_bound;
    entry.stated.upper_bound |= entry.weakened;
    judge_claim(memory, by, entry, member);
}

static void judge_series(arena *memory, const judge *by, const json_t *part,
                         series_finding *member) {
    const judging_rules *rules = by->rules;
    const sample *key = member->measured->key;
    if (key->yardstick || scales_weakly(key)) {
        return;
    }
    for (size_t i = 0; i < rules->claims.count; i++) {
        judge_claim(memory, by, (judged_claim){.stated = rules->claims.items[i]}, member);
    }
    if (rules->claims.count > 0) {
        return;
    }
    const json_t *claims = json_at(part, "claims");
    bool own_is_new = *key->claim && !*key->swept;
    for (size_t i = 0; i < json_array_size(claims); i++) {
        const char *text = json_string_value(json_array_get(claims, i));
        judge_text(memory, by, text ? text : "", FROM_STUDY, member);
        own_is_new = own_is_new && !text_equal(text, key->claim);
    }
    if (own_is_new) {
        judge_text(memory, by, key->claim, FROM_IMPLEMENTATION, member);
    }
}

static void add_crossings(arena *memory, lineup *among) {
    if (among->member_count > MOST_CROSSING_SERIES || scales_weakly(among->key)) {
        return;
    }
    for (size_t i = 0; i < among->member_count; i++) {
        for (size_t k = i + 1; k < among->member_count; k++) {
            const series *first = among->members[i].measured;
            const series *second = among->members[k].measured;
            if (!first->key->yardstick && !second->key->yardstick) {
                crossings_add(memory, first, second, &among->crossings);
            }
        }
    }
}

static void add_scalings(arena *memory, lineup *among) {
    const series *all = among->members->measured;
    const bool weak = scales_weakly(among->key);
    for (size_t first = 0, end = 1; first < among->member_count; first = end++) {
        while (!weak && end < among->member_count &&
               text_equal(all[first].key->implementation, all[end].key->implementation)) {
            end++;
        }
        const scaling found = weak ? scaling_weak(memory, &all[first])
                                   : scaling_strong(memory, &all[first], end - first);
        if (found.points.count > 1) {
            PUSH(memory, among->scalings, found);
        }
    }
}

/* Cells lie in one array, in the order of their series. */
static int by_size(const void *first, const void *second) {
    const series_cell *a = *(const series_cell *const *)first;
    const series_cell *b = *(const series_cell *const *)second;
    return a->size != b->size ? (a->size > b->size) - (a->size < b->size) : (a > b) - (a < b);
}

static bool are_rivals(const series_cell *a, const series_cell *b) {
    return a->size == b->size && (!scales_weakly(a->typical) || a->typical->n == b->typical->n);
}

static double time_ratio(arena *memory, const series_cell *over, const series_cell *under) {
    estimate paired;
    return paired_ratio(memory, over, under, &paired) ? paired.middle
                                                      : over->time.middle / under->time.middle;
}

static void rank_cells(arena *memory, lineup *among) {
    for (size_t i = 0; i < among->member_count; i++) {
        among->cell_count += among->members[i].measured->cell_count;
    }
    const series_cell *all = among->members->measured->cells;
    const series_cell **sorted = ARENA_NEW(memory, const series_cell *, among->cell_count);
    double *ratios = ARENA_NEW(memory, double, among->cell_count);
    for (size_t i = 0; i < among->cell_count; i++) {
        sorted[i] = &all[i];
    }
    qsort(sorted, among->cell_count, sizeof(const series_cell *), by_size);
    for (size_t first = 0, end = 0; first < among->cell_count; first = end) {
        const series_cell *fastest = NULL;
        for (; end < among->cell_count && are_rivals(sorted[first], sorted[end]); end++) {
            if (sorted[end]->count > 0 && !sorted[end]->typical->yardstick &&
                (!fastest || time_ratio(memory, sorted[end], fastest) < 1)) {
                fastest = sorted[end];
            }
        }
        for (size_t i = first; i < end; i++) {
            ratios[sorted[i] - all] = fastest ? time_ratio(memory, sorted[i], fastest) : NAN;
        }
    }
    among->cells_by_size = sorted;
    among->ratios = ratios;
}

static lineup make_lineup(arena *memory, const judge *by, const series *all, size_t count,
                          findings *found) {
    const json_t *part = part_named(found->record, all->key->part);
    series_finding *members = ARENA_NEW(memory, series_finding, count);
    for (size_t i = 0; i < count; i++) {
        members[i] = (series_finding){
            .measured = &all[i],
            .time = fit_series_under(memory, &all[i], MEASURE_TIME, by->conditions),
            .work = fit_series_under(memory, &all[i], MEASURE_WORK, by->conditions),
            .instructions =
                fit_series_under(memory, &all[i], MEASURE_INSTRUCTIONS, by->conditions)};
        judge_series(memory, by, part, &members[i]);
        for (size_t k = 0; k < members[i].claims.count; k++) {
            found->verdict_counts[members[i].claims.items[k].result.verdict]++;
        }
    }
    lineup among = {.key = all->key,
                    .part = part,
                    .about = json_text_at(part, "about", ""),
                    .members = members,
                    .member_count = count};
    rank_cells(memory, &among);
    for (size_t i = 0; !found->record->foreign && i < among.cell_count; i++) {
        const sample_status status = among.cells_by_size[i]->status;
        found->faulty_cells += status == SAMPLE_WRONG || status == SAMPLE_CRASHED;
    }
    add_crossings(memory, &among);
    add_scalings(memory, &among);
    return among;
}

/* The shares 1/2, 1/6, 1/12 and so on sum to 1. */
static double risk_of_look(double look) {
    return look >= 1 ? USUAL_RISK / (look * (look + 1)) : USUAL_RISK;
}

findings findings_of(arena *memory, const run_record *record, const judging_rules *rules) {
    findings found = {.record = record};
    const judge by = {rules,
                      {risk_of_look(fmin(json_number_at(record->facts, "looks", 0), 1e4)),
                       caches_of(memory, record->facts)}};
    const series_list all = series_group(memory, record);
    for (size_t first = 0, end = 0; first < all.count; first = end) {
        while (end < all.count && setting_order(all.items[first].key, all.items[end].key) == 0) {
            end++;
        }
        PUSH(memory, found.lineups,
             make_lineup(memory, &by, &all.items[first], end - first, &found));
    }
    return found;
}

const judged_claim *worst_claim(const series_finding *member) {
    const judged_claim *worst = member->claims.items;
    for (size_t i = 1; i < member->claims.count; i++) {
        const judged_claim *each = &member->claims.items[i];
        worst = each->result.verdict > worst->result.verdict ? each : worst;
    }
    return worst;
}
