#include "harness/base/program.h"

#include "harness/base/files.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* In the child. A failure's error number goes down the pipe, which a success closes. */
static _Noreturn void become(char *const *words, const char *folder, int out, int errors,
                             int report) {
    const int nothing = open("/dev/null", O_RDONLY | O_CLOEXEC);
    if (dup2(out, STDOUT_FILENO) >= 0 && dup2(errors, STDERR_FILENO) >= 0 &&
        dup2(nothing, STDIN_FILENO) >= 0 && (!folder || chdir(folder) == 0)) {
        execvp(words[0], words);
    }
    const int error = errno;
    _exit(write(report, &error, sizeof error) > 0 ? EXIT_BAD_INPUT : EXIT_FINDING);
}

/* Gives 0 or an error number. Before glibc 2.29, posix_spawn cannot choose the folder. */
static int spawn_and_wait(arena *memory, const char *const *words, const char *folder, int out,
                          int errors, int *status) {
    LIST(char *) copies = {0};
    for (; *words; words++) {
        PUSH(memory, copies, arena_string(memory, *words));
    }
    PUSH(memory, copies, NULL);
    int report[2];
    if (pipe2(report, O_CLOEXEC) != 0) {
        return errno;
    }
    const pid_t child = fork();
    if (child == 0) {
        become(copies.items, folder, out, errors, report[1]);
    }
    int error = child < 0 ? errno : 0;
    close(report[1]);
    while (child > 0 && read(report[0], &error, sizeof error) < 0 && errno == EINTR) {
    }
    close(report[0]);
    while (child > 0 && waitpid(child, status, 0) < 0) {
        if (errno != EINTR) {
            return errno;
        }
    }
    return error;
}

/* Closes the file, and gives what was written to it, less the last newlines. */
static const char *drain(arena *memory, int file) {
    const off_t size = lseek(file, 0, SEEK_END);
    char *text = ARENA_NEW(memory, char, size > 0 ? (size_t)size + 1 : 1);
    for (ssize_t end = size > 0 ? pread(file, text, (size_t)size, 0) : 0;
         end > 0 && text[end - 1] == '\n'; end--) {
        text[end - 1] = '\0';
    }
    close(file);
    return text;
}

bool program_run(arena *memory, const char *const *words, const char *folder, const char **output,
                 failure *why) {
    const int out = memfd_create("output", MFD_CLOEXEC);
    const int errors = memfd_create("errors", MFD_CLOEXEC);
    int status = 0;
    const int error =
        out < 0 || errors < 0 ? errno : spawn_and_wait(memory, words, folder, out, errors, &status);
    const char *printed = drain(memory, out);
    const char *complaint = drain(memory, errors);
    if (output) {
        *output = printed;
    }
    if (error) {
        return fail_with(why, "cannot run %s: %s", words[0],
                         error == ENOENT ? "it is not installed, or not on PATH" : strerror(error));
    }
    return status == 0 || fail_with(why, "%s failed: %s", words[0], complaint);
}

const char *program_own_path(arena *memory) {
    char path[PATH_MAX];
    const ssize_t length = readlink("/proc/self/exe", path, sizeof path);
    return length > 0 ? arena_copy(memory, path, (size_t)length) : "flipbench";
}
