/* A worker's own memory: its cap and its peak. */
#ifndef HARNESS_OWN_MEMORY_H
#define HARNESS_OWN_MEMORY_H

#include <stdint.h>

/* Allocations fail once they would take the process past this size; 0 sets no cap. */
void own_memory_cap(uint64_t bytes);

/* Unlike getrusage, this owes nothing to the parent. */
uint64_t own_memory_peak(void);

#endif
