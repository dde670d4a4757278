#include "harness/analysis/contest.h"

#include "harness/analysis/change/ratio.h"
#include "harness/analysis/costs.h"
#include "harness/base/text.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

static bool is_timed(const sample *taken) {
    return taken->status == SAMPLE_OK && taken->seconds > 0;
}

/* The samples of one round share the state of the machine. */
static number_list round_ratios(arena *memory, const series_cell *over, const series_cell *under) {
    number_list ratios = {0};
    for (size_t i = 0; i < over->sample_count; i++) {
        const sample *a = over->samples[i];
        for (size_t k = 0; is_timed(a) && k < under->sample_count; k++) {
            const sample *b = under->samples[(i + k) % under->sample_count];
            if (is_timed(b) && a->round == b->round && a->seed == b->seed) {
                PUSH(memory, ratios, a->seconds / b->seconds);
                break;
            }
        }
    }
    return ratios;
}

static bool has_unfinished(const series_cell *cell) {
    for (size_t i = 0; i < cell->sample_count; i++) {
        const sample_status status = cell->samples[i]->status;
        if (status == SAMPLE_TIMEOUT || status == SAMPLE_OUT_OF_MEMORY) {
            return true;
        }
    }
    return false;
}

/* Student's 95% interval on logarithms: the range of a few ratios would cover far less. Rounds of
 * one instance say nothing about other instances, so where there are several, each counts once. */
static void add_point(arena *memory, const series_cell *first, const series_cell *second,
                      contest_answer *answer) {
    const number_list of_instances = instance_ratios(memory, second, first);
    const number_list ratios =
        of_instances.count > 1 ? of_instances : round_ratios(memory, second, first);
    if (ratios.count == 0) {
        return;
    }
    const log_mean centre = log_mean_of(memory, ratios.items, ratios.count);
    const double reach = centre.freedom > 0
                             ? gsl_cdf_tdist_Qinv(0.025, centre.freedom) * sqrt(centre.variance)
                             : NAN;
    PUSH(memory, answer->points,
         (contest_point){first->size,
                         {exp(centre.mean), exp(centre.mean - reach), exp(centre.mean + reach)},
                         of_instances.count,
                         {has_unfinished(first), has_unfinished(second)}});
}

estimate contest_ratio_for(contest_point point, size_t side) {
    const estimate ratio = point.ratio;
    return side == 0 ? ratio : (estimate){1 / ratio.middle, 1 / ratio.high, 1 / ratio.low};
}

static bool clearly_leads(contest_point point, size_t side) {
    return contest_ratio_for(point, side).low > 1 && !point.unfinished[side];
}

static bool has_wrong_answer(const series *measured) {
    for (size_t i = 0; i < measured->cell_count; i++) {
        if (measured->cells[i].status == SAMPLE_WRONG) {
            return true;
        }
    }
    return false;
}

static void find_winner(contest_answer *answer) {
    const contest_point *points = answer->points.items;
    size_t won = answer->points.count;
    answer->leader = points[won - 1].ratio.middle < 1;
    while (won > 0 && clearly_leads(points[won - 1], answer->leader)) {
        answer->wins_from = points[--won].size;
    }
    answer->outcome = won < answer->points.count ? CONTEST_WON : CONTEST_UNCLEAR;
    for (size_t i = 0; answer->outcome == CONTEST_WON && i < won; i++) {
        if (clearly_leads(points[i], !answer->leader)) {
            answer->loser_leads_at = points[i].size;
        }
    }
}

static contest_answer answer_of(arena *memory, const series *first, const series *second,
                                uint64_t threads) {
    contest_answer answer = {threads, {first, second}, .outcome = CONTEST_UNMEASURED};
    if (has_wrong_answer(first) || has_wrong_answer(second)) {
        answer.outcome = CONTEST_WRONG;
        answer.leader = !has_wrong_answer(first);
        return answer;
    }
    for (size_t i = 0; i < first->cell_count; i++) {
        const series_cell *own = &first->cells[i];
        const series_cell *other = series_cell_of_size(second, own->size);
        if (cell_is_timed(own) && cell_is_timed(other)) {
            add_point(memory, own, other, &answer);
        }
    }
    if (answer.points.count > 0) {
        find_winner(&answer);
    }
    return answer;
}

/* The implementation's series with the most threads, up to so many. Members come by rising threads.
 */
static const series *side_named(const lineup *among, const char *name, uint64_t threads) {
    const series *found = NULL;
    for (size_t i = 0; i < among->member_count; i++) {
        const series *each = among->members[i].measured;
        if (text_equal(each->key->implementation, name) && each->key->threads <= threads) {
            found = each;
        }
    }
    return found;
}

/* Moves on to the next thread count that either side ran with. */
static bool next_threads(const lineup *among, string_list names, uint64_t *threads) {
    const uint64_t done = *threads;
    for (size_t i = 0; i < among->member_count; i++) {
        const sample *key = among->members[i].measured->key;
        if (text_list_has(names, key->implementation) && key->threads > done &&
            (*threads == done || key->threads < *threads)) {
            *threads = key->threads;
        }
    }
    return *threads > done;
}

static void add_contest(arena *memory, const lineup *among, const char *declared,
                        contest_list *all) {
    const string_list names = text_split(memory, declared ? declared : "", ',');
    contest made = {.among = among};
    for (uint64_t threads = 0; names.count == 2 && next_threads(among, names, &threads);) {
        const series *first = side_named(among, names.items[0], threads);
        const series *second = side_named(among, names.items[1], threads);
        if (first && second) {
            PUSH(memory, made.answers, answer_of(memory, first, second, threads));
        }
    }
    if (made.answers.count > 0) {
        PUSH(memory, *all, made);
    }
}

contest_list contests_of(arena *memory, const findings *found) {
    contest_list all = {0};
    for (size_t i = 0; i < found->lineups.count; i++) {
        const lineup *among = &found->lineups.items[i];
        const json_t *declared = json_at(among->part, "flags.contest");
        add_contest(memory, among, json_string_value(declared), &all);
        for (size_t k = 0; k < json_array_size(declared); k++) {
            add_contest(memory, among, json_string_value(json_array_get(declared, k)), &all);
        }
    }
    return all;
}
