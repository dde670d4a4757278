#include "harness/run/run.h"

#include "harness/base/text.h"
#include "harness/measure/instructions.h"
#include "harness/run/facts.h"
#include "harness/run/gate.h"
#include "harness/run/rounds.h"
#include "harness/run/until_decided.h"
#include "kernels/base/basics.h"

#include <math.h>

static const double FIRST_RETAKE_SECONDS = 0.3;

static bool find_counter(runner *run, failure *why) {
    const study *whole = run->setup->whole;
    bool wanted = false;
    for (size_t i = 0; i < whole->parts.count; i++) {
        wanted = wanted || whole->parts.items[i].counts_instructions;
    }
    if (!wanted) {
        return true;
    }
    run->counter = instruction_counter_find(run->memory, why);
    if (!run->counter) {
        return fail_with(why, "--instructions: %s", why->message);
    }
    tell_user("instructions are counted by %s", run->counter);
    return true;
}

/* Earlier samples still vote, and tell what the next will cost. */
static void recall_samples(runner *run) {
    for (size_t i = 0; i < run->taken.restored.count; i++) {
        const plan_cell *cell = run->taken.restored.items[i];
        const sample *earlier = &run->taken.books[OWN_SIDE].earlier.samples.items[i];
        if (earlier->status == SAMPLE_OK) {
            run_instance *instance = instance_of(&run->instances, cell->instance, earlier->round);
            instance->fixed = earlier->fixed;
            forecast_note(&run->costs, cell, earlier);
            cost_of(&run->costs, cell)->cost = (double)run->setup->side_count *
                                               cost_of(&run->costs, cell)->call_seconds *
                                               (double)earlier->iterations;
            answers_add_word(run->memory, &instance->answers, earlier->answer, earlier->value);
            cross_check_vote(&run->checks, instance, cell, earlier->chosen, earlier->value,
                             earlier->seconds);
            instance->answers.threshold = earlier->threshold;
            instance->posed = isfinite(earlier->threshold);
        }
    }
}

static void warn_aloud(runner *run, const char *warning) {
    ledger_warn(&run->taken, warning);
    tell_user("warning: %s", warning);
}

/* Gives the size of the largest team. */
static size_t warn_of_placement(runner *run) {
    size_t largest = 1;
    string_list said = {0};
    for (size_t i = 0; i < run->setup->cells.groups.count; i++) {
        const part *each = run->setup->cells.groups.items[i]->part;
        const size_t threads = each->threads.items[each->threads.count - 1];
        const string_list warnings = placement_warnings(run->memory, each->cpus, threads);
        for (size_t w = 0; w < warnings.count; w++) {
            if (!text_list_has(said, warnings.items[w])) {
                PUSH(run->memory, said, warnings.items[w]);
                warn_aloud(run, warnings.items[w]);
            }
        }
        largest = flip_max_size(largest, threads);
    }
    return largest;
}

/* These were printed when the files were read. */
static void record_input_warnings(runner *run) {
    for (size_t g = 0; g < run->setup->cells.groups.count; g++) {
        const part *each = run->setup->cells.groups.items[g]->part;
        for (size_t i = 0; i < each->sets.count; i++) {
            const string_list warnings = each->sets.items[i].loaded.account.warnings;
            for (size_t w = 0; w < warnings.count; w++) {
                ledger_warn(&run->taken, warnings.items[w]);
            }
        }
    }
}

static void record_conditions(runner *run, conditions *found, size_t largest_team) {
    conditions_update_steal(run->memory, "", found);
    const string_list warnings = conditions_warnings(run->memory, found, largest_team);
    for (size_t i = 0; i < warnings.count; i++) {
        ledger_warn(&run->taken, warnings.items[i]);
    }
    ledger_set_fact(&run->taken, "conditions", conditions_to_json(found));
}

static void warn_of_samples(runner *run) {
    const tally *counts = &run->taken.counts;
    if (counts->preempted > 0) {
        ledger_warn(&run->taken,
                    arena_format(run->memory,
                                 "preempted: %zu of %zu samples shared a CPU with other work",
                                 counts->preempted, counts->good));
    }
    if (counts->unchecked > 0) {
        warn_aloud(run, arena_format(run->memory,
                                     "unchecked: %zu of %zu times could not be checked, as no "
                                     "other implementation answered; add another --command, or "
                                     "raise --check-time",
                                     counts->unchecked, counts->good));
    }
}

static bool measure_missing(runner *run, conditions *found, failure *why) {
    const char *folder = run->setup->folder;
    const size_t restored = run->taken.restored.count;
    const size_t largest_team = warn_of_placement(run);
    record_input_warnings(run);
    if (!ledger_write_facts(run->memory, &run->taken, why)) {
        return false;
    }
    if (restored > 0) {
        tell_user("%s already holds %zu samples of this study, which are kept", folder, restored);
    } else {
        tell_user("measuring into %s", folder);
    }
    recall_samples(run);
    gate_begin(run);
    if (rounds_take(run) && run->setup->whole->until_decided) {
        until_decided(run);
    }
    gate_finish(run);
    progress_clear();
    if (interrupt_pending()) {
        tell_user("interrupted with %zu samples; the same command with --out %s continues",
                  run->taken.counts.samples, text_for_shell(run->memory, folder));
    }
    if (run->taken.counts.samples > restored) {
        record_conditions(run, found, largest_team);
    }
    warn_of_samples(run);
    failure later;
    return ledger_finish(run->memory, &run->taken, run_going(&run->stop),
                         run->stop.broken ? &later : why) &&
           !run->stop.broken;
}

bool run_measure(arena *memory, const run_setup *setup, tally *counts, failure *why) {
    if (!setup->machine->real) {
        return fail_with(why, "hwloc shows a made-up machine, on which threads cannot be "
                              "pinned; unset HWLOC_SYNTHETIC and HWLOC_XMLFILE, or use --dry-run");
    }
    runner run = {.memory = memory,
                  .setup = setup,
                  .stop = {.why = why},
                  .costs = forecast_start(memory, setup),
                  .line = progress_start(),
                  .startups = arena_take(memory, setup->cells.cells.count, sizeof *run.startups),
                  .order = {setup->whole->parts.items[0].seed},
                  .retake_seconds = FIRST_RETAKE_SECONDS};
    run.instances = instance_store_start(memory, setup, &run.stop);
    run.checks = cross_check_start(memory, &setup->cells, &run.stop);
    conditions found;
    json_t *facts[MOST_SIDES] = {0};
    const bool measured =
        find_counter(&run, why) && facts_gather(memory, setup, &found, facts, why) &&
        ledger_open(memory, setup, facts, &run.taken, why) && measure_missing(&run, &found, why);
    *counts = run.taken.counts;
    counts->findings += run.checks.crashes;
    counts->unmade = run.instances.unmade;
    instance_store_free(&run.instances);
    ledger_close(&run.taken);
    return measured;
}
