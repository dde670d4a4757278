/* Describing why a call fails. Each function returns the status to pass on; `fault` may be NULL. */
#pragma once

#include <flip.h>
#include <string.h>

__attribute__((format(printf, 3, 4))) flip_status flip_fail(flip_fault *fault, flip_status status,
                                                            const char *format, ...);

/* FLIP_BAD_INPUT. The caller adds the file and line of the place, so the message need not. */
__attribute__((format(printf, 3, 4))) flip_status flip_fail_at(flip_fault *fault, flip_place place,
                                                               const char *format, ...);

/* The size is hidden from the compiler, whose own string instruction takes as long to start as a
 * short call takes in all. */
static inline void flip_clear(void *bytes, size_t size) {
    __asm__("" : "+r"(size));
    memset(bytes, 0, size);
}

static inline void flip_fault_clear(flip_fault *fault) {
    if (fault) {
        flip_clear(fault, sizeof *fault);
    }
}

/* Passes any status on, and describes a failure by its text unless the fault says more already. */
static inline flip_status flip_fail_plainly(flip_fault *fault, flip_status status) {
    const bool silent = status != FLIP_OK && fault && !fault->message[0];
    return silent ? flip_fail(fault, status, "%s", flip_status_text(status)) : status;
}

/* FLIP_TOO_LARGE if `bytes` pass the request's limit, else FLIP_OK. `advice` says what would fit.
 */
flip_status flip_require_memory(const flip_request *request, double bytes, const char *advice,
                                flip_fault *fault);
