/* The library's vertices and edges, told in the user's terms: files, lines, names, coordinates. */
#pragma once

#include "harness/input/load.h"

typedef struct user_place {
    const char *file;
    size_t line;           /* 0 if unknown */
    size_t number;         /* along a curve or a walk, from 1 and in the file's order; else 0 */
    size_t end_count;      /* 1 for a vertex, 2 for an edge, 0 for the whole input */
    const char *names[2];  /* NULL where vertices have none */
    number_list points[2]; /* in the file's coordinates; empty where there are none */
} user_place;

user_place place_for_user(arena *memory, const loaded_instance *loaded, flip_place place);

/* Such as "vertex 3 at (1, 2)" or "the edge from 'a' to 'b'". */
const char *place_text(arena *memory, const user_place *place);

/* "FILE:LINE", or "FILE". */
const char *place_origin(arena *memory, const user_place *place);

/* Of a vertex of the first input. One that has no name is called by its coordinates. */
const char *vertex_name(arena *memory, const loaded_instance *loaded, uint32_t vertex);

/* Fails with the fault's message and place. */
bool fault_refuse(arena *memory, const loaded_instance *loaded, const flip_fault *fault,
                  failure *why);
