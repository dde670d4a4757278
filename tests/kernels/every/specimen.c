#include "tests/kernels/every/specimen.h"

#include "generators/generator.h"

#include <stdio.h>
#include <string.h>

bool specimen_takes(const specimen *made, const char *option) {
    for (size_t i = 0; i < made->problem->option_count; i++) {
        if (strcmp(made->problem->options[i].name, option) == 0) {
            return true;
        }
    }
    return false;
}

static specimen begin(const flip_problem *problem, flip_random *random) {
    specimen made = {.problem = problem, .input_count = problem->fewest_inputs};
    if (specimen_takes(&made, "metric")) {
        made.options.metric = one_in(random, 2) ? FLIP_GEODESIC : FLIP_EUCLIDEAN;
    }
    return made;
}

specimen specimen_draw(const flip_problem *problem, uint64_t seed, size_t most) {
    static void (*const draw[])(specimen *, flip_random *, size_t) = {
        [FLIP_CURVE] = specimen_draw_curves,    [FLIP_LOOP] = specimen_draw_curves,
        [FLIP_POLYGON] = specimen_draw_polygon, [FLIP_TREE] = specimen_draw_tree,
        [FLIP_GRAPH] = specimen_draw_graph,     [FLIP_NETWORK] = specimen_draw_networks};
    flip_random random = {seed};
    specimen made = begin(problem, &random);
    while (made.input_count < SPECIMEN_MOST_INPUTS && made.options.metric != FLIP_GEODESIC &&
           flip_input_rule_at(problem, made.input_count) && one_in(&random, 2)) {
        made.input_count++;
    }
    draw[problem->inputs[0].kind](&made, &random, most);
    return made;
}

specimen specimen_generate(const flip_problem *problem, uint64_t seed, size_t most) {
    flip_random random = {seed};
    specimen made = begin(problem, &random);
    size_t source_count = 1;
    while (generator_at(problem, source_count)) {
        source_count++;
    }
    const generator *source = generator_at(problem, flip_random_below(&random, source_count));
    const generator_order order = {
        .problem = problem, .n = 16 + one_to(&random, most), .seed = seed, .options = made.options};
    generated out;
    assert_int_equal(generator_make(source, &order, &out, NULL), FLIP_OK);
    assert_true(out.instance.input_count <= SPECIMEN_MOST_INPUTS);
    made.pool = out.pool;
    made.options = out.instance.options;
    made.input_count = out.instance.input_count;
    memcpy(made.inputs, out.instance.inputs, made.input_count * sizeof(flip_input));
    return made;
}

void specimen_free(specimen *made) {
    assert_int_equal(flip_pool_close(&made->pool, FLIP_OK), FLIP_OK);
}

static void print_numbers(const char *name, const double *numbers, size_t count, size_t group) {
    for (size_t i = 0; numbers && i < count; i++) {
        printf("%s%s%.17g%s", i ? "" : name, i % group ? "," : " ", numbers[i],
               i + 1 == count ? "\n" : "");
    }
}

static void print_input(const flip_input *input) {
    const flip_curve curve = input->curve;
    const flip_graph graph = input->graph;
    print_numbers("  curve", curve.coordinates, curve.count * curve.dimension, curve.dimension);
    print_numbers("  points", graph.coordinates, 2 * graph.vertex_count, 2);
    print_numbers("  lengths", graph.lengths, graph.edge_count, 1);
    for (size_t e = 0; e < graph.edge_count; e++) {
        printf("%s %u-%u%s", e ? "" : "  edges", graph.edges[e].from, graph.edges[e].to,
               e + 1 == graph.edge_count ? "\n" : "");
    }
    for (size_t i = 0; i < input->walk.count; i++) {
        printf("%s %u%s", i ? "" : "  walk", input->walk.vertices[i],
               i + 1 == input->walk.count ? "\n" : "");
    }
}

static void print_point(const char *name, flip_optional_point point) {
    print_numbers(name, (double[2]){point.x, point.y}, point.given ? 2 : 0, 2);
}

void specimen_print(const specimen *made) {
    const flip_options *options = &made->options;
    for (size_t i = 0; i < made->input_count; i++) {
        print_input(&made->inputs[i]);
    }
    print_point("  start", options->start);
    print_point("  from", options->from);
    print_point("  to", options->to);
    if (specimen_takes(made, "speed")) {
        printf(
            "  speed %u, start %d, directed %d\n", options->speed.given ? options->speed.value : 1,
            options->start_vertex.given ? (int)options->start_vertex.value : -1, options->directed);
    }
}
