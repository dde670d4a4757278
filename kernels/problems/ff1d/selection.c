/* ff1d `selection`: the value in O(kn log n), or the greedy decision in O(kn).
 * The value is a distance between two vertices, so search those by rank: 2 log n selections in
 * their sorted matrix, each followed by a decision. Source: arXiv:2203.04548, section 2.1. */
#include "kernels/base/fault.h"
#include "kernels/problems/ff1d/rests.h"
#include "kernels/search/matrix.h"

static double search_by_rank(flip_pool *pool, const flip_line_pair *pair, double above,
                             flip_work *work) {
    const flip_sorted_matrix distances = flip_sorted_matrix_of(
        pool, pair->blue.at, pair->blue.count, pair->red.at, pair->red.count, work);
    double value = 0;
    uint64_t kept = 0;
    uint64_t lost = (uint64_t)pair->red.count * pair->blue.count + 1;
    while (!pool->failed && lost - kept > 1) {
        const uint64_t rank = kept + (lost - kept) / 2;
        const double distance = flip_sorted_matrix_select(&distances, rank, work);
        if (distance <= value) {
            kept = rank;
        } else if (distance < above && flip_line_decide(pair, distance, work)) {
            kept = rank;
            value = distance;
        } else {
            lost = rank;
        }
    }
    return value;
}

flip_status flip_line_selection(const flip_instance *instance, const flip_request *request,
                                flip_result *result) {
    /* Two lists of cells for the selection, the sorted vertices and the rests. */
    const double bytes_per_vertex = 9 * sizeof(flip_keyed) + sizeof(flip_rest);
    for (size_t i = 0; !request->decide && i < instance->input_count; i++) {
        const size_t count = instance->inputs[i].curve.count;
        if (count > INT32_MAX) {
            return flip_fail(&result->fault, FLIP_TOO_LARGE,
                             "selection takes fewer than 2^31 vertices a curve; use linear");
        }
        const flip_status status = flip_require_memory(request, bytes_per_vertex * (double)count,
                                                       "use linear", &result->fault);
        if (status != FLIP_OK) {
            return status;
        }
    }
    return flip_line_search_pairs(instance, request, search_by_rank, result);
}
