#include "generators/generator.h"

#include "kernels/base/fault.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const size_t LARGEST_SIZE = (size_t)1 << 30U;

static const generator *const generators[] = {
#define GENERATOR(name) &name##_generator,
#include "generators/generators.def"
#undef GENERATOR
    NULL,
};

static generator_link *added_generators;

void generator_add(generator_link *added) {
    generator_link **end = &added_generators;
    while (*end) {
        end = &(*end)->next;
    }
    *end = added;
}

/* The word's place in a list apart by spaces or bars, or -1. */
static int place_in_list(const char *list, const char *word) {
    for (int place = 0; list && *list; place++) {
        const size_t length = strcspn(list, " |");
        if (length == strlen(word) && strncmp(list, word, length) == 0) {
            return place;
        }
        list += length + (list[length] != '\0');
    }
    return -1;
}

const generator *generator_at(const flip_problem *problem, size_t index) {
    for (size_t i = 0; generators[i]; i++) {
        if (place_in_list(generators[i]->serves, problem->name) >= 0 && index-- == 0) {
            return generators[i];
        }
    }
    for (const generator_link *link = added_generators; link; link = link->next) {
        if (place_in_list(link->source.serves, problem->name) >= 0 && index-- == 0) {
            return &link->source;
        }
    }
    return NULL;
}

const generator *generator_find(const flip_problem *problem, const char *name) {
    for (size_t i = 0;; i++) {
        const generator *source = generator_at(problem, i);
        if (!source || strcmp(source->name, name) == 0) {
            return source;
        }
    }
}

bool generator_is_hard(const generator *source, const flip_problem *problem) {
    return place_in_list(source->hard_for, problem->name) >= 0;
}

bool setting_takes_text(const generator_setting *setting) {
    return setting->choices && !strchr(setting->choices, '|');
}

static flip_status parse_setting(const generator_setting *setting, const char *text, double *value,
                                 flip_fault *fault) {
    if (setting_takes_text(setting)) {
        return FLIP_OK;
    }
    if (setting->choices) {
        *value = place_in_list(setting->choices, text);
        return *value >= 0
                   ? FLIP_OK
                   : flip_fail(fault, FLIP_BAD_ARGUMENT, "the setting %s takes %s, not '%s'",
                               setting->name, setting->choices, text);
    }
    char *end = NULL;
    *value = strtod(text, &end);
    if (end != text && (*end == 'k' || *end == 'M')) {
        *value *= *end++ == 'k' ? 1024 : 1024 * 1024;
    }
    if (end == text || *end || !(*value >= setting->low && *value <= setting->high) ||
        (setting->whole && *value != floor(*value))) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT,
                         "the setting %s takes a %snumber from %.10g to %.10g, not '%s'",
                         setting->name, setting->whole ? "whole " : "", setting->low, setting->high,
                         text);
    }
    return FLIP_OK;
}

static flip_status assign(const generator *source, const char *assignment,
                          generator_request *request, flip_fault *fault) {
    const size_t length = strcspn(assignment, "=");
    if (!assignment[length]) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT, "'%s' is not KEY=VALUE", assignment);
    }
    char names[128] = "none";
    size_t used = 0;
    for (size_t i = 0; i < source->setting_count; i++) {
        const char *name = source->settings[i].name;
        if (strlen(name) == length && strncmp(name, assignment, length) == 0) {
            request->texts[i] = assignment + length + 1;
            return parse_setting(&source->settings[i], request->texts[i], &request->settings[i],
                                 fault);
        }
        if (used < sizeof names) {
            used +=
                (size_t)snprintf(names + used, sizeof names - used, "%s%s", i ? ", " : "", name);
        }
    }
    return flip_fail(fault, FLIP_BAD_ARGUMENT, "%s has no setting '%.*s'; it has %s", source->name,
                     (int)length, assignment, names);
}

flip_status generator_prepare(const generator *source, const generator_order *order,
                              generator_request *request, flip_fault *fault) {
    *request = (generator_request){.source = source,
                                   .problem = order->problem,
                                   .n = order->n,
                                   .random = {order->seed},
                                   .options = order->options};
    if (order->n == 0 || order->n > LARGEST_SIZE) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT, "the size must be from 1 to 2^30");
    }
    for (size_t i = 0; i < source->setting_count; i++) {
        request->settings[i] = source->settings[i].fallback;
        request->texts[i] = source->settings[i].choices;
    }
    flip_status status = FLIP_OK;
    for (size_t i = 0; status == FLIP_OK && i < order->assignment_count; i++) {
        status = assign(source, order->assignments[i], request, fault);
    }
    return status;
}

flip_status generator_make(const generator *source, const generator_order *order, generated *out,
                           flip_fault *fault) {
    *out = (generated){.instance.options = order->options, .n = order->n};
    generator_request request;
    flip_status status = generator_prepare(source, order, &request, fault);
    if (status == FLIP_OK) {
        status = source->make(&request, out, fault);
        out->fixed = request.random.state == order->seed;
    }
    if (out->pool.failed || status == FLIP_NO_MEMORY) {
        status = flip_fail(fault, FLIP_NO_MEMORY, "out of memory while making %s", source->name);
    }
    if (status != FLIP_OK) {
        generated_free(out);
    }
    return status;
}

void generated_free(generated *made) {
    flip_pool_close(&made->pool, FLIP_OK);
    *made = (generated){0};
}

flip_input *generated_inputs(generated *out, size_t count) {
    flip_input *inputs = FLIP_TAKE_ZEROS(&out->pool, flip_input, count);
    out->instance.inputs = inputs;
    out->instance.input_count = count;
    return inputs;
}

/* The half-angle formulas give each quarter of the circle without a sine. */
flip_point generator_direction(size_t quarters, double share) {
    const double square = share * share;
    flip_point unit = {(1 - square) / (1 + square), 2 * share / (1 + square)};
    for (size_t i = 0; i < quarters % 4; i++) {
        unit = (flip_point){-unit.y, unit.x};
    }
    return unit;
}
