#include "harness/report/solution/composition.h"

#include "harness/base/text.h"
#include "harness/input/reading.h"
#include "harness/report/solution/layout.h"

#include <ctype.h>
#include <string.h>

enum { MOST_LABELS = 50, MOST_FILES_NAMED = 4 };

static const scene_point *place_vertices(arena *memory, flip_graph graph) {
    if (!graph.coordinates) {
        return graph.lengths || graph.edge_count == 0 ? layout_tree(memory, graph)
                                                      : layout_graph(memory, graph);
    }
    scene_point *places = ARENA_NEW(memory, scene_point, graph.vertex_count);
    for (size_t v = 0; v < graph.vertex_count; v++) {
        places[v] = (scene_point){graph.coordinates[2 * v], graph.coordinates[2 * v + 1]};
    }
    return places;
}

static void add_graph(composition *picture, size_t input) {
    const flip_graph graph = picture->found->loaded.instance.inputs[input].graph;
    const scene_point *places = place_vertices(picture->memory, graph);
    picture->places = input == 0 ? places : picture->places;
    for (size_t i = 0; i < graph.edge_count; i++) {
        PUSH(picture->memory, picture->shown.web, places[graph.edges[i].from]);
        PUSH(picture->memory, picture->shown.web, places[graph.edges[i].to]);
    }
    for (uint32_t v = 0;
         !graph.coordinates && graph.vertex_count <= MOST_LABELS && v < graph.vertex_count; v++) {
        const char *name = vertex_name(picture->memory, &picture->found->loaded, v);
        if (!text_starts_with(name, "node") || graph.vertex_count < MOST_LABELS / 2) {
            PUSH(picture->memory, picture->shown.labels,
                 (scene_label){places[v], layout_free_side(graph, places, v),
                               field_shown(picture->memory, field_of(name))});
        }
    }
}

static void add_domain(composition *picture) {
    const flip_instance *instance = &picture->found->loaded.instance;
    for (size_t i = 0; i < instance->input_count; i++) {
        const flip_curve ring = instance->inputs[i].curve;
        const bool is_polygon =
            flip_input_rule_at(picture->found->problem, i)->kind == FLIP_POLYGON;
        for (size_t v = 0; is_polygon && v <= ring.count; v++) {
            const double *at = &ring.coordinates[2 * (v % ring.count)];
            PUSH(picture->memory, picture->shown.floor, (scene_point){at[0], at[1]});
        }
        if (instance->inputs[i].graph.vertex_count) {
            add_graph(picture, i);
        }
    }
}

/* Beyond the plane, the two axes along which the agents move most are drawn. */
static void choose_axes(composition *picture) {
    const flip_witness *witness = &picture->found->witness;
    const size_t dimension = witness->dimension;
    picture->axes[1] = dimension > 1;
    if (dimension <= 2) {
        return;
    }
    double widest[2] = {-1, -1};
    for (size_t axis = 0; axis < dimension; axis++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (size_t i = 0; i < witness->row_count * witness->agent_count; i++) {
            low = fmin(low, witness->coordinates[i * dimension + axis]);
            high = fmax(high, witness->coordinates[i * dimension + axis]);
        }
        const size_t narrower = widest[1] < widest[0] ? 1 : 0;
        if (high - low > widest[narrower]) {
            widest[narrower] = high - low;
            picture->axes[narrower] = axis;
        }
    }
    picture->shown.remark = arena_format(picture->memory, "coordinates %zu and %zu of %zu",
                                         picture->axes[0] + 1, picture->axes[1] + 1, dimension);
}

typedef struct viewport {
    scene_point low, high;
    scene_point unit;
} viewport;

static scene_point in_view(const viewport *view, scene_point at) {
    return (scene_point){(at.x - view->low.x) / view->unit.x, (at.y - view->low.y) / view->unit.y};
}

static void fit_to_view(scene *shown) {
    scene_path *const paths[] = {&shown->floor, &shown->web, &shown->positions, &shown->bends};
    viewport view = {.low = {INFINITY, INFINITY}, .high = {-INFINITY, -INFINITY}};
    for (size_t p = 0; p < FLIP_COUNT(paths); p++) {
        for (size_t i = 0; i < paths[p]->count; i++) {
            const scene_point at = paths[p]->items[i];
            view.low = (scene_point){fmin(view.low.x, at.x), fmin(view.low.y, at.y)};
            view.high = (scene_point){fmax(view.high.x, at.x), fmax(view.high.y, at.y)};
        }
    }
    const double extent =
        fmax(shown->on_line ? 0 : view.high.x - view.low.x, view.high.y - view.low.y);
    shown->scale = extent > 0 ? extent : fmax(1, fabs(view.low.y));
    view.unit = (scene_point){shown->on_line ? 1 : shown->scale, shown->scale};
    for (size_t p = 0; p < FLIP_COUNT(paths); p++) {
        for (size_t i = 0; i < paths[p]->count; i++) {
            paths[p]->items[i] = in_view(&view, paths[p]->items[i]);
        }
    }
    for (size_t i = 0; i < shown->labels.count; i++) {
        shown->labels.items[i].at = in_view(&view, shown->labels.items[i].at);
    }
    shown->width = shown->on_line ? 1 : in_view(&view, view.high).x;
    shown->height = shown->on_line ? 1 : in_view(&view, view.high).y;
    shown->bottom = view.low.y;
}

static void add_captions(composition *picture) {
    arena *memory = picture->memory;
    const solution *found = picture->found;
    const size_t count = found->loaded.instance.input_count;
    string_list files = {0};
    for (size_t i = 0; i < count && i <= MOST_FILES_NAMED; i++) {
        const char *path = found->loaded.drafts[i].file.name;
        const char *slash = strrchr(path, '/');
        PUSH(memory, files,
             i < MOST_FILES_NAMED ? field_shown(memory, field_of(slash ? slash + 1 : path))
                                  : "...");
    }
    const flip_metric asked = found->loaded.instance.options.metric;
    const bool geodesic = picture->metric.kind != STRAIGHT_METRIC && found->witness.coordinates;
    picture->shown.title =
        arena_format(memory, "%s = %.6g%s%s", found->problem->name, found->result.value,
                     *found->loaded.unit ? " " : "", found->loaded.unit);
    picture->shown.subtitle = arena_format(memory, "%s%s", text_join(memory, files, ", "),
                                           geodesic                  ? "; geodesic distance"
                                           : asked == FLIP_EUCLIDEAN ? "; Euclidean distance"
                                                                     : "");
    for (size_t agent = 0; agent < found->witness.agent_count; agent++) {
        char *name = arena_string(memory, agent_name(memory, &found->witness, agent));
        name[0] = (char)toupper((unsigned char)name[0]);
        PUSH(memory, picture->shown.agents, name);
    }
}

scene compose_scene(arena *memory, const solution *found) {
    const bool in_hops = found->problem->inputs[0].kind == FLIP_GRAPH;
    composition picture = {.memory = memory,
                           .found = found,
                           .metric = metric_make(memory, found),
                           .shown = {.unit = in_hops ? "edges" : found->loaded.unit,
                                     .remark = "",
                                     .value = found->result.value,
                                     .classical = found->problem->classical,
                                     .hops = found->witness.hops,
                                     .on_line = found->witness.dimension == 1}};
    add_captions(&picture);
    add_domain(&picture);
    choose_axes(&picture);
    compose_motion(&picture);
    compose_diagram(&picture);
    fit_to_view(&picture.shown);
    picture.shown.scale = in_hops ? 0 : picture.shown.scale;
    return picture.shown;
}
