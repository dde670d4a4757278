/* The CPUs that this process was given, and where each lies in the machine. */
#pragma once

#include "harness/base/json.h"

struct hwloc_topology;

typedef struct cpu_site {
    uint32_t cpu;  /* the operating system's number */
    uint32_t core; /* on a machine that shows no cores, each CPU is one */
    uint32_t package;
    uint32_t node;    /* NUMA */
    uint32_t kind;    /* 0 is the fastest kind of core */
    uint32_t sibling; /* how many given CPUs of its core come before it */
} cpu_site;

typedef LIST(cpu_site) site_list;

typedef struct topology {
    site_list sites;                      /* neighbours in the machine are neighbours here */
    size_t cores, packages, nodes, kinds; /* among those CPUs */
    size_t machine_nodes;
    uint64_t memory_bytes; /* that the control group allows */
    const char *model;
    const char *outline; /* "1 Package, 1 L3 of 32.0 MiB, 2 Core, 2 PU" */
    bool real;           /* not one that HWLOC_SYNTHETIC or HWLOC_XMLFILE made up */
} topology;

/* Also undoes what OpenMP's binding variables did to this thread, which workers would inherit. */
bool topology_read(arena *memory, topology *machine, failure *why);

/* Every CPU of a loaded hwloc topology. */
topology topology_from(arena *memory, struct hwloc_topology *loaded);

/* The `machine` of run.json. */
json_t *topology_to_json(arena *memory, const topology *machine);
