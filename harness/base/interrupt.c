#include "harness/base/interrupt.h"

#include <signal.h>
#include <stdio.h>

static volatile sig_atomic_t received;

static void remember(int number) {
    received = number;
}

void interrupt_watch(void) {
    const struct sigaction once = {.sa_handler = remember,
                                   .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    sigaction(SIGINT, &once, NULL);
    sigaction(SIGTERM, &once, NULL);
    if (signal(SIGHUP, SIG_IGN) != SIG_IGN) { /* nohup keeps its meaning */
        sigaction(SIGHUP, &once, NULL);
    }
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGCHLD, SIG_DFL); /* if it came ignored, workers' exit statuses would be lost */
}

bool interrupt_pending(void) {
    return received != 0;
}

void interrupt_obey(void) {
    if (received) {
        fflush(NULL);
        raise(received);
    }
}
