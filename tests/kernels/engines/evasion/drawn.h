/* Random instances of the three problems in which Blue roams a polygon. */
#pragma once

#include "tests/kernels/geometry/oracle.h"

/* The instance points into the rest, so this is never copied. */
typedef struct drawn_chase {
    oracle_polygon polygon;
    flip_point red[ORACLE_MOST_VERTICES + 2]; /* on laps, once round and closed */
    size_t red_count;
    bool laps;
    flip_input inputs[2];
    flip_instance instance;
} drawn_chase;

/* Rounds go through the kinds of polygon, the metrics, and a start given or not. */
void chase_draw(drawn_chase *chase, const char *problem, flip_random *random, size_t round);

double chase_separation(const drawn_chase *chase, flip_point red, flip_point blue);
