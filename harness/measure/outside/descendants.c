#include "harness/measure/outside/descendants.h"

#include "harness/measure/machine/system_files.h"

#include <dirent.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MOST_SWEEPS = 2000 }; /* a process of another user, as under sudo, cannot be killed */

typedef struct process {
    pid_t id, parent;
} process;

typedef LIST(process) process_list;

static pid_t number_after(const char *text, char last, size_t skipped) {
    const char *found = strrchr(text, last);
    return found && strlen(found) > skipped ? (pid_t)strtol(found + skipped, NULL, 10) : 0;
}

/* Not every kernel lists a process's children, so parents are read from all of /proc. Ids rise
 * until they wrap round, which lets a quick look pass over those from before this process. */
static process_list processes(arena *memory, bool quick) {
    const pid_t latest = number_after(system_text(memory, "/proc/loadavg"), ' ', 1);
    const pid_t floor = quick && latest > getpid() ? getpid() : 0;
    process_list found = {0};
    DIR *folder = opendir("/proc");
    for (const struct dirent *entry = NULL; folder && (entry = readdir(folder));) {
        const pid_t id = (pid_t)strtol(entry->d_name, NULL, 10);
        if (id > floor) { /* "ID (NAME) STATE PARENT ..." */
            const char *facts = system_text(memory, arena_format(memory, "/proc/%d/stat", id));
            PUSH(memory, found, (process){id, number_after(facts, ')', 4)});
        }
    }
    if (folder) {
        closedir(folder);
    }
    return found;
}

static process_list descendants(arena *memory, bool quick) {
    process_list all = processes(memory, quick);
    size_t kept = 0;
    for (size_t next = 0; next <= kept; next++) {
        const pid_t parent = next == 0 ? getpid() : all.items[next - 1].id;
        for (size_t i = kept; i < all.count; i++) {
            const process each = all.items[i];
            if (each.parent == parent) {
                all.items[i] = all.items[kept];
                all.items[kept++] = each;
            }
        }
    }
    all.count = kept;
    return all;
}

uint64_t descendants_bytes(void) {
    arena scratch = {0};
    const process_list below = descendants(&scratch, true);
    double kibibytes = 0;
    for (size_t i = 0; i < below.count; i++) {
        /* Shares cost a walk over every page, which a lone process is spared. */
        const char *path = arena_format(&scratch, "/proc/%d/%s", below.items[i].id,
                                        below.count > 1 ? "smaps_rollup" : "status");
        const double held = system_number(path, below.count > 1 ? "Pss:" : "VmRSS:");
        kibibytes += held > 0 ? held : 0;
    }
    arena_free(&scratch);
    return (uint64_t)kibibytes * 1024;
}

static bool reap_the_dead(void) {
    pid_t reaped = 0;
    while ((reaped = waitpid(-1, NULL, WNOHANG)) > 0) {
    }
    return reaped < 0 && errno == ECHILD;
}

void descendants_end(void) {
    for (int sweep = 0; sweep < MOST_SWEEPS && !reap_the_dead(); sweep++) {
        arena scratch = {0};
        const process_list below = descendants(&scratch, false);
        for (size_t i = 0; i < below.count; i++) {
            kill(below.items[i].id, SIGKILL);
        }
        arena_free(&scratch);
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    }
}
