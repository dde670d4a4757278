#include "harness/analysis/history/order.h"

#include "harness/base/program.h"
#include "harness/base/text.h"

#include <math.h>
#include <string.h>
#include <time.h>

enum { SHORT_COMMIT = 10, SHORTEST_HASH = 7 };

typedef struct placed_run {
    run_record run;
    double place, started;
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

const char *remote_web_url(arena *memory, const char *remote) {
    const char *scheme_end = strstr(remote, "://");
    const bool is_web = text_starts_with(remote, "http://") || text_starts_with(remote, "https://");
    const char *host = scheme_end ? scheme_end + 3 : remote;
    const char *path = host + strcspn(host, scheme_end ? "/" : ":/");
    const char *user_end = memrchr(host, '@', (size_t)(path - host));
    host = user_end ? user_end + 1 : host;
    if (path == host || *path != (scheme_end ? '/' : ':')) {
        return NULL;
    }
    size_t length = strlen(++path);
    length -= text_ends_with(path, ".git") ? strlen(".git") : text_ends_with(path, "/");
    const char *url = arena_format(
        memory, "%s://%.*s/%.*s", text_starts_with(remote, "http://") ? "http" : "https",
        (int)strcspn(host, is_web ? "/" : ":/"), host, (int)length, path);
    /* So that it can stand as it is in a page and in Markdown. */
    return strpbrk(text_printable(memory, url), " \"'<>()[]\\`|?") ? NULL : url;
}

const char *repository_web_url(arena *memory, const char *repository) {
    static const char *const query[] = {"git", "config", "--get", "remote.origin.url", NULL};
    const char *remote = NULL;
    failure no_remote;
    return program_run(memory, query, repository, &remote, &no_remote)
               ? remote_web_url(memory, arena_copy(memory, remote, strcspn(remote, "\n")))
               : NULL;
}

const char *step_url(arena *memory, const history *found, const history_step *step) {
    const char *before = json_text_at(step->before->facts, "commit", "");
    const char *after = json_text_at(step->after->facts, "commit", "");
    return found->repository_url && hash_length(before) >= SHORTEST_HASH &&
                   hash_length(after) >= SHORTEST_HASH
               ? arena_format(memory, "%s/compare/%.*s...%.*s", found->repository_url,
                              (int)hash_length(before), before, (int)hash_length(after), after)
               : NULL;
}

/* Seconds since 1970, of ISO 8601 or of the forms that old Google Benchmarks wrote. A date with no
 * zone is taken as UTC. NaN if it is no date. */
static double start_of(const run_record *run) {
    const char *date = json_text_at(run->facts, "started", "");
    static const char *const forms[] = {"%Y-%m-%dT%T", "%Y-%m-%d %T", "%Y/%m/%d-%T",
                                        "%m/%d/%y %T", "%Y-%m-%d",    NULL};
    for (const char *const *form = forms; *form; form++) {
        struct tm calendar = {0};
        char *rest = strptime(date, *form, &calendar);
        if (rest) {
            const double fraction = *rest == '.' ? strtod(rest, &rest) : 0;
            struct tm zone = {0};
            strptime(rest, "%z", &zone);
            return (double)(timegm(&calendar) - zone.tm_gmtoff) + fraction;
        }
    }
    return NAN;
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
    const int by_start = (a->started > b->started) - (a->started < b->started);
    return by_place ? by_place : by_start ? by_start : a->given_place > b->given_place ? 1 : -1;
}

void runs_sort_by_commit(arena *memory, record_list runs, const char *repository) {
    const char *listing = ancestry(memory, runs, repository);
    bool all_dated = true;
    bool all_started = true;
    for (size_t i = 0; i < runs.count; i++) {
        all_dated = all_dated && json_number_at(runs.items[i].facts, "commit_time", 0) > 0;
        all_started = all_started && !isnan(start_of(&runs.items[i]));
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
                                 all_started ? start_of(run) : 0, i};
    }
    qsort(placed, runs.count, sizeof *placed, placed_order);
    for (size_t i = 0; i < runs.count; i++) {
        runs.items[i] = placed[i].run;
    }
}
