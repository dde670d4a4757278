#include "harness/run/cluster/merge.h"

#include "harness/base/text.h"
#include "harness/run/cluster/merged_facts.h"

#include <unistd.h>

static bool check_fit(const run_record *first, const run_record *part, failure *why) {
    static const char *const must_match[][2] = {
        {"study.fingerprint", "are runs of different studies"},
        {"build.fingerprint", "were run by different builds"},
        {"shard.count", "are parts of different splits"}};
    if (part->foreign) {
        return fail_with(why, "%s is not a run's folder", part->path);
    }
    if (json_at(part->facts, "merged")) {
        return fail_with(why, "%s is itself merged; give the runs that it was made from",
                         part->path);
    }
    for (size_t i = 0; i < 3; i++) {
        const json_t *wanted = json_at(first->facts, must_match[i][0]);
        const json_t *found = json_at(part->facts, must_match[i][0]);
        if ((wanted || found) && !json_equal(wanted, found)) {
            return fail_with(why, "%s and %s %s", first->path, part->path, must_match[i][1]);
        }
    }
    return true;
}

/* Whole runs of one study have no index, and are told apart by their first sample. */
static const char *identity_of(arena *memory, const run_record *part) {
    if (json_at(part->facts, "shard")) {
        return arena_format(memory, "shard %.0f", json_number_at(part->facts, "shard.index", 0));
    }
    return part->samples.count ? sample_line(memory, &part->samples.items[0]) : part->path;
}

static bool check_parts(arena *memory, record_list parts, failure *why) {
    json_t *path_of_identity = json_object();
    bool fit = true;
    for (size_t i = 0; fit && i < parts.count; i++) {
        const run_record *part = &parts.items[i];
        const char *identity = identity_of(memory, part);
        const char *twin = json_string_value(json_object_get(path_of_identity, identity));
        fit = check_fit(&parts.items[0], part, why) &&
              (!twin || fail_with(why, "%s and %s are the same part, which would count twice", twin,
                                  part->path));
        json_object_set_new_nocheck(path_of_identity, identity, json_of_text(part->path));
    }
    json_decref(path_of_identity);
    return fit;
}

static bool check_nothing_is_lost(arena *memory, const json_t *facts, const char *out,
                                  failure *why) {
    if (!file_exists(path_join(memory, out, "run.json")) &&
        !file_exists(path_join(memory, out, "samples.jsonl"))) {
        return true;
    }
    json_t *earlier = record_read_facts(memory, out, why);
    const bool covered = earlier && merged_facts_cover(facts, earlier);
    json_decref(earlier);
    return covered ||
           fail_with(why, "%s holds samples that this merge would lose; choose another --out", out);
}

static bool write_samples(arena *memory, record_list parts, const char *out, failure *why) {
    output_file file;
    if (!output_open(memory, path_join(memory, out, "samples.jsonl"), &file, why)) {
        return false;
    }
    const string_list kinds = machine_kinds(memory, parts);
    for (size_t p = 0; p < parts.count; p++) {
        arena scratch = {0};
        const run_record *part = &parts.items[p];
        const char *kind = kinds.count > 1 ? machine_kind(&scratch, part->facts) : "";
        for (size_t i = 0; i < part->samples.count; i++) {
            sample taken = part->samples.items[i];
            taken.machine = *taken.machine ? taken.machine : kind;
            fputs(sample_line(&scratch, &taken), file.stream);
        }
        arena_free(&scratch);
    }
    return output_finish(&file, why);
}

static bool write_merged(arena *memory, record_list parts, const char *out, failure *why) {
    json_t *facts = merged_facts(memory, parts);
    const char *facts_path = path_join(memory, out, "run.json");
    const int lock = folder_wait_for_lock(out);
    /* The facts come first too, so that a merge cut short can be told from a stranger's run. */
    const bool written =
        check_nothing_is_lost(memory, facts, out, why) &&
        (file_exists(facts_path) || json_write_file(memory, facts, facts_path, why)) &&
        write_samples(memory, parts, out, why) && json_write_file(memory, facts, facts_path, why);
    close(lock);
    json_decref(facts);
    return written;
}

/* An earlier merge may lie among the shards that a folder stands for. */
static void drop_own_output(arena *memory, const char *out, record_list *parts) {
    const char *out_facts = path_join(memory, out, "run.json");
    size_t kept = 0;
    for (size_t i = 0; i < parts->count; i++) {
        run_record *part = &parts->items[i];
        if (kept + parts->count - i > 1 && json_at(part->facts, "merged") &&
            same_file(path_join(memory, part->path, "run.json"), out_facts)) {
            record_free(part);
        } else {
            parts->items[kept++] = *part;
        }
    }
    parts->count = kept;
}

/* Gives the folders of the other build's samples, if the parts are paired. */
static bool merge_one_side(arena *memory, string_list folders, const char *out, string_list *bases,
                           size_t *broken, failure *why) {
    record_list parts = {0};
    const bool read = records_read(memory, folders, &parts, why);
    drop_own_output(memory, out, &parts);
    const bool merged = read && check_parts(memory, parts, why) && folder_make(out, why) &&
                        write_merged(memory, parts, out, why);
    for (size_t i = 0; i < parts.count; i++) {
        for (size_t s = 0; s < parts.items[i].samples.count; s++) {
            const sample_status status = parts.items[i].samples.items[s].status;
            *broken += status == SAMPLE_WRONG || status == SAMPLE_CRASHED;
        }
        const char *base = path_join(memory, parts.items[i].path, "base");
        if (json_at(parts.items[i].facts, "paired") && folder_exists(base)) {
            PUSH(memory, *bases, base);
        }
    }
    records_free(parts);
    return merged;
}

bool runs_merge(arena *memory, string_list folders, const char *out, size_t *broken, failure *why) {
    string_list bases = {0};
    string_list none = {0};
    size_t broken_in_base = 0;
    return merge_one_side(memory, folders, out, &bases, broken, why) &&
           (bases.count == 0 || merge_one_side(memory, bases, path_join(memory, out, "base"), &none,
                                               &broken_in_base, why));
}
