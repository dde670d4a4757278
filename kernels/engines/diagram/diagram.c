#include "kernels/engines/diagram/diagram.h"

#include "kernels/engines/diagram/metrics.h"

#include <string.h>

/* A track through points that are in the frame already. */
static flip_track track_through(flip_pool *pool, flip_curve points) {
    const double *origin = FLIP_TAKE_ZEROS(pool, double, points.dimension);
    const flip_frame unmoved = {.dimension = points.dimension, .origin = origin, .scale = 1};
    return flip_track_make(pool, unmoved, points, false);
}

static flip_track track_of_sites(flip_pool *pool, const flip_site *sites, size_t count) {
    double *coordinates = FLIP_TAKE(pool, double, 2 * count);
    for (size_t i = 0; coordinates && i < count; i++) {
        coordinates[2 * i] = sites[i].at.x;
        coordinates[2 * i + 1] = sites[i].at.y;
    }
    const flip_track track = track_through(pool, (flip_curve){coordinates, count, 2});
    flip_pool_return(pool, coordinates);
    return track;
}

static flip_diagram diagram_in_polygon(flip_pool *pool, flip_curve ring, bool closed,
                                       flip_result *result) {
    flip_polygon *polygon = FLIP_TAKE(pool, flip_polygon, 1);
    if (!polygon) {
        return (flip_diagram){0};
    }
    *polygon = flip_polygon_build(pool, ring, result);
    return (flip_diagram){.plane.frame = polygon->frame, .closed = closed, .polygon = polygon};
}

static void set_tracks(flip_diagram *diagram, flip_track red, flip_track blue) {
    diagram->plane.red = red;
    diagram->plane.blue = blue;
    diagram->plane.space.columns = red.edge_count;
    diagram->plane.space.rows = blue.edge_count;
}

/* The polygon's vertex for each of the input's, which may repeat and run either way round. */
static void number_as_input(const flip_polygon *polygon, flip_curve ring, uint32_t *nodes) {
    memset(nodes, 0xff, ring.count * sizeof *nodes);
    for (uint32_t v = 0; v < polygon->count; v++) {
        nodes[polygon->sources[v]] = v;
    }
    for (size_t i = 1; i < ring.count; i++) {
        if (nodes[i] == FLIP_NOWHERE) {
            const flip_point point =
                flip_polygon_enter(polygon, ring.coordinates[2 * i], ring.coordinates[2 * i + 1]);
            nodes[i] = flip_point_same(point, polygon->points[0]) ? 0 : nodes[i - 1];
        }
    }
}

static flip_diagram of_ring(flip_pool *pool, flip_curve ring, flip_result *result) {
    flip_diagram diagram = diagram_in_polygon(pool, ring, true, result);
    const size_t count = pool->failed ? 0 : result ? diagram.polygon->count : ring.count;
    flip_site *sites = FLIP_TAKE(pool, flip_site, count + 1);
    uint32_t *nodes = FLIP_TAKE(pool, uint32_t, count + 1);
    if (pool->failed) {
        return diagram;
    }
    for (uint32_t i = 0; i <= count; i++) {
        nodes[i] = i < count ? i : 0;
    }
    if (!result) {
        number_as_input(diagram.polygon, ring, nodes);
    }
    for (size_t i = 0; i <= count; i++) {
        sites[i] = flip_polygon_vertex_site(diagram.polygon, nodes[i]);
    }
    diagram.red = diagram.blue = (flip_course){sites, nodes};
    diagram.scene = flip_scene_make(pool, diagram.polygon, NULL, 0);
    const flip_track track = track_of_sites(pool, sites, count + 1);
    set_tracks(&diagram, track, track);
    return diagram;
}

/* A lone vertex gets an edge of no length. */
static flip_track lay_course(flip_pool *pool, const flip_diagram *diagram, flip_curve curve,
                             flip_course *course) {
    const size_t count = curve.count + (curve.count == 1);
    flip_site *located = flip_polygon_locate_path(pool, diagram->polygon, curve);
    flip_site *sites = FLIP_TAKE(pool, flip_site, count);
    if (pool->failed) {
        return (flip_track){0};
    }
    for (size_t i = 0; i < count; i++) {
        sites[i] = located[i < curve.count ? i : 0];
    }
    flip_pool_return(pool, located);
    course->sites = sites;
    return track_of_sites(pool, sites, count);
}

flip_diagram flip_diagram_of_loops(flip_pool *pool, const flip_instance *instance,
                                   flip_result *result) {
    (void)result;
    const flip_curve blue = instance->inputs[instance->input_count - 1].curve;
    return (flip_diagram){.plane = flip_euclidean_make(pool, instance->inputs[0].curve, blue, true),
                          .closed = true};
}

flip_diagram flip_diagram_of_boundary(flip_pool *pool, const flip_instance *instance,
                                      flip_result *result) {
    return instance->options.metric == FLIP_EUCLIDEAN
               ? flip_diagram_of_loops(pool, instance, result)
               : of_ring(pool, instance->inputs[0].curve, result);
}

flip_diagram flip_diagram_of_paths(flip_pool *pool, const flip_instance *instance,
                                   flip_result *result) {
    const flip_input *inputs = instance->inputs;
    flip_diagram diagram = diagram_in_polygon(pool, inputs[0].curve, false, result);
    if (pool->failed) {
        return diagram;
    }
    const flip_track red = lay_course(pool, &diagram, inputs[1].curve, &diagram.red);
    set_tracks(&diagram, red, lay_course(pool, &diagram, inputs[2].curve, &diagram.blue));
    uint32_t *nodes = FLIP_TAKE(pool, uint32_t, red.edge_count + 1);
    if (!pool->failed) {
        for (uint32_t i = 0; i <= red.edge_count; i++) {
            nodes[i] = diagram.polygon->count + i;
        }
        diagram.red.nodes = nodes;
        diagram.scene =
            flip_scene_make(pool, diagram.polygon, diagram.red.sites, red.edge_count + 1);
    }
    return diagram;
}

flip_site flip_course_site(const flip_diagram *diagram, flip_course course, size_t edge,
                           double share) {
    const flip_site *ends = course.sites + edge;
    return flip_polygon_locate_between(diagram->polygon, ends[0], ends[1], share);
}

flip_diagram flip_diagram_cut(flip_pool *pool, const flip_diagram *diagram, flip_start start) {
    const flip_track *blue = &diagram->plane.blue;
    const size_t count = blue->edge_count + 2;
    const size_t dimension = blue->dimension;
    flip_diagram cut = *diagram;
    double *points = FLIP_TAKE(pool, double, dimension *count);
    flip_site *sites = FLIP_TAKE(pool, flip_site, count);
    for (size_t i = 0; !pool->failed && i < count; i++) {
        const bool is_start = i == 0 || i + 1 == count;
        const size_t vertex = is_start ? start.edge : (start.edge + i) % blue->edge_count;
        double *point = points + i * dimension;
        flip_track_place(blue, vertex, is_start ? start.share : 0, point);
        if (diagram->polygon) {
            sites[i] = flip_course_site(diagram, diagram->blue, vertex, is_start ? start.share : 0);
        }
    }
    cut.closed = false;
    cut.blue.sites = sites;
    set_tracks(&cut, diagram->plane.red,
               track_through(pool, (flip_curve){points, count, dimension}));
    return cut;
}

flip_diagram_metric *flip_diagram_metric_make(flip_pool *pool, const flip_diagram *diagram) {
    return diagram->polygon ? flip_map_metric_make(pool, diagram)
                            : flip_plane_metric_make(pool, diagram);
}

double flip_diagram_metric_ceiling(flip_diagram_metric *metric, size_t *farthest) {
    const flip_space *space = metric->space;
    const flip_diagram *diagram = metric->diagram;
    *farthest = 0;
    if (!diagram->closed) {
        const double at_start = metric->corner(metric, 0, 0);
        return flip_min(at_start, metric->corner(metric, space->columns, space->rows));
    }
    /* In a polygon both agents are on one ring, so Red's vertices stand in for Blue's, and one
     * tree measures them all. */
    double ceiling = 0;
    for (size_t i = 0; i < space->rows; i++) {
        const double distance =
            diagram->polygon ? metric->corner(metric, i, 0) : metric->corner(metric, 0, i);
        if (distance > ceiling) {
            ceiling = distance;
            *farthest = i;
        }
    }
    return ceiling;
}
