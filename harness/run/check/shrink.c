/* Greedy descent: any change that is simpler and still fails is kept, until none is left. */
#include "harness/run/check/shrink.h"

#include "harness/base/clock.h"
#include "harness/run/check/simpler.h"

#include <string.h>

/* Each step towards a smaller hang costs a time-out, so the steps get this share of it. */
static const double SHORT_TIMEOUT = 1.0 / 40;

/* One vertex more outweighs any numbers. */
static const double WEIGHT_OF_A_PART = 1e9;

typedef struct descent {
    subject *called;
    trial_rules rules;
    const specimen_order *scope;
    double deadline;
    arena memory;
    LIST(counterexample) steps; /* each simpler than the one before */
} descent;

static void *copy_of(flip_pool *pool, const void *items, size_t count, size_t size) {
    return items ? memcpy(specimen_take(pool, count, size), items, count * size) : NULL;
}

static draft_specimen draft_of(const specimen *from) {
    draft_specimen draft = {.made = *from};
    flip_pool *pool = &draft.made.pool;
    *pool = (flip_pool){0};
    for (size_t i = 0; i < from->input_count; i++) {
        flip_input *input = &draft.made.inputs[i];
        flip_graph *graph = &input->graph;
        const number_table table = table_of_input(input);
        const double **numbers = graph->lengths       ? &graph->lengths
                                 : graph->coordinates ? &graph->coordinates
                                                      : &input->curve.coordinates;
        *numbers = draft.numbers[i] =
            copy_of(pool, *numbers, table.rows * table.width, sizeof(double));
        graph->edges = draft.edges[i] =
            copy_of(pool, graph->edges, graph->edge_count, sizeof(flip_edge));
        input->walk.vertices = draft.steps[i] =
            copy_of(pool, input->walk.vertices, input->walk.count, sizeof(uint32_t));
    }
    return draft;
}

static double complexity_of(draft_specimen *draft) {
    const specimen *made = &draft->made;
    const flip_options *options = &made->options;
    size_t parts = specimen_size(made) + made->inputs[0].curve.dimension + options->start.given +
                   options->start_vertex.given + options->speed.given + options->directed;
    for (size_t i = 0; i < made->input_count; i++) {
        parts += made->inputs[i].graph.edge_count;
    }
    return WEIGHT_OF_A_PART * (double)parts + numbers_awkwardness(draft);
}

static counterexample *last_step(const descent *down) {
    return &down->steps.items[down->steps.count - 1];
}

static bool keep_if_it_fails(descent *down, draft_specimen *draft) {
    counterexample step = *last_step(down);
    const double complexity = complexity_of(draft);
    if (complexity >= step.complexity || !specimen_obey(down->scope, &draft->made)) {
        return false;
    }
    const flip_instance instance = specimen_instance(&draft->made);
    const trial done = trial_run(down->called, &down->rules, &instance);
    down->deadline = done.verdict == TRIAL_STOPPED ? 0 : down->deadline;
    if (done.verdict != step.failed.verdict) {
        return false;
    }
    step.made = draft->made;
    step.failed = done;
    step.complexity = complexity;
    PUSH(&down->memory, down->steps, step);
    return true;
}

/* After a change that is kept, the same index names the next one. */
static bool apply_all(descent *down, simplification *simplify) {
    const size_t before = down->steps.count;
    bool more = true;
    for (size_t index = 0; more && clock_seconds() < down->deadline;) {
        draft_specimen draft = draft_of(&last_step(down)->made);
        more = simplify(&draft, index);
        if (!more || !keep_if_it_fails(down, &draft)) {
            specimen_free(&draft.made);
            index++;
        }
    }
    return down->steps.count > before;
}

/* A costly kind of change waits until the cheaper ones before it have done all that they can. */
static void descend(descent *down) {
    static simplification *const kinds[] = {drop_input, drop_axis,      drop_run,
                                            drop_edge,  merge_vertices, drop_option,
                                            round_all,  drop_pair,      round_one};
    for (size_t kind = 0; kind < FLIP_COUNT(kinds);) {
        kind = apply_all(down, kinds[kind]) ? 0 : kind + 1;
    }
}

static bool fails_afresh(const descent *down, counterexample *step) {
    subject_stop(down->called);
    const flip_instance instance = specimen_instance(&step->made);
    const trial done = trial_run(down->called, &down->rules, &instance);
    step->repeats = done.verdict == step->failed.verdict;
    step->failed = step->repeats ? done : step->failed;
    return step->repeats;
}

/* A step may have failed only for what earlier calls left behind, or by the short time-out. This
 * goes back, in growing strides, to one that fails by itself; failing that, to the first. */
static size_t last_that_repeats(const descent *down) {
    size_t at = down->steps.count - 1;
    for (size_t stride = 1; !fails_afresh(down, &down->steps.items[at]) && at > 0; stride *= 2) {
        at -= flip_min_size(at, stride);
    }
    return at;
}

counterexample shrink(subject *called, trial_rules rules, const specimen_order *scope,
                      const specimen *found, const trial *failed, double deadline) {
    rules.decisions = failed->request.decide;
    rules.values = !rules.decisions;
    descent down = {.called = called, .rules = rules, .scope = scope, .deadline = deadline};
    draft_specimen first = draft_of(found);
    PUSH(&down.memory, down.steps,
         (counterexample){.made = first.made,
                          .failed = *failed,
                          .first_size = specimen_size(found),
                          .complexity = complexity_of(&first)});
    if (failed->verdict == TRIAL_HUNG) {
        down.rules.timeout = flip_max(SHORT_TIMEOUT * rules.timeout, 4 * called->quickest);
    }
    descend(&down);
    const bool ended = clock_seconds() < down.deadline;
    down.rules = rules;
    const size_t chosen = last_that_repeats(&down);
    counterexample result = down.steps.items[chosen];
    result.smallest = ended && chosen + 1 == down.steps.count;
    for (size_t i = 0; i < down.steps.count; i++) {
        if (i != chosen) {
            specimen_free(&down.steps.items[i].made);
        }
    }
    arena_free(&down.memory);
    return result;
}
