#include "harness/base/json.h"
#include "harness/base/text.h"
#include "harness/report/solution/solution.h"
#include "kernels/base/basics.h"

#include <inttypes.h>

static const char *question(arena *memory, const solution *found) {
    return arena_format(memory, "the value is %s %s%s%s",
                        found->problem->classical
                            ? (found->result.answer ? "at most" : "more than")
                            : (found->result.answer ? "at least" : "less than"),
                        text_of_number(memory, found->request.threshold),
                        *found->loaded.unit ? " " : "", found->loaded.unit);
}

static const char *work_text(arena *memory, flip_work work) {
    const uint64_t counts[] = {work.cells, work.comparisons, work.steps, work.decisions};
    static const char *const nouns[] = {"cell", "comparison", "step", "decision"};
    string_list parts = {0};
    for (size_t i = 0; i < FLIP_COUNT(counts); i++) {
        if (counts[i]) {
            PUSH(memory, parts,
                 arena_format(memory, "%" PRIu64 " %s%s", counts[i], nouns[i],
                              counts[i] == 1 ? "" : "s"));
        }
    }
    return parts.count ? text_join(memory, parts, ", ") : "none counted";
}

static void print_event(arena *memory, const solution *found, FILE *stream) {
    const flip_event *event = &found->result.event;
    fprintf(stream, "fixed by        %s\n", event->kind);
    for (size_t i = 0; i < event->feature_count; i++) {
        const user_place place = place_for_user(memory, &found->loaded, event->features[i].place);
        fprintf(stream, "  %-13s %s, %s\n", event->features[i].role ? event->features[i].role : "",
                place_text(memory, &place), text_printable(memory, place_origin(memory, &place)));
    }
}

void solution_print(arena *memory, const solution *found, FILE *stream) {
    const flip_result *result = &found->result;
    if (found->request.decide) {
        fprintf(stream, "answer          %s: %s\n", result->answer ? "yes" : "no",
                question(memory, found));
    } else {
        fprintf(stream, "value           %s%s%s\n", text_of_number(memory, result->value),
                *found->loaded.unit ? " " : "", found->loaded.unit);
    }
    if (result->event.kind) {
        print_event(memory, found, stream);
    }
    fprintf(stream, "implementation  %s\ntime            %s",
            text_printable(memory, result->implementation),
            text_of_seconds(memory, found->seconds));
    if (result->setup_seconds > 0) {
        fprintf(stream, ", of which set-up %s", text_of_seconds(memory, result->setup_seconds));
    }
    fprintf(stream, "\nwork            %s\n", work_text(memory, result->work));
}

static json_t *feature_json(arena *memory, const solution *found, flip_feature feature) {
    static const char *const parts[] = {"whole", "vertex", "edge"};
    const user_place place = place_for_user(memory, &found->loaded, feature.place);
    json_t *names = json_array();
    json_t *points = json_array();
    for (size_t end = 0; end < place.end_count; end++) {
        if (place.names[end]) {
            json_array_append_new(names, json_of_text(place.names[end]));
        }
        if (place.points[end].count) {
            json_t *point = json_array();
            for (size_t axis = 0; axis < place.points[end].count; axis++) {
                json_array_append_new(point, json_of_number(place.points[end].items[axis]));
            }
            json_array_append_new(points, point);
        }
    }
    return json_pack("{so sI so ss so so so so}", "role", json_of_text(feature.role), "input",
                     (json_int_t)feature.place.input + 1, "file", json_of_text(place.file), "part",
                     parts[place.end_count], "number",
                     place.number ? json_integer((json_int_t)place.number) : json_null(), "line",
                     place.line ? json_integer((json_int_t)place.line) : json_null(), "names",
                     names, "points", points);
}

static json_t *event_json(arena *memory, const solution *found) {
    const flip_event *event = &found->result.event;
    if (!event->kind) {
        return json_null();
    }
    json_t *features = json_array();
    for (size_t i = 0; i < event->feature_count; i++) {
        json_array_append_new(features, feature_json(memory, found, event->features[i]));
    }
    return json_pack("{so so}", "kind", json_of_text(event->kind), "features", features);
}

static json_t *projection_json(const projection *map) {
    return map->active ? json_pack("{s[ff] so}", "centre", map->longitude, map->latitude,
                                   "distortion", json_of_number(map->distortion))
                       : json_null();
}

void solution_print_json(arena *memory, const solution *found, FILE *stream) {
    const flip_result *result = &found->result;
    json_t *all = json_pack("{ss}", "problem", found->problem->name);
    if (found->request.decide) {
        json_object_set_new(all, "answer", json_boolean(result->answer));
        json_object_set_new(all, "threshold", json_of_number(found->request.threshold));
    } else {
        json_object_set_new(all, "value", json_of_number(result->value));
    }
    const flip_work work = result->work;
    json_object_update_new(
        all,
        json_pack("{ss so sI si sf so s{sI sI sI sI} so so}", "unit", found->loaded.unit,
                  "implementation", json_of_text(result->implementation), "n",
                  (json_int_t)found->loaded.n, "threads", found->request.threads, "seconds",
                  found->seconds, "setup_seconds", json_of_number(result->setup_seconds), "work",
                  "cells", (json_int_t)work.cells, "comparisons", (json_int_t)work.comparisons,
                  "steps", (json_int_t)work.steps, "decisions", (json_int_t)work.decisions, "event",
                  event_json(memory, found), "projection", projection_json(&found->loaded.map)));
    account_add_to_json(&found->loaded.account, all);
    json_print(all, stream);
}
