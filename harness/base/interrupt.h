/* Ctrl-C, SIGTERM and SIGHUP as a flag, so that a run can put its folder in order first. */
#pragma once

#include <stdbool.h>

/* A later signal ends the program at once. Closed pipes and full files become errors. */
void interrupt_watch(void);
bool interrupt_pending(void);

/* Ends the program by the signal that came, if one did, as its caller expects. */
void interrupt_obey(void);
