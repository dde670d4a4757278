#include "harness/run/progress.h"

#include "harness/base/clock.h"
#include "harness/base/text.h"
#include "kernels/base/basics.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const double TERMINAL_INTERVAL = 0.2;
static const double LOG_INTERVAL = 5;
static const double INTERVAL_FOR_A_CELL = 2e-5; /* the estimate reads every cell */

progress progress_start(void) {
    const double now = clock_seconds();
    return (progress){.started_at = now, .shown_at = now};
}

static double time_left(cell_list cells, const ledger *taken, const forecast *costs,
                        size_t *samples_left) {
    double seconds = 0;
    bool series_ended = false;
    *samples_left = 0;
    for (size_t i = 0; i < cells.count; i++) {
        const plan_cell *cell = cells.items[i];
        const cell_state *state = &taken->cells[cell->index];
        const part *each = part_of(cell);
        series_ended = (cell->smaller && series_ended) || state->status == SAMPLE_TIMEOUT ||
                       state->status == SAMPLE_OUT_OF_MEMORY;
        if (series_ended || state->closed || state->next_round >= state->rounds ||
            (each->grows && state->next_round == 0)) {
            continue;
        }
        const double cost = state->next_round > 0 ? later_round_cost(*cost_of(costs, cell))
                                                  : forecast_cell(costs, cell).cost;
        series_ended = state->next_round == 0 && cost > each->timeout;
        const uint64_t samples = series_ended ? 1 : state->rounds - state->next_round;
        seconds += (double)samples * (series_ended ? each->timeout : cost);
        *samples_left += samples;
    }
    return seconds;
}

static const char *duration_text(arena *memory, double seconds) {
    return seconds < 100    ? arena_format(memory, "%.0f s", ceil(seconds))
           : seconds < 6000 ? arena_format(memory, "%.0f min", seconds / 60)
                            : arena_format(memory, "%.1f h", seconds / 3600);
}

bool progress_on_terminal(void) {
    return isatty(STDERR_FILENO) && !text_equal(getenv("TERM"), "dumb");
}

void progress_clear(void) {
    if (progress_on_terminal()) {
        fputs("\r\033[K", stderr);
    }
}

void progress_rewrite(char *line) {
    struct winsize window = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    line[flip_min_size(strlen(line), window.ws_col > 1 ? window.ws_col - 1U : 79)] = '\0';
    text_make_printable(line, false);
    fprintf(stderr, "\r%s\033[K", line);
}

void progress_show(progress *line, cell_list cells, const ledger *taken, const forecast *costs,
                   const plan_cell *next) {
    const double now = clock_seconds();
    const double interval = progress_on_terminal()
                                ? TERMINAL_INTERVAL
                                : flip_max(LOG_INTERVAL, (now - line->started_at) / 20);
    if (now - line->shown_at < interval + INTERVAL_FOR_A_CELL * (double)cells.count) {
        return;
    }
    line->shown_at = now;
    arena scratch = {0};
    size_t samples_left = 0;
    const double left =
        flip_max(time_left(cells, taken, costs, &samples_left), line->ends_at - now);
    char *text =
        arena_format(&scratch, "%zu/%zu%s samples, about %s left; round %" PRIu64 ": %s",
                     taken->counts.samples, taken->counts.samples + samples_left,
                     line->ends_at > 0 ? "+" : "", duration_text(&scratch, left),
                     taken->cells[next->index].next_round + 1, plan_cell_text(&scratch, next));
    if (progress_on_terminal()) {
        progress_rewrite(text);
    } else {
        tell_user("%s", text);
    }
    arena_free(&scratch);
}
