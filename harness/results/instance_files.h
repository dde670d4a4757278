/* An instance as the plain files that `solve` reads. Numbers are written in full. */
#pragma once

#include "harness/base/files.h"

/* Names the files after the problem's inputs, and gives the names in order. */
bool instance_write_files(arena *memory, const flip_problem *problem, const flip_instance *instance,
                          const char *folder, string_list *names, failure *why);

/* Curves in the plane, as a table of tracks that are numbered from 0. */
bool collection_write_file(arena *memory, const flip_curve *curves, size_t count, const char *path,
                           failure *why);
