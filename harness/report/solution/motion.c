/* The frames of a picture. The separation is not linear between a witness's rows, and is often
 * least between two of them, so long steps get frames of their own. */
#include "harness/report/solution/composition.h"

enum {
    SMOOTH_FRAMES = 700, /* over the whole motion */
    MOST_ROWS = 40000,   /* more are thinned out */
    MOST_BENDS = 200000,
    PATH_BUDGET = 20000000, /* triangles crossed */
    SEARCH_ROUNDS = 24,
};

/* `share` of the way from a row to the next. */
typedef struct instant {
    size_t row;
    double share;
} instant;

typedef struct filming {
    composition *picture;
    const flip_witness *witness;
    double *times;       /* of the rows, from 0 to 1 */
    scene_point *laps;   /* each row's progress, counted on round a loop */
    double *coordinates; /* of all agents at one instant */
    instant tightest;
} filming;

static double mixed(double from, double to, double share) {
    return share > 0 ? from + share * (to - from) : from;
}

static size_t next_row(instant when) {
    return when.row + (when.share > 0);
}

static void place_agents(const filming *film, instant when) {
    const size_t width = film->witness->agent_count * film->witness->dimension;
    const double *all = film->witness->coordinates;
    for (size_t i = 0; i < width; i++) {
        film->coordinates[i] =
            mixed(all[when.row * width + i], all[next_row(when) * width + i], when.share);
    }
}

static double measure(const filming *film, instant when) {
    place_agents(film, when);
    return metric_distance(&film->picture->metric, film->coordinates,
                           film->coordinates + film->witness->dimension);
}

static bool can_measure(const filming *film) {
    const scene_metric *metric = &film->picture->metric;
    return film->witness->agent_count == 2 && metric->kind != GRAPH_METRIC &&
           metric->path.steps < PATH_BUDGET;
}

/* The faster agent moves at a steady speed; a hop takes one tick. */
static void find_times(filming *film) {
    const flip_witness *witness = film->witness;
    const size_t last = witness->row_count - 1;
    const size_t width = witness->agent_count * witness->dimension;
    scene_metric straight = {.dimension = witness->dimension};
    for (size_t row = 1; row <= last && !witness->hops && width; row++) {
        double longest = 0;
        for (size_t at = row * width; at < (row + 1) * width; at += witness->dimension) {
            longest = fmax(longest, metric_distance(&straight, &witness->coordinates[at - width],
                                                    &witness->coordinates[at]));
        }
        film->times[row] = film->times[row - 1] + longest / (double)last;
    }
    const double total = film->times[last];
    for (size_t row = 1; row <= last; row++) {
        film->times[row] = total > 0 ? film->times[row] / total : (double)row / (double)last;
    }
}

static double counted_on(const solution *found, size_t agent, size_t row, double before) {
    const double *progress = &found->witness.progress[2 * row + agent];
    bool closed = false;
    const double count = (double)agent_curve(found, agent, &closed).count;
    if (!closed || row == 0) {
        return *progress + 1;
    }
    const double step = progress[0] - progress[-2];
    return before +
           (fabs(step) > 1.5 || step <= 1 - count ? step - count * round(step / count) : step);
}

static void find_laps(filming *film) {
    for (size_t row = 0; film->witness->progress && film->witness->agent_count == 2 &&
                         row < film->witness->row_count;
         row++) {
        const scene_point before = film->laps[row ? row - 1 : 0];
        film->laps[row] = (scene_point){counted_on(film->picture->found, 0, row, before.x),
                                        counted_on(film->picture->found, 1, row, before.y)};
    }
}

/* Where in a step the agents are nearest. The distance is convex along it. */
static double nearest_share(const filming *film, size_t row) {
    const flip_witness *witness = film->witness;
    if (film->picture->metric.kind == STRAIGHT_METRIC) {
        const size_t dimension = witness->dimension;
        const double *red = &witness->coordinates[2 * row * dimension];
        long double closing = 0;
        long double speed = 0;
        for (size_t axis = 0; axis < dimension; axis++, red++) {
            const long double gap = (long double)red[dimension] - red[0];
            const long double change = (long double)red[3 * dimension] - red[2 * dimension] - gap;
            closing -= gap * change;
            speed += change * change;
        }
        return speed > 0 ? (double)(closing / speed) : 0;
    }
    if (!(measure(film, (instant){row, 1e-6}) < witness->separations[row] &&
          measure(film, (instant){row, 1 - 1e-6}) < witness->separations[row + 1])) {
        return 0;
    }
    double low = 0;
    double high = 1;
    for (int round = 0; round < SEARCH_ROUNDS && can_measure(film); round++) {
        const double middle = (low + high) / 2;
        const bool falling =
            measure(film, (instant){row, middle + 1e-8}) < measure(film, (instant){row, middle});
        *(falling ? &low : &high) = middle;
    }
    return high < 1 ? low : 0;
}

/* How far along their curves the agents are from the vertices and edges that fix the value. */
static double distance_from_event(const solution *found, instant when) {
    const flip_witness *witness = &found->witness;
    const size_t agents = witness->agent_count;
    double sum = 0;
    for (size_t i = 0; witness->progress && i < found->result.event.feature_count; i++) {
        const flip_place place = found->result.event.features[i].place;
        const size_t agent = place.input + agents - found->loaded.instance.input_count;
        if (agent < agents) {
            const double progress =
                mixed(witness->progress[when.row * agents + agent],
                      witness->progress[next_row(when) * agents + agent], when.share);
            sum += fabs(progress - (double)place.index - (place.part == FLIP_EDGE ? 0.5 : 0));
        }
    }
    return sum;
}

/* A motion may touch the value many times. The moment shown is the one that `solve` names. */
static void consider(filming *film, instant when, double separation, double *tightest) {
    const solution *found = film->picture->found;
    const double gain = found->problem->classical ? separation - *tightest : *tightest - separation;
    const double tie = 1e-7 * *tightest;
    if (gain > tie || (gain >= -tie && distance_from_event(found, when) <
                                           distance_from_event(found, film->tightest))) {
        film->tightest = when;
        *tightest = separation;
    }
}

static void find_tightest(filming *film) {
    const flip_witness *witness = film->witness;
    const bool between_rows = !witness->hops && !film->picture->found->problem->classical;
    double tightest = witness->separations[0];
    for (size_t row = 1; row < witness->row_count; row++) {
        consider(film, (instant){row, 0}, witness->separations[row], &tightest);
    }
    for (size_t row = 0; between_rows && row + 1 < witness->row_count && can_measure(film); row++) {
        const instant when = {row, nearest_share(film, row)};
        if (when.share > 0 && when.share < 1) {
            consider(film, when, measure(film, when), &tightest);
        }
    }
}

static void add_positions(const filming *film, instant when, double time) {
    composition *picture = film->picture;
    const flip_witness *witness = film->witness;
    place_agents(film, when);
    for (size_t agent = 0; agent < witness->agent_count; agent++) {
        const double *at = film->coordinates + agent * witness->dimension;
        if (witness->vertices) {
            const uint32_t vertex = witness->vertices[when.row * witness->agent_count + agent];
            PUSH(picture->memory, picture->shown.positions, picture->places[vertex]);
            PUSH(picture->memory, picture->shown.vertices,
                 vertex_name(picture->memory, &picture->found->loaded, vertex));
        } else {
            PUSH(picture->memory, picture->shown.positions,
                 (scene_point){picture->shown.on_line ? time : at[picture->axes[0]],
                               at[picture->axes[1]]});
        }
    }
}

static void add_frame(const filming *film, instant when) {
    composition *picture = film->picture;
    scene *shown = &picture->shown;
    const size_t row = when.row;
    const size_t next = next_row(when);
    const bool tightest = row == film->tightest.row && when.share == film->tightest.share;
    scene_frame frame = {.time = mixed(film->times[row], film->times[next], when.share),
                         .separation = mixed(film->witness->separations[row],
                                             film->witness->separations[next], when.share),
                         .progress = {mixed(film->laps[row].x, film->laps[next].x, when.share),
                                      mixed(film->laps[row].y, film->laps[next].y, when.share)},
                         .first_bend = shown->bends.count};
    const double measured = can_measure(film) || tightest ? measure(film, when) : NAN;
    if (!isnan(measured) && film->witness->agent_count == 2) {
        frame.separation = when.share > 0 ? measured : frame.separation;
        frame.tethered = tightest || shown->bends.count < MOST_BENDS;
    }
    if (frame.tethered) {
        metric_bends(&picture->metric, &shown->bends);
    }
    add_positions(film, when, frame.time);
    if (tightest && picture->metric.kind == GRAPH_METRIC && picture->places) {
        graph_way(picture->memory, picture->found->loaded.instance.inputs[0].graph, picture->places,
                  shown->positions.items + shown->positions.count - 2,
                  film->witness->vertices ? &film->witness->vertices[2 * row] : NULL,
                  &shown->bends);
    }
    frame.tethered = frame.tethered || tightest;
    frame.bend_count = shown->bends.count - frame.first_bend;
    shown->tightest = tightest ? shown->frames.count : shown->tightest;
    PUSH(picture->memory, shown->frames, frame);
}

static void add_step(const filming *film, size_t row) {
    const bool moves =
        !film->witness->hops && row + 1 < film->witness->row_count && can_measure(film);
    const size_t pieces =
        moves ? 1 + (size_t)(SMOOTH_FRAMES * (film->times[row + 1] - film->times[row])) : 1;
    for (size_t piece = 0; piece < pieces; piece++) {
        const double share = (double)piece / (double)pieces;
        add_frame(film, (instant){row, share});
        if (row == film->tightest.row && share < film->tightest.share &&
            film->tightest.share < (double)(piece + 1) / (double)pieces) {
            add_frame(film, film->tightest);
        }
    }
}

/* Agents on a line keep their order, so the nearest two are found once. */
static void find_pair(scene *shown) {
    double least = INFINITY;
    shown->pair[1] = 1;
    for (size_t a = 0; shown->agents.count > 2 && a < shown->agents.count; a++) {
        for (size_t b = a + 1; b < shown->agents.count; b++) {
            const double gap = fabs(scene_position(shown, shown->tightest, a).y -
                                    scene_position(shown, shown->tightest, b).y);
            if (gap < least) {
                least = gap;
                shown->pair[0] = a;
                shown->pair[1] = b;
            }
        }
    }
}

void compose_motion(composition *picture) {
    const flip_witness *witness = &picture->found->witness;
    filming film = {.picture = picture,
                    .witness = witness,
                    .times = ARENA_NEW(picture->memory, double, witness->row_count),
                    .laps = ARENA_NEW(picture->memory, scene_point, witness->row_count),
                    .coordinates = ARENA_NEW(picture->memory, double,
                                             witness->agent_count * witness->dimension)};
    find_times(&film);
    find_laps(&film);
    find_tightest(&film);
    picture->metric.path.steps = picture->metric.query_count = 0;
    const size_t stride = witness->row_count / MOST_ROWS + 1;
    for (size_t row = 0; row < witness->row_count; row++) {
        if (row % stride == 0 || row == film.tightest.row || row + 1 == witness->row_count) {
            add_step(&film, row);
        }
    }
    find_pair(&picture->shown);
}
