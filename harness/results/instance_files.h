/* An instance as the plain files that `solve` reads. Numbers are written in full. */
#pragma once

#include "harness/base/files.h"

/* Names the files after the problem's inputs, and gives the names in order. */
bool instance_write_files(arena *memory, const flip_problem *problem, const flip_instance *instance,
                          const char *folder, string_list *names, failure *why);
