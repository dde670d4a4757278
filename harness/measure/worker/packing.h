/* An instance's inputs as one block of bytes, in the layout of docs/worker-protocol.md. */
#pragma once

#include "harness/base/arena.h"

enum { PACKED_ALIGNMENT = 64 };

/* Gives the size. With NULL for `bytes` it only measures; otherwise they must be zeros. */
size_t inputs_pack(const flip_problem *problem, const flip_instance *instance, char *bytes);

/* The inputs point into the bytes, which must be aligned. False if they are cut short. */
bool inputs_unpack(arena *memory, const char *bytes, size_t size, flip_instance *instance);
