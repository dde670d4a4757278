/* A specimen of any problem: by the kind of its first input, or from its generators. */
#include "generators/generator.h"
#include "generators/specimens/specimen.h"

static specimen begin(const specimen_order *order, flip_random *random) {
    const flip_problem *problem = order->problem;
    specimen made = {.problem = problem, .input_count = problem->fewest_inputs};
    if (specimen_takes(&made, "metric")) {
        made.options.metric = one_in(random, 2) ? FLIP_GEODESIC : FLIP_EUCLIDEAN;
    }
    specimen_obey(order, &made);
    return made;
}

specimen specimen_draw(const specimen_order *order) {
    const flip_problem *problem = order->problem;
    static specimen_drawer *const draw[] = {
        [FLIP_CURVE] = specimen_draw_curves,    [FLIP_LOOP] = specimen_draw_curves,
        [FLIP_POLYGON] = specimen_draw_polygon, [FLIP_TREE] = specimen_draw_tree,
        [FLIP_GRAPH] = specimen_draw_graph,     [FLIP_NETWORK] = specimen_draw_networks};
    flip_random random = {order->seed};
    specimen made = begin(order, &random);
    while (made.input_count < SPECIMEN_MOST_INPUTS && made.options.metric != FLIP_GEODESIC &&
           flip_input_rule_at(problem, made.input_count) && one_in(&random, 2)) {
        made.input_count++;
    }
    draw[problem->inputs[0].kind](&made, &random, order);
    return made;
}

specimen specimen_generate(const specimen_order *order) {
    const flip_problem *problem = order->problem;
    flip_random random = {order->seed};
    specimen made = begin(order, &random);
    size_t source_count = 1;
    while (generator_at(problem, source_count)) {
        source_count++;
    }
    const generator *source = generator_at(problem, flip_random_below(&random, source_count));
    const generator_order asked = {.problem = problem,
                                   .n = SPECIMEN_LEAST_GENERATED + one_to(&random, order->most),
                                   .seed = order->seed,
                                   .options = made.options};
    generated out;
    generator_make(source, &asked, &out, NULL);
    made.pool = out.pool;
    made.options = out.instance.options;
    made.input_count = flip_min_size(out.instance.input_count, SPECIMEN_MOST_INPUTS);
    for (size_t i = 0; i < made.input_count; i++) {
        made.inputs[i] = out.instance.inputs[i];
    }
    return made;
}
