#include "harness/base/text.h"
#include "harness/report/solution/solution.h"

#include <string.h>

const char *agent_name(arena *memory, const flip_witness *witness, size_t agent) {
    return witness->agent_count > 2 ? arena_format(memory, "agent%zu", agent + 1)
           : agent                  ? "blue"
                                    : "red";
}

static const char *axis_name(arena *memory, const solution *found, size_t axis) {
    if (found->loaded.map.active) {
        return axis ? "lat" : "lon";
    }
    return found->witness.dimension <= 3 ? arena_format(memory, "%c", "xyz"[axis])
                                         : arena_format(memory, "x%zu", axis + 1);
}

static void write_header(arena *memory, const solution *found, FILE *stream) {
    const flip_witness *witness = &found->witness;
    string_list names = {0};
    for (size_t agent = 0; agent < witness->agent_count; agent++) {
        const char *name = agent_name(memory, witness, agent);
        if (witness->vertices) {
            PUSH(memory, names, name);
        }
        for (size_t axis = 0; !witness->vertices && axis < witness->dimension; axis++) {
            PUSH(memory, names,
                 arena_format(memory, "%s_%s", name, axis_name(memory, found, axis)));
        }
    }
    fprintf(stream, "%s\n", text_join(memory, names, ","));
}

static void write_name(const char *name, FILE *stream) {
    if (!strpbrk(name, ",\"\n") && *name != '#' && *name != '%') {
        fputs(name, stream);
        return;
    }
    fputc('"', stream);
    for (; *name; name++) {
        if (*name == '"') {
            fputc('"', stream);
        }
        fputc(*name, stream);
    }
    fputc('"', stream);
}

static void write_vertices(arena *memory, const solution *found, FILE *stream) {
    const flip_witness *witness = &found->witness;
    const char **names =
        ARENA_NEW(memory, const char *, found->loaded.instance.inputs[0].graph.vertex_count);
    for (size_t i = 0; i < witness->row_count * witness->agent_count; i++) {
        const uint32_t vertex = witness->vertices[i];
        names[vertex] = names[vertex] ? names[vertex] : vertex_name(memory, &found->loaded, vertex);
        write_name(names[vertex], stream);
        fputc((i + 1) % witness->agent_count ? ',' : '\n', stream);
    }
}

static bool write_coordinates(arena *memory, const solution *found, FILE *stream, failure *why) {
    const flip_witness *witness = &found->witness;
    const size_t width = witness->agent_count * witness->dimension;
    const size_t count = witness->row_count * width;
    double *numbers = witness->coordinates;
    if (found->loaded.map.active) {
        numbers = memcpy(ARENA_NEW(memory, double, count), numbers, count * sizeof *numbers);
        if (!projection_inverse(&found->loaded.map, numbers, count / 2, why)) {
            return false;
        }
    }
    arena scratch = {0};
    for (size_t i = 0; i < count; i++) {
        fputs(text_of_number(&scratch, numbers[i]), stream);
        fputc((i + 1) % width ? ',' : '\n', stream);
        if (i % 1024 == 1023) {
            arena_free(&scratch);
        }
    }
    arena_free(&scratch);
    return true;
}

bool witness_write(arena *memory, const solution *found, FILE *stream, failure *why) {
    write_header(memory, found, stream);
    if (found->witness.vertices) {
        write_vertices(memory, found, stream);
        return true;
    }
    return write_coordinates(memory, found, stream, why);
}
