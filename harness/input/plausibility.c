#include "harness/input/plausibility.h"

#include "harness/input/field.h"
#include "harness/input/tables/columns.h"
#include "kernels/base/basics.h"

#include <string.h>

/* Two columns are very often x and y, and three often hold a time or an id, so in the plane it
 * takes more to raise a doubt. */
enum { FEWEST_IN_PLANE = 5, FEWEST_IN_SPACE = 3, FEWEST_RISING = 8 };
static const double DWARFS_IN_PLANE = 1000, DWARFS_IN_SPACE = 100;

/* How far off a vertex must be: a first row and a planar placeholder in sizes of the rest of the
 * curve, and a placeholder on the globe in steps. */
static const double FAR_FIRST_ROW = 10, FAR_IN_PLANE = 50, FAR_ON_GLOBE = 4;

typedef struct stretch {
    const point_list *points;
    size_t first, count;
} stretch;

static const double *vertex_at(stretch part, size_t i) {
    return part.points->coordinates.items + (part.first + i) * part.points->dimension;
}

typedef struct axis_facts {
    double least, most;
    size_t rises, falls;
    size_t ones, even; /* the steps that are 1, and that equal the first */
    size_t whole;
} axis_facts;

static axis_facts facts_of(stretch part, size_t axis) {
    axis_facts facts = {.least = INFINITY, .most = -INFINITY};
    const double first_step =
        part.count > 1 ? vertex_at(part, 1)[axis] - vertex_at(part, 0)[axis] : 0;
    for (size_t i = 0; i < part.count; i++) {
        const double value = vertex_at(part, i)[axis];
        const double step = i ? value - vertex_at(part, i - 1)[axis] : 0;
        facts.least = flip_min(facts.least, value);
        facts.most = flip_max(facts.most, value);
        facts.rises += step > 0;
        facts.falls += step < 0;
        facts.ones += step == 1;
        facts.even += fabs(step - first_step) < 1e-6 * first_step;
        facts.whole += facts.whole == i && value == floor(value);
    }
    return facts;
}

/* What the axes other than one have. */
typedef struct other_axes {
    double extent;
    bool monotone, whole;
    size_t changes;
} other_axes;

static other_axes others_of(const axis_facts *all, size_t dimension, size_t axis, size_t count) {
    other_axes others = {.whole = true};
    for (size_t i = 0; i < dimension; i++) {
        if (i != axis) {
            others.extent = flip_max(others.extent, all[i].most - all[i].least);
            others.monotone = others.monotone || !all[i].rises != !all[i].falls;
            others.whole = others.whole && all[i].whole == count;
            others.changes = flip_max_size(others.changes, all[i].rises + all[i].falls);
        }
    }
    return others;
}

/* A constant 0 is left alone: it adds nothing, unless the other file has something else there. */
static const char *doubt_about(axis_facts axis, other_axes others, size_t count, bool in_space) {
    const bool enough = count >= (in_space ? FEWEST_IN_SPACE : FEWEST_IN_PLANE);
    const bool whole = axis.whole == count;
    const bool rising = !axis.falls && 2 * axis.rises >= count;
    if (looks_like_unix_time(axis.least) && looks_like_unix_time(axis.most) &&
        others.extent < axis.least / 100) {
        return "looks like a clock";
    }
    if (whole && axis.ones == count - 1 && (enough || (count > 2 && !others.whole))) {
        return "counts the rows";
    }
    if (enough && axis.least == axis.most && axis.most != 0 && others.extent > 0) {
        return "is constant";
    }
    if (in_space && enough && rising &&
        (axis.even == count - 1 || (whole && !others.whole) ||
         (count >= FEWEST_RISING && !others.monotone))) {
        return "looks like a clock";
    }
    if (in_space && whole && axis.rises + axis.falls > 0 &&
        3 * (axis.rises + axis.falls) <= others.changes &&
        !(axis.rises && axis.falls && others.whole)) {
        return "changes so seldom that it may number tracks, which --select picks from";
    }
    const double ratio = in_space ? DWARFS_IN_SPACE : DWARFS_IN_PLANE;
    return count > 2 && others.extent > 0 && axis.most - axis.least > ratio * others.extent
               ? "has a scale that dwarfs the others'"
               : NULL;
}

static stretch longest_track(const point_list *points) {
    stretch longest = {points, 0, 0};
    for (size_t t = 0, first = 0; t < points->tracks.count;
         first += points->tracks.items[t++].count) {
        if (points->tracks.items[t].count > longest.count) {
            longest = (stretch){points, first, points->tracks.items[t].count};
        }
    }
    return longest;
}

static void check_axes(const source *file, const point_list *points, bool geographic) {
    enum { MOST_AXES = 32 };
    const size_t dimension = flip_min_size(points->dimension, geographic ? 2 : MOST_AXES);
    const stretch track = longest_track(points);
    axis_facts facts[MOST_AXES];
    for (size_t axis = 0; axis < dimension; axis++) {
        facts[axis] = facts_of(track, axis);
    }
    for (size_t axis = 0; axis < dimension && dimension > 1; axis++) {
        const bool tabled = axis < file->account->columns.count;
        const column_use use =
            tabled ? file->account->columns.items[axis] : (column_use){.number = axis + 1};
        const char *doubt =
            use.name && column_role_of(field_of(use.name)) == TIME_ROLE
                ? "is named like a clock"
                : doubt_about(facts[axis], others_of(facts, dimension, axis, track.count),
                              track.count, dimension > 2);
        if (doubt) {
            source_warn(file, 0, "%s is read as a coordinate, but %s; say which are with --columns",
                        use.name ? arena_format(file->memory, "column '%s'",
                                                field_shown(file->memory, field_of(use.name)))
                                 : arena_format(file->memory, "column %zu", use.number),
                        doubt);
        }
    }
}

/* As "100", "100 2" or "100 0 0" do above a hundred rows. */
static bool first_counts_rows(const point_list *points) {
    const double *first = points->coordinates.items;
    const double rows = (double)points->lines.count - 1;
    bool counts = first[0] == rows;
    for (size_t axis = 1; axis < points->dimension; axis++) {
        counts = counts && (first[axis] == (double)points->dimension ||
                            (first[axis] == 0 && rows >= FEWEST_RISING));
    }
    return counts;
}

static const char *doubt_about_first_row(const point_list *points) {
    const double *first = points->coordinates.items;
    const stretch rest = {points, 1, points->lines.count - 1};
    double away = 0;
    double size = 0;
    bool numbers_columns = points->dimension > 1 && (first[0] == 0 || first[0] == 1);
    bool whole = false;
    for (size_t axis = 0; axis < points->dimension; axis++) {
        const axis_facts facts = facts_of(rest, axis);
        away =
            hypot(away, flip_max(0, flip_max(facts.least - first[axis], first[axis] - facts.most)));
        size = hypot(size, facts.most - facts.least);
        numbers_columns = numbers_columns && first[axis] == first[0] + (double)axis;
        whole = whole || facts.whole > 0;
    }
    return first_counts_rows(points)                 ? "counts the rows below it"
           : numbers_columns && !whole               ? "numbers the columns"
           : size > 0 && away > FAR_FIRST_ROW * size ? "is far from all the others"
                                                     : NULL;
}

void points_check_guesses(const source *file, const point_list *points, bool geographic) {
    const size_t count = points->lines.count;
    if (points->guessed && !geographic && points->dimension > flip_max_size(count, 2) &&
        (count == 1 || points->dimension > 4)) {
        source_warn(file, points->lines.items[0],
                    "it is read as %zu %s with %zu dimensions; if the rows are series, write one "
                    "vertex a line, and if not, confirm it with --columns",
                    count, count == 1 ? "vertex" : "vertices", points->dimension);
    } else if (points->guessed) {
        check_axes(file, points, geographic);
    }
    const bool bare = points->bare_line && points->bare_line == points->lines.items[0];
    const char *doubt = bare && count > 2 ? doubt_about_first_row(points) : NULL;
    if (doubt) {
        source_warn(file, points->bare_line,
                    "the first row is read as a vertex, but %s; --header %zu leaves it out, "
                    "and --header none confirms it",
                    doubt, points->bare_line);
    }
}

static bool may_be_placeholder(const double *point, size_t dimension, bool geographic) {
    if (dimension == 1) {
        return point[0] == -999 || point[0] == -9999;
    }
    return is_placeholder(point[0], point[1]) || is_placeholder(point[1], point[0]) ||
           (geographic && (point[0] == 181 || point[1] == 91));
}

/* Of the real positions: their mean step on the globe, and their box's diagonal in the plane. */
static double spread_of(stretch track, bool geographic) {
    const size_t across = track.points->dimension > 1;
    double low[2] = {INFINITY, INFINITY};
    double high[2] = {-INFINITY, -INFINITY};
    double length = 0;
    size_t steps = 0;
    const double *last = NULL;
    for (size_t i = 0; i < track.count; i++) {
        const double *point = vertex_at(track, i);
        if (may_be_placeholder(point, track.points->dimension, geographic)) {
            continue;
        }
        for (size_t axis = 0; axis < 2; axis++) {
            low[axis] = flip_min(low[axis], point[axis * across]);
            high[axis] = flip_max(high[axis], point[axis * across]);
        }
        length += last ? hypot(point[0] - last[0], point[across] - last[across]) : 0;
        steps += last != NULL;
        last = point;
    }
    return !steps || length == 0 ? INFINITY
           : geographic          ? FAR_ON_GLOBE * length / (double)steps
                                 : FAR_IN_PLANE * hypot(high[0] - low[0], high[1] - low[1]);
}

/* Marks those that are far from the real positions before and after them. */
static size_t mark_placeholders(stretch track, bool geographic, bool *marked) {
    const size_t dimension = track.points->dimension;
    const size_t across = dimension > 1;
    double spread = NAN;
    size_t count = 0;
    for (size_t i = 0, before = SIZE_MAX, after = 0; i < track.count; i++) {
        const double *point = vertex_at(track, i);
        if (!may_be_placeholder(point, dimension, geographic)) {
            before = i;
            continue;
        }
        spread = isnan(spread) ? spread_of(track, geographic) : spread;
        for (after = flip_max_size(after, i);
             after < track.count &&
             may_be_placeholder(vertex_at(track, after), dimension, geographic);) {
            after++;
        }
        double nearest = INFINITY;
        const size_t neighbours[] = {before, after};
        for (size_t n = 0; n < 2; n++) {
            const double *other =
                neighbours[n] < track.count ? vertex_at(track, neighbours[n]) : NULL;
            nearest =
                other ? flip_min(nearest, hypot(point[0] - other[0], point[across] - other[across]))
                      : nearest;
        }
        marked[track.first + i] = nearest > spread || (geographic && across && fabs(point[1]) > 90);
        count += marked[track.first + i];
    }
    return count;
}

static void remove_marked(point_list *points, const bool *marked) {
    const size_t dimension = points->dimension;
    size_t kept = 0;
    size_t kept_tracks = 0;
    for (size_t t = 0, i = 0; t < points->tracks.count; t++) {
        const track_span track = points->tracks.items[t];
        const size_t first = kept;
        for (const size_t end = i + track.count; i < end; i++) {
            memmove(points->coordinates.items + kept * dimension,
                    points->coordinates.items + i * dimension, dimension * sizeof(double));
            points->lines.items[kept] = points->lines.items[i];
            kept += !marked[i];
        }
        points->tracks.items[kept_tracks] = (track_span){track.label, kept - first};
        kept_tracks += kept > first;
    }
    points->tracks.count = kept_tracks;
    points->lines.count = kept;
    points->coordinates.count = kept * dimension;
}

bool points_check_placeholders(const source *file, point_list *points, bool geographic, bool skip) {
    bool *marked = ARENA_NEW(file->memory, bool, points->lines.count);
    size_t count = 0;
    for (size_t t = 0, first = 0; t < points->tracks.count;
         first += points->tracks.items[t++].count) {
        count += mark_placeholders((stretch){points, first, points->tracks.items[t].count},
                                   geographic, marked);
    }
    if (count && skip) {
        file->account->skipped += count;
        remove_marked(points, marked);
    } else if (count) {
        size_t first = 0;
        while (!marked[first]) {
            first++;
        }
        const double *point = points->coordinates.items + first * points->dimension;
        source_warn(
            file, points->lines.items[first],
            "%zu %s at %g%s, far from the rest, which often means that there was no position; "
            "--skip-missing leaves %s out",
            count, count == 1 ? "vertex is" : "vertices are", point[0],
            points->dimension > 1 ? arena_format(file->memory, ",%g", point[1]) : "",
            count == 1 ? "it" : "them");
    }
    return points->lines.count || source_fail(file, 0, "no vertex has a position");
}
