/* A worker's OpenMP threads: pinning them, and watching where they run and how long they wait. */
#pragma once

#include "harness/base/json.h"

typedef struct team_member {
    uint32_t cpu;  /* that it is pinned to */
    uint32_t seen; /* that it last ran on */
    double waited; /* seconds in all, while ready to run but kept off its CPU */
} team_member;

typedef struct team {
    team_member *members;
    int size;
} team;

/* Pins a thread to each of the CPUs, and reads the pins back. If there are NUMA nodes, memory is
 * taken from them from now on. */
bool team_pin(arena *memory, const json_t *cpus, const json_t *nodes, team *pinned, failure *why);

/* Updates each member, and gives the longest wait of any since the last look. */
double team_look(team *pinned);
