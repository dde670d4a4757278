/* What one task of each kind of query does: all pairs, pairs within a distance, the nearest. */
#include "kernels/base/fault.h"
#include "kernels/base/sort.h"
#include "kernels/collections/collection.h"
#include "kernels/engines/freespace/space.h"
#include "kernels/problems/dff/pair_lanes.h"

#include <math.h>

/* A task of all pairs stays short beside a round. */
enum { PAIRS_IN_TASK = 256, CELLS_IN_TASK = 1 << 26 };

/* In a subtree so small, trying each curve is quicker than bounding its halves. */
enum { SCANNED_CURVES = 16 };

typedef struct task_state {
    const flip_inquiry *inquiry;
    flip_measure measure;
    flip_task task;
    const flip_prepared *red;
    const double *key;
    flip_findings *found;
    size_t start; /* of this task's pairs among the findings */
} task_state;

static task_state begin(const flip_inquiry *inquiry, flip_task task, flip_findings *found) {
    const flip_collection *queries = flip_inquiry_queries(inquiry);
    return (task_state){inquiry,
                        inquiry->query->measure,
                        task,
                        &queries->curves[task.a],
                        flip_index_key(&queries->index, task.a),
                        found,
                        found->count};
}

static bool make_room(flip_findings *found, size_t more) {
    return FLIP_RESERVE(&found->pool, found->pairs, found->capacity, found->count + more);
}

static double value_with(const task_state *now, size_t b) {
    double value = 0;
    now->found->pool.failed |=
        flip_measure_value(now->measure, now->red, &now->inquiry->collection->curves[b], &value,
                           &now->found->work) != FLIP_OK;
    return value;
}

/* A flipped decision says yes at a tie, so it is asked just above the distance: by one double if it
 * is exact, and else by more than a continuous one is eased. */
static bool is_at_most(const task_state *now, size_t b, double distance) {
    const flip_collection *collection = now->inquiry->collection;
    const bool classical = flip_measure_is_classical(now->measure);
    if (now->measure == FLIP_FF) {
        distance +=
            4 * FLIP_SLACK *
            flip_index_span(&collection->index, now->key, flip_index_key(&collection->index, b));
    }
    bool answer = false;
    now->found->pool.failed |=
        flip_measure_decide(now->measure, now->red, &collection->curves[b],
                            classical ? distance : nextafter(distance, INFINITY), &answer,
                            &now->found->work) != FLIP_OK;
    return answer == classical;
}

static double bound_of(const task_state *now, flip_subtree tree) {
    now->found->work.steps++;
    return flip_index_bound(&now->inquiry->collection->index, tree, now->key,
                            flip_measure_is_classical(now->measure));
}

/* ---- All pairs ---- */

/* Short discrete curves wait here for a SIMD lane each. */
typedef struct lane_queue {
    flip_curve curves[FLIP_PAIR_LANES];
    flip_pair *pairs[FLIP_PAIR_LANES];
    size_t count;
} lane_queue;

static void solve_queue(const task_state *now, lane_queue *queue) {
    double values[FLIP_PAIR_LANES];
    if (queue->count) {
        FLIP_SIMD_PICK(flip_pair_lanes)
        (now->red->curve, queue->curves, queue->count, flip_measure_is_classical(now->measure),
         values, &now->found->work);
    }
    for (size_t i = 0; i < queue->count; i++) {
        flip_pair *pair = queue->pairs[i];
        pair->value = isnan(values[i]) ? value_with(now, pair->b) : values[i];
    }
    queue->count = 0;
}

static void find_all(const flip_inquiry *inquiry, flip_task task, flip_findings *found) {
    const task_state now = begin(inquiry, task, found);
    if (!make_room(found, task.end - task.first)) {
        return;
    }
    const bool by_lanes =
        flip_measure_is_discrete(now.measure) && now.red->curve.count <= FLIP_LONGEST_IN_LANES;
    lane_queue queue;
    queue.count = 0;
    for (size_t b = task.first; b < task.end && !found->pool.failed; b++) {
        const flip_curve blue = inquiry->collection->curves[b].curve;
        flip_pair *pair = &found->pairs[found->count++];
        *pair = (flip_pair){.a = task.a, .b = b};
        if (!by_lanes || blue.count > FLIP_LONGEST_IN_LANES) {
            pair->value = value_with(&now, b);
            continue;
        }
        queue.curves[queue.count] = blue;
        queue.pairs[queue.count++] = pair;
        if (queue.count == FLIP_PAIR_LANES) {
            solve_queue(&now, &queue);
        }
    }
    solve_queue(&now, &queue);
}

static double longest_curve(const flip_collection *collection) {
    size_t longest = 1;
    for (size_t i = 0; i < flip_collection_count(collection); i++) {
        longest = flip_max_size(longest, collection->curves[i].curve.count);
    }
    return (double)longest;
}

flip_status flip_collection_pairs(const flip_collection *collection, const flip_query *query,
                                  flip_fault *fault) {
    const double cells = longest_curve(collection) *
                         longest_curve(query && query->queries ? query->queries : collection);
    const flip_inquiry inquiry = {collection, query, find_all,
                                  .task_width =
                                      (size_t)flip_min(CELLS_IN_TASK / cells + 1, PAIRS_IN_TASK)};
    return flip_inquiry_run(&inquiry, fault);
}

/* ---- Within a distance ---- */

static void gather_within(const task_state *now, flip_subtree tree) {
    const double distance = now->inquiry->distance;
    flip_findings *found = now->found;
    if (found->pool.failed || bound_of(now, tree) > distance) {
        return;
    }
    if (tree.end - tree.first > SCANNED_CURVES) {
        gather_within(now, (flip_subtree){tree.first, flip_subtree_middle(tree)});
        gather_within(now, (flip_subtree){flip_subtree_middle(tree), tree.end});
        return;
    }
    for (size_t leaf = tree.first; leaf < tree.end; leaf++) {
        const size_t b = now->inquiry->collection->index.order[leaf];
        if (b >= now->task.first && b < now->task.end &&
            bound_of(now, (flip_subtree){leaf, leaf + 1}) <= distance &&
            is_at_most(now, b, distance) && make_room(found, 1)) {
            found->pairs[found->count++] = (flip_pair){now->task.a, b, NAN};
        }
    }
}

static void find_within(const flip_inquiry *inquiry, flip_task task, flip_findings *found) {
    const task_state now = begin(inquiry, task, found);
    gather_within(&now, (flip_subtree){0, inquiry->collection->index.count});
    const size_t count = found->count - now.start;
    flip_keyed *sorted = count > 1 ? FLIP_TAKE(&found->pool, flip_keyed, 2 * count) : NULL;
    if (!sorted) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const size_t b = found->pairs[now.start + i].b;
        sorted[i] = (flip_keyed){(double)b, b};
    }
    flip_work uncounted = {0}; /* it would depend on how the tasks are cut */
    flip_keyed_sort(sorted, sorted + count, count, &uncounted);
    for (size_t i = 0; i < count; i++) {
        found->pairs[now.start + i].b = sorted[i].tag;
    }
    flip_pool_return(&found->pool, sorted);
}

flip_status flip_collection_within(const flip_collection *collection, const flip_query *query,
                                   double distance, flip_fault *fault) {
    if (isnan(distance)) {
        flip_fault_clear(fault);
        return flip_fail(fault, FLIP_BAD_ARGUMENT, "the distance is not a number");
    }
    const flip_inquiry inquiry = {collection, query, find_within, .task_width = UINT32_MAX,
                                  .distance = distance};
    return flip_inquiry_run(&inquiry, fault);
}

/* ---- The nearest ---- */

/* What a curve must not exceed to be among the nearest. */
static double value_to_beat(const task_state *now) {
    const flip_findings *found = now->found;
    return found->count - now->start < now->inquiry->nearest ? INFINITY
                                                             : found->pairs[found->count - 1].value;
}

static bool comes_before(flip_pair pair, flip_pair other) {
    return pair.value < other.value || (pair.value == other.value && pair.b < other.b);
}

static void offer_nearest(const task_state *now, size_t b) {
    flip_findings *found = now->found;
    const double to_beat = value_to_beat(now);
    /* A decision is cheaper than a value. Its margin lets ties through, which the values settle. */
    if ((b == now->task.a && !now->inquiry->query->queries) || !make_room(found, 1) ||
        (to_beat < INFINITY && !is_at_most(now, b, to_beat * (1 + 0x1p-10)))) {
        return;
    }
    const flip_pair pair = {now->task.a, b, value_with(now, b)};
    size_t at = found->count;
    for (; at > now->start && comes_before(pair, found->pairs[at - 1]); at--) {
        found->pairs[at] = found->pairs[at - 1];
    }
    found->pairs[at] = pair;
    found->count += found->count - now->start < now->inquiry->nearest;
}

/* The more promising half goes first, and often rules out the other. */
static void gather_nearest(const task_state *now, flip_subtree tree) {
    if (tree.end - tree.first == 1) {
        offer_nearest(now, now->inquiry->collection->index.order[tree.first]);
        return;
    }
    const size_t middle = flip_subtree_middle(tree);
    const flip_subtree halves[] = {{tree.first, middle}, {middle, tree.end}};
    const double bounds[] = {bound_of(now, halves[0]), bound_of(now, halves[1])};
    for (size_t turn = 0; turn < 2 && !now->found->pool.failed; turn++) {
        const size_t half = turn ^ (bounds[1] < bounds[0]);
        if (bounds[half] <= value_to_beat(now)) {
            gather_nearest(now, halves[half]);
        }
    }
}

static void find_nearest(const flip_inquiry *inquiry, flip_task task, flip_findings *found) {
    const task_state now = begin(inquiry, task, found);
    if (inquiry->nearest) {
        gather_nearest(&now, (flip_subtree){0, inquiry->collection->index.count});
    }
}

flip_status flip_collection_nearest(const flip_collection *collection, const flip_query *query,
                                    size_t count, flip_fault *fault) {
    const flip_inquiry inquiry = {collection, query, find_nearest, .whole_rows = true,
                                  .nearest = count};
    return flip_inquiry_run(&inquiry, fault);
}
