#include "kernels/engines/diagram/diagram.h"

#include "kernels/engines/diagram/metrics.h"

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

static flip_diagram of_ring(flip_pool *pool, flip_curve ring, flip_result *result) {
    flip_diagram diagram = diagram_in_polygon(pool, ring, true, result);
    const uint32_t count = pool->failed ? 0 : diagram.polygon->count;
    flip_site *sites = FLIP_TAKE(pool, flip_site, count + 1);
    if (pool->failed) {
        return diagram;
    }
    for (uint32_t i = 0; i <= count; i++) {
        sites[i] = flip_polygon_vertex_site(diagram.polygon, i < count ? i : 0);
    }
    diagram.red.sites = diagram.blue.sites = sites;
    diagram.scene = flip_scene_make(pool, diagram.polygon, NULL, 0);
    const flip_track track = track_of_sites(pool, sites, count + 1);
    set_tracks(&diagram, track, track);
    return diagram;
}

/* A closed curve, or a lone vertex, ends with its first site again. */
static flip_track lay_course(flip_pool *pool, const flip_diagram *diagram, flip_curve curve,
                             flip_course *course) {
    const size_t count = curve.count + (diagram->closed || curve.count == 1);
    flip_site *located = flip_polygon_locate_path(pool, diagram->polygon, curve);
    flip_site *sites = FLIP_TAKE(pool, flip_site, count);
    if (pool->failed) {
        return (flip_track){0};
    }
    for (size_t i = 0; i < count; i++) {
        sites[i] = located[i < curve.count ? i : 0];
    }
    flip_pool_return(pool, located);
    *course = (flip_course){sites, diagram->polygon->count};
    return track_of_sites(pool, sites, count);
}

static flip_diagram inside(flip_pool *pool, flip_curve ring, flip_curve red, flip_curve blue,
                           bool closed, flip_result *result) {
    flip_diagram diagram = diagram_in_polygon(pool, ring, closed, result);
    if (pool->failed) {
        return diagram;
    }
    const flip_track red_track = lay_course(pool, &diagram, red, &diagram.red);
    set_tracks(&diagram, red_track, lay_course(pool, &diagram, blue, &diagram.blue));
    if (!pool->failed) {
        diagram.scene =
            flip_scene_make(pool, diagram.polygon, diagram.red.sites, red_track.edge_count + 1);
    }
    return diagram;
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
    const flip_curve ring = instance->inputs[0].curve;
    if (instance->options.metric == FLIP_EUCLIDEAN) {
        return flip_diagram_of_loops(pool, instance, result);
    }
    return result ? of_ring(pool, ring, result) : inside(pool, ring, ring, ring, true, NULL);
}

flip_diagram flip_diagram_of_paths(flip_pool *pool, const flip_instance *instance,
                                   flip_result *result) {
    const flip_input *inputs = instance->inputs;
    return inside(pool, inputs[0].curve, inputs[1].curve, inputs[2].curve, false, result);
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
