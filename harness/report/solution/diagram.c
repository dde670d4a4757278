/* The free-space diagram at the value, sampled on a grid. */
#include "harness/report/solution/composition.h"

enum { FINEST_SIDE = 420, COARSEST_SIDE = 48, WORK_BUDGET = 25000000, STEPS_TO_LOCATE = 40 };

flip_curve agent_curve(const solution *found, size_t agent, bool *closed) {
    const flip_instance *instance = &found->loaded.instance;
    const size_t agents = found->witness.agent_count;
    const size_t input =
        instance->input_count < agents ? 0 : instance->input_count - agents + agent;
    *closed = flip_input_rule_at(found->problem, input)->kind != FLIP_CURVE;
    return instance->inputs[input].curve;
}

/* The agent's points at the middles of `side` equal stretches of its progress. */
static double *sample_curve(const composition *picture, size_t agent, double low, double high,
                            size_t side) {
    bool closed = false;
    const flip_curve curve = agent_curve(picture->found, agent, &closed);
    const double count = (double)curve.count;
    double *points = ARENA_NEW(picture->memory, double, side *curve.dimension);
    for (size_t i = 0; i < side; i++) {
        double at = low - 1 + (high - low) * ((double)i + 0.5) / (double)side;
        at = picture->shown.hops ? round(at) : at;
        at = closed ? at - count * floor(at / count) : fmax(0, fmin(at, count - 1));
        const double *from = &curve.coordinates[(size_t)at % curve.count * curve.dimension];
        const double *to = &curve.coordinates[((size_t)at + 1) % curve.count * curve.dimension];
        for (size_t axis = 0; axis < curve.dimension; axis++) {
            points[i * curve.dimension + axis] =
                from[axis] + (at - floor(at)) * (to[axis] - from[axis]);
        }
    }
    return points;
}

/* As fine as the cost of the distances so far allows. */
static size_t affordable_side(const scene_metric *metric) {
    const double cost =
        metric->kind == POLYGON_METRIC
            ? STEPS_TO_LOCATE + (double)metric->path.steps / (double)(metric->query_count + 1)
            : (double)metric->dimension;
    return (size_t)fmax(COARSEST_SIDE, fmin(FINEST_SIDE, sqrt(WORK_BUDGET / cost)));
}

static void find_range(const scene *shown, scene_diagram *diagram) {
    const scene_point first = shown->frames.items[0].progress;
    const scene_point last = shown->frames.items[shown->frames.count - 1].progress;
    const scene_point margin = {shown->hops || first.x == last.x ? 0.5 : 0,
                                shown->hops || first.y == last.y ? 0.5 : 0};
    diagram->low =
        (scene_point){fmin(first.x, last.x) - margin.x, fmin(first.y, last.y) - margin.y};
    diagram->high =
        (scene_point){fmax(first.x, last.x) + margin.x, fmax(first.y, last.y) + margin.y};
}

void compose_diagram(composition *picture) {
    const flip_witness *witness = &picture->found->witness;
    if (!witness->progress || witness->agent_count != 2 || picture->metric.kind == GRAPH_METRIC) {
        return;
    }
    scene_diagram *diagram = &picture->shown.diagram;
    const size_t side = diagram->side = affordable_side(&picture->metric);
    find_range(&picture->shown, diagram);
    const double *red = sample_curve(picture, 0, diagram->low.x, diagram->high.x, side);
    const double *blue = sample_curve(picture, 1, diagram->low.y, diagram->high.y, side);
    const double value = picture->shown.value;
    double *depths = ARENA_NEW(picture->memory, double, side *side);
    double deepest = 0;
    for (size_t i = 0; i < side * side; i++) {
        const double distance =
            metric_distance(&picture->metric, &red[i % side * witness->dimension],
                            &blue[i / side * witness->dimension]);
        depths[i] = picture->shown.classical ? distance - value : value - distance;
        deepest = fmax(deepest, depths[i]);
    }
    diagram->shades = ARENA_NEW(picture->memory, unsigned char, side *side);
    for (size_t i = 0; i < side * side; i++) {
        if (depths[i] > FLIP_TOLERANCE * value) {
            diagram->shades[i] = (unsigned char)(1 + (DIAGRAM_SHADES - 1) * (depths[i] / deepest));
        }
    }
}
