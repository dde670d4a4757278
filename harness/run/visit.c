#include "harness/run/visit.h"

#include "harness/base/clock.h"
#include "harness/base/text.h"
#include "harness/measure/instructions.h"
#include "harness/measure/sampling.h"
#include "harness/run/instances.h"
#include "harness/run/probe.h"
#include "harness/run/progress.h"
#include "harness/run/referee.h"

static const double CHEAP_CALL_SECONDS = 0.1;

/* A cell's sample on each side, which waits for its verdict. */
typedef struct attempt {
    const plan_cell *cell;
    size_t side_count;
    job tasks[MOST_SIDES];
    timer clocks[MOST_SIDES];
    bool recorded;
} attempt;

static sample named_sample(const runner *run, const plan_cell *cell, sample_status status,
                           const char *note) {
    const instance_state *instance = &run->instance_states[cell->instance->index];
    sample taken = plan_sample(cell);
    taken.n = instance->n ? instance->n : taken.n;
    taken.round = state_of(run, cell)->next_round;
    taken.status = status;
    taken.note = note;
    return taken;
}

static void announce(const runner *run, arena *scratch, const plan_cell *cell, size_t side_index,
                     const sample *taken) {
    const char *program = run->sides[side_index].program;
    progress_clear();
    tell_user("%s%s: %s: %s", program ? "in the other build, " : "",
              sample_status_name(taken->status), plan_cell_text(scratch, cell), taken->note);
    if (!program && taken->status != SAMPLE_SKIPPED) {
        tell_user("repeat it with: %s",
                  plan_cell_command(scratch, cell, run->given->command_line.items[0]));
    }
}

static void record(runner *run, arena *scratch, const plan_cell *cell, size_t side_index,
                   const sample *taken) {
    run->broken =
        run->broken || !journal_append(scratch, &run->sides[side_index].book, taken, run->why);
    if (!run->broken) {
        runner_note(run, cell, side_index, taken);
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

void visit_skip(runner *run, const plan_cell *cell, const char *note) {
    record_untimed(run, cell, SAMPLE_SKIPPED, note);
}

static void measure(runner *run, arena *scratch, const plan_cell *cell, attempt *tried) {
    cell_state *state = state_of(run, cell);
    const part *each = part_of(cell);
    *tried = (attempt){.cell = cell, .side_count = state->base_closed ? 1 : run->side_count};
    for (size_t i = 0; i < tried->side_count; i++) {
        job *task = &tried->tasks[i];
        *task = instance_job(run, cell->instance, cell->threads);
        task->program = run->sides[i].program;
        task->plugins = cell->entry->plugin ? run->sides[i].plugins : (string_list){0};
        task->implementation = cell->entry->implementation.name;
    }
    if (cell->entry->plugin) { /* the others' libraries would count in its peak memory */
        tried->tasks[OWN_SIDE].plugins = (string_list){0};
        PUSH(scratch, tried->tasks[OWN_SIDE].plugins, cell->entry->plugin);
    }
    if (cell->entry->plugin && !argument_find(run->given, "against-plugin")) {
        tried->tasks[BASE_SIDE].plugins = tried->tasks[OWN_SIDE].plugins;
    }
    progress_show(run, cell);
    const sampling_rules rules = {each->min_time, each->retakes, &run->retake_seconds};
    const double start = clock_seconds();
    if (tried->side_count == 1) {
        sample_alone(scratch, &tried->tasks[OWN_SIDE], rules, &tried->clocks[OWN_SIDE]);
    } else {
        sample_paired(scratch, tried->tasks, rules, (state->next_round + cell->index) % 2,
                      tried->clocks);
    }
    state->cost = clock_seconds() - start;
    const timer *own = &tried->clocks[OWN_SIDE];
    if (own->worker.end == STILL_WORKING) {
        referee_hear(run, cell, own->chosen, own->lowest, own->call_seconds);
    }
}

/* False if the run stopped, through no fault of the cell. */
static bool has_outcome(runner *run, const attempt *tried) {
    for (size_t i = 0; i < tried->side_count; i++) {
        const child *worker = &tried->clocks[i].worker;
        if (worker->end == ENDED_BROKEN || (worker->end == ENDED_ABSENT && i == OWN_SIDE)) {
            runner_break(run, run->sides[i].program, worker->note);
        }
        if (run->broken || worker->end == ENDED_INTERRUPTED) {
            return false;
        }
    }
    return true;
}

/* The verdict on the worse of the lowest and highest answers of all calls. */
static verdict judge(const runner *run, arena *scratch, const attempt *tried, size_t side_index,
                     double *answer) {
    const timer *clock = &tried->clocks[side_index];
    const evidence *known = &run->instance_states[tried->cell->instance->index].answers;
    *answer = clock->lowest;
    if (clock->worker.end != STILL_WORKING || tried->cell->entry->implementation.yardstick) {
        return (verdict){RULED_RIGHT, "", ""};
    }
    const char *voter =
        side_index == OWN_SIDE && !tried->cell->entry->plugin ? clock->chosen : NULL;
    const verdict on_lowest = verdict_on(scratch, known, voter, clock->lowest);
    const verdict on_highest = verdict_on(scratch, known, voter, clock->highest);
    if (on_lowest.ruled == RULED_WRONG || on_lowest.ruled == RULED_DOUBTFUL ||
        on_highest.ruled == RULED_RIGHT) {
        return on_lowest;
    }
    *answer = clock->highest;
    return on_highest;
}

static bool is_settled(const runner *run, arena *scratch, const attempt *tried) {
    bool settled = true;
    for (size_t i = 0; i < tried->side_count; i++) {
        double answer = 0;
        const ruling ruled = judge(run, scratch, tried, i, &answer).ruled;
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

static sample sample_of(const runner *run, arena *scratch, const attempt *tried,
                        size_t side_index) {
    const plan_cell *cell = tried->cell;
    const timer *clock = &tried->clocks[side_index];
    if (clock->worker.end != STILL_WORKING) {
        return named_sample(run, cell, status_of(cell, clock->worker.end), clock->worker.note);
    }
    double answer = 0;
    const verdict found = judge(run, scratch, tried, side_index, &answer);
    const bool wrong = found.ruled == RULED_WRONG || found.ruled == RULED_DOUBTFUL;
    const evidence *known = &run->instance_states[cell->instance->index].answers;
    const double calls = (double)clock->kept.iterations;
    sample taken = named_sample(run, cell, wrong ? SAMPLE_WRONG : SAMPLE_OK, found.note);
    taken.checked_by = found.witness;
    taken.value = answer;
    taken.tolerance = known->decide ? 0 : 2 * known->tolerance;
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

/* The count is the same every time, so it is taken once. */
static void add_instructions(runner *run, arena *scratch, const attempt *tried, size_t side_index,
                             sample *taken) {
    const cell_state *state = state_of(run, tried->cell);
    taken->instructions = state->instructions[side_index];
    failure why;
    if (taken->round == 0 &&
        !instructions_count(scratch, &tried->tasks[side_index], run->counter, &taken->instructions,
                            &why) &&
        runner_going(run)) {
        progress_clear();
        tell_user("no instruction count for %s: %s", plan_cell_text(scratch, tried->cell),
                  why.message);
    }
    taken->instruction_counter = taken->instructions ? run->counter : "";
}

/* libflip's own deciders have their tests, and are spared a call that would slow the run. */
static bool needs_probe(const attempt *tried, const sample *taken) {
    return taken->status == SAMPLE_OK && taken->decide && taken->round == 0 && *taken->checked_by &&
           (tried->cell->entry->plugin || taken->seconds < CHEAP_CALL_SECONDS);
}

static void record_attempt(runner *run, arena *scratch, attempt *tried) {
    sample taken[MOST_SIDES];
    tried->recorded = true;
    for (size_t i = 0; i < tried->side_count; i++) {
        taken[i] = sample_of(run, scratch, tried, i);
        if (needs_probe(tried, &taken[i]) &&
            !probe_other_side(scratch, &run->instance_states[tried->cell->instance->index],
                              tried->tasks[i], &taken[i])) {
            return;
        }
        if (run->counter && taken[i].status == SAMPLE_OK) {
            add_instructions(run, scratch, tried, i, &taken[i]);
            if (!taken[i].instructions && !runner_going(run)) {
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
        if (!attempts[i].recorded && is_settled(run, scratch, &attempts[i])) {
            record_attempt(run, scratch, &attempts[i]);
        }
    }
}

static void settle_by_referees(runner *run, arena *scratch, attempt *tried) {
    while (!is_settled(run, scratch, tried) &&
           referee_call(run, tried->cell, tried->clocks[OWN_SIDE].call_seconds)) {
    }
    if (runner_going(run)) {
        record_attempt(run, scratch, tried);
    }
}

void visit_cells(runner *run, cell_list cells) {
    const plan_instance *instance = cells.items[0]->instance;
    const instance_state *state = &run->instance_states[instance->index];
    if (!instance_fetch(run, instance) || !referee_pose(run, instance)) {
        for (size_t i = 0; i < cells.count && runner_going(run); i++) {
            record_untimed(run, cells.items[i], state->obstacle, state->obstacle_note);
        }
        return;
    }
    arena scratch = {0};
    attempt *attempts = ARENA_NEW(&scratch, attempt, cells.count);
    for (size_t i = 0; i < cells.count && runner_going(run); i++) {
        measure(run, &scratch, cells.items[i], &attempts[i]);
        if (has_outcome(run, &attempts[i])) {
            record_the_settled(run, &scratch, attempts, i + 1);
        }
    }
    for (size_t i = 0; i < cells.count && runner_going(run); i++) {
        if (!attempts[i].recorded) {
            settle_by_referees(run, &scratch, &attempts[i]);
        }
    }
    arena_free(&scratch);
}
