#include "harness/measure/instructions.h"

#include "harness/base/program.h"
#include "harness/base/text.h"
#include "harness/measure/machine/system_files.h"
#include "harness/measure/worker/counter.h"

static const double VALGRIND_SLOWDOWN = 200;

const char *instruction_counter_find(arena *memory, failure *why) {
    static const char *const probe[] = {"valgrind", "--version", NULL};
    const char *lack = counter_hardware_lack();
    if (!lack) {
        return "hardware";
    }
    if (!counter_knows_valgrind()) {
        fail_with(
            why,
            "%s, and this flipbench was built without Valgrind's header valgrind/callgrind.h; "
            "install it (in valgrind, or valgrind-devel), run cmake again, and build",
            lack);
        return NULL;
    }
    if (!program_run(memory, probe, NULL, NULL, why)) {
        fail_with(why, "%s, and %s", lack, why->message);
        return NULL;
    }
    return "valgrind";
}

static bool ask_for_count(arena *memory, const job *task, const child_order *how,
                          const char *counter, uint64_t *count, failure *why) {
    timer clock;
    json_t *reply =
        timer_open(memory, task, how, &clock)
            ? child_ask(memory, &clock.worker,
                        json_pack("{ss ss}", "request", "count", "counter", counter),
                        (file_bytes){0}, CHILD_PATIENCE + VALGRIND_SLOWDOWN * task->timeout)
            : NULL;
    *count = message_count(reply, "instructions");
    json_decref(reply);
    child_stop(&clock.worker);
    return clock.worker.end == STILL_WORKING || fail_with(why, "%s", clock.worker.note);
}

static bool count_by_valgrind(arena *memory, const job *task, uint64_t *count, failure *why) {
    const char *folder = folder_make_temporary(memory, why);
    if (!folder) {
        return false;
    }
    const char *profile = path_join(memory, folder, "profile");
    const char *dump = arena_format(memory, "%s.1", profile);
    const char *words[] = {
        "valgrind",
        "--command-line-only=yes", /* a .valgrindrc could turn the count off */
        "--tool=callgrind",
        "--quiet",
        "--vgdb=no",
        "--instr-atstart=no",
        arena_format(memory, "--callgrind-out-file=%s", text_double_percents(memory, profile))};
    const size_t word_count = sizeof words / sizeof *words;
    const child_order how = {.wrapper = {words, word_count, word_count}, .passive = true};
    const bool asked = ask_for_count(memory, task, &how, "valgrind", count, why);
    const double total = system_number(dump, "totals:");
    *count = total > 0 ? (uint64_t)total : 0;
    folder_remove(folder);
    return asked && (*count > 0 || fail_with(why, "Valgrind left no count"));
}

/* Idle threads sleep, or their spinning would be counted. The cap would count Valgrind's memory. */
bool instructions_count(arena *memory, const job *task, const char *counter, uint64_t *count,
                        failure *why) {
    job uncapped = *task;
    uncapped.request.memory_limit = 0;
    return text_equal(counter, "valgrind") && !task->command
               ? count_by_valgrind(memory, &uncapped, count, why)
               : ask_for_count(memory, &uncapped, &(child_order){.passive = true}, counter, count,
                               why);
}
