#include "harness/input/load.h"

#include "harness/base/text.h"
#include "harness/catalogue/problem_options.h"
#include "harness/input/geography.h"
#include "harness/input/places.h"
#include "kernels/base/basics.h"

#include <math.h>

/* A flag that changed nothing is a mistake, which would otherwise pass in silence. */
static bool check_choices_used(const file_choices *choices, const input_draft *drafts,
                               size_t count) {
    for (size_t flag = 0; flag < CHOICE_COUNT; flag++) {
        bool used = false;
        for (size_t i = 0; i < count; i++) {
            used = used || choices[i].all[flag].used;
        }
        for (size_t i = 0; i < count; i++) {
            const choice *each = &choices[i].all[flag];
            if (each->value && !(each->shared ? used : each->used)) {
                return source_fail(&drafts[i].file, 0, "--%s %s matches nothing in this file%s",
                                   each->name, each->value, each->shared ? " or the others" : "");
            }
        }
    }
    return true;
}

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

/* Standard input can be read only once, but may serve several inputs. */
static bool read_source(source *file, const char *path, source *piped) {
    if (!text_equal(path, "-")) {
        return source_read(file, path);
    }
    if (!piped->text && !source_read(piped, path)) {
        return false;
    }
    file->name = piped->name;
    return source_adopt(file, piped->text, piped->size);
}

static bool is_graph(flip_kind kind) {
    return kind == FLIP_TREE || kind == FLIP_GRAPH || kind == FLIP_NETWORK;
}

static bool read_files(arena *memory, const flip_problem *problem, string_list files,
                       const input_choices *choices, input_draft *drafts, failure *why) {
    source piped = {.memory = memory, .why = why};
    for (size_t i = 0; i < files.count; i++) {
        const flip_input_rule *rule = flip_input_rule_at(problem, i);
        input_draft *draft = &drafts[i];
        *draft = (input_draft){.file = {.memory = memory, .why = why},
                               .kind = rule->kind,
                               .graph.directed = choices->directed};
        if (!read_source(&draft->file, files.items[i], &piped) ||
            !input_read(draft, &choices->files[i], rule->kind == FLIP_POLYGON ? 2 : rule->dimension,
                        drafts)) {
            return false;
        }
        source_release(&draft->file);
        if (is_graph(rule->kind) && !graph_simplify(&draft->graph)) {
            return false;
        }
        if (is_graph(rule->kind) && choices->largest_component) {
            graph_keep_largest_component(&draft->graph);
        }
    }
    source_release(&piped);
    return check_choices_used(choices->files, drafts, files.count);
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
} named_lookup;

static bool find_vertex(const vertex_lookup *lookup, const char *name, uint32_t *vertex) {
    return name_find(((const named_lookup *)lookup)->names, field_of(name), vertex);
}

static bool check_dimensions(const flip_problem *problem, const input_draft *drafts, size_t count) {
    for (size_t i = 1; i < count && drafts[0].kind < FLIP_POLYGON; i++) {
        const point_list *points = &drafts[i].points;
        if (!flip_input_rule_at(problem, i)->dimension && drafts[i].kind < FLIP_POLYGON &&
            points->dimension != drafts[0].points.dimension) {
            return source_fail(&drafts[i].file, points->lines.items[0],
                               "the vertices have dimension %zu, but those of %s have dimension "
                               "%zu; --columns picks the coordinates",
                               points->dimension, drafts[0].file.name, drafts[0].points.dimension);
        }
    }
    return true;
}

bool instance_read(arena *memory, const flip_problem *problem, string_list files,
                   const input_choices *choices, loaded_instance *loaded, failure *why) {
    input_draft *drafts = ARENA_NEW(memory, input_draft, files.count);
    flip_input *inputs = ARENA_NEW(memory, flip_input, files.count);
    *loaded = (loaded_instance){.instance = {.inputs = inputs, .input_count = files.count},
                                .drafts = drafts};
    if (!check_file_count(memory, problem, files.count, why) ||
        !read_files(memory, problem, files, choices, drafts, why)) {
        return false;
    }
    const named_lookup vertices = {{find_vertex}, &drafts[0].graph.names};
    flip_options *options = &loaded->instance.options;
    if (!problem_options_read(problem, choices->problem_options, &vertices.lookup, options, why) ||
        !geography_apply(drafts, files.count, choices, &loaded->map) ||
        !geography_apply_to_options(&loaded->map, problem, options, why) ||
        !check_dimensions(problem, drafts, files.count)) {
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
