/* The worker's side of each request. Every function gives the reply. */
#pragma once

#include "harness/catalogue/catalogue.h"
#include "harness/measure/worker/channel.h"
#include "harness/measure/worker/team.h"
#include "harness/measure/worker/timing_loop.h"

typedef struct loaded_cell {
    timed_call call; /* first, so that the call finds the rest */
    const flip_problem *problem;
    flip_implementation implementation;
    flip_instance instance;
    flip_request request;
    team threads;
    char *bytes; /* that the instance points into */

    /* Of the calls since the last request. */
    flip_status status;
    flip_result result;
    double lowest, highest;
    double setup_seconds;
} loaded_cell;

json_t *reply_failure(const char *status, const char *note);
json_t *reply_of_status(flip_status status, const flip_fault *fault);

/* Reads a request's problem and options, and its plug-ins. */
const flip_problem *request_problem(arena *memory, const json_t *request, flip_options *options,
                                    failure *why);
bool request_catalogue(arena *memory, const json_t *request, catalogue *known, failure *why);

bool cell_find_implementation(arena *memory, const json_t *request, loaded_cell *cell,
                              failure *why);

json_t *serve_describe(arena *memory, const json_t *request);
json_t *serve_make(arena *memory, const json_t *request, file_bytes *packed);
json_t *serve_load(arena *memory, const json_t *request, channel *line, loaded_cell *cell);
json_t *serve_time(const json_t *request, loaded_cell *cell);
json_t *serve_replay(const json_t *request, const loaded_cell *cell);
json_t *serve_count(loaded_cell *cell);
json_t *serve_solve(arena *memory, const json_t *request, channel *line, loaded_cell *cell);
json_t *serve_generate(arena *memory, const json_t *request, const channel *line,
                       file_bytes *packed);

/* Loads an outside program, and serves the requests that follow. Gives the last reply. */
json_t *serve_command(arena *memory, const json_t *request, channel *line);
