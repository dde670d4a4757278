/* Where a worker's stack, heap and code lie moves a kernel's time by several percent. What is the
 * same in every process of a build would pass for a change of its speed, so paired workers vary it.
 */
#pragma once

#include <flip.h>

/* The parent sets this to a text of random length, which shifts the stack; the heap is shifted
 * as far at start-up. Without it nothing is moved. */
#define SCATTER_VARIABLE "FLIPBENCH_SCATTER"

/* Moves the program or plug-in that holds the implementation to fresh physical pages. A file keeps
 * its pages while it is cached, and two copies of one file were seen to differ by 4% for that. */
void scatter_code(const flip_implementation *implementation);
