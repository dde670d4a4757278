/* The arguments of another tool's benchmark: one is the size, and the rest tell series apart. */
#pragma once

#include "harness/results/foreign/foreign.h"

typedef struct parameter {
    const char *name, *value;
    uint64_t whole; /* the value, if it is a whole number from 1; or 0 */
} parameter;

typedef LIST(parameter) parameter_list;

parameter parameter_of(const char *name, const char *value);

/* The members that are text, numbers or truth values. */
parameter_list parameters_of(arena *memory, const json_t *object);

/* The one that --size names, or else n, or else the first whole number; NULL if there is none. */
const parameter *size_among(foreign_file *from, parameter_list all);

/* "stem/name:value" */
const char *name_with(arena *memory, const char *stem, const parameter *added);

/* The text with each `old` replaced. */
const char *with_replaced(arena *memory, const char *text, const char *old, const char *new_text);

/* A blank sample of one thread in that series and cell. A time that is no number is skipped. */
sample foreign_sample(const char *series_name, const char *name, uint64_t size, double seconds);

/* 0 for what is no unit of time. */
double seconds_per_unit(const char *unit);
