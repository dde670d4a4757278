/* What `solve` found, and the ways in which it is told. */
#pragma once

#include "harness/input/places.h"

#include <stdio.h>

typedef struct solution {
    const flip_problem *problem;
    loaded_instance loaded;
    flip_request request;
    flip_result result;
    double seconds;       /* of the kernel alone */
    flip_witness witness; /* no rows unless one was asked for */
} solution;

void solution_print(arena *memory, const solution *found, FILE *stream);
void solution_print_json(arena *memory, const solution *found, FILE *stream);

/* "red" and "blue", or "agent1" and so on when there are more than two. */
const char *agent_name(arena *memory, const flip_witness *witness, size_t agent);

/* CSV, in the input's coordinates and names. */
bool witness_write(arena *memory, const solution *found, FILE *stream, failure *why);
