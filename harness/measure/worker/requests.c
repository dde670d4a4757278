/* The requests that need no loaded cell, and what all requests share. */
#include "harness/measure/worker/requests.h"

#include "harness/base/build_facts.h"
#include "harness/base/digest.h"
#include "harness/catalogue/problem_options.h"
#include "harness/measure/worker/own_memory.h"
#include "harness/measure/worker/packing.h"

json_t *reply_failure(const char *status, const char *note) {
    return json_pack("{ss so}", "status", status, "note", json_of_text(note));
}

json_t *reply_of_status(flip_status status, const flip_fault *fault) {
    const bool ran_out = status == FLIP_NO_MEMORY || status == FLIP_TOO_LARGE;
    if (!ran_out && status != FLIP_BAD_ARGUMENT && status != FLIP_BAD_INPUT) {
        return json_pack("{ss so}", "status", "crashed", "note",
                         json_sprintf("it returned %d, which is no flip_status", (int)status));
    }
    return reply_failure(ran_out ? "out-of-memory" : "refused", fault->message);
}

const flip_problem *request_problem(arena *memory, const json_t *request, flip_options *options,
                                    failure *why) {
    const flip_problem *problem = problem_named(memory, json_text_at(request, "problem", ""), why);
    const arguments given =
        problem_options_of_words(memory, message_strings(memory, request, "options"));
    for (size_t i = 0; problem && i < given.flags.count; i++) {
        if (!problem_takes_option(problem, given.flags.items[i].name)) {
            fail_with(why, "%s has no option --%s", problem->name, given.flags.items[i].name);
            return NULL;
        }
    }
    return problem && problem_options_read(problem, &given, NULL, options, why) ? problem : NULL;
}

bool request_catalogue(arena *memory, const json_t *request, catalogue *known, failure *why) {
    const string_list paths = message_strings(memory, request, "plugins");
    arguments given = {0};
    for (size_t i = 0; i < paths.count; i++) {
        PUSH(memory, given.flags, (argument){"plugin", paths.items[i], NULL, false});
    }
    return catalogue_load(memory, &given, known, why);
}

json_t *serve_describe(arena *memory, const json_t *request) {
    failure why;
    catalogue known;
    digest sum = {0};
    bool read = request_catalogue(memory, request, &known, &why) &&
                digest_file(&sum, "/proc/self/exe", &why);
    for (size_t i = 1; read && i < known.count; i++) {
        const char *plugin = known.items[i].plugin;
        read = plugin == known.items[i - 1].plugin || digest_file(&sum, plugin, &why);
    }
    if (!read) {
        return reply_failure("refused", why.message);
    }
    return json_pack("{ss sI s{ss so so so ss ss}}", "status", "ok", "commit_time",
                     (json_int_t)this_build.commit_time, "build", "version", FLIP_VERSION, "commit",
                     json_of_text(this_build.commit), "compiler", json_of_text(this_build.compiler),
                     "flags", json_of_text(this_build.flags), "simd",
                     flip_isa_name(flip_isa_in_use()), "fingerprint", digest_finish(memory, sum));
}

static json_t *describe_made(arena *memory, const flip_problem *problem, const generated *made,
                             file_bytes *packed) {
    flip_fault fault = {0};
    double extent = 0;
    flip_status status = flip_check(problem, &made->instance, &fault);
    status = status == FLIP_OK ? flip_extent(problem, &made->instance, &extent) : status;
    if (status != FLIP_OK) {
        return reply_of_status(status, &fault);
    }
    packed->size = inputs_pack(problem, &made->instance, NULL);
    packed->data = calloc(packed->size, 1);
    if (!packed->data) {
        packed->size = 0;
        return reply_failure("out-of-memory", "the instance does not fit in memory");
    }
    inputs_pack(problem, &made->instance, packed->data);
    return json_pack(
        "{ss sI so so sb sb so so so}", "status", "ok", "n", (json_int_t)made->n, "options",
        json_of_strings(problem_options_words(memory, problem, &made->instance.options)), "extent",
        message_of_real(extent), "known", made->known, "fixed", made->fixed, "low",
        message_of_real(made->low), "high", message_of_real(made->high), "hard_threshold",
        message_of_real(made->hard_threshold));
}

json_t *serve_make(arena *memory, const json_t *request, file_bytes *packed) {
    const string_list settings = message_strings(memory, request, "settings");
    generator_order order = {.n = message_count(request, "n"),
                             .seed = message_count(request, "seed"),
                             .assignments = settings.items,
                             .assignment_count = settings.count};
    failure why;
    order.problem = request_problem(memory, request, &order.options, &why);
    const char *name = json_text_at(request, "generator", "");
    catalogue known;
    const generator *source = order.problem && request_catalogue(memory, request, &known, &why)
                                  ? generator_named(memory, order.problem, name, &why)
                                  : NULL;
    if (!source) {
        return reply_failure("absent", why.message);
    }
    own_memory_cap(message_count(request, "memory_limit"));
    generated made;
    flip_fault fault = {0};
    const flip_status status = generator_make(source, &order, &made, &fault);
    json_t *reply = status == FLIP_OK ? describe_made(memory, order.problem, &made, packed)
                                      : reply_of_status(status, &fault);
    generated_free(&made);
    return reply;
}
