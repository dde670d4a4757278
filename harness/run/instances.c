#include "harness/run/instances.h"

#include "harness/base/text.h"
#include "harness/catalogue/problem_options.h"
#include "harness/measure/worker/packing.h"
#include "harness/run/progress.h"
#include "kernels/base/basics.h"

#include <inttypes.h>

enum { MOST_STORED_BYTES = 1 << 30, STORED_SHARE_OF_MEMORY = 16, MAKER_BASE_BYTES = 64 << 20 };

static void make_room(runner *run, instance_state *state, size_t size) {
    const size_t most =
        flip_min_size(MOST_STORED_BYTES, run->machine->memory_bytes / STORED_SHARE_OF_MEMORY);
    for (size_t i = 0; run->stored_bytes + size > most && i < run->cells.instance_count; i++) {
        instance_state *stored = &run->instance_states[i];
        run->stored_bytes -= stored->inputs.size;
        stored->inputs = (file_bytes){0};
        arena_free(&stored->storage);
    }
    state->inputs = (file_bytes){ARENA_NEW(&state->storage, char, size), size};
    run->stored_bytes += size;
}

static void pack_files(runner *run, const part *each, instance_state *state) {
    const flip_instance *instance = &each->input.instance;
    make_room(run, state, inputs_pack(each->problem, instance, NULL));
    inputs_pack(each->problem, instance, state->inputs.data);
    double extent = 0;
    if (flip_extent(each->problem, instance, &extent) != FLIP_OK) {
        runner_break(run, each->files.items[0], "out of memory");
    }
    state->n = each->input.n;
    state->options = problem_options_words(run->memory, each->problem, &instance->options);
    state->answers.tolerance = FLIP_TOLERANCE * extent;
}

static json_t *make_request(arena *memory, const plan_instance *instance) {
    const plan_group *group = instance->group;
    const generator_order order = part_order(memory, group->part, group->source, instance->size);
    json_t *settings = json_array();
    for (size_t i = 0; i < order.assignment_count; i++) {
        json_array_append_new(settings, json_of_text(order.assignments[i]));
    }
    /* A generator needs scratch space, and its worker holds the instance twice. */
    const uint64_t cap = group->part->memory_limit;
    const uint64_t room = cap > 0 && cap < INT64_MAX / 8 ? 4 * cap + MAKER_BASE_BYTES : 0;
    return json_pack("{ss sI ss ss sI sI so so}", "request", "make", "memory_limit",
                     (json_int_t)room, "problem", order.problem->name, "generator",
                     group->source->name, "n", (json_int_t)order.n, "seed", (json_int_t)order.seed,
                     "settings", settings, "options",
                     json_of_strings(problem_options_words(memory, order.problem, &order.options)));
}

static void note_description(runner *run, const json_t *reply, instance_state *state) {
    state->n = message_count(reply, "n");
    state->options = message_strings(run->memory, reply, "options");
    state->hard_threshold = message_real(reply, "hard_threshold");
    state->answers.bounded = json_is_true(json_at(reply, "known"));
    state->answers.low = message_real(reply, "low");
    state->answers.high = message_real(reply, "high");
    state->answers.tolerance = FLIP_TOLERANCE * message_real(reply, "extent");
}

static void note_obstacle(runner *run, const plan_instance *instance, const child *maker) {
    instance_state *state = &run->instance_states[instance->index];
    const plan_group *group = instance->group;
    if (maker->end == ENDED_BROKEN) {
        runner_break(run, NULL, maker->note);
    }
    if (!runner_going(run)) {
        return;
    }
    state->obstacle = maker->end == ENDED_NO_MEMORY ? SAMPLE_OUT_OF_MEMORY
                      : maker->end == ENDED_LATE    ? SAMPLE_TIMEOUT
                      : maker->end == ENDED_CRASHED ? SAMPLE_CRASHED
                                                    : SAMPLE_SKIPPED;
    state->obstacle_note = arena_format(run->memory, "%s cannot make size %" PRIu64 ": %s",
                                        group->source->name, instance->size, maker->note);
    if (state->obstacle == SAMPLE_SKIPPED) {
        run->counts.unmade++;
        progress_clear();
        tell_user("%s", state->obstacle_note);
    }
}

/* In a worker, so that a size too large for the machine costs only its own cells. */
static void generate(runner *run, const plan_instance *instance, instance_state *state) {
    arena scratch = {0};
    child maker;
    json_t *reply =
        child_start(&scratch, &(child_order){0}, &maker)
            ? child_ask(&scratch, &maker, make_request(&scratch, instance), (file_bytes){0},
                        CHILD_PATIENCE + instance->group->part->timeout)
            : NULL;
    if (reply) {
        note_description(run, reply, state);
        make_room(run, state, message_count(reply, "bytes"));
        child_read(&scratch, &maker, state->inputs);
    }
    json_decref(reply);
    child_stop(&maker);
    if (maker.end != STILL_WORKING) {
        note_obstacle(run, instance, &maker);
    }
    arena_free(&scratch);
}

bool instance_fetch(runner *run, const plan_instance *instance) {
    instance_state *state = &run->instance_states[instance->index];
    const part *each = instance->group->part;
    if (!state->inputs.data && state->obstacle == SAMPLE_OK) {
        state->answers.classical = each->problem->classical;
        state->answers.decide = each->decide;
        if (instance->group->source) {
            generate(run, instance, state);
        } else {
            pack_files(run, each, state);
        }
    }
    return runner_going(run) && state->obstacle == SAMPLE_OK;
}

job instance_job(const runner *run, const plan_instance *instance, uint64_t threads) {
    const instance_state *state = &run->instance_states[instance->index];
    const part *each = instance->group->part;
    return (job){.problem = each->problem->name,
                 .options = state->options,
                 .inputs = state->inputs,
                 .request = {.threads = (int)threads,
                             .decide = each->decide,
                             .threshold = state->answers.threshold,
                             .memory_limit = each->memory_limit},
                 .sites = each->cpus.items,
                 .place_memory = run->machine->machine_nodes > 1,
                 .timeout = each->timeout};
}
