/* What PROJ knows of a coordinate reference system. */
#pragma once

#include "harness/input/points.h"

typedef struct system_facts {
    bool known, geographic;
    const char *name, *unit;
    double degrees_in_unit;
    double meridian; /* where its longitudes start, in degrees east of Greenwich */
    double radius;   /* of its ellipsoid's equator, in metres */
} system_facts;

/* The system has a code or a definition. Fails only if PROJ is missing. */
bool system_look_up(arena *memory, reference_system system, system_facts *facts, failure *why);

/* Those of longitude and latitude that come with no code. */
extern const system_facts WGS84_FACTS;
