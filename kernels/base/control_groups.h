/* The limits that Slurm or a container sets through Linux's control groups. */
#pragma once

#include <stddef.h>

/* The tightest of this process's group and those above it, or NaN if there is none. `root` is "",
 * or a folder that stands in for "/". */
double flip_group_cpus(const char *root);
double flip_group_bytes(const char *root);

/* The machine's memory, or its group's limit if that is less. Read once. */
#ifdef __cplusplus
extern "C"
#endif
    size_t
    flip_usable_memory(void);
