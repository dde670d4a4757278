/* All processes below this one. It must be their subreaper, so that orphans stay below it. */
#pragma once

#include <stdint.h>

/* The memory that they hold now. Pages that they share count once. */
uint64_t descendants_bytes(void);

/* Returns once all are dead and reaped. */
void descendants_end(void);
