#include "harness/run/cluster/slurm.h"

#include "harness/base/arguments.h"
#include "harness/base/program.h"
#include "harness/base/text.h"
#include "harness/results/record.h"
#include "harness/run/cluster/slurm_scripts.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <unistd.h>

enum { USUAL_MOST_SHARDS = 1000 }; /* Slurm's default MaxArraySize allows indices up to this */

typedef struct submission {
    const char *folder;
    json_t *state; /* slurm/jobs.json: the study's fingerprint, the shard count, the arrays' ids */
    size_t shard_count;
    string_list live_arrays;
} submission;

static const char *state_path(arena *memory, const submission *job) {
    return path_join(memory, job->folder, "slurm/jobs.json");
}

static bool read_state(arena *memory, const slurm_order *order, submission *job, failure *why) {
    const size_t groups = order->groups;
    const size_t asked = order->shards < groups ? order->shards : groups;
    const char *path = state_path(memory, job);
    if (!file_exists(path)) {
        job->shard_count = asked ? asked : groups < USUAL_MOST_SHARDS ? groups : USUAL_MOST_SHARDS;
        job->state = json_pack("{ss sI s[]}", "study", order->fingerprint, "shards",
                               (json_int_t)job->shard_count, "arrays");
        return !file_exists(path_join(memory, job->folder, "run.json")) ||
               fail_with(why, "%s already holds a run; choose another --out", job->folder);
    }
    job->state = json_load_file(path, 0, NULL);
    job->shard_count = (size_t)json_integer_value(json_at(job->state, "shards"));
    if (job->shard_count == 0) {
        return fail_with(why, "%s is damaged", path);
    }
    if (!text_equal(json_text_at(job->state, "study", ""), order->fingerprint)) {
        return fail_with(why, "%s holds a different study; choose another --out", job->folder);
    }
    return !asked || asked == job->shard_count ||
           fail_with(why, "%s was split into %zu shards; keep that number, or choose another --out",
                     job->folder, job->shard_count);
}

static bool is_our_array(const submission *job, const char *id) {
    const json_t *arrays = json_at(job->state, "arrays");
    for (size_t i = 0; i < json_array_size(arrays); i++) {
        if (text_equal(json_string_value(json_array_get(arrays, i)), id)) {
            return true;
        }
    }
    return false;
}

/* Marks the shards whose tasks are pending or running. */
static bool mark_queued(arena *memory, submission *job, bool *queued, failure *why) {
    static const char *const query[] = {"squeue",  "--me",           "--noheader",
                                        "--array", "--format=%F %K", NULL};
    const char *listing = "";
    if (json_array_size(json_at(job->state, "arrays")) > 0 &&
        !program_run(memory, query, NULL, &listing, why)) {
        return false;
    }
    const string_list lines = text_split(memory, listing, '\n');
    for (size_t i = 0; i < lines.count; i++) {
        const string_list task = text_split(memory, lines.items[i], ' ');
        uint64_t shard = 0;
        if (task.count == 2 && is_our_array(job, task.items[0]) &&
            parse_count(task.items[1], &shard) && shard <= job->shard_count) {
            queued[shard] = true;
            if (!text_list_has(job->live_arrays, task.items[0])) {
                PUSH(memory, job->live_arrays, task.items[0]);
            }
        }
    }
    return true;
}

static bool is_complete(const char *folder) {
    failure unreadable;
    arena scratch = {0};
    run_record record;
    const bool complete = record_read_folder(&scratch, folder, &record, &unreadable) &&
                          json_is_true(json_at(record.facts, "complete")) && !record.torn;
    record_free(&record);
    arena_free(&scratch);
    return complete;
}

/* Slurm takes '%' in a log's path as a pattern. */
static const char *log_option(arena *memory, const submission *job, const char *pattern) {
    const char *folder = text_join(memory, text_split(memory, job->folder, '%'), "%%");
    return arena_format(memory, "--output=%s/slurm/%s.log", folder, pattern);
}

/* The user's options come after our defaults, and so override them. Gives the job's id. */
static const char *sbatch(arena *memory, const slurm_order *order, string_list defaults,
                          const char *essential, const char *script, failure *why) {
    string_list words = {0};
    PUSH(memory, words, "sbatch");
    const string_list groups[] = {defaults, order->sbatch_options};
    for (size_t group = 0; group < 2; group++) {
        for (size_t i = 0; i < groups[group].count; i++) {
            PUSH(memory, words, groups[group].items[i]);
        }
    }
    PUSH(memory, words, "--parsable");
    if (essential) {
        PUSH(memory, words, essential);
    }
    PUSH(memory, words, script);
    PUSH(memory, words, NULL);
    const char *printed = NULL;
    return program_run(memory, words.items, NULL, &printed, why)
               ? text_split(memory, printed, ';').items[0]
               : NULL;
}

static bool submit_array(arena *memory, const slurm_order *order, submission *job,
                         const char *shards, failure *why) {
    const char *defaults[] = {
        "--job-name=flipbench", "--exclusive",        "--nodes=1",
        "--ntasks=1",           "--open-mode=append", log_option(memory, job, "shard-%a")};
    const char *id = sbatch(memory, order, (string_list){defaults, 6, 6},
                            arena_format(memory, "--array=%s", shards),
                            path_join(memory, job->folder, "slurm/shard.sh"), why);
    if (!id) {
        return false;
    }
    printf("Submitted shards %s of %zu as job array %s\n", shards, job->shard_count, id);
    PUSH(memory, job->live_arrays, id);
    json_array_append_new(json_at(job->state, "arrays"), json_of_text(id));
    return json_write_file(memory, job->state, state_path(memory, job), why);
}

/* It waits for the arrays to end in any way, so that a failed shard still leaves a report. */
static bool submit_merge(arena *memory, const slurm_order *order, const submission *job,
                         failure *why) {
    const char *defaults[] = {"--job-name=flipbench-merge", "--nodes=1", "--ntasks=1",
                              log_option(memory, job, "merge")};
    const char *after =
        arena_format(memory, "--dependency=afterany:%s", text_join(memory, job->live_arrays, ":"));
    const char *id =
        sbatch(memory, order, (string_list){defaults, 4, 4}, job->live_arrays.count ? after : NULL,
               path_join(memory, job->folder, "slurm/merge.sh"), why);
    if (id) {
        printf("Job %s will merge them into %s\n", id,
               path_join(memory, job->folder, "index.html"));
    }
    return id != NULL;
}

static bool submit_missing(arena *memory, const slurm_order *order, submission *job, failure *why) {
    bool *missing = ARENA_NEW(memory, bool, job->shard_count + 1);
    bool *queued = ARENA_NEW(memory, bool, job->shard_count + 1);
    if (!mark_queued(memory, job, queued, why)) {
        return false;
    }
    for (size_t shard = 1; shard <= job->shard_count; shard++) {
        missing[shard] = !queued[shard] &&
                         !is_complete(arena_format(memory, "%s/shards/%zu", job->folder, shard));
    }
    const char *shards = text_of_ranges(memory, missing, job->shard_count + 1);
    if (!*shards && (job->live_arrays.count || is_complete(job->folder))) {
        printf("Nothing to submit: every shard is complete%s\n",
               job->live_arrays.count ? " or queued" : " and merged");
        return true;
    }
    return slurm_write_scripts(memory, order->shard_words, job->folder, job->shard_count, why) &&
           (!*shards || submit_array(memory, order, job, shards, why)) &&
           submit_merge(memory, order, job, why);
}

bool slurm_submit(arena *memory, const slurm_order *order, failure *why) {
    char folder[PATH_MAX];
    const char *own_files = path_join(memory, order->folder, "slurm");
    if (!folder_make(own_files, why)) {
        return false;
    }
    if (!realpath(order->folder, folder)) {
        return fail_with(why, "%s: %s", order->folder, strerror(errno));
    }
    const int lock = folder_wait_for_lock(own_files);
    submission job = {.folder = folder};
    const bool submitted =
        read_state(memory, order, &job, why) && submit_missing(memory, order, &job, why);
    json_decref(job.state);
    close(lock);
    return submitted;
}
