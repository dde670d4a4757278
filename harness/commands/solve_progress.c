#include "harness/commands/solve_progress.h"

#include "harness/base/clock.h"
#include "harness/run/progress.h"

#include <stdio.h>
#include <time.h>

static const double QUIET_SECONDS = 2;
enum { SECOND = 1000000000, TICK = SECOND / 4 }; /* in nanoseconds */

/* How many passes a search will need is not known, so only the present one has a share. */
static void show(const solve_progress *line, double seconds) {
    const size_t total = line->kernel.total;
    char pass[64] = "";
    if (total > 0) {
        snprintf(pass, sizeof pass, ": pass %zu, %zu%%", (size_t)line->kernel.passes,
                 100 * line->kernel.done / total);
    }
    char text[160];
    snprintf(text, sizeof text, "%.0f s; %s%s", seconds, line->task, pass);
    progress_rewrite(text);
}

static void *tick(void *context) {
    solve_progress *line = context;
    bool shown = false;
    pthread_mutex_lock(&line->lock);
    while (line->running) {
        const double seconds = clock_seconds() - line->started_at;
        if (seconds >= QUIET_SECONDS) {
            show(line, seconds);
            shown = true;
        }
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + TICK) / SECOND;
        until.tv_nsec = (until.tv_nsec + TICK) % SECOND;
        pthread_cond_timedwait(&line->ended, &line->lock, &until);
    }
    pthread_mutex_unlock(&line->lock);
    if (shown) {
        progress_clear();
    }
    return NULL;
}

void solve_progress_begin(solve_progress *line, const char *task) {
    *line = (solve_progress){line->started_at, task, .lock = PTHREAD_MUTEX_INITIALIZER,
                             .ended = PTHREAD_COND_INITIALIZER, .running = true};
    if (progress_on_terminal() && pthread_create(&line->thread, NULL, tick, line) == 0) {
        flip_watched_progress = &line->kernel;
    } else {
        line->running = false;
    }
}

void solve_progress_end(solve_progress *line) {
    if (line->running) {
        flip_watched_progress = NULL;
        pthread_mutex_lock(&line->lock);
        line->running = false;
        pthread_cond_signal(&line->ended);
        pthread_mutex_unlock(&line->lock);
        pthread_join(line->thread, NULL);
    }
}
