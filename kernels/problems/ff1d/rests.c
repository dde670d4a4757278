#include "kernels/problems/ff1d/rests.h"

#include "kernels/base/basics.h"
#include "kernels/base/fault.h"

#include <math.h>

static size_t highest_vertex(flip_line_agent agent, double sign, flip_work *work) {
    size_t highest = 0;
    double record = -INFINITY;
    for (size_t i = 0; i < agent.count; i++, work->steps++) {
        if (sign * agent.at[i] > record) {
            record = sign * agent.at[i];
            highest = i;
        }
    }
    return highest;
}

/* Reads from the curve's end to the cut, and so fills the list from its back. */
static flip_rests rests_of(flip_pool *pool, flip_line_agent agent, double sign, size_t cut,
                           bool towards_end, flip_work *work) {
    const size_t length = towards_end ? agent.count - cut : cut + 1;
    flip_rest *rests = FLIP_TAKE(pool, flip_rest, length);
    size_t first = length;
    double record = -INFINITY;
    double dip = INFINITY;
    uint64_t steps = 0;
    for (size_t i = 0; rests && i < length; i++, steps++) {
        const size_t vertex = towards_end ? agent.count - 1 - i : i;
        const double height = sign * agent.at[vertex];
        dip = flip_min(dip, height);
        if (height >= record) {
            record = height;
            rests[--first] = (flip_rest){height, dip, vertex};
        }
    }
    work->steps += steps;
    return (flip_rests){rests ? rests + first : NULL, length - first};
}

flip_line_pair flip_line_pair_cut(flip_pool *pool, flip_line_agent red, flip_line_agent blue,
                                  flip_work *work) {
    flip_line_pair pair = {.red = red, .blue = blue};
    const size_t red_cut = highest_vertex(red, -1, work);
    const size_t blue_cut = highest_vertex(blue, 1, work);
    for (int towards_end = 0; towards_end < 2; towards_end++) {
        pair.halves[towards_end].red = rests_of(pool, red, -1, red_cut, towards_end, work);
        pair.halves[towards_end].blue = rests_of(pool, blue, 1, blue_cut, towards_end, work);
    }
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

flip_sorted_matrix flip_line_distances(const flip_line_task *task) {
    const flip_line_agent red = task->pair.red;
    const flip_line_agent blue = task->pair.blue;
    flip_sorted_matrix matrix = {.row_count = blue.count, .column_count = red.count};
    matrix.blue = flip_keyed_sorted_on(task->threads, task->pool, blue.at, blue.count, task->work);
    matrix.red = flip_keyed_sorted_on(task->threads, task->pool, red.at, red.count, task->work);
    return matrix;
}

flip_status flip_line_require_room(const flip_instance *instance, const flip_request *request,
                                   size_t bytes_per_vertex, flip_fault *fault) {
    size_t longest = 0;
    for (size_t i = 0; !request->decide && i < instance->input_count; i++) {
        longest = flip_max_size(longest, instance->inputs[i].curve.count);
    }
    if (longest > INT32_MAX) {
        return flip_fail(fault, FLIP_TOO_LARGE,
                         "a sorted matrix takes fewer than 2^31 vertices a curve; use linear");
    }
    return flip_require_memory(request, (double)bytes_per_vertex * (double)longest, "use linear",
                               fault);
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
        flip_line_task task = {
            &scratch, flip_line_pair_cut(&scratch, agents[i - 1], agents[i], &result->work), level,
            request->threads, &result->work};
        if (!scratch.failed && !flip_line_decide(&task.pair, level, &result->work)) {
            kept = !request->decide;
            level = request->decide ? level : search(&task);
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
