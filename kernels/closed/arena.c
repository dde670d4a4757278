#include "kernels/closed/arena.h"

#include "kernels/closed/gauges.h"

flip_arena flip_arena_of_loops(flip_pool *pool, flip_curve red, flip_curve blue) {
    return (flip_arena){.plane = flip_euclidean_make(pool, red, blue, true), .closed = true};
}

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

static flip_arena arena_in_polygon(flip_pool *pool, flip_curve ring, bool closed,
                                   flip_result *result) {
    flip_polygon *polygon = FLIP_TAKE(pool, flip_polygon, 1);
    if (!polygon) {
        return (flip_arena){0};
    }
    *polygon = flip_polygon_build(pool, ring, result);
    return (flip_arena){.plane.frame = polygon->frame, .closed = closed, .polygon = polygon};
}

static void set_tracks(flip_arena *arena, flip_track red, flip_track blue) {
    arena->plane.red = red;
    arena->plane.blue = blue;
    arena->plane.space.columns = red.edge_count;
    arena->plane.space.rows = blue.edge_count;
}

flip_arena flip_arena_of_boundary(flip_pool *pool, flip_curve ring, flip_result *result) {
    flip_arena arena = arena_in_polygon(pool, ring, true, result);
    const uint32_t count = pool->failed ? 0 : arena.polygon->count;
    flip_site *sites = FLIP_TAKE(pool, flip_site, count + 1);
    if (pool->failed) {
        return arena;
    }
    for (uint32_t i = 0; i <= count; i++) {
        sites[i] = flip_polygon_vertex_site(arena.polygon, i < count ? i : 0);
    }
    arena.red.sites = arena.blue.sites = sites;
    arena.scene = flip_scene_make(pool, arena.polygon, NULL, 0);
    const flip_track track = track_of_sites(pool, sites, count + 1);
    set_tracks(&arena, track, track);
    return arena;
}

/* A closed curve, or a lone vertex, ends with its first site again. */
static flip_track lay_course(flip_pool *pool, const flip_arena *arena, flip_curve curve,
                             flip_course *course) {
    const size_t count = curve.count + (arena->closed || curve.count == 1);
    flip_site *located = flip_polygon_locate_path(pool, arena->polygon, curve);
    flip_site *sites = FLIP_TAKE(pool, flip_site, count);
    if (pool->failed) {
        return (flip_track){0};
    }
    for (size_t i = 0; i < count; i++) {
        sites[i] = located[i < curve.count ? i : 0];
    }
    flip_pool_return(pool, located);
    *course = (flip_course){sites, arena->polygon->count};
    return track_of_sites(pool, sites, count);
}

flip_arena flip_arena_inside(flip_pool *pool, flip_curve ring, flip_curve red, flip_curve blue,
                             bool closed, flip_result *result) {
    flip_arena arena = arena_in_polygon(pool, ring, closed, result);
    if (pool->failed) {
        return arena;
    }
    const flip_track red_track = lay_course(pool, &arena, red, &arena.red);
    set_tracks(&arena, red_track, lay_course(pool, &arena, blue, &arena.blue));
    if (!pool->failed) {
        arena.scene =
            flip_scene_make(pool, arena.polygon, arena.red.sites, red_track.edge_count + 1);
    }
    return arena;
}

flip_site flip_course_site(const flip_arena *arena, flip_course course, size_t edge, double share) {
    const flip_site *ends = course.sites + edge;
    return flip_polygon_locate_between(arena->polygon, ends[0], ends[1], share);
}

flip_arena flip_arena_cut(flip_pool *pool, const flip_arena *arena, flip_start start) {
    const flip_track *blue = &arena->plane.blue;
    const size_t count = blue->edge_count + 2;
    const size_t dimension = blue->dimension;
    flip_arena cut = *arena;
    double *points = FLIP_TAKE(pool, double, dimension *count);
    flip_site *sites = FLIP_TAKE(pool, flip_site, count);
    for (size_t i = 0; !pool->failed && i < count; i++) {
        const bool is_start = i == 0 || i + 1 == count;
        const size_t vertex = is_start ? start.edge : (start.edge + i) % blue->edge_count;
        double *point = points + i * dimension;
        flip_track_place(blue, vertex, is_start ? start.share : 0, point);
        if (arena->polygon) {
            sites[i] = flip_course_site(arena, arena->blue, vertex, is_start ? start.share : 0);
        }
    }
    cut.closed = false;
    cut.blue.sites = sites;
    set_tracks(&cut, arena->plane.red, track_through(pool, (flip_curve){points, count, dimension}));
    return cut;
}

flip_gauge *flip_gauge_make(flip_pool *pool, const flip_arena *arena) {
    return arena->polygon ? flip_map_gauge_make(pool, arena) : flip_plane_gauge_make(pool, arena);
}

double flip_gauge_ceiling(flip_gauge *gauge, size_t *farthest) {
    const flip_space *space = gauge->space;
    const flip_arena *arena = gauge->arena;
    *farthest = 0;
    if (!arena->closed) {
        const double at_start = gauge->corner(gauge, 0, 0);
        return flip_min(at_start, gauge->corner(gauge, space->columns, space->rows));
    }
    /* In a polygon both agents are on one ring, so Red's vertices stand in for Blue's, and one
     * tree measures them all. */
    double ceiling = 0;
    for (size_t i = 0; i < space->rows; i++) {
        const double distance =
            arena->polygon ? gauge->corner(gauge, i, 0) : gauge->corner(gauge, 0, i);
        if (distance > ceiling) {
            ceiling = distance;
            *farthest = i;
        }
    }
    return ceiling;
}
