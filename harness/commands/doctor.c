/* flipbench doctor: the machine, and what would spoil a measurement on it. */
#include "harness/base/table.h"
#include "harness/base/text.h"
#include "harness/commands/cli/command.h"
#include "harness/measure/instructions.h"
#include "harness/measure/machine/conditions.h"
#include "harness/measure/machine/placement.h"

#include <math.h>

typedef struct diagnosis {
    topology machine;
    site_list compact, spread;
    conditions found;
    const char *counter;
    string_list warnings;
} diagnosis;

static const char *percentage(arena *memory, double share) {
    return isnan(share) ? "unknown" : arena_format(memory, "%.1f%%", 100 * share);
}

static void print_text(arena *memory, const diagnosis *seen) {
    const topology *machine = &seen->machine;
    const conditions *found = &seen->found;
    text_table table = {.alignments = "ll"};
    TABLE_ROW(memory, &table, "CPU", machine->model);
    TABLE_ROW(memory, &table, "topology", machine->outline);
    TABLE_ROW(memory, &table, "given",
              arena_format(memory,
                           "CPUs %zu, cores %zu, core kinds %zu, packages %zu, NUMA nodes %zu",
                           machine->sites.count, machine->cores, machine->kinds, machine->packages,
                           machine->nodes));
    TABLE_ROW(memory, &table, "--pin compact", placement_text(memory, seen->compact, SIZE_MAX));
    TABLE_ROW(memory, &table, "--pin spread", placement_text(memory, seen->spread, SIZE_MAX));
    TABLE_ROW(memory, &table, "memory", text_of_bytes(memory, (double)machine->memory_bytes));
    TABLE_ROW(memory, &table, "SIMD", flip_isa_name(flip_isa_in_use()));
    TABLE_ROW(memory, &table, "instruction counter", seen->counter ? seen->counter : "none");
    TABLE_ROW(memory, &table, "load", arena_format(memory, "%.2f", found->load));
    TABLE_ROW(memory, &table, "governor", found->governor);
    TABLE_ROW(memory, &table, "turbo", found->turbo);
    TABLE_ROW(memory, &table, "steal time", percentage(memory, found->steal));
    TABLE_ROW(memory, &table, "CPU quota",
              isnan(found->cpu_quota) ? "none" : arena_format(memory, "%g CPUs", found->cpu_quota));
    TABLE_ROW(memory, &table, "noise floor", percentage(memory, found->noise_floor));
    table_print(memory, &table, stdout);
    puts(seen->warnings.count ? "\nWhat would spoil a measurement:"
                              : "\nNothing was found that would spoil a measurement.");
    for (size_t i = 0; i < seen->warnings.count; i++) {
        printf("  %s\n", seen->warnings.items[i]);
    }
}

static json_t *cpus_to_json(site_list order) {
    json_t *cpus = json_array();
    for (size_t i = 0; i < order.count; i++) {
        json_array_append_new(cpus, json_integer(order.items[i].cpu));
    }
    return cpus;
}

static void print_json(arena *memory, const diagnosis *seen) {
    json_print(
        json_pack("{so s{so so} ss so so so}", "machine", topology_to_json(memory, &seen->machine),
                  "placement", "compact", cpus_to_json(seen->compact), "spread",
                  cpus_to_json(seen->spread), "simd", flip_isa_name(flip_isa_in_use()),
                  "instruction_counter", json_of_text(seen->counter), "conditions",
                  conditions_to_json(&seen->found), "warnings", json_of_strings(seen->warnings)),
        stdout);
}

static exit_status doctor(arena *memory, const arguments *given, failure *why) {
    diagnosis seen;
    double seconds = 1;
    if (!argument_number(given, "seconds", 0.01, 3600, &seconds, why) ||
        !topology_read(memory, &seen.machine, why) ||
        !placement_order(memory, &seen.machine, "compact", &seen.compact, why) ||
        !placement_order(memory, &seen.machine, "spread", &seen.spread, why)) {
        return EXIT_BAD_INPUT;
    }
    seen.found = conditions_read(memory, "", seen.compact.items[0].cpu);
    seen.found.noise_floor = noise_floor_measure(memory, seconds);
    conditions_update_steal(memory, "", &seen.found);
    failure no_counter;
    seen.counter = instruction_counter_find(memory, &no_counter);
    seen.warnings = conditions_warnings(memory, &seen.found, seen.compact.count);
    const string_list unequal = placement_warnings(memory, seen.compact, seen.compact.count);
    for (size_t i = 0; i < unequal.count; i++) {
        PUSH(memory, seen.warnings, unequal.items[i]);
    }
    (argument_switch(given, "json") ? print_json : print_text)(memory, &seen);
    return EXIT_OK;
}

static const flag_rule flags[] = {
    {"seconds", "SECONDS", "how long to measure the noise floor and steal time (default 1)"},
    {"json", NULL, "print JSON"},
    {0},
};

static const command_example examples[] = {
    {"before a long study", "flipbench doctor"},
    {"what a run on four chosen CPUs would get", "taskset -c 4-7 flipbench doctor --json"},
    {0},
};

const command doctor_command = {
    .name = "doctor",
    .words = "",
    .summary = "show the machine, and what would spoil a measurement",
    .description = "Shows the CPUs that this process was given and the order in which threads get "
                   "them; then the load, frequency governor, turbo, steal time and CPU quota; and "
                   "the noise floor, which is how much the time of one fixed loop varies. Every "
                   "run records the same in run.json.",
    .flags = {flags},
    .examples = examples,
    .run = doctor,
};
