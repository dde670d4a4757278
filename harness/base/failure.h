/* A function that can fail returns false (or NULL) and describes the cause; main prints it. */
#pragma once

#include <stdbool.h>

typedef enum exit_status {
    EXIT_OK,
    EXIT_FINDING,   /* a wrong result, a crash, a refuted claim, a regression */
    EXIT_BAD_INPUT, /* or bad usage */
} exit_status;

typedef struct failure {
    char message[4096];
} failure;

/* Returns false. The old message may be an argument, to put a file name before it. */
__attribute__((format(printf, 2, 3))) bool fail_with(failure *why, const char *format, ...);

/* A line on standard error, such as a note or a warning, with control characters made harmless. */
__attribute__((format(printf, 1, 2))) void tell_user(const char *format, ...);
