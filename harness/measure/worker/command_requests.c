/* A worker whose cell is an outside program, and one that has a program make an instance. */
#include "harness/base/text.h"
#include "harness/catalogue/outside.h"
#include "harness/measure/machine/system_files.h"
#include "harness/measure/outside/answer.h"
#include "harness/measure/outside/process.h"
#include "harness/measure/worker/counter.h"
#include "harness/measure/worker/packing.h"
#include "harness/measure/worker/requests.h"
#include "harness/results/instance_files.h"
#include "kernels/base/basics.h"

#include <dirent.h>
#include <math.h>
#include <string.h>

enum { MOST_OUTPUT = 16 << 20, LARGEST_INSTANCE = 1 << 30, MOST_CPUS = 1 << 16 };

typedef struct loaded_command {
    process_order order;
    answer_kind kind;
    const char *folder; /* of the instance's files */
    json_t *cpus;
} loaded_command;

static json_t *reply_of_outcome(arena *memory, const process_outcome *outcome) {
    return reply_failure(outcome->end == ENDED_NO_MEMORY ? "out-of-memory"
                         : outcome->end == ENDED_BROKEN  ? "failed"
                                                         : "crashed",
                         process_reason(memory, outcome));
}

static process_order order_of(arena *memory, const json_t *request, const channel *line,
                              outside_values *values) {
    values->n = message_count(request, "n");
    values->seed = message_count(request, "seed");
    return (process_order){
        .words = outside_fill(memory, message_strings(memory, request, "words"), values),
        .folder = arena_string(memory, json_text_at(request, "folder", ".")),
        .memory_limit = message_count(request, "memory_limit"),
        .most_output = MOST_OUTPUT,
        .lifeline = line->in};
}

json_t *serve_generate(arena *memory, const json_t *request, const channel *line,
                       file_bytes *packed) {
    process_outlive_parent();
    process_order order = order_of(memory, request, line, &(outside_values){.threads = 1});
    order.most_output = LARGEST_INSTANCE;
    process_outcome outcome = process_run(memory, &order);
    if (outcome.end == STILL_WORKING && outcome.output.size == 0) {
        outcome.end = ENDED_CRASHED;
        outcome.cause = "it printed nothing";
    }
    if (outcome.end != STILL_WORKING) {
        return reply_of_outcome(memory, &outcome);
    }
    packed->data = malloc(outcome.output.size);
    if (!packed->data) {
        return reply_failure("out-of-memory", "the instance does not fit in memory");
    }
    packed->size = outcome.output.size;
    memcpy(packed->data, outcome.output.data, packed->size);
    return json_pack("{ss}", "status", "ok");
}

static bool write_bytes(arena *memory, file_bytes bytes, const char *folder, string_list *names,
                        failure *why) {
    output_file file;
    PUSH(memory, *names, "input");
    if (!output_open(memory, path_join(memory, folder, names->items[0]), &file, why)) {
        return false;
    }
    fwrite(bytes.data, 1, bytes.size, file.stream);
    return output_finish(&file, why);
}

/* The bytes go again at once: what a worker holds when it forks counts in the program's peak. */
static bool write_inputs(arena *memory, const json_t *request, channel *line, const char *folder,
                         string_list *paths, failure *why) {
    const flip_problem *problem = flip_problem_find(json_text_at(request, "problem", ""));
    const size_t size = message_count(request, "bytes");
    if (size == 0) {
        return true;
    }
    char *bytes =
        aligned_alloc(PACKED_ALIGNMENT, size + PACKED_ALIGNMENT - size % PACKED_ALIGNMENT);
    flip_instance instance = {0};
    const bool written =
        bytes && channel_receive_bytes(line, bytes, size) &&
                (!problem || inputs_unpack(memory, bytes, size, &instance))
            ? problem ? instance_write_files(memory, problem, &instance, folder, paths, why)
                      : write_bytes(memory, (file_bytes){bytes, size}, folder, paths, why)
            : fail_with(why, "the instance is cut short, or does not fit in memory");
    free(bytes);
    for (size_t i = 0; i < paths->count; i++) {
        paths->items[i] = path_join(memory, folder, paths->items[i]);
    }
    return written;
}

static json_t *load(arena *memory, const json_t *request, channel *line, loaded_command *cell) {
    failure why;
    outside_values values = {.options = message_strings(memory, request, "options"),
                             .threads = json_array_size(cell->cpus),
                             .threshold = message_real(request, "threshold")};
    cell->folder = folder_make_temporary(memory, &why);
    if (!cell->folder || !write_inputs(memory, request, line, cell->folder, &values.input, &why)) {
        return reply_failure("failed", why.message);
    }
    cell->order = order_of(memory, request, line, &values);
    cell->kind = json_is_true(json_at(request, "decide")) ? ANSWER_DECISION
                 : text_equal(json_text_at(request, "problem", ""), own_problem.name)
                     ? ANSWER_ANY
                     : ANSWER_VALUE;
    cell->order.cpus_size = CPU_ALLOC_SIZE(MOST_CPUS);
    cpu_set_t *cpus = ARENA_NEW(memory, cpu_set_t, MOST_CPUS / CPU_SETSIZE);
    for (size_t i = 0; i < values.threads; i++) {
        CPU_SET_S((size_t)json_integer_value(json_array_get(cell->cpus, i)), cell->order.cpus_size,
                  cpus);
    }
    cell->order.cpus = cpus;
    setenv("OMP_NUM_THREADS", arena_format(memory, "%zu", json_array_size(cell->cpus)), 1);
    unsetenv("HWLOC_PLUGINS_PATH");
    return json_pack("{ss}", "status", "ok");
}

/* Gives NULL, or the reply that tells of its failure. */
static json_t *call(arena *scratch, const process_order *order, answer_kind kind,
                    process_outcome *outcome, outside_answer *answer) {
    failure why;
    *outcome = process_run(scratch, order);
    if (outcome->end == STILL_WORKING &&
        outside_answer_read(scratch, outcome->output, kind, answer, &why)) {
        return NULL;
    }
    outcome->cause = outcome->end == STILL_WORKING ? why.message : outcome->cause;
    json_t *reply = reply_of_outcome(scratch, outcome);
    outcome->cause = NULL;
    return reply;
}

static json_t *time_calls(arena *memory, const loaded_command *cell, uint64_t iterations) {
    process_outcome all = {0};
    outside_answer answer = {.word = ""};
    double seconds = 0;
    double lowest = INFINITY;
    double highest = -INFINITY;
    json_t *failed = NULL;
    for (uint64_t i = 0; i < iterations && !failed; i++) {
        arena scratch = {0};
        process_outcome one;
        failed = call(&scratch, &cell->order, cell->kind, &one, &answer);
        if (!failed) {
            const double timed = isnan(answer.seconds) ? one.seconds : answer.seconds;
            answer.word = arena_string(memory, answer.word);
            seconds += timed;
            all.seconds += one.seconds;
            all.cpu_seconds += one.cpu_seconds;
            /* No wait can be placed inside or outside of what a program timed by itself. */
            all.waited_seconds += isnan(answer.seconds) ? one.waited_seconds : 0;
            all.peak_bytes = flip_max_size(all.peak_bytes, one.peak_bytes);
            lowest = answer.value < lowest || isnan(answer.value) ? answer.value : lowest;
            highest = answer.value > highest || isnan(answer.value) ? answer.value : highest;
        }
        arena_free(&scratch);
    }
    return failed
               ? failed
               : json_pack("{ss so sf sb sf so so so so s{sI} sO sI}", "status", "ok", "seconds",
                           json_of_number(seconds), "process_seconds", all.seconds, "times_itself",
                           !isnan(answer.seconds), "cpu_seconds", all.cpu_seconds, "waited_seconds",
                           json_of_number(all.waited_seconds), "lowest", message_of_real(lowest),
                           "highest", message_of_real(highest), "answer", json_of_text(answer.word),
                           "work", "steps", (json_int_t)answer.work, "cpus", cell->cpus,
                           "peak_bytes", (json_int_t)all.peak_bytes);
}

static uint64_t sum_of_profiles(arena *memory, const char *folder) {
    double sum = 0;
    DIR *listing = opendir(folder);
    for (const struct dirent *entry = NULL; listing && (entry = readdir(listing));) {
        if (text_starts_with(entry->d_name, "profile.")) {
            sum += fmax(0, system_number(path_join(memory, folder, entry->d_name), "totals:"));
        }
    }
    if (listing) {
        closedir(listing);
    }
    return (uint64_t)sum;
}

/* Each process leaves a profile. One is also written before a fork, or the child would inherit its
 * parent's count. */
static string_list under_valgrind(arena *memory, const loaded_command *cell) {
    string_list words = text_split(memory,
                                   "valgrind --command-line-only=yes --tool=callgrind --quiet "
                                   "--vgdb=no --trace-children=yes --dump-before=fork",
                                   ' ');
    PUSH(memory, words,
         arena_format(memory, "--callgrind-out-file=%s/profile.%%p",
                      text_double_percents(memory, cell->folder)));
    for (size_t i = 0; i < cell->order.words.count; i++) {
        PUSH(memory, words, cell->order.words.items[i]);
    }
    return words;
}

static json_t *count_call(arena *memory, const loaded_command *cell, bool by_valgrind) {
    process_order order = cell->order;
    order.words = by_valgrind ? under_valgrind(memory, cell) : order.words;
    const int counter = by_valgrind ? -1 : counter_open_for_programs();
    process_outcome outcome;
    outside_answer answer;
    json_t *failed = call(memory, &order, cell->kind, &outcome, &answer);
    uint64_t count = by_valgrind ? sum_of_profiles(memory, cell->folder) : 0;
    const bool whole = by_valgrind || counter_close(counter, &count);
    return failed ? failed
           : !whole || count == 0
               ? reply_failure("refused", "the counter missed some or all of the program")
               : json_pack("{ss sI}", "status", "ok", "instructions", (json_int_t)count);
}

static json_t *serve_next(arena *memory, channel *line, const loaded_command *cell) {
    json_t *request = channel_receive(line);
    json_t *reply =
        !request ? reply_failure("failed", "the parent has gone")
        : text_equal(json_text_at(request, "request", ""), "count")
            ? count_call(memory, cell, text_equal(json_text_at(request, "counter", ""), "valgrind"))
            : time_calls(memory, cell, message_count(request, "iterations"));
    json_decref(request);
    return reply;
}

json_t *serve_command(arena *memory, const json_t *request, channel *line) {
    process_outlive_parent();
    loaded_command cell = {.cpus = json_at(request, "cpus")};
    json_t *reply = load(memory, request, line, &cell);
    while (text_equal(json_text_at(reply, "status", ""), "ok")) {
        channel_send(line, reply, NULL, 0);
        reply = serve_next(memory, line, &cell);
    }
    if (cell.folder) {
        folder_remove(cell.folder);
    }
    return reply;
}
