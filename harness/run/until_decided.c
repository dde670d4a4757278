/* Each look reads the folder and judges it as the report will. run.json counts the looks, and the
 * analysis judges each at a stricter level than the last, so that all together err no more often
 * than one. A look is therefore costly, and comes only after a series has about doubled. */
#include "harness/run/until_decided.h"

#include "harness/analysis/findings.h"
#include "harness/base/clock.h"
#include "harness/base/text.h"
#include "harness/run/rounds.h"

#include <math.h>

static const double LEAST_GAIN = 0.25; /* in rounds; less would not pay for the stricter level */

/* Past this many rounds, what leaves a claim open is seldom noise. */
enum { AMPLE_ROUNDS = 20, SIZES_A_LOOK = 2 };

typedef struct open_series {
    const plan_cell *first;
    bool wants_sizes;
} open_series;

typedef LIST(open_series) open_list;

static const plan_cell *first_cell_of(const runner *run, const sample *key) {
    for (size_t i = 0; i < run->setup->cells.cells.count; i++) {
        const plan_cell *cell = run->setup->cells.cells.items[i];
        if (cell->smaller) {
            continue;
        }
        const sample named = plan_sample(cell);
        if (named.threads == key->threads && text_equal(named.part, key->part) &&
            text_equal(named.generator, key->generator) &&
            text_equal(named.implementation, key->implementation)) {
            return cell;
        }
    }
    return NULL;
}

static void add_if_open(const runner *run, arena *memory, const series_finding *member,
                        open_list *open) {
    bool helped = false;
    open_series found = {first_cell_of(run, member->measured->cells->typical), false};
    for (size_t i = 0; i < member->claims.count; i++) {
        const judgement *result = &member->claims.items[i].result;
        helped = helped || (result->verdict == CLAIM_INCONCLUSIVE && result->remedy != REMEDY_NONE);
        found.wants_sizes = found.wants_sizes || result->remedy == REMEDY_SIZES;
    }
    if (helped && found.first) {
        PUSH(memory, *open, found);
    }
}

static open_list look(runner *run, arena *memory) {
    open_list open = {0};
    run_record record;
    if (!record_read_folder(memory, run->setup->folder, &record, run->stop.why)) {
        run->stop.broken = true;
        return open;
    }
    const findings found = findings_of(memory, &record, &(judging_rules){0});
    for (size_t i = 0; i < found.lineups.count; i++) {
        for (size_t m = 0; m < found.lineups.items[i].member_count; m++) {
            add_if_open(run, memory, &found.lineups.items[i].members[m], &open);
        }
    }
    record_free(&record);
    return open;
}

static const plan_cell *largest_measured(const runner *run, const plan_cell *cell) {
    const plan_cell *largest = cell;
    for (; cell; cell = cell->larger) {
        largest = state_of(run, cell)->next_round > 0 ? cell : largest;
    }
    return largest;
}

static bool grant_sizes(runner *run, const plan_cell *first, double seconds) {
    const plan_cell *top = largest_measured(run, first);
    const plan_cell *next = state_of(run, top)->closed ? NULL : top->larger;
    const uint64_t rounds = state_of(run, top)->next_round;
    size_t granted = 0;
    for (; next && granted < SIZES_A_LOOK; next = next->larger, granted++) {
        const cell_price ahead = forecast_cell(&run->costs, next);
        const double fitting = floor((seconds - ahead.extra_cost) / later_round_cost(ahead));
        if (fitting < (double)part_of(next)->rounds ||
            !forecast_is_within_limits(ahead, next, run->setup->machine)) {
            break;
        }
        state_of(run, next)->rounds = (uint64_t)fmin((double)rounds, fitting);
        seconds -= ahead.extra_cost + later_round_cost(ahead) * (double)state_of(run, next)->rounds;
    }
    return granted > 0;
}

static bool grant_rounds(runner *run, const plan_cell *first, double seconds) {
    double spent = 0;
    for (const plan_cell *cell = first; cell; cell = cell->larger) {
        const cell_state *state = state_of(run, cell);
        spent += state->closed
                     ? 0
                     : later_round_cost(*cost_of(&run->costs, cell)) * (double)state->next_round;
    }
    const double gain = spent > 0 ? fmin(1, seconds / spent) : 0;
    for (const plan_cell *cell = first; cell && gain >= LEAST_GAIN; cell = cell->larger) {
        cell_state *state = state_of(run, cell);
        if (state->next_round > 0) {
            state->rounds = (uint64_t)ceil((1 + gain) * (double)state->next_round);
        }
    }
    return gain >= LEAST_GAIN;
}

/* What is asked for comes first, and the other remedy if that does not fit. */
static bool grant(runner *run, open_series open, double seconds) {
    const bool sizes_first =
        open.wants_sizes ||
        state_of(run, largest_measured(run, open.first))->next_round >= AMPLE_ROUNDS;
    return (sizes_first && grant_sizes(run, open.first, seconds)) ||
           grant_rounds(run, open.first, seconds) || grant_sizes(run, open.first, seconds);
}

static void set_looks(runner *run, json_int_t looks) {
    ledger_set_fact(&run->taken, "looks", json_integer(looks));
    run->stop.broken =
        run->stop.broken || !ledger_write_facts(run->memory, &run->taken, run->stop.why);
}

void until_decided(runner *run) {
    json_int_t looks =
        (json_int_t)json_number_at(run->taken.books[OWN_SIDE].earlier.facts, "looks", 1);
    set_looks(run, looks);
    for (size_t i = 0; i < run->setup->cells.cells.count; i++) { /* a ladder left these unclimbed */
        run->taken.cells[i].rounds = run->taken.cells[i].next_round;
    }
    run->line.ends_at = run->line.started_at + run->setup->whole->budget;
    for (bool granted = true; granted && run_going(&run->stop);) {
        arena scratch = {0};
        const open_list open = look(run, &scratch);
        const double left = run->line.ends_at - clock_seconds();
        granted = false;
        /* If equal shares buy nothing, fewer series get larger ones. */
        for (size_t served = open.count; !granted && served > 0; served /= 2) {
            for (size_t i = 0, count = 0; i < open.count && count < served; i++) {
                count += grant(run, open.items[i], left / (double)served);
                granted = count > 0;
            }
        }
        if (open.count > 0) {
            progress_clear();
            tell_user("look %lld: %zu series with an open claim; %s", looks, open.count,
                      granted ? "measuring more"
                              : "what might settle them does not fit the --budget");
        }
        arena_free(&scratch);
        if (granted) {
            const size_t earlier = run->taken.counts.samples;
            set_looks(run, ++looks);
            rounds_start_granted(run);
            rounds_continue(run);
            granted = run->taken.counts.samples > earlier;
        }
    }
}
