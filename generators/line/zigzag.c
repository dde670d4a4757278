/* Curves on a line that swing ever wider to their middle and ever narrower after it, so that every
 * vertex is a record from one end: a rest, or the dip between two. Neighbours overlap by half and
 * must swing in step. Each pair's swings leave out one band of widths, a little wider than any
 * other step, and crossing that band fixes the value. */
#include "generators/generator.h"
#include "kernels/base/basics.h"
#include "kernels/base/fault.h"

enum { AGENTS, SECOND_LENGTH };

static const generator_setting settings[] = {
    [AGENTS] = {"k", "the number of agents; ff1d takes more than 2", NULL, 2, 2, 1 << 20, true},
    [SECOND_LENGTH] = {"m", "the vertices of every second curve; 0 means n", NULL, 0, 0, 1 << 30,
                       true},
};

/* A shorter curve has no room for the band. */
enum { FEWEST_FOR_BAND = 64 };

typedef struct band {
    double from, width;
} band;

/* The i-th of `steps` rising levels from low to high; those between the two are jittered. */
static double level(size_t i, size_t steps, double low, double high, flip_random *random) {
    const double jitter = i == 0 || i == steps ? 0 : flip_random_between(random, -0.25, 0.25);
    return steps == 0 ? low : low + (high - low) * (((double)i + jitter) / (double)steps);
}

/* Fills a half from its end inward. Odd vertices lie above the centre. The last vertex inside the
 * band lies above it if the agent is to be the upper one of the pair that meets there. */
static void fill_half(double *curve, size_t count, bool from_end, bool upper, double centre,
                      band skip, flip_random *random) {
    const size_t length = from_end ? count / 2 : count - count / 2;
    size_t inside = (size_t)(skip.from / (1 - skip.width) * (double)length);
    inside -= inside > 0 && (from_end ? count - 1 - inside : inside) % 2 != upper;
    for (size_t i = 0; i < length; i++) {
        const size_t vertex = from_end ? count - 1 - i : i;
        const double swing = i <= inside ? level(i, inside, 0, skip.from, random)
                                         : level(i - inside - 1, length - inside - 2,
                                                 skip.from + skip.width, 1, random);
        curve[vertex] = centre + (vertex % 2 ? swing : -swing);
    }
}

static flip_status make(generator_request *request, generated *out, flip_fault *fault) {
    const size_t agents = (size_t)request->settings[AGENTS];
    const size_t second = (size_t)request->settings[SECOND_LENGTH];
    const size_t lengths[2] = {request->n, second ? second : request->n};
    if (agents > 2 && !request->problem->repeats_last) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT, "%s has two agents, so k must be 2",
                         request->problem->name);
    }
    const size_t shortest = flip_min_size(lengths[0], lengths[1]);
    const band skip = {flip_random_between(&request->random, 0.4, 0.5),
                       4 / (double)flip_max_size(shortest, FEWEST_FOR_BAND)};
    flip_input *inputs = generated_inputs(out, agents);
    double centre = 0;
    for (size_t i = 0; inputs && i < agents; i++) {
        const size_t count = lengths[i % 2];
        double *curve = FLIP_TAKE(&out->pool, double, count);
        if (!curve) {
            return FLIP_NO_MEMORY;
        }
        fill_half(curve, count, false, i % 2 == 1, centre, skip, &request->random);
        fill_half(curve, count, true, i % 2 == 0, centre, skip, &request->random);
        inputs[i].curve = (flip_curve){curve, count, 1};
        /* Each pair is tighter than the last, so that a search cannot skip any. */
        centre += 1 + ((double)agents - 2 - (double)i) / (double)(4 * agents);
    }
    out->known = !request->problem->classical && shortest >= FEWEST_FOR_BAND;
    out->low = out->high = 1 - skip.width;
    return inputs ? FLIP_OK : FLIP_NO_MEMORY;
}

const generator zigzag_generator = {
    .name = "zigzag",
    .summary = "curves on a line in which every vertex is a rest or the dip between two",
    .serves = "ff1d ff frechet",
    .hard_for = "ff1d",
    .settings = settings,
    .setting_count = FLIP_COUNT(settings),
    .make = make,
};
