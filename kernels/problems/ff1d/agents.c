#include "kernels/base/sort.h"
#include "kernels/problems/ff1d/line.h"

flip_line_agent *flip_line_agents(flip_pool *pool, const flip_instance *instance) {
    const size_t count = instance->input_count;
    flip_line_agent *agents = FLIP_TAKE(pool, flip_line_agent, count);
    double *starts = FLIP_TAKE(pool, double, count);
    if (pool->failed) {
        return NULL;
    }
    for (size_t i = 0; i < count; i++) {
        starts[i] = instance->inputs[i].curve.coordinates[0];
    }
    flip_work uncounted = {0};
    const flip_keyed *order = flip_keyed_sorted(pool, starts, count, &uncounted);
    for (size_t i = 0; order && i < count; i++) {
        const flip_curve curve = instance->inputs[order[i].tag].curve;
        agents[i] = (flip_line_agent){curve.coordinates, curve.count, order[i].tag};
    }
    return order ? agents : NULL;
}
