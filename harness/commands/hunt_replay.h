/* Confirms a family as a user would: by `flipbench run` on a study file. So what `hunt` reports is
 * what anyone gets who replays the file. */
#pragma once

#include "harness/analysis/findings.h"
#include "harness/run/hunt/hunt.h"

typedef struct replay {
    suspect tried;
    const char *name; /* the run's folder; the study and the picture add their endings */
    claim_verdict verdict;
    const char *reason;
    estimate exponent;
    bool on_counts;   /* the exponent is that of the work */
    size_t unchecked; /* samples, which are left out */
} replay;

typedef struct replayer {
    confirmer judge;
    arena *memory;
    const hunt_order *order;
    const char *folder;
    replay worst;           /* no name until a family has been run */
    const char *faulty_run; /* one with a wrong answer or a crash, or NULL */
} replayer;

confirmation replayer_confirm(confirmer *self, const suspect *chosen, failure *why);

/* The flags with which `gen` and `run` make the family's instances. */
string_list family_flags(arena *memory, const hunt_order *order, const family *chosen);

/* Draws a small instance of the worst family, and gives the picture's path, or NULL. */
const char *replayer_draw(const replayer *replays, failure *why);
