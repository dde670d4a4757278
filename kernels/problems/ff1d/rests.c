#include "kernels/problems/ff1d/rests.h"

#include "kernels/base/basics.h"

#include <math.h>

static size_t highest_vertex(flip_line_agent agent, double sign) {
    size_t highest = 0;
    double record = -INFINITY;
    for (size_t i = 0; i < agent.count; i++) {
        if (sign * agent.at[i] > record) {
            record = sign * agent.at[i];
            highest = i;
        }
    }
    return highest;
}

/* Reads from the curve's end to the cut, and so fills the list from its back. */
static flip_rests rests_of(flip_pool *pool, flip_line_agent agent, double sign, size_t cut,
                           bool towards_end) {
    const size_t length = towards_end ? agent.count - cut : cut + 1;
    flip_rest *rests = FLIP_TAKE(pool, flip_rest, length);
    size_t first = length;
    double record = -INFINITY;
    double dip = INFINITY;
    for (size_t i = 0; rests && i < length; i++) {
        const size_t vertex = towards_end ? agent.count - 1 - i : i;
        const double height = sign * agent.at[vertex];
        dip = flip_min(dip, height);
        if (height >= record) {
            record = height;
            rests[--first] = (flip_rest){height, dip, vertex};
        }
    }
    return (flip_rests){rests ? rests + first : NULL, length - first};
}

flip_line_pair flip_line_pair_cut(flip_pool *pool, flip_line_agent red, flip_line_agent blue,
                                  flip_work *work) {
    flip_line_pair pair = {.red = red, .blue = blue};
    const size_t red_cut = highest_vertex(red, -1);
    const size_t blue_cut = highest_vertex(blue, 1);
    for (int towards_end = 0; towards_end < 2; towards_end++) {
        pair.halves[towards_end].red = rests_of(pool, red, -1, red_cut, towards_end);
        pair.halves[towards_end].blue = rests_of(pool, blue, 1, blue_cut, towards_end);
    }
    work->steps += 2 * (red.count + blue.count);
    return pair;
}

/* Blue goes to its last rest that clears Red's dip, and Red to its first rest past that dip. */
static bool decide_half(flip_line_half half, double threshold, flip_work *work) {
    const flip_rest *red = half.red.at;
    const flip_rest *blue = half.blue.at;
    const flip_rest *const red_last = red + half.red.count - 1;
    const flip_rest *const blue_last = blue + half.blue.count - 1;
    bool through = false;
    while (!through && blue->dip + red->height >= threshold &&
           blue->height + red->dip >= threshold) {
        const double dip = red->dip;
        while (blue < blue_last && blue[1].height + dip >= threshold) {
            blue++;
        }
        while (red < red_last && red->dip == dip) {
            red++;
        }
        through = blue == blue_last;
    }
    work->steps += (uint64_t)(red - half.red.at) + (uint64_t)(blue - half.blue.at);
    return through;
}

bool flip_line_decide(const flip_line_pair *pair, double threshold, flip_work *work) {
    work->decisions++;
    return threshold <= 0 || (decide_half(pair->halves[0], threshold, work) &&
                              decide_half(pair->halves[1], threshold, work));
}

flip_status flip_line_search_pairs(const flip_instance *instance, const flip_request *request,
                                   flip_line_search *search, flip_result *result) {
    flip_pool pool = {0};
    const flip_line_agent *agents = flip_line_agents(&pool, instance);
    double level = request->decide ? request->threshold : INFINITY;
    flip_status status = FLIP_OK;
    bool kept = true;
    for (size_t i = 1; agents && status == FLIP_OK && kept && i < instance->input_count; i++) {
        flip_pool scratch = {0};
        const flip_line_pair pair =
            flip_line_pair_cut(&scratch, agents[i - 1], agents[i], &result->work);
        if (!scratch.failed && !flip_line_decide(&pair, level, &result->work)) {
            kept = !request->decide;
            level = request->decide ? level : search(&scratch, &pair, level, &result->work);
        }
        status = flip_pool_close(&scratch, FLIP_OK);
    }
    if (request->decide) {
        result->answer = kept;
    } else {
        result->value = level;
    }
    return flip_pool_close(&pool, status);
}
