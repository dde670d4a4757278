/* ff1d `matrix-search`: the value in expected O(kn log n), or the greedy decision in O(kn).
 * It searches the same sorted matrix as `selection`, but keeps the cells that survive from one
 * decision to the next, so the whole search costs about one selection.
 * Source: Frederickson and Johnson (1984), on the decision of arXiv:2203.04548, section 2.1. */
#include "kernels/problems/ff1d/rests.h"

static bool keeps_apart(void *context, double threshold) {
    const flip_line_task *task = context;
    return flip_line_decide(&task->pair, threshold, task->work);
}

static double search_matrix(flip_line_task *task) {
    flip_matrix_search search = {flip_line_distances(task), keeps_apart,   task,
                                 {0, task->above},          task->threads, task->work};
    flip_matrix_narrow(task->pool, &search);
    return search.bracket.yes;
}

flip_status flip_line_matrix_search(const flip_instance *instance, const flip_request *request,
                                    flip_result *result) {
    /* Two lists of cells, the sorted vertices and the rests. */
    const size_t bytes = 7 * sizeof(flip_keyed) + sizeof(flip_rest);
    const flip_status status = flip_line_require_room(instance, request, bytes, &result->fault);
    return status == FLIP_OK ? flip_line_search_pairs(instance, request, search_matrix, result)
                             : status;
}
