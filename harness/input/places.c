#include "harness/input/places.h"

#include "harness/base/text.h"
#include "harness/input/reading.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_AXES_SHOWN = 4 };

static number_list file_coordinates(arena *memory, const loaded_instance *loaded,
                                    const double *point, size_t dimension) {
    number_list copy = {0};
    for (size_t axis = 0; axis < dimension; axis++) {
        PUSH(memory, copy, point[axis]);
    }
    failure unused;
    return projection_inverse(&loaded->map, copy.items, 1, &unused) ? copy : (number_list){0};
}

static void describe_graph_vertex(arena *memory, const loaded_instance *loaded,
                                  const graph_draft *graph, size_t vertex, user_place *place) {
    if (vertex < name_count(&graph->names)) {
        place->names[place->end_count] = name_at(&graph->names, vertex);
    }
    if (2 * vertex < graph->coordinates.count) {
        place->points[place->end_count] =
            file_coordinates(memory, loaded, &graph->coordinates.items[2 * vertex], 2);
    }
    place->end_count++;
}

static void describe_in_graph(arena *memory, const loaded_instance *loaded, flip_place at,
                              user_place *place) {
    const graph_draft *graph = &loaded->drafts[at.input].graph;
    if (at.part == FLIP_EDGE && at.index < graph->edges.count) {
        place->line = graph->edge_lines.items[at.index];
        describe_graph_vertex(memory, loaded, graph, graph->edges.items[at.index].from, place);
        describe_graph_vertex(memory, loaded, graph, graph->edges.items[at.index].to, place);
    } else if (at.part == FLIP_VERTEX && at.index < graph->vertex_count) {
        describe_graph_vertex(memory, loaded, graph, at.index, place);
        for (size_t i = 0; !place->line && i < graph->edges.count; i++) {
            const flip_edge edge = graph->edges.items[i];
            place->line =
                edge.from == at.index || edge.to == at.index ? graph->edge_lines.items[i] : 0;
        }
    }
}

static void describe_in_sequence(arena *memory, const loaded_instance *loaded, flip_place at,
                                 user_place *place) {
    const input_draft *draft = &loaded->drafts[at.input];
    const point_list *points = &draft->points;
    const size_t count = points->lines.count;
    const size_t ends = at.part == FLIP_EDGE ? 2 : 1;
    const size_t in_file = draft->reversed ? (2 * count + 1 - ends - at.index) % count : at.index;
    place->number = in_file + 1;
    place->line = points->lines.items[in_file];
    for (size_t end = 0; end < ends; end++) {
        const size_t vertex = (at.index + (draft->reversed ? ends - 1 - end : end)) % count;
        if (draft->kind == FLIP_WALK) {
            describe_graph_vertex(memory, loaded, &loaded->drafts[0].graph,
                                  draft->walk.items[vertex], place);
        } else {
            place->points[place->end_count++] = file_coordinates(
                memory, loaded, &points->coordinates.items[vertex * points->dimension],
                points->dimension);
        }
    }
}

user_place place_for_user(arena *memory, const loaded_instance *loaded, flip_place place) {
    const input_draft *draft = &loaded->drafts[place.input];
    user_place described = {.file = draft->file.name};
    if (draft->graph.vertex_count) {
        describe_in_graph(memory, loaded, place, &described);
    } else if (place.part != FLIP_WHOLE && place.index < draft->points.lines.count) {
        describe_in_sequence(memory, loaded, place, &described);
    }
    return described;
}

static const char *point_text(arena *memory, number_list point, const char *separator) {
    string_list numbers = {0};
    for (size_t axis = 0; axis < point.count && axis <= MOST_AXES_SHOWN; axis++) {
        PUSH(memory, numbers,
             axis < MOST_AXES_SHOWN ? text_of_number(memory, point.items[axis]) : "...");
    }
    return text_join(memory, numbers, separator);
}

static const char *end_text(arena *memory, const user_place *place, size_t end) {
    return place->names[end]
               ? arena_format(memory, "'%s'", field_shown(memory, field_of(place->names[end])))
               : arena_format(memory, "(%s)", point_text(memory, place->points[end], ", "));
}

const char *place_text(arena *memory, const user_place *place) {
    const char *number = place->number ? arena_format(memory, " %zu", place->number) : "";
    if (place->end_count == 2) {
        return arena_format(memory, "edge%s from %s to %s", number, end_text(memory, place, 0),
                            end_text(memory, place, 1));
    }
    if (place->end_count == 1) {
        return arena_format(memory, "vertex%s %s%s", number,
                            place->number || !place->names[0] ? "at " : "",
                            end_text(memory, place, 0));
    }
    return "all of it";
}

const char *place_origin(arena *memory, const user_place *place) {
    return place->line ? arena_format(memory, "%s:%zu", place->file, place->line) : place->file;
}

const char *vertex_name(arena *memory, const loaded_instance *loaded, uint32_t vertex) {
    user_place place = {0};
    describe_graph_vertex(memory, loaded, &loaded->drafts[0].graph, vertex, &place);
    return place.names[0] ? place.names[0] : point_text(memory, place.points[0], " ");
}

/* The library names points as "(1, 2)" or "1,2", in the plane that it was given. */
static const char *with_points_in_degrees(arena *memory, const loaded_instance *loaded,
                                          const char *message) {
    const char *rewritten = "";
    for (const char *at = message; loaded->map.active && *at; at++) {
        char *comma = NULL;
        char *end = NULL;
        double pair[2] = {strtod(at + 1, &comma)};
        if ((*at != '(' && *at != ' ') || comma == at + 1 || *comma != ',') {
            continue;
        }
        pair[1] = strtod(comma + 1, &end);
        failure unused;
        if (end != comma + 1 && projection_inverse(&loaded->map, pair, 1, &unused)) {
            rewritten =
                arena_format(memory, "%s%.*s%.9g,%s%.9g", rewritten, (int)(at + 1 - message),
                             message, pair[0], comma[1] == ' ' ? " " : "", pair[1]);
            message = end;
            at = end - 1;
        }
    }
    return arena_format(memory, "%s%s", rewritten, message);
}

bool fault_refuse(arena *memory, const loaded_instance *loaded, const flip_fault *fault,
                  failure *why) {
    const char *message = with_points_in_degrees(memory, loaded, fault->message);
    const char *hint = strstr(fault->message, "not connected")
                           ? "; --largest-component keeps the largest part"
                           : "";
    if (!fault->located || fault->place.input >= loaded->instance.input_count) {
        return fail_with(why, "%s%s", message, hint);
    }
    const user_place place = place_for_user(memory, loaded, fault->place);
    const char *where =
        place.end_count ? arena_format(memory, " (%s)", place_text(memory, &place)) : "";
    return fail_with(why, "%s: %s%s%s", place_origin(memory, &place), message, where, hint);
}
