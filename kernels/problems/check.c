/* The checks that follow from a descriptor's rules. A problem's own check runs after them. */
#include "kernels/problems/check.h"

#include "kernels/base/fault.h"

#include <math.h>
#include <string.h>

/* Leaves room for the differences, and the sums of lengths, that every kernel forms. */
static const double LARGEST_MAGNITUDE = 1e300;

/* Whether all are below 2^513 in magnitude. Adding to the exponent carries into the sign bit of any
 * other, NaN too. This has no branch, so it is vectorised: the check is much of a short call. */
static bool are_all_modest(const double *numbers, size_t count) {
    uint64_t flipped = 0;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = 0;
        memcpy(&bits, numbers + i, sizeof bits);
        flipped |= bits ^ (bits + ((uint64_t)1 << 61U));
    }
    return flipped >> 63U == 0;
}

static flip_status check_coordinates(flip_curve points, size_t input, flip_fault *fault) {
    if (are_all_modest(points.coordinates, points.count * points.dimension)) {
        return FLIP_OK;
    }
    for (size_t i = 0; i < points.count * points.dimension; i++) {
        if (!(fabs(points.coordinates[i]) <= LARGEST_MAGNITUDE)) {
            return flip_fail_at(fault, (flip_place){input, FLIP_VERTEX, i / points.dimension},
                                "a coordinate is %g; it must be finite, and within 1e300 of zero",
                                points.coordinates[i]);
        }
    }
    return FLIP_OK;
}

flip_status flip_check_curve(flip_curve curve, size_t input, size_t dimension, flip_fault *fault) {
    const flip_place whole = {.input = input};
    if (curve.count == 0 || curve.dimension == 0 || !curve.coordinates) {
        return flip_fail_at(fault, whole, "there are no vertices");
    }
    if (curve.dimension != dimension) {
        return flip_fail_at(fault, whole, "the vertices have dimension %zu, where %zu is needed",
                            curve.dimension, dimension);
    }
    return check_coordinates(curve, input, fault);
}

static flip_status check_graph(flip_graph graph, flip_kind kind, size_t input, flip_fault *fault) {
    const flip_place whole = {.input = input};
    if (graph.vertex_count == 0 || (kind == FLIP_NETWORK && !graph.coordinates)) {
        return flip_fail_at(fault, whole, "there are no vertices");
    }
    if (graph.vertex_count > INT32_MAX || graph.edge_count > INT32_MAX) {
        return flip_fail_at(fault, whole, "there are more than 2^31 - 1 vertices or edges");
    }
    if (graph.edge_count && (!graph.edges || (kind == FLIP_TREE && !graph.lengths))) {
        return flip_fail_at(fault, whole, "the edges or their lengths are missing");
    }
    for (size_t i = 0; i < graph.edge_count; i++) {
        const flip_place edge = {input, FLIP_EDGE, i};
        if (graph.edges[i].from >= graph.vertex_count || graph.edges[i].to >= graph.vertex_count) {
            return flip_fail_at(fault, edge, "an edge ends at an unknown vertex");
        }
        if (kind == FLIP_TREE &&
            !(graph.lengths[i] >= 0 && graph.lengths[i] <= LARGEST_MAGNITUDE)) {
            return flip_fail_at(fault, edge, "the length %g is %s", graph.lengths[i],
                                graph.lengths[i] < 0 ? "negative" : "not a number up to 1e300");
        }
    }
    if (kind != FLIP_NETWORK) {
        return FLIP_OK;
    }
    return check_coordinates((flip_curve){graph.coordinates, graph.vertex_count, 2}, input, fault);
}

static flip_status check_walk(flip_walk walk, size_t vertex_count, size_t input,
                              flip_fault *fault) {
    if (walk.count == 0 || !walk.vertices) {
        return flip_fail_at(fault, (flip_place){.input = input}, "the walk has no vertices");
    }
    for (size_t i = 0; i < walk.count; i++) {
        if (walk.vertices[i] >= vertex_count) {
            return flip_fail_at(fault, (flip_place){input, FLIP_VERTEX, i},
                                "the walk visits an unknown vertex");
        }
    }
    return FLIP_OK;
}

static flip_status check_input(const flip_input_rule *rule, const flip_instance *instance,
                               size_t index, flip_fault *fault) {
    const flip_input *input = &instance->inputs[index];
    const flip_input *first = &instance->inputs[0];
    switch (rule->kind) {
    case FLIP_CURVE:
    case FLIP_LOOP:
        return flip_check_curve(input->curve, index,
                                rule->dimension ? rule->dimension : first->curve.dimension, fault);
    case FLIP_POLYGON:
        return flip_check_curve(input->curve, index, 2, fault);
    case FLIP_WALK:
        return check_walk(input->walk, first->graph.vertex_count, index, fault);
    default:
        return check_graph(input->graph, rule->kind, index, fault);
    }
}

static flip_status check_option(const flip_option_rule *rule, const flip_instance *instance,
                                flip_fault *fault) {
    const void *member = (const char *)&instance->options + rule->offset;
    bool given = true;
    bool valid = true;
    if (rule->type == FLIP_METRIC_OPTION) {
        valid = *(const flip_metric *)member <= FLIP_EUCLIDEAN;
    } else if (rule->type == FLIP_POINT_OPTION) {
        const flip_optional_point *point = member;
        given = point->given;
        valid = fabs(point->x) <= LARGEST_MAGNITUDE && fabs(point->y) <= LARGEST_MAGNITUDE;
    } else if (rule->type != FLIP_FLAG_OPTION) {
        const flip_optional_integer *integer = member;
        given = integer->given;
        valid = rule->type != FLIP_VERTEX_OPTION ||
                integer->value < instance->inputs[0].graph.vertex_count;
    }
    if (given ? !valid : rule->required) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT, "the option --%s is %s", rule->name,
                         given ? "out of range" : "required");
    }
    return FLIP_OK;
}

flip_status flip_check(const flip_problem *problem, const flip_instance *instance,
                       flip_fault *fault) {
    flip_fault_clear(fault);
    if (!problem || !instance || !instance->inputs) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT, "the problem or the instance is missing");
    }
    const size_t count = instance->input_count;
    if (count < problem->fewest_inputs || !flip_input_rule_at(problem, count - 1)) {
        const bool too_few = count < problem->fewest_inputs;
        return flip_fail(fault, FLIP_BAD_ARGUMENT, "%s takes at %s %zu inputs, not %zu",
                         problem->name, too_few ? "least" : "most",
                         too_few ? problem->fewest_inputs : problem->input_rule_count, count);
    }
    flip_status status = FLIP_OK;
    for (size_t i = 0; status == FLIP_OK && i < count; i++) {
        status = check_input(flip_input_rule_at(problem, i), instance, i, fault);
    }
    for (size_t i = 0; status == FLIP_OK && i < problem->option_count; i++) {
        status = check_option(&problem->options[i], instance, fault);
    }
    if (status == FLIP_OK && problem->check) {
        status = problem->check(instance, fault);
    }
    return flip_fail_plainly(fault, status);
}
