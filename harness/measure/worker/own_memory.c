#include "harness/measure/worker/own_memory.h"

#include "harness/measure/machine/system_files.h"
#include "harness/measure/worker/channel.h"

#include <errno.h>
#include <malloc.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

static uint64_t status_bytes(const char *key) {
    const double kibibytes = system_number("/proc/self/status", key);
    return kibibytes > 0 ? (uint64_t)kibibytes * 1024 : 0;
}

void own_memory_keep_warm(void) {
#ifdef M_TRIM_THRESHOLD
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
#endif
}

/* Code that takes no notice of a failed allocation dies at once, with errno still telling why. */
static void blame_the_cap(int number) {
    if (errno == ENOMEM) { // NOLINT(bugprone-signal-handler): reading errno is the point
        _exit(WORKER_EXIT_NO_MEMORY);
    }
    raise(number);
}

/* The limit counts address space that may be written. Threads' stacks already hold much of that
 * and touch little, so the cap is on what comes on top of the memory now in use. */
void own_memory_cap(uint64_t bytes) {
    struct rlimit limit;
    if (bytes == 0 || getrlimit(RLIMIT_DATA, &limit) != 0) {
        return;
    }
    const uint64_t in_use = own_memory_resident();
    if (in_use >= bytes) {
        _exit(WORKER_EXIT_NO_MEMORY);
    }
    const rlim_t wanted = status_bytes("VmData:") + (bytes - in_use);
    limit.rlim_cur = wanted < limit.rlim_cur ? wanted : limit.rlim_cur;
    setrlimit(RLIMIT_DATA, &limit);
    const struct sigaction once = {.sa_handler = blame_the_cap, .sa_flags = (int)SA_RESETHAND};
    sigaction(SIGSEGV, &once, NULL);
    sigaction(SIGABRT, &once, NULL);
}

static uint64_t left_out;

uint64_t own_memory_resident(void) {
    return status_bytes("VmRSS:");
}

void own_memory_leave_out(uint64_t resident_before) {
    const uint64_t resident = own_memory_resident();
    left_out += resident > resident_before ? resident - resident_before : 0;
}

uint64_t own_memory_peak(void) {
    return status_bytes("VmHWM:") - left_out;
}
