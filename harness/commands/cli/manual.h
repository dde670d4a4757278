/* The man page and bash completion, made from the commands' tables, on standard output. */
#pragma once

#include "harness/base/arena.h"

void man_page_print(arena *memory);
void completion_print(arena *memory);
