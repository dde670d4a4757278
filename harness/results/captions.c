#include "harness/results/captions.h"

#include <stddef.h>

const char *const caption_keys[] = {"about", "heading", "reference", "bound",
                                    "note",  "tried",   NULL};
