#include "kernels/base/fault.h"

#include "kernels/base/control_groups.h"

#include <stdarg.h>
#include <stdio.h>

flip_status flip_fail(flip_fault *fault, flip_status status, const char *format, ...) {
    if (fault) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(fault->message, sizeof fault->message, format, arguments);
        va_end(arguments);
        fault->located = false;
    }
    return status;
}

flip_status flip_fail_at(flip_fault *fault, flip_place place, const char *format, ...) {
    if (fault) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(fault->message, sizeof fault->message, format, arguments);
        va_end(arguments);
        fault->located = true;
        fault->place = place;
    }
    return FLIP_BAD_INPUT;
}

flip_status flip_require_memory(const flip_request *request, double bytes, const char *advice,
                                flip_fault *fault) {
    const double mebibyte = 1024.0 * 1024.0;
    const double limit =
        (double)(request->memory_limit ? request->memory_limit : flip_usable_memory());
    if (bytes <= limit) {
        return FLIP_OK;
    }
    return flip_fail(fault, FLIP_TOO_LARGE,
                     "this input needs %.0f MiB, and the limit is %.0f MiB; %s", bytes / mebibyte,
                     limit / mebibyte, advice);
}

const char *flip_status_text(flip_status status) {
    switch (status) {
    case FLIP_OK:
        return "success";
    case FLIP_BAD_ARGUMENT:
        return "bad argument";
    case FLIP_BAD_INPUT:
        return "bad input";
    case FLIP_NO_MEMORY:
        return "out of memory";
    case FLIP_TOO_LARGE:
        return "too large for memory";
    }
    return "unknown status";
}
