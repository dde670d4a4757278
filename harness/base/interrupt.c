#include "harness/base/interrupt.h"

#include "harness/base/clock.h"

#include <signal.h>
#include <stdio.h>

static volatile sig_atomic_t received;
static volatile sig_atomic_t received_second;

/* timeout(1) and batch systems send one signal twice in a row, which is no sign of impatience. */
static void remember(int number) {
    const sig_atomic_t second = (sig_atomic_t)clock_seconds();
    if (!received) {
        received = number;
        received_second = second;
    } else if (second > received_second + 1) {
        signal(number, SIG_DFL);
        raise(number);
    }
}

void interrupt_watch(void) {
    const struct sigaction watch = {.sa_handler = remember, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &watch, NULL);
    sigaction(SIGTERM, &watch, NULL);
    if (signal(SIGHUP, SIG_IGN) != SIG_IGN) { /* nohup keeps its meaning */
        sigaction(SIGHUP, &watch, NULL);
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
        signal(received, SIG_DFL);
        raise(received);
    }
}
