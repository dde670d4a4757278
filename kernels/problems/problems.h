/* Declares the descriptors, for the files that define them and those that hand over to one. */
#ifndef FLIP_PROBLEMS_H
#define FLIP_PROBLEMS_H

#include <flip.h>

#define PROBLEM(name) extern const flip_problem flip_##name##_problem;
#include "kernels/problems/problems.def"
#undef PROBLEM

#endif
