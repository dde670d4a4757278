/* Commits: naming them, and putting runs in their order. */
#include "harness/analysis/history/history.h"
#include "harness/base/program.h"
#include "harness/base/text.h"

#include <string.h>

enum { SHORT_COMMIT = 10 };

typedef struct placed_run {
    run_record run;
    double place;
    size_t given_place;
} placed_run;

static size_t hash_length(const char *commit) {
    return strspn(commit, "0123456789abcdef");
}

const char *run_commit(const run_record *run) {
    const char *commit = json_text_at(run->facts, "commit", "unknown");
    return text_equal(commit, "unknown") ? run->path : commit;
}

const char *run_short_commit(arena *memory, const run_record *run) {
    const char *commit = run_commit(run);
    const size_t length = hash_length(commit);
    return length < 40 ? commit
                       : arena_format(memory, "%.*s%s", SHORT_COMMIT, commit, commit + length);
}

const char *step_range(arena *memory, const history_step *step) {
    return arena_format(memory, "%s..%s", run_short_commit(memory, step->before),
                        run_short_commit(memory, step->after));
}

/* Ancestors first; NULL if git does not know every commit. */
static const char *ancestry(arena *memory, record_list runs, const char *repository) {
    static const char *const start[] = {"git", "rev-list", "--date-order", "--reverse", NULL};
    string_list words = {0};
    for (const char *const *word = start; *word; word++) {
        PUSH(memory, words, *word);
    }
    for (size_t i = 0; i < runs.count; i++) {
        const char *commit = json_text_at(runs.items[i].facts, "commit", "");
        if (hash_length(commit) < 40) {
            return NULL;
        }
        PUSH(memory, words, arena_copy(memory, commit, hash_length(commit)));
    }
    PUSH(memory, words, NULL);
    const char *listing = NULL;
    failure unknown_commit;
    return program_run(memory, words.items, repository, &listing, &unknown_commit) ? listing : NULL;
}

static int placed_order(const void *first, const void *second) {
    const placed_run *a = first;
    const placed_run *b = second;
    const int by_place = (a->place > b->place) - (a->place < b->place);
    const int by_start = strcmp(json_text_at(a->run.facts, "started", ""),
                                json_text_at(b->run.facts, "started", ""));
    return by_place ? by_place : by_start ? by_start : a->given_place > b->given_place ? 1 : -1;
}

void runs_sort_by_commit(arena *memory, record_list runs, const char *repository) {
    const char *listing = ancestry(memory, runs, repository);
    bool all_dated = true;
    for (size_t i = 0; i < runs.count; i++) {
        all_dated = all_dated && json_number_at(runs.items[i].facts, "commit_time", 0) > 0;
    }
    placed_run *placed = ARENA_NEW(memory, placed_run, runs.count);
    for (size_t i = 0; i < runs.count; i++) {
        const run_record *run = &runs.items[i];
        const char *commit = run_commit(run);
        const char *found =
            listing ? strstr(listing, arena_copy(memory, commit, hash_length(commit))) : NULL;
        placed[i] = (placed_run){*run,
                                 found       ? (double)(found - listing)
                                 : all_dated ? json_number_at(run->facts, "commit_time", 0)
                                             : 0,
                                 i};
    }
    qsort(placed, runs.count, sizeof *placed, placed_order);
    for (size_t i = 0; i < runs.count; i++) {
        runs.items[i] = placed[i].run;
    }
}
