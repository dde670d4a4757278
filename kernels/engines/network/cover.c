#include "kernels/engines/network/cover.h"

#include "kernels/base/basics.h"

#include <stdlib.h>

/* A part that meets the last one joins it, which keeps the list short. */
void flip_cover_add(flip_cover *cover, flip_edge_part part) {
    flip_edge_part *last = cover->count ? &cover->parts[cover->count - 1] : NULL;
    if (last && last->edge == part.edge && part.low <= last->high && last->low <= part.high) {
        *last = (flip_edge_part){part.edge, flip_min(last->low, part.low),
                                 flip_max(last->high, part.high)};
    } else if (FLIP_RESERVE(cover->pool, cover->parts, cover->capacity, cover->count + 1)) {
        cover->parts[cover->count++] = part;
    }
}

static int by_edge_and_start(const void *first, const void *second) {
    const flip_edge_part *a = first;
    const flip_edge_part *b = second;
    return a->edge != b->edge ? (a->edge > b->edge) - (a->edge < b->edge)
                              : (a->low > b->low) - (a->low < b->low);
}

bool flip_cover_is_whole(flip_cover *cover, flip_graph graph) {
    const size_t count = cover->count;
    cover->count = 0;
    if (cover->pool->failed || count < graph.edge_count) {
        return false;
    }
    qsort(cover->parts, count, sizeof *cover->parts, by_edge_and_start);
    for (size_t edge = 0, i = 0; edge < graph.edge_count; edge++) {
        double reached = -1;
        for (; i < count && cover->parts[i].edge == edge; i++) {
            if (cover->parts[i].low <= flip_max(reached, 0)) {
                reached = flip_max(reached, cover->parts[i].high);
            }
        }
        if (reached < graph.lengths[edge]) {
            return false;
        }
    }
    return true;
}
