#include "harness/report/solution/scene.h"

#include "harness/base/text.h"
#include "harness/report/chart/gnuplot.h"

#include <math.h>

const char *scene_colour(size_t agent) {
    return plot_colour(agent < 2 ? 1 - agent : agent);
}

double scene_scale_bar(arena *memory, const scene *shown, const char **label) {
    *label = "";
    if (!(shown->scale > 1e-300) || shown->on_line) {
        return 0;
    }
    const double most = shown->scale / 4;
    const double decade = pow(10, floor(log10(most)));
    const double length = decade * (most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1);
    const bool kilometres = text_equal(shown->unit, "m") && length >= 1000;
    *label = arena_format(memory, "%g%s%s", kilometres ? length / 1000 : length,
                          *shown->unit ? " " : "", kilometres ? "km" : shown->unit);
    return length / shown->scale;
}
