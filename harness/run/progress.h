/* How far a run is and how long it still needs, on standard error. */
#pragma once

#include "harness/run/forecast.h"
#include "harness/run/ledger.h"

typedef struct progress {
    double started_at, shown_at;
    double ends_at; /* when all rounds should be over, while sizes are still being chosen; or 0 */
} progress;

progress progress_start(void);

/* Before each sample. A terminal gets one line that is rewritten; a log gets one now and then. */
void progress_show(progress *line, cell_list cells, const ledger *taken, const forecast *costs,
                   const plan_cell *next);

bool progress_on_terminal(void);

/* Makes room for a message. */
void progress_clear(void);

/* Replaces the terminal's line. The text is cut to fit, in place. */
void progress_rewrite(char *line);
