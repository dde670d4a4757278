#include "harness/commands/plan_text.h"

#include "harness/base/program.h"
#include "harness/base/table.h"
#include "harness/base/text.h"
#include "harness/catalogue/plugin_generators.h"
#include "harness/commands/input_flags.h"

#include <inttypes.h>

static const char *count_text(arena *memory, uint64_t count) {
    return arena_format(memory, "%" PRIu64, count);
}

static void add_flag(arena *memory, string_list *words, const char *name, const char *value) {
    PUSH(memory, *words,
         arena_format(memory, "--%s%s%s", name, value ? " " : "",
                      value ? text_for_shell(memory, value) : ""));
}

/* The part's flags that one cell still depends on. */
static void add_inherited_flags(arena *memory, const plan_cell *cell, string_list *words) {
    const part *each = part_of(cell);
    static const flag_rule own[] = {{"generate", "WORDS", ""},
                                    {"command", "NAME=WORDS", ""},
                                    {"decide", NULL, ""},
                                    {"pin", "ORDER", ""},
                                    {"timeout", "SECONDS", ""},
                                    {"memory", "BYTES", ""},
                                    {0}};
    const flag_list rules = command_flags(
        memory, &(command){.flags = {own, input_flags}, .takes_problem_options = true});
    for (size_t i = 0; i < each->flags.flags.count; i++) {
        const argument flag = each->flags.flags.items[i];
        const flag_rule *rule = flag_find(rules, flag.name);
        if (rule && (cell->entry->command || !text_equal(flag.name, "command")) &&
            (rule->value || argument_switch(&each->flags, flag.name))) {
            add_flag(memory, words, flag.name, rule->value ? flag.value : NULL);
        }
    }
}

const char *plan_cell_command(arena *memory, const run_setup *setup, const plan_cell *cell,
                              uint64_t seed) {
    const plan_group *group = cell->instance->group;
    string_list words = {0};
    const outside_program *program = cell->entry->command;
    if (program &&
        !text_equal(program->folder, ".")) { /* its words start from its study's folder */
        PUSH(memory, words,
             arena_format(memory, "cd %s && %s run", text_for_shell(memory, program->folder),
                          text_for_shell(memory, program_own_path(memory))));
    } else {
        PUSH(memory, words,
             arena_format(memory, "%s run", text_for_shell(memory, setup->command_line.items[0])));
    }
    if (!part_is_own(group->part)) {
        add_flag(memory, &words, "problem", group->part->problem->name);
    }
    if (cell->entry->plugin) {
        add_flag(memory, &words, "plugin", cell->entry->plugin);
    }
    if (generator_plugin(group->source)) {
        add_flag(memory, &words, "plugin", generator_plugin(group->source));
    }
    add_flag(memory, &words, "impl", cell->entry->implementation.name);
    if (group->source) {
        const generator_order order =
            part_order(memory, group->part, group->source, cell->instance->size, seed);
        if (!part_is_own(group->part)) {
            add_flag(memory, &words, "generator", group->source->name);
        }
        add_flag(memory, &words, "sizes", count_text(memory, order.n));
        add_flag(memory, &words, "seed", count_text(memory, order.seed));
        for (size_t i = 0; i < order.assignment_count; i++) {
            add_flag(memory, &words, "set", order.assignments[i]);
        }
    } else {
        const string_list files = part_set_of_size(group->part, cell->instance->size)->files;
        for (size_t i = 0; i < files.count; i++) {
            add_flag(memory, &words, "input", files.items[i]);
        }
        if (group->part->collection.curves.count > 0) {
            add_flag(memory, &words, "seed", count_text(memory, seed));
        }
    }
    add_inherited_flags(memory, cell, &words);
    add_flag(memory, &words, "threads", count_text(memory, cell->threads));
    add_flag(memory, &words, "rounds", "1");
    return text_join(memory, words, " ");
}

static void add_series_row(arena *memory, const plan_cell *first, text_table *table) {
    const part *each = first->instance->group->part;
    const plan_cell *last = first;
    string_list sizes = {0};
    string_list threads = {0};
    for (const plan_cell *cell = first; cell; cell = cell->larger) {
        PUSH(memory, sizes, count_text(memory, cell->instance->size));
        if (cell == first || each->weak) {
            PUSH(memory, threads, count_text(memory, cell->threads));
        }
        last = cell;
    }
    const sample named = plan_sample(first);
    const char *range = sizes.count <= 8
                            ? text_join(memory, sizes, ",")
                            : arena_format(memory, "%s,%s ... %s", sizes.items[0], sizes.items[1],
                                           sizes.items[sizes.count - 1]);
    TABLE_ROW(memory, table, named.part, named.problem, named.implementation, named.generator,
              named.variant,
              arena_format(memory, "%s=%s%s", each->sweep ? each->sweep : "n", range,
                           each->grows             ? " as time allows"
                           : each->largest_planned ? " as claims need"
                                                   : ""),
              text_join(memory, threads, ","), placement_text(memory, each->cpus, last->threads),
              count_text(memory, sizes.count), count_text(memory, each->rounds));
}

void plan_print(arena *memory, const plan *cells, FILE *stream) {
    text_table table = {.alignments = "llllllllrr"};
    TABLE_ROW(memory, &table, "part", "problem", "implementation", "generator", "variant", "sizes",
              "threads", "CPUs", "cells", "rounds");
    uint64_t samples = 0;
    bool grows = false;
    for (size_t i = 0; i < cells->cells.count; i++) {
        const plan_cell *cell = cells->cells.items[i];
        samples += cell->instance->group->part->rounds;
        grows = grows || cell->instance->group->part->grows || part_of(cell)->largest_planned;
        if (!cell->smaller) {
            add_series_row(memory, cell, &table);
        }
    }
    table_print(memory, &table, stream);
    fprintf(stream, "\n%s%zu cells and %" PRIu64 " samples, in %zu of the study's %zu groups\n",
            grows ? "At most " : "", cells->cells.count, samples, cells->groups.count,
            cells->all_groups);
}
