#include "harness/run/cluster/slurm.h"

#include "harness/base/arguments.h"
#include "harness/base/program.h"
#include "harness/base/text.h"
#include "harness/results/record.h"
#include "harness/run/cluster/slurm_scripts.h"
#include "kernels/base/basics.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { USUAL_MOST_SHARDS = 1000 }; /* Slurm's default MaxArraySize allows indices up to this */

typedef struct submission {
    const char *folder;
    json_t *state; /* slurm/jobs.json: the study's fingerprint, the shard count, the jobs' ids */
    size_t shard_count;
    const char *cluster; /* of the latest job; "" for the local one */
    string_list live_arrays;
    bool merge_queued; /* to wait for all of them */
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

/* They filter what squeue lists, and a job that it hides would be submitted again. */
static void drop_squeue_variables(arena *memory) {
    for (size_t i = 0; environ[i];) {
        const char *variable = environ[i];
        if (!text_starts_with(variable, "SQUEUE_") || !strchr(variable, '=') ||
            unsetenv(arena_copy(memory, variable, strcspn(variable, "="))) != 0) {
            i++;
        }
    }
}

/* Marks the shards whose tasks are pending or running, in hidden partitions too. */
static bool mark_queued(arena *memory, submission *job, bool *queued, failure *why) {
    const char *where = *job->cluster ? arena_format(memory, "--clusters=%s", job->cluster) : NULL;
    const char *const query[] = {"squeue",  "--me",           "--all", "--noheader",
                                 "--array", "--format=%F %K", where,   NULL};
    const char *listing = "";
    drop_squeue_variables(memory);
    if (json_array_size(json_at(job->state, "arrays")) > 0 &&
        !program_run(memory, query, NULL, &listing, why)) {
        return false;
    }
    const string_list lines = text_split(memory, listing, '\n');
    for (size_t i = 0; i < lines.count; i++) {
        const string_list task = text_split(memory, lines.items[i], ' ');
        uint64_t shard = 0;
        if (task.count != 2) {
            continue;
        }
        job->merge_queued =
            job->merge_queued || text_equal(task.items[0], json_text_at(job->state, "merge", ""));
        if (is_our_array(job, task.items[0]) && parse_count(task.items[1], &shard) &&
            shard <= job->shard_count) {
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

static const char *log_option(arena *memory, const submission *job, const char *pattern) {
    return arena_format(memory, "--output=%s/slurm/%s.log",
                        text_double_percents(memory, job->folder), pattern);
}

/* The user's options come after our defaults, and so override them. A job joins the live ones on
 * their cluster, since it cannot wait for a job on another. Gives its id. */
static const char *sbatch(arena *memory, const slurm_order *order, submission *job,
                          string_list defaults, const char *essential, const char *script,
                          failure *why) {
    string_list words = {0};
    PUSH(memory, words, "sbatch");
    const string_list groups[] = {defaults, order->sbatch_options};
    for (size_t group = 0; group < 2; group++) {
        for (size_t i = 0; i < groups[group].count; i++) {
            PUSH(memory, words, groups[group].items[i]);
        }
    }
    PUSH(memory, words, "--parsable");
    if (*job->cluster && job->live_arrays.count) {
        PUSH(memory, words, arena_format(memory, "--clusters=%s", job->cluster));
    }
    if (essential) {
        PUSH(memory, words, essential);
    }
    PUSH(memory, words, path_join(memory, job->folder, script));
    PUSH(memory, words, NULL);
    const char *printed = NULL;
    if (!program_run(memory, words.items, NULL, &printed, why)) {
        return NULL;
    }
    const string_list fields = text_split(memory, printed, ';');
    const char *cluster = fields.count > 1 ? fields.items[1] : "";
    if (!text_equal(cluster, job->cluster) && !job->live_arrays.count) {
        json_array_clear(json_at(job->state, "arrays")); /* their ids mean other jobs there */
    }
    job->cluster = cluster;
    json_object_set_new(job->state, "cluster", json_of_text(cluster));
    return fields.items[0];
}

/* Slurm refuses two ways of asking for memory at once. */
static bool user_asks_for_memory(const slurm_order *order) {
    bool asks = getenv("SBATCH_MEM_PER_NODE") || getenv("SBATCH_MEM_PER_CPU") ||
                getenv("SBATCH_MEM_PER_GPU");
    for (size_t i = 0; i < order->sbatch_options.count; i++) {
        const char *option = order->sbatch_options.items[i];
        asks =
            asks || (text_starts_with(option, "--mem") && !text_starts_with(option, "--mem-bind"));
    }
    return asks;
}

/* An exclusive job gets all of a node's CPUs, but all of its memory only with --mem=0. */
static bool submit_array(arena *memory, const slurm_order *order, submission *job,
                         const char *shards, failure *why) {
    const char *defaults[] = {"--job-name=flipbench",
                              "--exclusive",
                              "--nodes=1",
                              "--ntasks=1",
                              "--open-mode=append",
                              log_option(memory, job, "shard-%a"),
                              "--mem=0"};
    const size_t count = FLIP_COUNT(defaults) - user_asks_for_memory(order);
    const char *throttle =
        order->throttle ? arena_format(memory, "%%%" PRIu64, order->throttle) : "";
    const char *id =
        sbatch(memory, order, job, (string_list){defaults, count, count},
               arena_format(memory, "--array=%s%s", shards, throttle), "slurm/shard.sh", why);
    if (!id) {
        return false;
    }
    printf("Submitted shards %s of %zu as job array %s\n", shards, job->shard_count, id);
    PUSH(memory, job->live_arrays, id);
    json_array_append_new(json_at(job->state, "arrays"), json_of_text(id));
    json_object_del(job->state, "merge"); /* an earlier one does not wait for this array */
    return json_write_file(memory, job->state, state_path(memory, job), why);
}

/* It waits for the arrays to end in any way, so that a failed shard still leaves a report. */
static bool submit_merge(arena *memory, const slurm_order *order, submission *job, failure *why) {
    const char *defaults[] = {"--job-name=flipbench-merge", "--nodes=1", "--ntasks=1",
                              log_option(memory, job, "merge")};
    const char *after =
        arena_format(memory, "--dependency=afterany:%s", text_join(memory, job->live_arrays, ":"));
    const char *id = sbatch(memory, order, job, (string_list){defaults, 4, 4},
                            job->live_arrays.count ? after : NULL, "slurm/merge.sh", why);
    if (!id) {
        return fail_with(why,
                         "the merge job was refused, and the same command will try it again: %s",
                         why->message);
    }
    printf("Job %s will merge the shards into %s\n", id,
           path_join(memory, job->folder, "index.html"));
    json_object_set_new(job->state, "merge", json_of_text(id));
    return json_write_file(memory, job->state, state_path(memory, job), why);
}

/* A folder from before the cluster was recorded has only the options to tell it. */
static const char *recorded_cluster(arena *memory, const slurm_order *order,
                                    const submission *job) {
    const char *named = "";
    for (size_t i = 0; i < order->sbatch_options.count; i++) {
        const char *option = order->sbatch_options.items[i];
        named = text_starts_with(option, "--clusters=") ? strchr(option, '=') + 1 : named;
    }
    return arena_string(memory, json_text_at(job->state, "cluster", named));
}

static bool submit_missing(arena *memory, const slurm_order *order, submission *job, failure *why) {
    bool *missing = ARENA_NEW(memory, bool, job->shard_count + 1);
    bool *queued = ARENA_NEW(memory, bool, job->shard_count + 1);
    job->cluster = recorded_cluster(memory, order, job);
    if (!mark_queued(memory, job, queued, why)) {
        return false;
    }
    for (size_t shard = 1; shard <= job->shard_count; shard++) {
        missing[shard] = !queued[shard] &&
                         !is_complete(arena_format(memory, "%s/shards/%zu", job->folder, shard));
    }
    const char *shards = text_of_ranges(memory, missing, job->shard_count + 1);
    if (!*shards && (job->merge_queued || (!job->live_arrays.count && is_complete(job->folder)))) {
        printf("Nothing to submit: every shard is complete%s\n",
               job->merge_queued ? " or queued, and so is the merge" : " and merged");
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
