#include "harness/input/geography.h"

#include <math.h>

static const double TOLERATED_DISTORTION = 0.01;

static number_list coordinates_of(const input_draft *draft) {
    return draft->kind <= FLIP_POLYGON ? draft->points.coordinates : draft->graph.coordinates;
}

static reference_system system_of(const input_draft *draft) {
    return draft->kind <= FLIP_POLYGON ? draft->points.system : draft->graph.system;
}

static bool are_degrees(double longitude, double latitude) {
    return fabs(longitude) <= 360 && fabs(latitude) <= 90;
}

static bool check_one_system(const input_draft *drafts, size_t count) {
    const reference_system first = system_of(&drafts[0]);
    for (size_t i = 1; i < count; i++) {
        const reference_system other = system_of(&drafts[i]);
        if (coordinates_of(&drafts[i]).count && other.geographic != first.geographic) {
            return fail_with(
                drafts->file.why,
                "%s is in longitude and latitude, and %s does not say so; say --lonlat "
                "if it is too (longitude first), or --planar to take all as they are",
                drafts[first.geographic ? 0 : i].file.name,
                drafts[first.geographic ? i : 0].file.name);
        }
        if (first.code && other.code && first.code != other.code) {
            return fail_with(drafts->file.why,
                             "%s is in EPSG:%ld and %s in EPSG:%ld; convert one, or say --planar "
                             "to take both as they are",
                             drafts[0].file.name, first.code, drafts[i].file.name, other.code);
        }
    }
    return true;
}

static bool keep_only_degrees(input_draft *draft) {
    point_list *points = &draft->points;
    if (points->dimension != 3) {
        return points->dimension == 2 || source_fail(&draft->file, 0,
                                                     "longitude and latitude are 2 columns, and it "
                                                     "has %zu; say --columns or --planar",
                                                     points->dimension);
    }
    source_note(&draft->file, 0, "heights are left out, since distances are along the ground");
    for (size_t i = 0; i < points->lines.count; i++) {
        points->coordinates.items[2 * i] = points->coordinates.items[3 * i];
        points->coordinates.items[2 * i + 1] = points->coordinates.items[3 * i + 1];
    }
    points->dimension = 2;
    points->coordinates.count = 2 * points->lines.count;
    return true;
}

static bool check_degrees(input_draft *draft) {
    if (draft->kind <= FLIP_POLYGON && !keep_only_degrees(draft)) {
        return false;
    }
    const number_list pairs = coordinates_of(draft);
    const index_list lines =
        draft->kind <= FLIP_POLYGON ? draft->points.lines : draft->graph.vertex_lines;
    for (size_t i = 0; i < pairs.count; i += 2) {
        if (!are_degrees(pairs.items[i], pairs.items[i + 1])) {
            return source_fail(&draft->file, lines.items[i / 2],
                               "longitude %.15g, latitude %.15g is out of range; if these are not "
                               "degrees, say --planar",
                               pairs.items[i], pairs.items[i + 1]);
        }
    }
    return true;
}

static bool project_all(input_draft *drafts, size_t count, projection *map) {
    number_list *lists = ARENA_NEW(drafts->file.memory, number_list, count);
    for (size_t i = 0; i < count; i++) {
        if (!check_degrees(&drafts[i])) {
            return false;
        }
        lists[i] = coordinates_of(&drafts[i]);
        drafts[i].account.projected = lists[i].count > 0;
        drafts[i].account.unit = lists[i].count ? "degree" : NULL;
    }
    *map = projection_about(lists, count);
    if (map->distortion > TOLERATED_DISTORTION) {
        source_warn_of(
            &drafts->file,
            arena_format(
                drafts->file.memory,
                "the inputs span so much of the globe that the projection's distortion "
                "reaches %.1f%%: distances far from their centre may be too long by that much",
                100 * fmin(map->distortion, 100)));
    }
    for (size_t i = 0; i < count; i++) {
        if (!projection_forward(map, lists[i].items, lists[i].count / 2, drafts->file.why)) {
            return false;
        }
    }
    return true;
}

bool geography_apply(input_draft *drafts, size_t count, const input_choices *choices,
                     projection *map) {
    const bool lonlat = choices->lonlat;
    const bool planar = choices->planar;
    *map = (projection){0};
    if (lonlat && planar) {
        return fail_with(drafts->file.why, "--lonlat and --planar contradict each other");
    }
    if (lonlat && !coordinates_of(&drafts[0]).count) {
        return source_fail(&drafts->file, 0, "--lonlat: it has no coordinates");
    }
    if (!lonlat && !planar && !check_one_system(drafts, count)) {
        return false;
    }
    return planar || !(lonlat || system_of(&drafts[0]).geographic) ||
           project_all(drafts, count, map);
}

bool geography_apply_to_options(const projection *map, const flip_problem *problem,
                                flip_options *options, failure *why) {
    for (size_t i = 0; map->active && i < problem->option_count; i++) {
        const flip_option_rule *rule = &problem->options[i];
        void *member = (char *)options + rule->offset;
        flip_optional_point *point = rule->type == FLIP_POINT_OPTION ? member : NULL;
        if (!point || !point->given) {
            continue;
        }
        double pair[2] = {point->x, point->y};
        if (!are_degrees(point->x, point->y)) {
            return fail_with(why, "--%s: expected LONGITUDE,LATITUDE, as the files are",
                             rule->name);
        }
        if (!projection_forward(map, pair, 1, why)) {
            return false;
        }
        *point = (flip_optional_point){true, pair[0], pair[1]};
    }
    return true;
}
