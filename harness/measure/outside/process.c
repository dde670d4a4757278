#include "harness/measure/outside/process.h"

#include "harness/base/clock.h"
#include "harness/base/text.h"
#include "harness/measure/machine/system_files.h"
#include "harness/measure/outside/descendants.h"
#include "kernels/base/basics.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

static const double LOOK_SECONDS = 0.01; /* between looks at its memory */
static const double LOOK_SHARE = 0.01;   /* of the time may go to them: they may share its CPU */
static const double ALONE_SHARE = 0.9;   /* of the CPU time in one thread makes its waits others' */
enum { COMPLAINT_BYTES = 300, CHUNK_BYTES = 1 << 16, CANNOT_RUN = 127 };
enum { OUTPUT, ERRORS, DEATHS, LIFELINE, WATCHED };

typedef LIST(char) byte_list;

typedef struct running {
    arena *memory;
    const process_order *order;
    pid_t id;
    struct pollfd watched[WATCHED];
    byte_list printed[2];
    process_outcome outcome;
} running;

/* A fork, and not a spawn, so that the worker's libraries do not count in the program's peak. */
static void become_program(const process_order *order, char *const *words, int output, int errors) {
    sigset_t none;
    sigemptyset(&none);
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_DFL);
    sigprocmask(SIG_SETMASK, &none, NULL);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setsid();
    dup2(output, STDOUT_FILENO);
    dup2(errors, STDERR_FILENO);
    if ((!order->cpus || sched_setaffinity(0, order->cpus_size, order->cpus) == 0) &&
        chdir(order->folder) == 0) {
        execvp(words[0], words);
    }
    dprintf(STDERR_FILENO, "cannot run %s: %s", words[0], strerror(errno));
    _exit(CANNOT_RUN);
}

static void end_as(running *run, ending end, const char *cause) {
    if (run->outcome.end == STILL_WORKING) {
        run->outcome.end = end;
        run->outcome.cause = cause;
    }
}

void process_outlive_parent(void) {
    signal(SIGPIPE, SIG_IGN);
    prctl(PR_SET_PDEATHSIG, SIGCONT); /* it may have been stopped between turns */
    prctl(PR_SET_CHILD_SUBREAPER, 1);
}

static int watch_for_deaths(void) {
    sigset_t deaths;
    sigemptyset(&deaths);
    sigaddset(&deaths, SIGCHLD);
    sigprocmask(SIG_BLOCK, &deaths, NULL);
    return signalfd(-1, &deaths, SFD_CLOEXEC | SFD_NONBLOCK);
}

/* Gives the time at which it started. */
static double start(running *run) {
    char **words = ARENA_NEW(run->memory, char *, run->order->words.count + 1);
    for (size_t i = 0; i < run->order->words.count; i++) {
        words[i] = arena_string(run->memory, run->order->words.items[i]);
    }
    int pipes[2][2] = {{-1, -1}, {-1, -1}};
    run->watched[LIFELINE] = (struct pollfd){.fd = run->order->lifeline, .events = POLLRDHUP};
    run->watched[DEATHS] = (struct pollfd){.fd = watch_for_deaths(), .events = POLLIN};
    const bool ready = run->watched[DEATHS].fd >= 0 && pipe2(pipes[OUTPUT], O_CLOEXEC) == 0 &&
                       pipe2(pipes[ERRORS], O_CLOEXEC) == 0;
    const double began = clock_seconds();
    run->id = ready ? fork() : -1;
    if (run->id == 0) {
        become_program(run->order, words, pipes[OUTPUT][1], pipes[ERRORS][1]);
    } else if (run->id < 0) {
        end_as(run, ENDED_BROKEN,
               arena_format(run->memory, "cannot start a process: %s", strerror(errno)));
    }
    for (size_t stream = OUTPUT; stream <= ERRORS; stream++) {
        run->watched[stream] = (struct pollfd){.fd = pipes[stream][0], .events = POLLIN};
        if (pipes[stream][0] >= 0) {
            fcntl(pipes[stream][0], F_SETFL, O_NONBLOCK);
            close(pipes[stream][1]);
        }
    }
    return began;
}

static void drain(running *run, size_t stream) {
    byte_list *text = &run->printed[stream];
    for (ssize_t count = 1; count > 0 && run->watched[stream].fd >= 0;) {
        if (text->count > run->order->most_output) {
            end_as(run, ENDED_CRASHED,
                   arena_format(run->memory, "it printed more than %s",
                                text_of_bytes(run->memory, (double)run->order->most_output)));
            return;
        }
        while (text->capacity <= text->count + CHUNK_BYTES) {
            text->items = arena_grow(run->memory, text->items, &text->capacity, 1);
        }
        count = read(run->watched[stream].fd, text->items + text->count, CHUNK_BYTES);
        text->count += count > 0 ? (size_t)count : 0;
        text->items[text->count] = '\0';
        if (count == 0) {
            close(run->watched[stream].fd);
            run->watched[stream].fd = -1;
        }
    }
}

static void note_memory(running *run, uint64_t bytes) {
    const uint64_t limit = run->order->memory_limit;
    run->outcome.peak_bytes = bytes > run->outcome.peak_bytes ? bytes : run->outcome.peak_bytes;
    if (limit > 0 && bytes > limit) {
        end_as(run, ENDED_NO_MEMORY,
               arena_format(run->memory, "it took more than %s",
                            text_of_bytes(run->memory, (double)limit)));
    }
}

/* It is left unreaped, so that its id and its entry in /proc stay its own. */
static bool has_exited(const running *run) {
    struct signalfd_siginfo death;
    siginfo_t found = {0};
    while (read(run->watched[DEATHS].fd, &death, sizeof death) > 0) {
    }
    return waitid(P_PID, (id_t)run->id, &found, WEXITED | WNOHANG | WNOWAIT) != 0 ||
           found.si_pid != 0;
}

static void watch(running *run) {
    double look_at = clock_seconds() + LOOK_SECONDS;
    while (run->outcome.end == STILL_WORKING) {
        poll(run->watched, WATCHED, 1 + (int)(1000 * flip_max(0, look_at - clock_seconds())));
        if (has_exited(run)) {
            return;
        }
        if (run->watched[LIFELINE].revents) {
            end_as(run, ENDED_INTERRUPTED, "it was stopped");
        }
        drain(run, OUTPUT);
        drain(run, ERRORS);
        if (clock_seconds() >= look_at) {
            const clock_t before = clock();
            note_memory(run, descendants_bytes());
            const double took = (double)(clock() - before) / CLOCKS_PER_SEC;
            look_at = clock_seconds() + flip_max(LOOK_SECONDS, took / LOOK_SHARE);
        }
    }
}

static double cpu_seconds_of_children(void) {
    struct rusage usage = {0};
    getrusage(RUSAGE_CHILDREN, &usage);
    return (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
           1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

static void finish(running *run) {
    char *after = NULL; /* schedstat has the nanoseconds on a CPU, and those in wait for one */
    const double ran =
        1e-9 *
        strtod(system_text(run->memory, arena_format(run->memory, "/proc/%d/schedstat", run->id)),
               &after);
    const double waited = 1e-9 * strtod(after, NULL);
    const double earlier_cpu = cpu_seconds_of_children();
    int status = 0;
    struct rusage usage = {0};
    kill(-run->id, SIGKILL);
    kill(run->id, SIGKILL); /* it may not have its own group yet */
    wait4(run->id, &status, 0, &usage);
    descendants_end();
    run->outcome.cpu_seconds = cpu_seconds_of_children() - earlier_cpu;
    run->outcome.waited_seconds = ran >= ALONE_SHARE * run->outcome.cpu_seconds ? waited : 0;
    note_memory(run, (uint64_t)usage.ru_maxrss * 1024);
    drain(run, OUTPUT);
    drain(run, ERRORS);
    if (status != 0) {
        end_as(run, ENDED_CRASHED, child_death_text(run->memory, status));
    }
}

static const char *last_words(arena *memory, const char *text, size_t size) {
    const size_t kept = flip_min_size(size, COMPLAINT_BYTES);
    const string_list lines =
        text_split(memory, kept ? arena_copy(memory, text + size - kept, kept) : "", '\n');
    string_list said = {0};
    for (size_t i = 0; i < lines.count; i++) {
        if (*lines.items[i]) {
            PUSH(memory, said, lines.items[i]);
        }
    }
    return arena_format(memory, "%s%s", kept < size ? "..." : "",
                        text_printable(memory, text_join(memory, said, " / ")));
}

process_outcome process_run(arena *memory, const process_order *order) {
    running run = {.memory = memory, .order = order, .outcome.complaint = ""};
    const double began = start(&run);
    if (run.id > 0) {
        watch(&run);
        run.outcome.seconds = clock_seconds() - began;
        finish(&run);
        run.outcome.output = (file_bytes){run.printed[OUTPUT].items, run.printed[OUTPUT].count};
        run.outcome.complaint =
            last_words(memory, run.printed[ERRORS].items, run.printed[ERRORS].count);
    }
    for (size_t i = OUTPUT; i <= DEATHS; i++) {
        if (run.watched[i].fd >= 0) {
            close(run.watched[i].fd);
        }
    }
    return run.outcome;
}

const char *process_reason(arena *memory, const process_outcome *outcome) {
    return arena_format(memory, "%s%s%s", outcome->cause, *outcome->complaint ? ": " : "",
                        outcome->complaint);
}
