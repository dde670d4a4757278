#include "kernels/problems/replay/replay.h"

#include "kernels/base/basics.h"
#include "kernels/base/fault.h"

#include <float.h>
#include <math.h>

static bool has_right_shape(const flip_problem *problem, const flip_instance *instance,
                            const flip_witness *witness) {
    const flip_kind kind = problem->inputs[0].kind;
    if (witness->row_count == 0 ||
        witness->agent_count != (kind == FLIP_CURVE ? instance->input_count : 2)) {
        return false;
    }
    if (kind == FLIP_TREE || kind == FLIP_GRAPH) {
        bool known = witness->vertices;
        for (size_t i = 0; known && i < 2 * witness->row_count; i++) {
            known = witness->vertices[i] < instance->inputs[0].graph.vertex_count;
        }
        return known;
    }
    bool finite =
        witness->coordinates &&
        witness->dimension == (kind == FLIP_NETWORK ? 2 : instance->inputs[0].curve.dimension);
    for (size_t i = 0; finite && i < witness->row_count * witness->agent_count * witness->dimension;
         i++) {
        finite = isfinite(witness->coordinates[i]);
    }
    return finite;
}

/* Far from the origin a witness's coordinates are coarse. */
static double rounding_of(const flip_witness *witness) {
    double largest = 0;
    for (size_t i = 0;
         witness->coordinates && i < witness->row_count * witness->agent_count * witness->dimension;
         i++) {
        largest = flip_max(largest, fabs(witness->coordinates[i]));
    }
    return 4 * DBL_EPSILON * largest * (double)witness->dimension;
}

flip_status flip_witness_replay(const flip_problem *problem, const flip_instance *instance,
                                const flip_witness *witness, double *kept, flip_fault *fault) {
    static flip_replayer *const replayers[] = {
        [FLIP_CURVE] = flip_replay_on_curves,    [FLIP_LOOP] = flip_replay_on_curves,
        [FLIP_POLYGON] = flip_replay_in_polygon, [FLIP_TREE] = flip_replay_on_tree,
        [FLIP_GRAPH] = flip_replay_on_graph,     [FLIP_NETWORK] = flip_replay_on_networks};
    if (!has_right_shape(problem, instance, witness)) {
        return flip_fail(fault, FLIP_BAD_INPUT, "the motion's rows do not fit the instance");
    }
    double extent = 0;
    const flip_status status = flip_extent(problem, instance, &extent);
    if (status != FLIP_OK) {
        return status;
    }
    flip_replay replay = {.problem = problem, .instance = instance, .witness = witness};
    replay.scale = ldexp(1, -ilogb(flip_max(extent, DBL_MIN)));
    replay.rounding = rounding_of(witness) * replay.scale;
    replay.margin = FLIP_TOLERANCE / 2 * (extent * replay.scale) + replay.rounding;
    const char *flaw = replayers[problem->inputs[0].kind](&replay);
    *kept = replay.kept;
    return flip_pool_close(&replay.pool, flaw && !replay.pool.failed
                                             ? flip_fail(fault, FLIP_BAD_INPUT, "%s", flaw)
                                             : FLIP_OK);
}
