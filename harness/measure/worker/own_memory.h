/* A worker's own memory: its reuse, its cap and its peak. */
#pragma once

#include <stdint.h>

/* Keeps freed blocks for the next call. By default glibc returns them or not by their sizes and
 * order, so that one kernel pays for fresh pages on every call and its like does not. */
void own_memory_keep_warm(void);

/* Allocations fail once they would take the process past this size; 0 sets no cap. */
void own_memory_cap(uint64_t bytes);

/* Unlike getrusage, this owes nothing to the parent. */
uint64_t own_memory_peak(void);

/* What has become resident since `resident_before` will not count in the peak. */
uint64_t own_memory_resident(void);
void own_memory_leave_out(uint64_t resident_before);
