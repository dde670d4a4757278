#include "harness/run/instances.h"

#include "harness/base/text.h"
#include "harness/catalogue/plugin_generators.h"
#include "harness/catalogue/problem_options.h"
#include "harness/measure/worker/packing.h"
#include "harness/run/progress.h"
#include "kernels/base/basics.h"

#include <inttypes.h>

static const double MAKER_TO_CALL = 10; /* time-outs for a user's generator, which is not timed */
enum { MOST_STORED_BYTES = 1 << 30, STORED_SHARE_OF_MEMORY = 16, MAKER_BASE_BYTES = 64 << 20 };

instance_store instance_store_start(arena *memory, const run_setup *setup, run_stop *stop) {
    return (instance_store){.memory = memory,
                            .stop = stop,
                            .machine = setup->machine,
                            .of_size =
                                ARENA_NEW(memory, instance_list, setup->cells.instance_count),
                            .count = setup->cells.instance_count};
}

static void drop_inputs(instance_store *store, instance_list instances) {
    for (size_t i = 0; i < instances.count; i++) {
        store->stored_bytes -= instances.items[i]->inputs.size;
        instances.items[i]->inputs = (file_bytes){0};
        arena_free(&instances.items[i]->storage);
    }
}

void instance_store_free(instance_store *store) {
    for (size_t i = 0; i < store->count; i++) {
        drop_inputs(store, store->of_size[i]);
    }
}

run_instance *instance_of(const instance_store *store, const plan_instance *planned,
                          uint64_t round) {
    const part *each = planned->group->part;
    instance_list *known = &store->of_size[planned->index];
    const uint64_t index = known->count > 0 && known->items[0]->fixed ? 0
                           : each->instances                          ? round % each->instances
                                                                      : round;
    while (known->count <= index) {
        run_instance *added = ARENA_NEW(store->memory, run_instance, 1);
        *added = (run_instance){.planned = planned,
                                .first_round = known->count,
                                .seed = part_seed(each, planned->size, known->count)};
        PUSH(store->memory, *known, added);
    }
    return known->items[index];
}

static void make_room(instance_store *store, run_instance *instance, size_t size) {
    const size_t most =
        flip_min_size(MOST_STORED_BYTES, store->machine->memory_bytes / STORED_SHARE_OF_MEMORY);
    if (!instance->planned->group->part->instances) { /* earlier rounds' do not come again */
        drop_inputs(store, store->of_size[instance->planned->index]);
    }
    for (size_t i = 0; store->stored_bytes + size > most && i < store->count; i++) {
        drop_inputs(store, store->of_size[i]);
    }
    instance->inputs = (file_bytes){ARENA_NEW(&instance->storage, char, size), size};
    store->stored_bytes += size;
}

static void pack_files(instance_store *store, const part *each, run_instance *instance) {
    const input_set *set = part_set_of_size(each, instance->planned->size);
    const flip_instance *read = &set->loaded.instance;
    flip_input curves[2] = {0};
    const flip_instance sampled = {.inputs = curves, .input_count = 2};
    if (each->collection.curves.count > 0) {
        const curve_pair pair = part_pair(each, instance->planned->group->far, instance->seed);
        curves[0].curve = pair.red->curve;
        curves[1].curve = pair.blue->curve;
        read = &sampled;
    }
    make_room(store, instance, inputs_pack(each->problem, read, NULL));
    inputs_pack(each->problem, read, instance->inputs.data);
    double extent = 0;
    if (flip_extent(each->problem, read, &extent) != FLIP_OK) {
        run_break(store->stop, set->files.items[0], "out of memory");
    }
    instance->fixed = read != &sampled;
    instance->n = set->loaded.n;
    instance->options = problem_options_words(store->memory, each->problem, &read->options);
    instance->answers.tolerance = FLIP_TOLERANCE * extent;
}

static json_t *make_request(arena *memory, const run_instance *instance) {
    const plan_instance *planned = instance->planned;
    const plan_group *group = planned->group;
    const generator_order order =
        part_order(memory, group->part, group->source, planned->size, instance->seed);
    /* A generator needs scratch space, and its worker holds the instance twice. */
    const uint64_t cap = group->part->memory_limit;
    const uint64_t room = cap > 0 && cap < INT64_MAX / 8 ? 4 * cap + MAKER_BASE_BYTES : 0;
    if (group->part->maker) {
        return message_with_program(
            json_pack("{ss sI}", "request", "generate", "memory_limit", (json_int_t)room),
            group->part->maker, order.n, order.seed);
    }
    json_t *settings = json_array();
    for (size_t i = 0; i < order.assignment_count; i++) {
        json_array_append_new(settings, json_of_text(order.assignments[i]));
    }
    return json_pack("{ss s[s*] sI ss ss sI sI so so}", "request", "make", "plugins",
                     generator_plugin(group->source), "memory_limit", (json_int_t)room, "problem",
                     order.problem->name, "generator", group->source->name, "n",
                     (json_int_t)order.n, "seed", (json_int_t)order.seed, "settings", settings,
                     "options",
                     json_of_strings(problem_options_words(memory, order.problem, &order.options)));
}

static void note_description(instance_store *store, const json_t *reply, run_instance *instance) {
    instance->n = message_count(reply, "n");
    instance->fixed = instance->first_round == 0 && json_is_true(json_at(reply, "fixed"));
    instance->options = message_strings(store->memory, reply, "options");
    instance->hard_threshold = message_real(reply, "hard_threshold");
    instance->answers.bounded = json_is_true(json_at(reply, "known"));
    instance->answers.low = message_real(reply, "low");
    instance->answers.high = message_real(reply, "high");
    instance->answers.tolerance = FLIP_TOLERANCE * message_real(reply, "extent");
}

static void note_obstacle(instance_store *store, run_instance *instance, const child *maker) {
    const plan_group *group = instance->planned->group;
    if (maker->end == ENDED_BROKEN) {
        run_break(store->stop, NULL, maker->note);
    }
    if (!run_going(store->stop)) {
        return;
    }
    instance->obstacle = maker->end == ENDED_NO_MEMORY ? SAMPLE_OUT_OF_MEMORY
                         : maker->end == ENDED_LATE    ? SAMPLE_TIMEOUT
                         : maker->end == ENDED_CRASHED ? SAMPLE_CRASHED
                                                       : SAMPLE_SKIPPED;
    instance->obstacle_note =
        arena_format(store->memory, "%s cannot make size %" PRIu64 ": %s", group->source->name,
                     instance->planned->size, maker->note);
    if (instance->obstacle == SAMPLE_SKIPPED && !store->quiet) {
        store->unmade++;
        progress_clear();
        tell_user("%s", instance->obstacle_note);
    }
}

/* In a worker, so that a size too large for the machine costs only its own cells. */
static void generate(instance_store *store, run_instance *instance) {
    arena scratch = {0};
    const part *each = instance->planned->group->part;
    child maker;
    json_t *reply =
        child_start(&scratch, &(child_order){.supervises = each->maker != NULL}, &maker)
            ? child_ask(
                  &scratch, &maker, make_request(&scratch, instance), (file_bytes){0},
                  (each->maker ? MAKER_TO_CALL * each->timeout : CHILD_PATIENCE + each->timeout))
            : NULL;
    if (reply) {
        if (!each->maker) {
            note_description(store, reply, instance);
        }
        make_room(store, instance, message_count(reply, "bytes"));
        child_read(&scratch, &maker, instance->inputs);
    }
    json_decref(reply);
    child_stop(&maker);
    if (maker.end != STILL_WORKING) {
        note_obstacle(store, instance, &maker);
    }
    arena_free(&scratch);
}

static void make_own(instance_store *store, const part *each, run_instance *instance) {
    instance->n = instance->planned->size;
    instance->fixed = !each->maker || !outside_uses(each->maker, "seed");
    for (size_t i = 0; i < each->known.count; i++) {
        instance->fixed = instance->fixed && !outside_uses(each->known.items[i].command, "seed");
    }
    if (each->maker) { /* it may not make the same twice, so what was said of its last is void */
        instance->answers = (known_answers){0};
        generate(store, instance);
    }
    instance->answers.relative = true;
}

bool instance_fetch(instance_store *store, run_instance *instance) {
    const part *each = instance->planned->group->part;
    if (!instance->inputs.data && instance->obstacle == SAMPLE_OK) {
        instance->place_memory = store->machine->machine_nodes > 1;
        instance->answers.classical = each->problem->classical;
        instance->answers.decide = each->decide;
        if (part_is_own(each)) {
            make_own(store, each, instance);
        } else if (instance->planned->group->source) {
            generate(store, instance);
        } else {
            pack_files(store, each, instance);
        }
    }
    return run_going(store->stop) && instance->obstacle == SAMPLE_OK;
}

job instance_job(const run_instance *instance, uint64_t threads) {
    const part *each = instance->planned->group->part;
    return (job){.problem = each->problem->name,
                 .n = instance->n,
                 .seed = instance->seed,
                 .options = instance->options,
                 .inputs = instance->inputs,
                 .request = {.threads = (int)threads,
                             .decide = each->decide,
                             .threshold = instance->answers.threshold,
                             .memory_limit = each->memory_limit},
                 .sites = each->cpus.items,
                 .place_memory = instance->place_memory,
                 .timeout = each->timeout};
}
