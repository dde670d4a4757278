#include "harness/run/measure_cells.h"

#include "harness/base/clock.h"
#include "harness/base/text.h"
#include "harness/measure/copies.h"
#include "harness/measure/instructions.h"
#include "harness/measure/sampling.h"
#include "harness/run/probe.h"

static const double CHEAP_CALL_SECONDS = 0.1;

/* A cell's sample on each side, which waits for its ruling. */
typedef struct attempt {
    const plan_cell *cell;
    run_instance *instance;
    size_t side_count;
    job tasks[MOST_SIDES];
    timer clocks[MOST_SIDES];
    bool recorded;
} attempt;

static sample named_sample(const runner *run, const plan_cell *cell, sample_status status,
                           const char *note) {
    const run_instance *instance = next_instance(run, cell);
    sample taken = plan_sample(cell);
    taken.n = instance->n ? instance->n : taken.n;
    taken.round = state_of(run, cell)->next_round;
    taken.seed = instance->seed;
    taken.fixed = instance->fixed;
    taken.status = status;
    taken.note = note;
    return taken;
}

static void announce(const runner *run, arena *scratch, const plan_cell *cell, size_t side,
                     const sample *taken) {
    progress_clear();
    tell_user("%s%s: %s: %s",
              side == BASE_SIDE
                  ? (cell->entry->command ? "in the older command, " : "in the other build, ")
                  : "",
              sample_status_name(taken->status), plan_cell_text(scratch, cell), taken->note);
    if (side == OWN_SIDE && taken->status != SAMPLE_SKIPPED) {
        tell_user("repeat it with: %s",
                  run->setup->repeat_command(scratch, run->setup, cell, taken->seed));
    }
}

static void record(runner *run, arena *scratch, const plan_cell *cell, size_t side,
                   const sample *taken) {
    run->stop.broken =
        run->stop.broken || !ledger_append(scratch, &run->taken, cell, side, taken, run->stop.why);
    if (side == OWN_SIDE && taken->status == SAMPLE_OK) {
        forecast_note(&run->costs, cell, taken);
    }
}

static void record_untimed(runner *run, const plan_cell *cell, sample_status status,
                           const char *note) {
    arena scratch = {0};
    const sample taken = named_sample(run, cell, status, note);
    if (status != SAMPLE_SKIPPED) {
        announce(run, &scratch, cell, OWN_SIDE, &taken);
    }
    record(run, &scratch, cell, OWN_SIDE, &taken);
    arena_free(&scratch);
}

void measure_skip(runner *run, const plan_cell *cell, const char *note) {
    record_untimed(run, cell, SAMPLE_SKIPPED, note);
}

static job job_for(const run_setup *setup, arena *scratch, const attempt *tried, size_t side) {
    const catalogue_entry *entry = tried->cell->entry;
    job task = instance_job(tried->instance, tried->cell->threads);
    task.command =
        side == BASE_SIDE && entry->command ? base_command_of(tried->cell) : entry->command;
    task.program = side == BASE_SIDE && !task.command ? setup->base_program : NULL;
    task.implementation = entry->implementation.name;
    if (entry->plugin && side == BASE_SIDE && setup->base_plugins.count) {
        task.plugins = setup->base_plugins;
    } else if (entry->plugin) { /* the others' libraries would count in its peak memory */
        PUSH(scratch, task.plugins, entry->plugin);
    }
    return task;
}

static void measure(runner *run, arena *scratch, const plan_cell *cell, attempt *tried) {
    const cell_state *state = state_of(run, cell);
    const part *each = part_of(cell);
    *tried = (attempt){.cell = cell,
                       .instance = next_instance(run, cell),
                       .side_count = state->base_closed ? 1 : run->setup->side_count};
    for (size_t i = 0; i < tried->side_count; i++) {
        tried->tasks[i] = job_for(run->setup, scratch, tried, i);
    }
    progress_show(&run->line, run->setup->cells.cells, &run->taken, &run->costs, cell);
    const sampling_rules rules = {each->min_time, each->retakes, &run->retake_seconds};
    const double start = clock_seconds();
    if (tried->side_count == 1) {
        sample_alone(scratch, &tried->tasks[OWN_SIDE], rules, &tried->clocks[OWN_SIDE]);
    } else {
        sample_paired(scratch, tried->tasks, rules, (state->next_round + cell->index) % 2,
                      tried->clocks);
    }
    cost_of(&run->costs, cell)->cost = clock_seconds() - start;
    for (size_t i = 0; i < tried->side_count; i++) {
        answers_add_word(run->memory, &tried->instance->answers, tried->clocks[i].answer,
                         tried->clocks[i].lowest);
    }
    const timer *own = &tried->clocks[OWN_SIDE];
    if (own->worker.end == STILL_WORKING) {
        cross_check_vote(&run->checks, tried->instance, cell, own->chosen, own->lowest,
                         own->call_seconds);
    }
}

/* False if the run stopped, through no fault of the cell. */
static bool has_outcome(runner *run, const attempt *tried) {
    for (size_t i = 0; i < tried->side_count; i++) {
        const child *worker = &tried->clocks[i].worker;
        if (worker->end == ENDED_BROKEN || (worker->end == ENDED_ABSENT && i == OWN_SIDE)) {
            run_break(&run->stop, tried->tasks[i].program, worker->note);
        }
        if (run->stop.broken || worker->end == ENDED_INTERRUPTED) {
            return false;
        }
    }
    return true;
}

/* The ruling on the worse of the lowest and highest answers of all calls. */
static ruling judge(arena *scratch, const attempt *tried, size_t side, double *answer) {
    const timer *clock = &tried->clocks[side];
    const known_answers *known = &tried->instance->answers;
    *answer = clock->lowest;
    if (clock->worker.end != STILL_WORKING || tried->cell->entry->implementation.yardstick) {
        return (ruling){RULED_RIGHT, "", ""};
    }
    const char *voter = side == OWN_SIDE && cell_has_vote(tried->cell)
                            ? cross_check_decider(part_of(tried->cell), clock->chosen)
                            : NULL;
    const ruling on_lowest = answers_judge(scratch, known, voter, clock->lowest);
    const ruling on_highest = answers_judge(scratch, known, voter, clock->highest);
    if (on_lowest.ruled == RULED_WRONG || on_lowest.ruled == RULED_DOUBTFUL ||
        on_highest.ruled == RULED_RIGHT) {
        return on_lowest;
    }
    *answer = clock->highest;
    return on_highest;
}

static bool is_settled(arena *scratch, const attempt *tried) {
    bool settled = true;
    for (size_t i = 0; i < tried->side_count; i++) {
        double answer = 0;
        const ruled_as ruled = judge(scratch, tried, i, &answer).ruled;
        settled = settled && (ruled == RULED_RIGHT || ruled == RULED_WRONG);
    }
    return settled;
}

/* libflip takes whatever passed its check, but a plug-in may decline an instance. */
static sample_status status_of(const plan_cell *cell, ending end) {
    return end == ENDED_NO_MEMORY                        ? SAMPLE_OUT_OF_MEMORY
           : end == ENDED_LATE                           ? SAMPLE_TIMEOUT
           : end == ENDED_REFUSED && cell->entry->plugin ? SAMPLE_SKIPPED
                                                         : SAMPLE_CRASHED;
}

static sample sample_of(const runner *run, arena *scratch, const attempt *tried, size_t side) {
    const plan_cell *cell = tried->cell;
    const timer *clock = &tried->clocks[side];
    if (clock->worker.end != STILL_WORKING) {
        return named_sample(run, cell, status_of(cell, clock->worker.end), clock->worker.note);
    }
    double answer = 0;
    ruling found = judge(scratch, tried, side, &answer);
    /* Its own successor cannot convict the old version; `compare` tells of the changed answer. */
    if (side == BASE_SIDE && found.ruled == RULED_DOUBTFUL &&
        text_equal(found.checked_by, cell->entry->implementation.name)) {
        found = (ruling){RULED_UNKNOWN, "", ""};
    }
    const bool wrong = found.ruled == RULED_WRONG || found.ruled == RULED_DOUBTFUL;
    const known_answers *known = &tried->instance->answers;
    const double calls = (double)clock->kept.iterations;
    sample taken = named_sample(run, cell, wrong ? SAMPLE_WRONG : SAMPLE_OK, found.note);
    taken.checked_by = found.checked_by;
    taken.replayed = !wrong && !known->decide && answers_motion_keeps(known, answer);
    if (side == OWN_SIDE && cell_has_vote(cell)) {
        taken.decider = cross_check_decider(part_of(cell), clock->chosen);
    }
    taken.source = side == OWN_SIDE ? cell->entry->implementation.source : "";
    taken.value = answer;
    taken.tolerance = answers_leeway(known, answer);
    taken.answer = clock->answer;
    taken.process_seconds = cell->entry->command && !wrong ? slice_elapsed(clock->kept) / calls : 0;
    taken.threshold = known->threshold;
    taken.seconds = wrong ? 0 : clock->kept.seconds / calls;
    taken.cpu_seconds = wrong ? 0 : clock->kept.cpu_seconds / calls;
    taken.setup_seconds = wrong ? 0 : clock->kept.setup_seconds / calls;
    taken.iterations = clock->kept.iterations;
    taken.peak_bytes = clock->peak_bytes;
    taken.work = clock->work;
    taken.chosen = text_equal(clock->chosen, taken.implementation) ? "" : clock->chosen;
    taken.retakes = clock->retakes;
    taken.preempted = !wrong && slice_preempted(clock->kept);
    taken.cpus = clock->cpus;
    taken.cpu_count = cell->threads;
    return taken;
}

static const char *counter_for(runner *run, const plan_cell *cell) {
    const bool wanted = part_of(cell)->counts_instructions || state_of(run, cell)->counts_next;
    return wanted ? run->counter : NULL;
}

/* The count is the same every time, so it is taken once for each instance. */
static void add_instructions(runner *run, arena *scratch, const attempt *tried, size_t side,
                             sample *taken) {
    taken->instructions = ledger_instructions(&run->taken, tried->cell, side, taken->seed);
    failure why;
    if ((taken->round == tried->instance->first_round || state_of(run, tried->cell)->counts_next) &&
        !instructions_count(scratch, &tried->tasks[side], run->counter, &taken->instructions,
                            &why) &&
        run_going(&run->stop)) {
        progress_clear();
        tell_user("no instruction count for %s: %s", plan_cell_text(scratch, tried->cell),
                  why.message);
    }
    taken->instruction_counter = taken->instructions ? run->counter : "";
}

/* Once a round for each series, so that it drifts with the times that it is part of. */
static void add_startup(runner *run, arena *scratch, const attempt *tried, size_t side,
                        sample *taken) {
    const plan_cell *first = tried->cell;
    while (first->smaller) {
        first = first->smaller;
    }
    startup *known = &run->startups[first->index][side];
    const bool first_time = known->round == 0;
    const char *counter = counter_for(run, tried->cell);
    const bool wanted = !tried->clocks[side].times_itself || (counter && first_time);
    if (wanted && known->round != taken->round + 1) {
        known->round = taken->round + 1;
        startup_measure(&run->instances, first->instance->group, tried->tasks[side], counter,
                        known);
        if (first_time && known->seconds > 0 && side == OWN_SIDE) {
            progress_clear();
            tell_user("%s takes %s to start up, which is part of each of its times",
                      taken->implementation, text_of_seconds(scratch, known->seconds));
        }
    }
    taken->startup_seconds = known->seconds;
    taken->startup_instructions = known->instructions;
}

/* What a good sample is to be read against: a command's start-up, and the machine's ceiling. */
static void add_references(runner *run, arena *scratch, const attempt *tried, size_t side,
                           sample *taken) {
    const part *each = part_of(tried->cell);
    const double start = clock_seconds();
    if (each->ceiling && side == OWN_SIDE && taken->threads > 1) {
        taken->copies_seconds = copies_time(scratch, &tried->tasks[side], each->min_time);
        cost_of(&run->costs, tried->cell)->cost += clock_seconds() - start;
    }
    if (tried->cell->entry->command) {
        add_startup(run, scratch, tried, side, taken);
    }
}

/* libflip's own deciders have their tests, and are spared a call that would slow the run. */
static bool needs_probe(const attempt *tried, const sample *taken) {
    return taken->status == SAMPLE_OK && taken->decide && taken->round == 0 && *taken->checked_by &&
           (!entry_is_libflips(tried->cell->entry) || taken->seconds < CHEAP_CALL_SECONDS);
}

static void record_attempt(runner *run, arena *scratch, attempt *tried) {
    sample taken[MOST_SIDES];
    tried->recorded = true;
    for (size_t i = 0; i < tried->side_count; i++) {
        taken[i] = sample_of(run, scratch, tried, i);
        if (needs_probe(tried, &taken[i]) &&
            !probe_other_side(scratch, tried->instance, tried->tasks[i], &taken[i])) {
            return;
        }
        if (taken[i].status == SAMPLE_OK) {
            add_references(run, scratch, tried, i, &taken[i]);
        }
        if (!run_going(&run->stop)) {
            return;
        }
        if (counter_for(run, tried->cell) && taken[i].status == SAMPLE_OK) {
            add_instructions(run, scratch, tried, i, &taken[i]);
            if (!taken[i].instructions && !run_going(&run->stop)) {
                return;
            }
        }
    }
    for (size_t i = tried->side_count; i-- > 0;) {
        if (tried->clocks[i].worker.end == ENDED_ABSENT) {
            state_of(run, tried->cell)->base_closed = true;
            continue;
        }
        if (taken[i].status != SAMPLE_OK) {
            announce(run, scratch, tried->cell, i, &taken[i]);
        }
        record(run, scratch, tried->cell, i, &taken[i]);
    }
}

static void record_the_settled(runner *run, arena *scratch, attempt *attempts, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (!attempts[i].recorded && is_settled(scratch, &attempts[i])) {
            record_attempt(run, scratch, &attempts[i]);
        }
    }
}

static void settle_by_asking(runner *run, arena *scratch, attempt *tried) {
    while (!is_settled(scratch, tried) &&
           cross_check_ask(&run->checks, tried->instance, tried->cell->threads,
                           tried->clocks[OWN_SIDE].call_seconds, tried->clocks[OWN_SIDE].lowest)) {
    }
    if (run_going(&run->stop)) {
        record_attempt(run, scratch, tried);
    }
}

void measure_cells(runner *run, cell_list cells) {
    run_instance *instance = next_instance(run, cells.items[0]);
    if (!instance_fetch(&run->instances, instance) || !cross_check_pose(&run->checks, instance)) {
        for (size_t i = 0; i < cells.count && run_going(&run->stop); i++) {
            record_untimed(run, cells.items[i], instance->obstacle, instance->obstacle_note);
        }
        return;
    }
    arena scratch = {0};
    attempt *attempts = ARENA_NEW(&scratch, attempt, cells.count);
    for (size_t i = 0; i < cells.count && run_going(&run->stop); i++) {
        measure(run, &scratch, cells.items[i], &attempts[i]);
        if (has_outcome(run, &attempts[i])) {
            record_the_settled(run, &scratch, attempts, i + 1);
        }
    }
    for (size_t i = 0; i < cells.count && run_going(&run->stop); i++) {
        if (!attempts[i].recorded) {
            settle_by_asking(run, &scratch, &attempts[i]);
        }
    }
    arena_free(&scratch);
}
