#include "harness/results/sample.h"

#include "harness/base/text.h"
#include "kernels/base/basics.h"

#include <math.h>

typedef enum field_type { TEXT, COUNT, NUMBER, SWITCH } field_type;

typedef struct field {
    const char *name;
    size_t offset;
    field_type type;
    bool required; /* the others are left out when they are empty or zero */
} field;

#define FIELD(member, type, required)                                                              \
    { #member, offsetof(sample, member), type, required }
#define WORK_FIELD(member)                                                                         \
    { #member, offsetof(sample, work.member), COUNT, false }

static const field fields[] = {
    FIELD(problem, TEXT, true),
    FIELD(implementation, TEXT, true),
    FIELD(generator, TEXT, true),
    FIELD(n, COUNT, true),
    FIELD(threads, COUNT, true),
    FIELD(seconds, NUMBER, true),
    FIELD(value, NUMBER, true),
    FIELD(part, TEXT, false),
    FIELD(variant, TEXT, false),
    FIELD(swept, TEXT, false),
    FIELD(machine, TEXT, false),
    FIELD(asked, COUNT, false),
    FIELD(size, COUNT, false),
    FIELD(round, COUNT, false),
    FIELD(seed, COUNT, false),
    FIELD(fixed, SWITCH, false),
    FIELD(answer, TEXT, false),
    FIELD(note, TEXT, false),
    FIELD(cpu_seconds, NUMBER, false),
    FIELD(setup_seconds, NUMBER, false),
    FIELD(process_seconds, NUMBER, false),
    FIELD(startup_seconds, NUMBER, false),
    FIELD(startup_instructions, COUNT, false),
    FIELD(copies_seconds, NUMBER, false),
    FIELD(iterations, COUNT, false),
    FIELD(tolerance, NUMBER, false),
    FIELD(threshold, NUMBER, false),
    FIELD(decide, SWITCH, false),
    FIELD(peak_bytes, COUNT, false),
    WORK_FIELD(cells),
    WORK_FIELD(comparisons),
    WORK_FIELD(steps),
    WORK_FIELD(decisions),
    FIELD(instructions, COUNT, false),
    FIELD(instruction_counter, TEXT, false),
    FIELD(chosen, TEXT, false),
    FIELD(decider, TEXT, false),
    FIELD(source, TEXT, false),
    FIELD(replayed, SWITCH, false),
    FIELD(checked_by, TEXT, false),
    FIELD(claim, TEXT, false),
    FIELD(hard, SWITCH, false),
    FIELD(yardstick, SWITCH, false),
    FIELD(retakes, COUNT, false),
    FIELD(preempted, SWITCH, false),
};

static const char *const status_names[] = {"ok",      "wrong",   "crashed",
                                           "timeout", "skipped", "out-of-memory"};

const char *sample_status_name(sample_status status) {
    return status_names[status];
}

sample sample_blank(void) {
    sample blank = {.name = ""};
    for (size_t i = 0; i < FLIP_COUNT(fields); i++) {
        if (fields[i].type == TEXT) {
            *(const char **)(void *)((char *)&blank + fields[i].offset) = "";
        }
    }
    return blank;
}

/* NULL for a field that is left out. */
static json_t *field_to_json(const field *rule, const sample *taken) {
    const void *member = (const char *)taken + rule->offset;
    if (rule->type == TEXT) {
        const char *text = *(const char *const *)member;
        return rule->required || (text && *text) ? json_of_text(text ? text : "") : NULL;
    }
    if (rule->type == COUNT) {
        const uint64_t count = *(const uint64_t *)member;
        return rule->required || count
                   ? json_integer(count > INT64_MAX ? INT64_MAX : (json_int_t)count)
                   : NULL;
    }
    if (rule->type == NUMBER) {
        const double number = *(const double *)member;
        return rule->required || number != 0 ? json_of_number(number) : NULL;
    }
    return *(const bool *)member ? json_true() : NULL;
}

json_t *sample_to_json(const sample *taken) {
    json_t *line = json_pack("{ss}", "status", sample_status_name(taken->status));
    for (size_t i = 0; i < FLIP_COUNT(fields); i++) {
        json_t *value = field_to_json(&fields[i], taken);
        if (value) {
            json_object_set_new(line, fields[i].name, value);
        }
    }
    json_object_set_new(line, "seed", json_integer((json_int_t)taken->seed)); /* 0 is a seed too */
    json_t *cpus = json_array();
    for (size_t i = 0; i < taken->cpu_count; i++) {
        json_array_append_new(cpus, json_integer(taken->cpus[i]));
    }
    json_object_set_new(line, "cpus", cpus);
    return line;
}

const char *sample_line(arena *memory, const sample *taken) {
    json_t *line = sample_to_json(taken);
    char *compact = json_dumps(line, JSON_COMPACT);
    const char *text = arena_format(memory, "%s\n", compact);
    free(compact);
    json_decref(line);
    return text;
}

static bool field_from_json(arena *memory, const field *rule, const json_t *value, sample *taken) {
    void *member = (char *)taken + rule->offset;
    if (!value) {
        return !rule->required;
    }
    switch (rule->type) {
    case TEXT:
        *(const char **)member =
            json_is_string(value) ? arena_string(memory, json_string_value(value)) : "";
        return json_is_string(value);
    case COUNT:
        *(uint64_t *)member = (uint64_t)json_integer_value(value);
        return json_is_integer(value) && json_integer_value(value) >= 0;
    case NUMBER:
        *(double *)member = json_is_null(value) ? NAN : json_number_value(value);
        return json_is_number(value) || json_is_null(value);
    default:
        *(bool *)member = json_is_true(value);
        return json_is_boolean(value);
    }
}

bool sample_from_json(arena *memory, const json_t *line, sample *taken, failure *why) {
    *taken = sample_blank();
    for (size_t i = 0; i < FLIP_COUNT(fields); i++) {
        if (!field_from_json(memory, &fields[i], json_object_get(line, fields[i].name), taken)) {
            return fail_with(why, "the field \"%s\" is missing or malformed", fields[i].name);
        }
    }
    taken->size = taken->size ? taken->size : taken->n;
    const json_t *cpus = json_object_get(line, "cpus");
    taken->cpu_count = json_array_size(cpus);
    uint32_t *seen = ARENA_NEW(memory, uint32_t, taken->cpu_count);
    for (size_t i = 0; i < taken->cpu_count; i++) {
        seen[i] = (uint32_t)json_integer_value(json_array_get(cpus, i));
    }
    taken->cpus = seen;
    const char *status = json_text_at(line, "status", "");
    for (size_t i = 0; i < FLIP_COUNT(status_names); i++) {
        if (text_equal(status, status_names[i])) {
            taken->status = (sample_status)i;
            return taken->status != SAMPLE_OK || taken->seconds >= 0 ||
                   fail_with(why, "the time is negative or not a number");
        }
    }
    return fail_with(why, "the status \"%s\" is unknown", status);
}
