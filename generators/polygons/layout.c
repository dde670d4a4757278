#include "generators/polygons/layout.h"

polygon_cast polygon_cast_of(const flip_problem *problem) {
    if (problem->input_rule_count > 1) {
        return problem->input_rule_count == 2 ? POLYGON_WITH_RED : POLYGON_WITH_BOTH;
    }
    for (size_t i = 0; i < problem->option_count; i++) {
        if (problem->options[i].offset == offsetof(flip_options, from)) {
            return POLYGON_WITH_ENDS;
        }
    }
    return POLYGON_ALONE;
}

polyline polyline_take(generated *out, size_t capacity) {
    return (polyline){.coordinates = FLIP_TAKE(&out->pool, double, 2 * capacity)};
}

static void give_unless_given(flip_optional_point *option, flip_point point) {
    if (!option->given) {
        *option = (flip_optional_point){true, point.x, point.y};
    }
}

flip_status polygon_layout_finish(const generator_request *request, const polygon_layout *layout,
                                  generated *out) {
    const polyline lines[] = {layout->ring, layout->red, layout->blue};
    const size_t count = flip_min_size(request->problem->input_rule_count, FLIP_COUNT(lines));
    flip_input *inputs = generated_inputs(out, count);
    if (!inputs) {
        return FLIP_NO_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        inputs[i].curve = (flip_curve){lines[i].coordinates, lines[i].count, 2};
    }
    if (polygon_cast_of(request->problem) == POLYGON_WITH_ENDS) {
        give_unless_given(&out->instance.options.from, layout->from);
        give_unless_given(&out->instance.options.to, layout->to);
        give_unless_given(&out->instance.options.start, layout->start);
    }
    const flip_options *asked = &request->options;
    out->n = layout->ring.count;
    out->known = layout->planted && asked->metric != FLIP_EUCLIDEAN && !asked->start.given &&
                 !asked->from.given && !asked->to.given;
    out->low = layout->low;
    out->high = layout->high;
    return FLIP_OK;
}
