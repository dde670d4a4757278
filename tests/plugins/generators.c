/* A plug-in with generators alone. */
#include <flip_plugin.h>

/* Two parallel lines of n points, `gap` apart. */
static flip_status rails(const flip_plugin_order *order, double gap, flip_plugin_made *made) {
    flip_input *inputs = order->take(order, 2, sizeof *inputs);
    double *points = order->take(order, 4 * order->n, sizeof *points);
    if (!inputs || !points) {
        return FLIP_NO_MEMORY;
    }
    for (size_t i = 0; i < order->n; i++) {
        points[2 * i] = points[2 * (order->n + i)] = (double)i;
        points[2 * (order->n + i) + 1] = gap;
    }
    inputs[0].curve = (flip_curve){points, order->n, 2};
    inputs[1].curve = (flip_curve){points + 2 * order->n, order->n, 2};
    made->instance.inputs = inputs;
    made->instance.input_count = 2;
    made->known = true;
    made->low = made->high = gap;
    return FLIP_OK;
}

static flip_status seeded(const flip_plugin_order *order, flip_plugin_made *made) {
    return rails(order, (double)order->seed, made);
}

static flip_status steady(const flip_plugin_order *order, flip_plugin_made *made) {
    return order->n < 4 ? FLIP_BAD_ARGUMENT : rails(order, 3, made);
}

static const flip_plugin_generator generators[] = {
    {.problem = "dfrechet", .name = "seeded", .make = seeded},
    {.problem = "dfrechet", .name = "steady", .make = steady, .hard = true, .fixed = true},
};

FLIP_PLUGIN_GENERATORS(generators);
