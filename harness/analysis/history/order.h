/* Commits: naming them, linking to them, and putting runs in their order. */
#pragma once

#include "harness/analysis/history/history.h"

/* By ancestry if the repository knows every commit; otherwise by commit time, then by start. */
void runs_sort_by_commit(arena *memory, record_list runs, const char *repository);

/* The run's commit, or its path if it names none. */
const char *run_commit(const run_record *run);
const char *run_short_commit(arena *memory, const run_record *run);

/* "a1b2c3d4e5..f6a7b8c9d0", as git takes it. */
const char *step_range(arena *memory, const history_step *step);

/* The web address for a git remote, without any user or password. NULL for a local one. */
const char *remote_web_url(arena *memory, const char *remote);

/* That of the repository's `origin`, or NULL. */
const char *repository_web_url(arena *memory, const char *repository);

/* The page of the step's commits, or NULL. */
const char *step_url(arena *memory, const history *found, const history_step *step);
