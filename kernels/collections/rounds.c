/* Threads on a query, with its pairs handed over in order and in bounded memory.
 *
 * In a round, threads take tasks in order and keep what they find. The round ends when enough pairs
 * are waiting or progress is due. The tasks taken are then a prefix, which the calling thread hands
 * over. Only the cuts between rounds depend on timing. */
#include "kernels/base/fault.h"
#include "kernels/collections/collection.h"

#include <omp.h>

/* For each thread. The pairs of a round fit its cache, and take far longer than a barrier. */
enum { ROUND_PAIRS = 1 << 14, ROUND_TASKS = 1 << 10, FEWEST_TASKS = 16 };

static const double ROUND_SECONDS = 0.1;

/* Where a task's pairs wait. */
typedef struct receipt {
    flip_task task;
    const flip_findings *found;
    size_t first, end;
} receipt;

/* A cache line apart, since counts are written all the time. */
typedef struct worker {
    _Alignas(64) flip_findings found;
} worker;

typedef struct schedule {
    const flip_inquiry *inquiry;
    size_t rows, columns, width, threads;
    bool triangular;
    worker *workers;
    receipt *receipts;
    omp_lock_t lock;       /* for the next four */
    size_t a, first;       /* of the next task */
    size_t taken, waiting; /* tasks and pairs of this round */
    double deadline;
    double covered; /* pairs of curves that are dealt with */
} schedule;

static size_t first_column(const schedule *plan, size_t a) {
    return plan->triangular ? a + 1 : 0;
}

/* NULL ends the round for the thread. `finished` is the task that it has just done, if any. */
static receipt *take_task(schedule *plan, const receipt *finished) {
    const bool late = finished && omp_get_wtime() > plan->deadline;
    receipt *next = NULL;
    omp_set_lock(&plan->lock);
    plan->waiting += finished ? finished->end - finished->first : 0;
    if (!late && plan->a < plan->rows && plan->taken < ROUND_TASKS * plan->threads &&
        plan->waiting < ROUND_PAIRS * plan->threads) {
        const size_t end = plan->first + flip_min_size(plan->width, plan->columns - plan->first);
        next = &plan->receipts[plan->taken++];
        next->task = (flip_task){plan->a, plan->first, end};
        plan->first = end < plan->columns ? end : first_column(plan, ++plan->a);
    }
    omp_unset_lock(&plan->lock);
    return next;
}

static void run_round(schedule *plan) {
    plan->taken = plan->waiting = 0;
    plan->deadline = omp_get_wtime() + ROUND_SECONDS;
    for (size_t i = 0; i < plan->threads; i++) {
        plan->workers[i].found.count = 0;
    }
#pragma omp parallel num_threads((int)plan->threads) if (plan->threads > 1)
    {
        flip_findings *found = &plan->workers[omp_get_thread_num()].found;
        for (receipt *own = NULL; !found->pool.failed && (own = take_task(plan, own));) {
            own->found = found;
            own->first = found->count;
            plan->inquiry->perform(plan->inquiry, own->task, found);
            own->end = found->count;
        }
    }
}

/* False if the receiver asks to stop. */
static bool hand_over(schedule *plan) {
    const flip_query *query = plan->inquiry->query;
    const double all = (double)plan->rows * (double)plan->columns / (plan->triangular ? 2 : 1);
    for (size_t i = 0; i < plan->taken; i++) {
        const receipt own = plan->receipts[i];
        plan->covered += (double)(own.task.end - own.task.first);
        const size_t count = own.end - own.first;
        if ((count || i + 1 == plan->taken) &&
            !query->receive(query->context, count ? own.found->pairs + own.first : NULL, count,
                            plan->covered / all)) {
            return false;
        }
    }
    return true;
}

static bool has_failed(const schedule *plan) {
    bool failed = false;
    for (size_t i = 0; i < plan->threads; i++) {
        failed |= plan->workers[i].found.pool.failed;
    }
    return failed;
}

/* Few queries are cut up further, so that every thread gets some. */
static schedule plan_tasks(const flip_inquiry *inquiry) {
    schedule plan = {.inquiry = inquiry,
                     .rows = flip_inquiry_queries(inquiry)->index.count,
                     .columns = inquiry->collection->index.count,
                     .triangular = !inquiry->query->queries && !inquiry->whole_rows};
    plan.rows = plan.columns ? plan.rows - plan.triangular : 0;
    const double pairs = (double)plan.rows * (double)plan.columns;
    plan.threads = (size_t)flip_max(1, flip_min(inquiry->query->threads, pairs));
    const double share = pairs / (double)(FEWEST_TASKS * plan.threads) + 1;
    plan.width =
        inquiry->whole_rows ? plan.columns : (size_t)flip_min(share, (double)inquiry->task_width);
    plan.first = first_column(&plan, 0);
    return plan;
}

static flip_status check_query(const flip_inquiry *inquiry, flip_fault *fault) {
    const flip_query *query = inquiry->query;
    flip_fault_clear(fault);
    if (!inquiry->collection || !query || !query->receive) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT,
                         "the collection, the query or its receiver is missing");
    }
    if ((unsigned)query->measure > FLIP_DFF) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT, "there is no measure number %d",
                         (int)query->measure);
    }
    if (query->threads < 0) {
        return flip_fail(fault, FLIP_BAD_ARGUMENT, "the thread count is negative");
    }
    const size_t given = flip_inquiry_queries(inquiry)->index.dimension;
    const size_t needed = inquiry->collection->index.dimension;
    if (given && needed && given != needed) {
        return flip_fail(fault, FLIP_BAD_INPUT,
                         "the queries have dimension %zu, and the collection %zu", given, needed);
    }
    return FLIP_OK;
}

flip_status flip_inquiry_run(const flip_inquiry *inquiry, flip_fault *fault) {
    const flip_status status = check_query(inquiry, fault);
    if (status != FLIP_OK) {
        return status;
    }
    flip_pool pool = {0};
    schedule plan = plan_tasks(inquiry);
    plan.workers = FLIP_TAKE_ZEROS(&pool, worker, plan.threads);
    plan.receipts = FLIP_TAKE(&pool, receipt, (ROUND_TASKS * plan.threads));
    omp_init_lock(&plan.lock);
    bool goes_on = !pool.failed;
    while (goes_on && plan.a < plan.rows) {
        run_round(&plan);
        goes_on = !has_failed(&plan) && hand_over(&plan);
    }
    omp_destroy_lock(&plan.lock);
    if (goes_on && plan.rows == 0) {
        inquiry->query->receive(inquiry->query->context, NULL, 0, 1);
    }
    for (size_t i = 0; plan.workers && i < plan.threads; i++) {
        flip_findings *found = &plan.workers[i].found;
        if (inquiry->query->work) {
            flip_work_add(inquiry->query->work, found->work);
        }
        pool.failed |= flip_pool_close(&found->pool, FLIP_OK) != FLIP_OK;
    }
    return flip_fail_plainly(fault, flip_pool_close(&pool, FLIP_OK));
}
