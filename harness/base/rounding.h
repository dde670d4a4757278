/* Numbers that read well. */
#pragma once

#include <stdio.h>
#include <stdlib.h>

/* To so many significant decimal digits. */
static inline double number_rounded(double number, int digits) {
    char text[32];
    snprintf(text, sizeof text, "%.*g", digits, number);
    return strtod(text, NULL);
}
