#include "harness/run/ledger.h"

#include <inttypes.h>

uint64_t ledger_instructions(const ledger *taken, const plan_cell *cell, size_t side,
                             uint64_t seed) {
    const cell_state *state = &taken->cells[cell->index];
    for (size_t i = 0; i < state->instructions[side].count; i++) {
        if (state->instructions[side].items[i].seed == seed) {
            return state->instructions[side].items[i].count;
        }
    }
    return 0;
}

static void note(ledger *taken, const plan_cell *cell, size_t side, const sample *latest) {
    cell_state *state = &taken->cells[cell->index];
    const bool good = latest->status == SAMPLE_OK;
    if (latest->instructions && !ledger_instructions(taken, cell, side, latest->seed)) {
        PUSH(taken->memory, state->instructions[side],
             (instruction_count){latest->seed, latest->instructions});
    }
    if (side == BASE_SIDE) {
        state->base_closed = !good;
        return;
    }
    state->next_round = latest->round + 1;
    state->closed = !good;
    state->status = latest->status;
    taken->counts.samples++;
    taken->counts.good += good;
    taken->counts.findings += latest->status == SAMPLE_WRONG || latest->status == SAMPLE_CRASHED;
    taken->counts.unchecked += good && !latest->yardstick && !*latest->checked_by;
    taken->counts.preempted += latest->preempted;
}

static const char *key_of(arena *memory, const sample *named) {
    return arena_format(memory, "%s,%s,%s,%" PRIu64 ",%" PRIu64, named->part, named->generator,
                        named->implementation, named->threads, named->asked);
}

/* The other build's half of a pair is written first, so it may have been left without its mate. */
static bool restore_side(arena *memory, cell_list cells, const json_t *indices, size_t side,
                         ledger *taken, failure *why) {
    journal *book = &taken->books[side];
    for (size_t i = 0; i < book->earlier.samples.count; i++) {
        const sample *earlier = &book->earlier.samples.items[i];
        const json_t *index = json_object_get(indices, key_of(memory, earlier));
        if (!index) {
            return fail_with(why, "%s: sample %zu is not of this study", book->path, i + 1);
        }
        const plan_cell *cell = cells.items[json_integer_value(index)];
        if (side == OWN_SIDE) {
            PUSH(memory, taken->restored, cell);
        } else if (earlier->round >= taken->cells[cell->index].next_round) {
            bool dropped = true;
            while (dropped && book->earlier.samples.count > i) {
                dropped = journal_drop_last(memory, book, why);
            }
            return dropped;
        }
        note(taken, cell, side, earlier);
    }
    return true;
}

static bool restore(arena *memory, cell_list cells, ledger *taken, failure *why) {
    json_t *indices = json_object();
    for (size_t i = 0; i < cells.count; i++) {
        const sample named = plan_sample(cells.items[i]);
        json_object_set_new(indices, key_of(memory, &named), json_integer((json_int_t)i));
    }
    bool restored = true;
    for (size_t side = 0; restored && side < taken->side_count; side++) {
        restored = restore_side(memory, cells, indices, side, taken, why);
    }
    json_decref(indices);
    return restored;
}

bool ledger_open(arena *memory, const run_setup *setup, json_t *facts[MOST_SIDES], ledger *taken,
                 failure *why) {
    taken->memory = memory;
    taken->side_count = setup->side_count;
    taken->cells = ARENA_NEW(memory, cell_state, setup->cells.cells.count);
    for (size_t i = 0; i < setup->cells.cells.count; i++) {
        const plan_cell *cell = setup->cells.cells.items[i];
        const part *each = part_of(cell);
        taken->cells[i].rounds =
            each->largest_planned && cell->asked > each->largest_planned ? 0 : each->rounds;
        taken->cells[i].base_closed =
            cell->entry->command ? !base_command_of(cell) : !setup->base_program;
    }
    bool open = journal_open(memory, setup->folder, facts[OWN_SIDE], &taken->books[OWN_SIDE], why);
    if (open && taken->side_count > 1) {
        journal *base = &taken->books[BASE_SIDE];
        open = journal_open(memory, path_join(memory, setup->folder, "base"),
                            json_incref(facts[BASE_SIDE]), base, why);
        json_object_set(base->earlier.facts, "paired",
                        json_at(taken->books[OWN_SIDE].earlier.facts, "paired"));
    }
    json_decref(facts[BASE_SIDE]);
    return open && restore(memory, setup->cells.cells, taken, why);
}

bool ledger_append(arena *memory, ledger *taken, const plan_cell *cell, size_t side,
                   const sample *latest, failure *why) {
    if (!journal_append(memory, &taken->books[side], latest, why)) {
        return false;
    }
    note(taken, cell, side, latest);
    return true;
}

void ledger_set_fact(ledger *taken, const char *name, json_t *value) {
    for (size_t side = 0; side < taken->side_count; side++) {
        json_object_set(taken->books[side].earlier.facts, name, value);
    }
    json_decref(value);
}

void ledger_warn(ledger *taken, const char *warning) {
    for (size_t side = 0; side < taken->side_count; side++) {
        journal_warn(&taken->books[side], warning);
    }
}

/* The other build's folder comes first, so that a folder with a run.json has a whole base. */
bool ledger_write_facts(arena *memory, ledger *taken, failure *why) {
    bool written = true;
    for (size_t side = taken->side_count; written && side-- > 0;) {
        written = journal_write_facts(memory, &taken->books[side], why);
    }
    return written;
}

bool ledger_finish(arena *memory, ledger *taken, bool complete, failure *why) {
    for (size_t side = 0; side < taken->side_count; side++) {
        const journal *book = &taken->books[side];
        const size_t count = book->earlier.samples.count + book->appended;
        json_object_set_new(book->earlier.facts, "sample_count", json_integer((json_int_t)count));
    }
    ledger_set_fact(taken, "complete", json_boolean(complete));
    return ledger_write_facts(memory, taken, why);
}

void ledger_close(ledger *taken) {
    for (size_t side = 0; side < taken->side_count; side++) {
        journal_close(&taken->books[side]);
    }
}
