#include "harness/measure/machine/threads.h"

#include "harness/measure/machine/system_files.h"

#include <ctype.h>
#include <omp.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

/* Address space that the advised number of threads leaves for the work itself. */
enum { ROOM_TO_WORK = 64 << 20 };

static pthread_mutex_t hold = PTHREAD_MUTEX_INITIALIZER;

static void *wait_for_release(void *unused) {
    pthread_mutex_lock(&hold);
    pthread_mutex_unlock(&hold);
    return unused;
}

/* OpenMP's variable is in KiB, unless a letter says otherwise. 0 if it is not set. */
static size_t stack_bytes(void) {
    const char *text = getenv("OMP_STACKSIZE") ? getenv("OMP_STACKSIZE") : getenv("GOMP_STACKSIZE");
    if (!text) {
        return 0;
    }
    static const char units[] = "BKMG";
    char *rest = NULL;
    const size_t size = strtoul(text, &rest, 10);
    rest += strspn(rest, " ");
    const char *unit = *rest ? strchr(units, toupper((unsigned char)*rest)) : NULL;
    return size << (10 * (unit ? unit - units : 1));
}

static double living_threads(void) {
    return system_number("/proc/self/status", "Threads:");
}

static size_t start_at_most(arena *memory, size_t count) {
    pthread_t *threads = ARENA_NEW(memory, pthread_t, count);
    const double before = living_threads();
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_bytes()); /* refuses 0, and keeps the default */
    pthread_mutex_lock(&hold);
    size_t started = 1;
    while (started < count &&
           pthread_create(&threads[started], &attributes, wait_for_release, NULL) == 0) {
        started++;
    }
    pthread_mutex_unlock(&hold);
    pthread_attr_destroy(&attributes);
    for (size_t i = 1; i < started; i++) {
        pthread_join(threads[i], NULL);
    }
    /* A joined thread counts against the limit for a moment longer. */
    for (int tries = 0; tries < 1000 && living_threads() > before; tries++) {
        nanosleep(&(struct timespec){.tv_nsec = 100000}, NULL);
    }
    return started;
}

bool threads_can_start(arena *memory, size_t count, failure *why) {
    const size_t limit = (size_t)omp_get_thread_limit();
    const size_t team = count < limit ? count : limit;
    if (team <= 1 || start_at_most(memory, team) == team) {
        return true;
    }
    char *room =
        mmap(NULL, ROOM_TO_WORK, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    const size_t possible = start_at_most(memory, team);
    if (room != MAP_FAILED) {
        munmap(room, ROOM_TO_WORK);
    }
    return fail_with(why,
                     "%zu threads cannot be started here, for a limit on processes or memory (see "
                     "ulimit -a); --threads %zu would work",
                     count, possible);
}
