#include "harness/measure/child.h"

#include "harness/base/clock.h"
#include "harness/base/program.h"
#include "harness/base/text.h"
#include "harness/measure/machine/system_files.h"
#include "harness/measure/worker/scatter.h"
#include "kernels/base/basics.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

static const double CLEARING_SECONDS = 20;

typedef LIST(char *) word_list;

/* These would move threads, shrink teams, or change the timing loop or the instruction count. */
static bool is_withheld(const char *variable, const child_order *order) {
    static const char *const prefixes[] = {"BENCHMARK_",         "KMP_",
                                           "VALGRIND_OPTS=",     "HWLOC_",
                                           "OMP_PROC_BIND=",     "OMP_PLACES=",
                                           "OMP_DYNAMIC=",       "OMP_NUM_THREADS=",
                                           "GOMP_CPU_AFFINITY=", "OMP_MAX_ACTIVE_LEVELS="};
    for (size_t i = 0; i < FLIP_COUNT(prefixes); i++) {
        if (text_starts_with(variable, prefixes[i])) {
            return true;
        }
    }
    return order->passive && (text_starts_with(variable, "OMP_WAIT_POLICY=") ||
                              text_starts_with(variable, "GOMP_SPINCOUNT="));
}

/* The worker pins its team itself. OpenMP is told the same places, for the threads that it starts
 * anew when a kernel changes the team's size: they would inherit the first thread's one CPU. */
static char **environment_for(arena *memory, const child_order *order) {
    word_list variables = {0};
    for (char **variable = environ; *variable; variable++) {
        if (!is_withheld(*variable, order)) {
            PUSH(memory, variables, *variable);
        }
    }
    PUSH(memory, variables, arena_string(memory, "HWLOC_PLUGINS_PATH="));
    PUSH(memory, variables,
         arena_format(memory, "OMP_PROC_BIND=%s", order->places ? "close" : "false"));
    if (order->places) {
        PUSH(memory, variables, arena_format(memory, "OMP_PLACES=%s", order->places));
    }
    if (order->scatter) {
        PUSH(memory, variables, arena_format(memory, SCATTER_VARIABLE "=%*s", order->scatter, ""));
    }
    if (order->passive) {
        PUSH(memory, variables, arena_string(memory, "OMP_WAIT_POLICY=passive"));
    }
    PUSH(memory, variables, NULL);
    return variables.items;
}

/* A worker has its own process group and takes no interrupts: one that is sent to a whole job must
 * not look like a crash. */
static void shield(posix_spawnattr_t *attributes) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGINT);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGHUP);
    sigaddset(&signals, SIGTTOU);
    posix_spawnattr_setsigmask(attributes, &signals);
    posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK);
}

/* Gives 0 or an error number. /proc/self/exe stays this build even if the file is rebuilt. */
static int spawn(arena *memory, const child_order *order, int socket, pid_t *id) {
    word_list words = {0};
    for (size_t i = 0; i < order->wrapper.count; i++) {
        PUSH(memory, words, arena_string(memory, order->wrapper.items[i]));
    }
    PUSH(memory, words,
         arena_string(memory, order->program ? order->program : program_own_path(memory)));
    PUSH(memory, words, arena_string(memory, "worker"));
    PUSH(memory, words, NULL);
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    posix_spawn_file_actions_adddup2(&actions, socket, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, socket, STDOUT_FILENO);
    shield(&attributes);
    const char *file = order->program || order->wrapper.count ? words.items[0] : "/proc/self/exe";
    const int error =
        posix_spawnp(id, file, &actions, &attributes, words.items, environment_for(memory, order));
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* A worker ends its programs and removes their files once its socket closes. */
static void let_clear_up(const child *worker) {
    const double deadline = clock_seconds() + CLEARING_SECONDS;
    shutdown(worker->line->in, SHUT_RDWR);
    kill(worker->id, SIGCONT);
    siginfo_t found = {0};
    while (waitid(P_PID, (id_t)worker->id, &found, WEXITED | WNOHANG | WNOWAIT) == 0 &&
           !found.si_pid && clock_seconds() < deadline) {
        nanosleep(&(struct timespec){.tv_nsec = 200000}, NULL);
    }
}

/* Gives the wait status. A process that is already ending keeps its own. */
static int kill_and_reap(child *worker) {
    int status = 0;
    if (worker->supervises) {
        let_clear_up(worker);
    }
    kill(-worker->id, SIGKILL);
    while (waitpid(worker->id, &status, 0) < 0 && errno == EINTR) {
    }
    close(worker->line->in);
    worker->id = 0;
    return status;
}

void child_stop(child *worker) {
    if (worker->id) {
        kill_and_reap(worker);
    }
}

static bool end_as(child *worker, ending end, const char *note) {
    child_stop(worker);
    worker->end = end;
    worker->note = note;
    return false;
}

static double oom_kills(void) {
    return system_number("/proc/vmstat", "oom_kill ");
}

const char *child_death_text(arena *memory, int status) {
    return WIFEXITED(status) ? arena_format(memory, "exited with status %d", WEXITSTATUS(status))
                             : arena_format(memory, "signal %d (%s)", WTERMSIG(status),
                                            strsignal(WTERMSIG(status)));
}

static bool explain_death(arena *memory, child *worker) {
    const int status = kill_and_reap(worker);
    if (WIFEXITED(status) && WEXITSTATUS(status) == WORKER_EXIT_NO_MEMORY) {
        return end_as(worker, ENDED_NO_MEMORY, "out of memory");
    }
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL) {
        if (oom_kills() > worker->earlier_oom_kills) {
            return end_as(worker, ENDED_NO_MEMORY, "killed by the system for want of memory");
        }
        /* If a whole job is being killed, this process goes too before it records a crash. */
        nanosleep(&(struct timespec){.tv_nsec = 250000000}, NULL);
    }
    return end_as(worker, ENDED_CRASHED, child_death_text(memory, status));
}

static bool explain_silence(arena *memory, child *worker) {
    switch (worker->line->state) {
    case CHANNEL_LATE:
        return end_as(worker, ENDED_LATE, "no reply in time");
    case CHANNEL_INTERRUPTED:
        return end_as(worker, ENDED_INTERRUPTED, "interrupted");
    case CHANNEL_GARBLED:
        return end_as(worker, ENDED_CRASHED, "its reply is not JSON");
    default:
        return explain_death(memory, worker);
    }
}

static bool hear_greeting(arena *memory, child *worker) {
    worker->line->deadline = clock_seconds() + CHILD_PATIENCE;
    json_t *greeting = channel_receive(worker->line);
    if (!greeting) {
        explain_silence(memory, worker);
        return worker->end != ENDED_INTERRUPTED &&
               end_as(worker, ENDED_BROKEN,
                      arena_format(memory, "it does not answer as a flipbench worker: %s",
                                   worker->note));
    }
    const json_t *versions = json_at(greeting, "protocols");
    bool shared = false;
    for (size_t i = 0; i < json_array_size(versions); i++) {
        shared = shared || json_integer_value(json_array_get(versions, i)) == WORKER_PROTOCOL;
    }
    json_decref(greeting);
    return shared ||
           end_as(worker, ENDED_BROKEN,
                  arena_format(memory, "it does not speak worker protocol %d", WORKER_PROTOCOL));
}

bool child_start(arena *memory, const child_order *order, child *worker) {
    *worker = (child){.line = ARENA_NEW(memory, channel, 1),
                      .supervises = order->supervises,
                      .earlier_oom_kills = oom_kills()};
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) {
        return end_as(worker, ENDED_BROKEN, strerror(errno));
    }
    pid_t id = 0;
    const int error = spawn(memory, order, ends[1], &id);
    close(ends[1]);
    if (error) {
        close(ends[0]);
        return end_as(worker, ENDED_BROKEN,
                      arena_format(memory, "cannot start it: %s", strerror(error)));
    }
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
    worker->id = id;
    worker->line->in = worker->line->out = ends[0];
    return hear_greeting(memory, worker);
}

static ending ending_of(const char *status) {
    return text_equal(status, "ok")              ? STILL_WORKING
           : text_equal(status, "absent")        ? ENDED_ABSENT
           : text_equal(status, "crashed")       ? ENDED_CRASHED
           : text_equal(status, "refused")       ? ENDED_REFUSED
           : text_equal(status, "out-of-memory") ? ENDED_NO_MEMORY
                                                 : ENDED_BROKEN;
}

void child_send(child *worker, json_t *request, file_bytes bytes, double seconds) {
    worker->line->deadline = clock_seconds() + seconds;
    json_object_set_new(request, "protocol", json_integer(WORKER_PROTOCOL));
    channel_send(worker->line, request, bytes.data, bytes.size);
}

json_t *child_reply(arena *memory, child *worker) {
    channel *line = worker->line;
    /* A worker that declines may leave before it has read the bytes, and its reply still waits. */
    json_t *reply =
        line->state == CHANNEL_OPEN || line->state == CHANNEL_CLOSED ? channel_receive(line) : NULL;
    if (!reply) {
        explain_silence(memory, worker);
        return NULL;
    }
    const ending end = ending_of(json_text_at(reply, "status", ""));
    if (end == STILL_WORKING) {
        return reply;
    }
    end_as(worker, end, arena_string(memory, json_text_at(reply, "note", "no reason was given")));
    json_decref(reply);
    return NULL;
}

json_t *child_ask(arena *memory, child *worker, json_t *request, file_bytes bytes, double seconds) {
    child_send(worker, request, bytes, seconds);
    return child_reply(memory, worker);
}

bool child_read(arena *memory, child *worker, file_bytes bytes) {
    worker->line->deadline = clock_seconds() + CHILD_PATIENCE;
    return channel_receive_bytes(worker->line, bytes.data, bytes.size) ||
           explain_silence(memory, worker);
}

void child_pause(const child *worker, bool paused) {
    if (worker->id) {
        kill(worker->id, paused ? SIGSTOP : SIGCONT);
    }
}
