/* The search goes in rounds. Each evolves a small population at three small sizes, and then follows
 * its best family to larger ones, where most steep starts flatten. Rounds begin afresh, and at
 * larger sizes while those are cheap, so that one false lead does not hold the search. */
#include "harness/run/hunt/hunt.h"

#include "generators/specimens/specimen.h"
#include "harness/base/clock.h"
#include "harness/base/interrupt.h"

#include <string.h>

enum { POPULATION = 16, FIRST_SAMPLE = 8 };

/* The largest of a round's three sizes. */
enum { LEAST_TOP = 2 * SEARCH_UNIT, FIRST_TOP = 128 * SEARCH_UNIT, MOST_TOP = 1024 * SEARCH_UNIT };

/* The sizes double after a round that scored more families than the first, and halve below the
 * second. */
enum { MANY_FAMILIES = 400, FEW_FAMILIES = 40 };

/* Shares of the budget: for the search, of which the rest is left for the last confirmation; for a
 * round; and for the longest call while searching, following and confirming. */
static const double SEARCH_SHARE = 0.75, ROUND_SHARE = 1.0 / 14;
static const double TIMEOUT_SHARE = 1.0 / 20, FOLLOW_SHARE = 1.0 / 300, CONFIRM_SHARE = 1.0 / 120;

static const double LEAST_TIMEOUT = 2;

/* With calls shorter than a budget of this would allow, the sizes are too small to show growth. */
static const double LEAST_BUDGET_FOR_CALLS = 10;

/* A call this long stands well clear of the cost of making it. */
static const double TELLING_SECONDS = 3e-4;

/* A score is the binary logarithm of the cost that a family would have so many doublings on. */
static const double DOUBLINGS_AHEAD = 4;

/* Of two families that cost the same the shorter wins: 100 letters count as 7% of the cost. */
static const double PRICE_OF_A_LETTER = 1e-3;

/* Above the claim's power: a slope so steep that searching on is unlikely to beat it. */
static const double STEEP = 0.88;

/* At the sizes followed, a logarithm adds about this much to a slope. */
static const double SLOPE_OF_A_LOGARITHM = 0.11;

/* A confirming run has so many doublings, if the family is not too slow for them. */
enum { CONFIRMING_DOUBLINGS = 6, LEAST_CONFIRMING_SIZE = 8, MOST_CONFIRMING_SIZE = 1 << 18 };

typedef struct member {
    family found;
    double score, slope;
} member;

/* Recipes and the other generators are searched apart, so that neither hides the other. */
typedef enum ground { RECIPES, GENERATORS, GROUND_COUNT } ground;

typedef struct hunter {
    const hunt_order *order;
    hunt_result *result;
    confirmer *judge;
    failure *why;
    cost_meter meter;
    flip_random random;
    size_t top;
    member population[POPULATION]; /* the best first */
    lead best[GROUND_COUNT];       /* of those not yet confirmed */
    confirmation last;
} hunter;

static bool goes_on(const hunter *h) {
    return !h->meter.stopped && !interrupt_pending() && h->last == NOT_REFUTED;
}

static double longest_call(const hunter *h, double share) {
    return share * flip_max(h->order->budget, LEAST_BUDGET_FOR_CALLS);
}

static ground ground_of(const generator *source) {
    return source == &recipe_generator ? RECIPES : GENERATORS;
}

static bool has_ground(const hunter *h, ground wanted) {
    bool found = false;
    for (size_t i = 0; i < h->order->sources.count; i++) {
        found |= ground_of(h->order->sources.items[i]) == wanted;
    }
    return found;
}

static family draw(hunter *h, ground from) {
    for (;;) {
        const generator *source =
            h->order->sources.items[flip_random_below(&h->random, h->order->sources.count)];
        if (ground_of(source) == from) {
            return family_draw(&h->order->space, source, &h->random);
        }
    }
}

static double letters_of(const hunter *h, const family *chosen) {
    arena memory = {0};
    const string_list settings = family_settings(&memory, &h->order->space, chosen);
    size_t letters = 0;
    for (size_t i = 0; i < settings.count; i++) {
        letters += strlen(settings.items[i]);
    }
    arena_free(&memory);
    return (double)letters;
}

/* The lesser of two slopes counts, since one cheap size makes one steep slope. A family that is too
 * slow to score beats all others. */
static member score(hunter *h, const family *chosen) {
    const size_t ratio = h->top >= 16 * SEARCH_UNIT ? 4 : 2;
    cost costs[3];
    h->result->families++;
    for (size_t i = 0, n = h->top / ratio / ratio; i < 3; i++, n *= ratio) {
        costs[i] = cost_at(&h->meter, chosen, n);
        if (costs[i].end != STILL_WORKING) {
            const double all = costs[i].end == ENDED_LATE ? INFINITY : -INFINITY;
            return (member){*chosen, all, all};
        }
    }
    const double slope = flip_min(cost_slope(costs[0], costs[1]), cost_slope(costs[1], costs[2]));
    const double ahead = DOUBLINGS_AHEAD + log2((double)h->top / costs[2].n);
    return (member){
        *chosen, log2(costs[2].amount) + ahead * slope - PRICE_OF_A_LETTER * letters_of(h, chosen),
        slope};
}

/* An equal score most likely means an equal family, which would only crowd out the others. */
static void admit(hunter *h, const family *chosen) {
    const member newcomer = score(h, chosen);
    size_t place = 0;
    while (place < POPULATION && h->population[place].score > newcomer.score) {
        place++;
    }
    if (place < POPULATION && h->population[place].score < newcomer.score) {
        memmove(&h->population[place + 1], &h->population[place],
                (POPULATION - 1 - place) * sizeof newcomer);
        h->population[place] = newcomer;
    }
}

/* The better of two members. */
static const member *pick(hunter *h) {
    const size_t first = flip_random_below(&h->random, POPULATION);
    return &h->population[flip_min_size(first, flip_random_below(&h->random, POPULATION))];
}

static bool is_steep(const hunter *h, double slope) {
    return slope >= h->order->claimed.power + STEEP;
}

/* The first fifth of a round only draws, and a steep family ends it after two fifths. */
static void evolve(hunter *h, ground from, double seconds) {
    const double start = clock_seconds();
    for (size_t i = 0; i < POPULATION; i++) {
        h->population[i] = (member){.score = -INFINITY, .slope = -INFINITY};
    }
    if (isfinite(h->best[from].slope) && one_in(&h->random, 2)) {
        admit(h, &h->best[from].found);
    }
    for (double share = 0; goes_on(h) && h->population[0].score < INFINITY &&
                           share < (is_steep(h, h->population[0].slope) ? 0.4 : 1);) {
        const member *parent = pick(h);
        const bool fresh = share < 0.2 || isinf(parent->score) || one_in(&h->random, 5);
        family chosen = fresh ? draw(h, from) : parent->found;
        if (!fresh) {
            family_mutate(&h->order->space, &chosen, &pick(h)->found, &h->random);
        }
        admit(h, &chosen);
        share = (clock_seconds() - start) / seconds;
    }
}

static double allowed_slope(const hunter *h) {
    return h->order->claimed.power + SLOPE_OF_A_LOGARITHM * (h->order->claimed.most_logs + 1);
}

/* The largest size lies beyond all at which the family was followed. Setting up and checking may be
 * quadratic even where the call is not. */
static void confirm(hunter *h, lead *chosen) {
    size_t largest = LEAST_CONFIRMING_SIZE;
    while (largest < chosen->n || (largest < MOST_CONFIRMING_SIZE &&
                                   chosen->seconds * pow(2 * (double)largest / (double)chosen->n,
                                                         flip_max(chosen->slope, 2)) <
                                       longest_call(h, CONFIRM_SHARE))) {
        largest *= 2;
    }
    largest = cost_past_stretch(&h->meter, &chosen->found, largest, allowed_slope(h));
    const suspect found = {chosen->found,
                           flip_max_size(largest >> CONFIRMING_DOUBLINGS, LEAST_CONFIRMING_SIZE),
                           largest};
    h->last = h->judge->confirm(h->judge, &found, h->why);
    h->result->confirmed++;
    chosen->slope = -INFINITY;
}

static void play_round(hunter *h, ground from) {
    const size_t before = h->result->families;
    evolve(h, from, ROUND_SHARE * h->order->budget);
    const size_t scored = h->result->families - before;
    const size_t places[] = {0, POPULATION / 4};
    for (size_t i = 0; i < FLIP_COUNT(places) && goes_on(h) && !is_steep(h, h->best[from].slope);
         i++) {
        const member *each = &h->population[places[i]];
        if (each->score > -INFINITY) {
            const lead followed =
                cost_follow(&h->meter, &each->found, longest_call(h, FOLLOW_SHARE));
            h->best[from] = followed.slope > h->best[from].slope ? followed : h->best[from];
            h->result->followed++;
        }
    }
    if (goes_on(h) && is_steep(h, h->best[from].slope)) {
        confirm(h, &h->best[from]);
    }
    h->top = scored > MANY_FAMILIES  ? flip_min_size(2 * h->top, MOST_TOP)
             : scored < FEW_FAMILIES ? flip_max_size(h->top / 2, LEAST_TOP)
                                     : h->top;
}

/* Learns on tiny instances whether work is counted and what a call costs at least; then takes the
 * first sizes at which a call costs clearly more. */
static void calibrate(hunter *h, ground from) {
    family sample[FIRST_SAMPLE];
    double fixed = INFINITY;
    size_t count = 0;
    for (size_t tries = 0; tries < 4 * FIRST_SAMPLE && count < FIRST_SAMPLE && goes_on(h);
         tries++) {
        sample[count] = draw(h, from);
        const cost tiny = cost_at(&h->meter, &sample[count], SEARCH_UNIT / 2);
        h->meter.on_counts |= tiny.counted && h->order->measure != HUNT_ON_TIME;
        fixed = tiny.end == STILL_WORKING ? flip_min(fixed, tiny.seconds) : fixed;
        count += tiny.end == STILL_WORKING;
    }
    h->meter.fixed_seconds = count ? fixed : 0;
    for (h->top = LEAST_TOP; h->top < FIRST_TOP && count > 0 && goes_on(h); h->top *= 2) {
        double seconds = 0;
        for (size_t i = 0; i < count / 2 + 1; i++) {
            const cost each = cost_at(&h->meter, &sample[i], h->top);
            seconds += each.end == ENDED_LATE ? INFINITY : each.seconds - fixed;
        }
        if (seconds > (double)count / 2 * flip_max(TELLING_SECONDS, fixed / 4)) {
            break;
        }
    }
}

/* A recipe goes first, unless it keeps the claim and a generator grows faster. */
static void confirm_the_rest(hunter *h) {
    for (ground from = RECIPES; from < GROUND_COUNT && goes_on(h); from++) {
        lead *chosen = &h->best[from];
        const bool fastest = chosen->slope >= h->best[GENERATORS].slope;
        if (isfinite(chosen->slope) &&
            (chosen->slope > allowed_slope(h) || (fastest && h->result->confirmed == 0))) {
            confirm(h, chosen);
        }
    }
}

static bool search(hunter *h) {
    const double budget = h->order->budget;
    const double end = clock_seconds() + SEARCH_SHARE * budget;
    const ground first = has_ground(h, RECIPES) ? RECIPES : GENERATORS;
    const bool both = first == RECIPES && has_ground(h, GENERATORS);
    calibrate(h, first);
    if (h->meter.answered > 0 && h->order->measure == HUNT_ON_WORK && !h->meter.on_counts) {
        return fail_with(h->why, "--on work: %s counts no work",
                         h->order->entry->implementation.name);
    }
    do {
        play_round(h, first);
    } while (goes_on(h) && h->meter.answered > 0 &&
             clock_seconds() + (1 + both) * ROUND_SHARE * budget < end);
    if (both && goes_on(h)) {
        play_round(h, GENERATORS);
    }
    confirm_the_rest(h);
    if (interrupt_pending()) {
        return fail_with(h->why, "interrupted after %zu families", h->result->families);
    }
    return h->result->confirmed > 0
               ? h->last != CONFIRMATION_FAILED
               : fail_with(h->why, "no family was answered at enough sizes: %s",
                           h->meter.last_failure.note);
}

bool hunt_run(const hunt_order *order, confirmer *judge, hunt_result *result, failure *why) {
    arena memory = {0};
    hunter *h = ARENA_NEW(&memory, hunter, 1);
    *result = (hunt_result){0};
    h->order = order;
    h->result = result;
    h->judge = judge;
    h->why = why;
    h->random = (flip_random){order->seed};
    h->meter = (cost_meter){.space = &order->space,
                            .called.entry = order->entry,
                            .valuer.entry = order->valuer,
                            .timeout = flip_max(TIMEOUT_SHARE * order->budget, LEAST_TIMEOUT)};
    h->best[RECIPES].slope = h->best[GENERATORS].slope = -INFINITY;
    const bool done = search(h);
    subject_stop(&h->meter.called);
    subject_stop(&h->meter.valuer);
    result->calls = h->meter.called.calls;
    result->largest = h->meter.largest;
    result->on_counts = h->meter.on_counts;
    result->crashes = h->meter.crashes;
    result->hangs = h->meter.hangs;
    arena_free(&memory);
    return done;
}
