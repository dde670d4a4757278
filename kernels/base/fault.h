/* Describing why a call fails. Each function returns the status to pass on; `fault` may be NULL. */
#pragma once

#include <flip.h>

__attribute__((format(printf, 3, 4))) flip_status flip_fail(flip_fault *fault, flip_status status,
                                                            const char *format, ...);

/* FLIP_BAD_INPUT. The caller adds the file and line of the place, so the message need not. */
__attribute__((format(printf, 3, 4))) flip_status flip_fail_at(flip_fault *fault, flip_place place,
                                                               const char *format, ...);

/* FLIP_TOO_LARGE if `bytes` pass the request's limit, else FLIP_OK. `advice` says what would fit.
 */
flip_status flip_require_memory(const flip_request *request, double bytes, const char *advice,
                                flip_fault *fault);
