/* Declares the descriptors, for the files that define them and those that hand over to one. */
#pragma once

#include <flip.h>

#define PROBLEM(name) extern const flip_problem flip_##name##_problem;
#include "kernels/problems/problems.def"
#undef PROBLEM
