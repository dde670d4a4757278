#include "harness/input/load.h"

#include "harness/base/text.h"
#include "harness/catalogue/problem_options.h"
#include "harness/input/drafts.h"
#include "harness/input/geography.h"
#include "harness/input/places.h"
#include "kernels/base/basics.h"

#include <math.h>

static bool check_file_count(arena *memory, const flip_problem *problem, size_t count,
                             failure *why) {
    if (count >= problem->fewest_inputs && flip_input_rule_at(problem, count - 1)) {
        return true;
    }
    string_list names = {0};
    for (size_t i = 0; i < problem->input_rule_count; i++) {
        PUSH(memory, names,
             arena_format(memory, i < problem->fewest_inputs ? "%s" : "[%s]",
                          problem->inputs[i].name));
    }
    return fail_with(why, "%s takes the files %s%s, but %zu %s given", problem->name,
                     text_join(memory, names, " "), problem->repeats_last ? " ..." : "", count,
                     count == 1 ? "was" : "were");
}

/* Long doubles have the range for products of any coordinates. */
static void turn_counter_clockwise(input_draft *draft) {
    const size_t count = draft->points.lines.count;
    const size_t dimension = draft->points.dimension;
    double *first = draft->points.coordinates.items;
    long double area = 0;
    for (size_t i = 1; i + 1 < count; i++) {
        const double *a = first + i * dimension;
        const double *b = a + dimension;
        area += ((long double)a[0] - first[0]) * ((long double)b[1] - first[1]) -
                ((long double)a[1] - first[1]) * ((long double)b[0] - first[0]);
    }
    draft->reversed = area < 0;
    for (size_t i = 1; draft->reversed && i < count - i; i++) {
        for (size_t axis = 0; axis < dimension; axis++) {
            const double kept = first[i * dimension + axis];
            first[i * dimension + axis] = first[(count - i) * dimension + axis];
            first[(count - i) * dimension + axis] = kept;
        }
    }
}

/* A tree that was drawn has its lengths from the drawing. */
static void measure_edges(graph_draft *graph) {
    for (size_t i = 0; i < graph->edges.count; i++) {
        const double *from = &graph->coordinates.items[2 * (size_t)graph->edges.items[i].from];
        const double *to = &graph->coordinates.items[2 * (size_t)graph->edges.items[i].to];
        PUSH(graph->file->memory, graph->lengths, hypot(to[0] - from[0], to[1] - from[1]));
    }
}

static flip_input finish_input(input_draft *draft) {
    graph_draft *graph = &draft->graph;
    if (draft->kind == FLIP_LOOP && draft->points.is_ring) {
        turn_counter_clockwise(draft);
    }
    if (draft->kind == FLIP_TREE && graph->coordinates.count) {
        measure_edges(graph);
    }
    const size_t point_count = draft->kind <= FLIP_POLYGON ? draft->points.lines.count : 0;
    return (flip_input){
        .curve = {draft->points.coordinates.items, point_count, draft->points.dimension},
        .graph = {graph->vertex_count, graph->edges.count, graph->edges.items, graph->lengths.items,
                  graph->coordinates.items},
        .walk = {draft->walk.items, draft->walk.count}};
}

typedef struct named_lookup {
    vertex_lookup lookup;
    const name_table *names;
    arena *memory;
} named_lookup;

static bool find_vertex(const vertex_lookup *lookup, const char *name, uint32_t *vertex) {
    const named_lookup *named = (const named_lookup *)lookup;
    return name_find(named->names, field_normal(named->memory, field_of(name)), vertex);
}

bool instance_read(arena *memory, const flip_problem *problem, string_list files,
                   const input_choices *choices, loaded_instance *loaded, failure *why) {
    input_draft *drafts = ARENA_NEW(memory, input_draft, files.count);
    flip_input *inputs = ARENA_NEW(memory, flip_input, files.count);
    *loaded = (loaded_instance){.instance = {.inputs = inputs, .input_count = files.count},
                                .drafts = drafts};
    if (!check_file_count(memory, problem, files.count, why)) {
        return false;
    }
    for (size_t i = 0; i < files.count; i++) {
        const flip_input_rule *rule = flip_input_rule_at(problem, i);
        drafts[i].kind = rule->kind;
        drafts[i].dimension = rule->kind == FLIP_POLYGON ? 2 : rule->dimension;
    }
    if (!drafts_read(memory, files, choices, drafts, &loaded->map, &loaded->account, why)) {
        return false;
    }
    const named_lookup vertices = {{find_vertex}, &drafts[0].graph.names, memory};
    flip_options *options = &loaded->instance.options;
    if (!problem_options_read(problem, choices->problem_options, &vertices.lookup, options, why) ||
        !geography_apply_to_options(&loaded->map, problem, options, why)) {
        return false;
    }
    loaded->unit = loaded->map.active ? "m" : "";
    for (size_t i = 0; i < files.count; i++) {
        inputs[i] = finish_input(&drafts[i]);
        names_close(memory, &drafts[i].graph.names);
        const size_t size =
            inputs[i].curve.count + inputs[i].graph.vertex_count + inputs[i].walk.count;
        loaded->n = size > loaded->n ? size : loaded->n;
    }
    flip_fault fault;
    return flip_check(problem, &loaded->instance, &fault) == FLIP_OK ||
           fault_refuse(memory, loaded, &fault, why);
}
