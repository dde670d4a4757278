/* The connected parts of a cell complex's free space, found one at a time. */
#pragma once

#include "kernels/problems/sdw-network/complex.h"

/* A gate, as the cell in which it was found numbers it. */
typedef struct flip_passage {
    flip_edge_pair cell;
    uint32_t parent; /* the passage through which the cell was entered */
    uint8_t gate;
    uint8_t parent_gate; /* as this cell numbers it */
    bool forward;        /* Red came onto its edge by the first end */
} flip_passage;

/* The farthest that Red gets along an edge from one end. */
typedef struct flip_stretch {
    double share;
    flip_edge_pair cell;
    uint32_t passage; /* the gate from which it goes; UINT32_MAX if there is none */
    uint8_t gate;
} flip_stretch;

typedef struct flip_flood {
    flip_pool *pool;
    flip_complex complex;
    bool keeps_passages; /* all of the last part's stay, for a witness */
    bool thorough;       /* a part is searched to its end even once it covers */
    double threshold;
    uint8_t *crossed; /* for each cell, a bit for each gate that it has been crossed from or to */
    uint8_t *found;   /* for each side, a bit for each slot */
    flip_passage *passages;
    size_t count, capacity;
    flip_stretch *stretches; /* two for each of Red's edges, by `forward` */
    uint32_t *touched;       /* the stretches that the present part has set */
    size_t touched_count, covered_count;
    flip_work *work;
} flip_flood;

flip_status flip_flood_make(flip_pool *pool, const flip_instance *instance,
                            const flip_request *request, flip_result *result, flip_flood *flood);

/* A flip_decision. After a yes the stretches are those of the part that covers. If memory runs out
 * the answer is no and the pool has failed. */
bool flip_flood_decide(void *context, double threshold);

/* Answers a request. `search` finds the value, in the frame, from decisions. */
flip_status flip_flood_solve(const flip_instance *instance, const flip_request *request,
                             double (*search)(flip_flood *flood), flip_result *result);
