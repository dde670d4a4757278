/* flipbench worker: the hidden child process of `run`. docs/worker-protocol.md says what it does.
 */
#include "harness/base/text.h"
#include "harness/commands/cli/command.h"
#include "harness/measure/worker/requests.h"

#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <sys/prctl.h>
#include <unistd.h>

/* The channel moves off the standard streams, where a plug-in may print or read. */
static channel *take_channel(arena *memory) {
    channel *line = ARENA_NEW(memory, channel, 1);
    line->in = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    line->out = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
    line->deadline = INFINITY;
    const int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    dup2(nothing, STDIN_FILENO);
    if (dup2(STDERR_FILENO, STDOUT_FILENO) < 0) {
        dup2(nothing, STDOUT_FILENO);
    }
    close(nothing);
    return line;
}

static json_t *serve(arena *memory, const json_t *request, channel *line, loaded_cell *cell,
                     file_bytes *packed) {
    const char *name = json_text_at(request, "request", "");
    const bool loaded = cell->call.make != NULL;
    if (message_count(request, "protocol") != WORKER_PROTOCOL) {
        return reply_failure("failed", "the request is in an unknown protocol");
    }
    if (text_equal(name, "describe")) {
        return serve_describe(memory, request);
    }
    if (text_equal(name, "make")) {
        return serve_make(memory, request, packed);
    }
    if (text_equal(name, "solve") && !loaded) {
        return serve_solve(memory, request, line, cell);
    }
    if (text_equal(name, "generate") && !loaded) {
        return serve_generate(memory, request, line, packed);
    }
    if (text_equal(name, "command") && !loaded) {
        return serve_command(memory, request, line);
    }
    if (text_equal(name, "load") && !loaded) {
        return serve_load(memory, request, line, cell);
    }
    if (text_equal(name, "time") && loaded) {
        return serve_time(request, cell);
    }
    if (text_equal(name, "replay") && loaded) {
        return serve_replay(request, cell);
    }
    return text_equal(name, "count") && loaded
               ? serve_count(cell)
               : reply_failure("failed", "the request is unknown, or out of order");
}

static exit_status work(arena *memory, const arguments *given, failure *why) {
    (void)given;
    (void)why;
    /* If the parent died before this, the greeting fails instead. */
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    prctl(PR_SET_NAME, "flipbench");
    channel *line = take_channel(memory);
    loaded_cell cell = {0};
    bool going = channel_send(line, json_pack("{s[i]}", "protocols", WORKER_PROTOCOL), NULL, 0);
    for (json_t *request = NULL; going && (request = channel_receive(line)); json_decref(request)) {
        file_bytes packed = {0};
        json_t *reply = serve(memory, request, line, &cell, &packed);
        const bool served = text_equal(json_text_at(reply, "status", ""), "ok");
        fflush(stdout); /* what a plug-in printed: the worker may be killed after any reply */
        going = channel_send(line, reply, packed.data, packed.size) && served;
        free(packed.data);
    }
    free(cell.bytes);
    return EXIT_OK;
}

const command worker_command = {
    .name = "worker",
    .words = "",
    .description = "Serves the requests of 'flipbench run' on standard input and output.",
    .examples = (const command_example[]){{0}},
    .run = work,
};
