/* The motion of k agents on a line, and the two vertices that fix its value.
 *
 * Each pair of neighbours has a best order in which to walk their edges, one agent waiting while
 * the other moves. An agent walks its next edge when both of its pairs say that it is its turn.
 * The pairs form a chain, so some agent always can. */
#include "kernels/base/witness.h"
#include "kernels/base/basics.h"
#include "kernels/base/sort.h"
#include "kernels/problems/ff1d/rests.h"

#include <math.h>
#include <string.h>

typedef enum turn { RED_TURN, BLUE_TURN, ALL_DONE } turn;

static size_t edges_between(const flip_rest *a, const flip_rest *b) {
    return a->vertex < b->vertex ? b->vertex - a->vertex : a->vertex - b->vertex;
}

/* Writes a turn for each edge of the half, going from the cut at turns[cut] in its direction.
 * The agent whose next swing is the wider moves first. */
static void plan_half(flip_line_half half, uint8_t *turns, size_t cut, bool towards_end) {
    const flip_rest *red = half.red.at;
    const flip_rest *blue = half.blue.at;
    const flip_rest *const red_last = red + half.red.count - 1;
    const flip_rest *const blue_last = blue + half.blue.count - 1;
    while (red < red_last || blue < blue_last) {
        const bool blue_moves =
            red == red_last ||
            (blue < blue_last && blue[1].height + red->dip >= blue->dip + red[1].height);
        const flip_rest *from = blue_moves ? blue++ : red++;
        const size_t edges = edges_between(from, from + 1);
        cut = towards_end ? cut + edges : cut - edges;
        memset(turns + (towards_end ? cut - edges : cut), blue_moves ? BLUE_TURN : RED_TURN, edges);
    }
}

static const uint8_t *plan_pair(flip_pool *pool, flip_line_agent red, flip_line_agent blue) {
    const size_t edges = red.count + blue.count - 2;
    uint8_t *turns = FLIP_TAKE(pool, uint8_t, edges + 1);
    flip_pool scratch = {0};
    flip_work uncounted = {0};
    const flip_line_pair pair = flip_line_pair_cut(&scratch, red, blue, &uncounted);
    if (turns && !scratch.failed) {
        const size_t cut = pair.halves[0].red.at->vertex + pair.halves[0].blue.at->vertex;
        plan_half(pair.halves[0], turns, cut, false);
        plan_half(pair.halves[1], turns, cut, true);
        turns[edges] = ALL_DONE;
    }
    pool->failed |= flip_pool_close(&scratch, FLIP_OK) != FLIP_OK;
    return turns;
}

typedef struct procession {
    size_t count;
    const flip_line_agent *agents;
    const uint8_t **turns; /* of agents i and i + 1 */
    size_t *vertex;
    bool *moving;
    bool met;                       /* the agents may be out of order from here on */
    double *coordinates, *progress; /* one row, in the order of the inputs */
} procession;

/* Marks the agents whose turn it is; false at the end. */
static bool choose_movers(procession *all) {
    bool any = false;
    const size_t *vertex = all->vertex;
    for (size_t i = 0; i < all->count; i++) {
        all->moving[i] =
            (i == 0 || all->turns[i - 1][vertex[i - 1] + vertex[i]] == BLUE_TURN) &&
            (i + 1 == all->count || all->turns[i][vertex[i] + vertex[i + 1]] == RED_TURN);
        any |= all->moving[i];
    }
    return any;
}

static double position(const procession *all, size_t agent, double share) {
    const double *from = all->agents[agent].at + all->vertex[agent];
    if (!all->moving[agent] || share == 0) {
        return from[0];
    }
    return share == 1 ? from[1] : from[0] + share * (from[1] - from[0]);
}

/* The share of this move after which two agents first meet; 1 or more if none do on the way. */
static double first_meeting(const procession *all) {
    double share = INFINITY;
    for (size_t i = 1; i < all->count; i++) {
        const double before = position(all, i, 0) - position(all, i - 1, 0);
        const double after = position(all, i, 1) - position(all, i - 1, 1);
        share = after < 0 ? flip_min(share, before / (before - after)) : share;
    }
    return share;
}

static flip_status least_gap(const double *coordinates, size_t count, double *gap) {
    flip_pool pool = {0};
    flip_work uncounted = {0};
    const flip_keyed *sorted = flip_keyed_sorted(&pool, coordinates, count, &uncounted);
    *gap = INFINITY;
    for (size_t i = 1; sorted && i < count; i++) {
        *gap = flip_min(*gap, sorted[i].key - sorted[i - 1].key);
    }
    return flip_pool_close(&pool, FLIP_OK);
}

static flip_status add_row(const procession *all, double share, flip_witness *witness) {
    flip_witness_row row = {all->coordinates, NULL, all->progress, INFINITY};
    double previous = -INFINITY;
    for (size_t i = 0; i < all->count; i++) {
        const double here = position(all, i, share);
        all->coordinates[all->agents[i].input] = here;
        all->progress[all->agents[i].input] = (double)all->vertex[i] + (all->moving[i] ? share : 0);
        row.separation = flip_min(row.separation, here - previous);
        previous = here;
    }
    const flip_status status =
        row.separation < 0 ? least_gap(all->coordinates, all->count, &row.separation) : FLIP_OK;
    return status == FLIP_OK ? flip_witness_add(witness, row) : status;
}

static flip_status march(procession *all, flip_witness *witness) {
    flip_status status = add_row(all, 0, witness);
    while (status == FLIP_OK && choose_movers(all)) {
        /* A value of 0 gets a row at which it is attained. */
        const double meeting = all->met ? INFINITY : first_meeting(all);
        all->met |= meeting <= 1;
        if (meeting > 0 && meeting < 1) {
            status = add_row(all, meeting, witness);
        }
        status = status == FLIP_OK ? add_row(all, 1, witness) : status;
        for (size_t i = 0; i < all->count; i++) {
            all->vertex[i] += all->moving[i];
        }
    }
    return status;
}

flip_status flip_line_witness(const flip_instance *instance, double value, flip_witness *witness) {
    (void)value;
    flip_pool pool = {0};
    const size_t count = instance->input_count;
    procession all = {.count = count, .agents = flip_line_agents(&pool, instance)};
    all.turns = FLIP_TAKE(&pool, const uint8_t *, count);
    all.vertex = FLIP_TAKE_ZEROS(&pool, size_t, count);
    all.moving = FLIP_TAKE_ZEROS(&pool, bool, count);
    all.coordinates = FLIP_TAKE(&pool, double, count);
    all.progress = FLIP_TAKE(&pool, double, count);
    for (size_t i = 0; !pool.failed && i + 1 < count; i++) {
        all.turns[i] = plan_pair(&pool, all.agents[i], all.agents[i + 1]);
    }
    *witness = (flip_witness){.agent_count = count, .dimension = 1};
    return flip_pool_close(&pool, pool.failed ? FLIP_NO_MEMORY : march(&all, witness));
}

/* The vertices at which a pair's best motion is tightest, if that is below `least`. */
static void find_tightest(const uint8_t *turns, flip_line_agent red, flip_line_agent blue,
                          double *least, flip_event *event) {
    for (size_t r = 0, b = 0;; turns++) {
        if (blue.at[b] - red.at[r] < *least) {
            *least = blue.at[b] - red.at[r];
            *event = (flip_event){
                *least < 0 ? "crossing" : "vertex-vertex",
                2,
                {{"lower", {red.input, FLIP_VERTEX, r}}, {"upper", {blue.input, FLIP_VERTEX, b}}}};
        }
        if (*turns == ALL_DONE) {
            return;
        }
        *(*turns == RED_TURN ? &r : &b) += 1;
    }
}

flip_status flip_line_explain(const flip_instance *instance, double value, flip_event *event) {
    (void)value;
    flip_pool pool = {0};
    const flip_line_agent *agents = flip_line_agents(&pool, instance);
    double least = INFINITY;
    for (size_t i = 1; !pool.failed && i < instance->input_count; i++) {
        const uint8_t *turns = plan_pair(&pool, agents[i - 1], agents[i]);
        if (!pool.failed) {
            find_tightest(turns, agents[i - 1], agents[i], &least, event);
        }
    }
    return flip_pool_close(&pool, FLIP_OK);
}
