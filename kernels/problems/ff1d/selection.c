/* ff1d `selection`: the value in O(kn log n), or the greedy decision in O(kn).
 * The value is a distance between two vertices, so search those by rank: 2 log n selections in
 * their sorted matrix, each followed by a decision. Source: arXiv:2203.04548, section 2.1. */
#include "kernels/problems/ff1d/rests.h"

static double search_by_rank(flip_line_task *task) {
    const flip_sorted_matrix distances = flip_line_distances(task);
    flip_keyed *room = FLIP_TAKE(task->pool, flip_keyed, flip_matrix_select_room(&distances));
    double value = 0;
    uint64_t kept = 0;
    uint64_t lost = (uint64_t)distances.row_count * distances.column_count + 1;
    while (!task->pool->failed && lost - kept > 1) {
        const uint64_t rank = kept + (lost - kept) / 2;
        const double distance = flip_matrix_select(&distances, rank, room, task->work);
        if (distance <= value) {
            kept = rank;
        } else if (distance < task->above && flip_line_decide(&task->pair, distance, task->work)) {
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
    const size_t bytes = 9 * sizeof(flip_keyed) + sizeof(flip_rest);
    const flip_status status = flip_line_require_room(instance, request, bytes, &result->fault);
    return status == FLIP_OK ? flip_line_search_pairs(instance, request, search_by_rank, result)
                             : status;
}
