/* Longitude and latitude to metres and back: the azimuthal equidistant projection on WGS 84, about
 * the centre of all inputs. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/failure.h"

typedef struct projection {
    bool active;
    double longitude, latitude; /* of the centre */
    double distortion;          /* the most by which a short length is stretched, as a share */
    double west;                /* the inputs' longitudes run from here to 360 more */
} projection;

/* Each list holds pairs of longitude and latitude. */
projection projection_about(const number_list *lists, size_t list_count);

/* Both work in place on `count` pairs, and do nothing unless the projection is active. */
bool projection_forward(const projection *map, double *pairs, size_t count, failure *why);
bool projection_inverse(const projection *map, double *pairs, size_t count, failure *why);
