/* The check of one curve, for the calls that take no instance. */
#pragma once

#include <flip.h>

/* A fault is placed in input number `input`. */
flip_status flip_check_curve(flip_curve curve, size_t input, size_t dimension, flip_fault *fault);
