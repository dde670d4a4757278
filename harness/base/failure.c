#include "harness/base/failure.h"

#include "harness/base/text.h"

#include <stdarg.h>
#include <stdio.h>

bool fail_with(failure *why, const char *format, ...) {
    failure described;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(described.message, sizeof described.message, format, arguments);
    va_end(arguments);
    *why = described;
    return false;
}

void tell_user(const char *format, ...) {
    failure line;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line.message, sizeof line.message, format, arguments);
    va_end(arguments);
    text_make_printable(line.message, true);
    fprintf(stderr, "flipbench: %s\n", line.message);
}
