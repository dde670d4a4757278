#include "harness/run/cluster/merged_facts.h"

#include "harness/base/text.h"

#include <math.h>

const char *machine_kind(arena *memory, const json_t *facts) {
    return arena_format(memory, "%s (%s)", json_text_at(facts, "machine.cpu", "unknown CPU"),
                        json_text_at(facts, "build.simd", "unknown SIMD"));
}

string_list machine_kinds(arena *memory, record_list parts) {
    string_list kinds = {0};
    for (size_t i = 0; i < parts.count; i++) {
        const char *kind = machine_kind(memory, parts.items[i].facts);
        if (!text_list_has(kinds, kind)) {
            PUSH(memory, kinds, kind);
        }
    }
    return kinds;
}

static size_t shard_number(const json_t *facts, const char *path) {
    return (size_t)fmin(fmax(json_number_at(facts, path, 0), 0), 1e7);
}

static void warn(json_t *warnings, const char *warning) {
    tell_user("warning: %s", warning);
    json_array_append_new(warnings, json_of_text(warning));
}

static json_t *warnings_of_parts(arena *memory, record_list parts) {
    json_t *all = json_array();
    for (size_t p = 0; p < parts.count; p++) {
        const json_t *warnings = json_at(parts.items[p].facts, "warnings");
        for (size_t i = 0; i < json_array_size(warnings); i++) {
            json_array_append_new(
                all, json_of_text(arena_format(memory, "%s: %s", parts.items[p].path,
                                               json_string_value(json_array_get(warnings, i)))));
        }
    }
    const string_list kinds = machine_kinds(memory, parts);
    if (kinds.count > 1) {
        warn(all,
             arena_format(memory, "the parts ran on unlike CPUs, whose curves are kept apart: %s",
                          text_join(memory, kinds, "; ")));
    }
    return all;
}

static json_t *missing_shards(arena *memory, record_list parts, json_t *warnings) {
    const size_t count = shard_number(parts.items[0].facts, "shard.count");
    bool *missing = ARENA_NEW(memory, bool, count + 1);
    for (size_t shard = 1; shard <= count; shard++) {
        missing[shard] = true;
    }
    for (size_t i = 0; i < parts.count; i++) {
        const size_t shard = shard_number(parts.items[i].facts, "shard.index");
        missing[shard <= count ? shard : 0] = false;
    }
    json_t *indices = json_array();
    for (size_t shard = 1; shard <= count; shard++) {
        if (missing[shard]) {
            json_array_append_new(indices, json_integer((json_int_t)shard));
        }
    }
    if (json_array_size(indices) > 0) {
        warn(warnings, arena_format(memory, "missing shards: %s of %zu",
                                    text_of_ranges(memory, missing, count + 1), count));
    }
    return indices;
}

/* The command that repeats a merged run is a part's, with no shard. */
static void drop_shard_flags(json_t *command) {
    for (size_t i = json_array_size(command); i-- > 0;) {
        const char *word = json_string_value(json_array_get(command, i));
        if (text_equal(word, "--shard")) {
            json_array_remove(command, i + 1);
        }
        if (text_equal(word, "--shard") || text_equal(word, "--no-report") ||
            (word && text_starts_with(word, "--shard="))) {
            json_array_remove(command, i);
        }
    }
}

json_t *merged_facts(arena *memory, record_list parts) {
    json_t *warnings = warnings_of_parts(memory, parts);
    json_t *missing = missing_shards(memory, parts, warnings);
    json_t *shards = json_array();
    json_t *set_aside = json_array();
    size_t sample_count = 0;
    bool all_complete = json_array_size(missing) == 0;
    for (size_t i = 0; i < parts.count; i++) {
        const json_t *facts = parts.items[i].facts;
        const bool complete = json_is_true(json_at(facts, "complete")) && !parts.items[i].torn;
        sample_count += parts.items[i].samples.count;
        json_array_append_new(
            shards, json_pack("{sI sO* sO* sO* sI sb}", "index",
                              (json_int_t)shard_number(facts, "shard.index"), "started",
                              json_at(facts, "started"), "machine", json_at(facts, "machine"),
                              "conditions", json_at(facts, "conditions"), "samples",
                              (json_int_t)parts.items[i].samples.count, "complete", complete));
        json_array_extend(set_aside, json_at(facts, "set_aside"));
        if (!complete) {
            warn(warnings, arena_format(memory, "%s is not complete", parts.items[i].path));
        }
        all_complete = all_complete && complete;
    }
    json_t *facts = json_deep_copy(parts.items[0].facts);
    json_object_del(facts, "shard");
    for (size_t i = 1; i < parts.count; i++) { /* the most looks set the level for all */
        if (json_number_at(parts.items[i].facts, "looks", 0) > json_number_at(facts, "looks", 0)) {
            json_object_set(facts, "looks", json_at(parts.items[i].facts, "looks"));
        }
    }
    json_object_set_new(facts, "set_aside", set_aside);
    drop_shard_flags(json_at(facts, "command"));
    json_object_set_new(facts, "warnings", warnings);
    json_object_set_new(facts, "sample_count", json_integer((json_int_t)sample_count));
    json_object_set_new(facts, "complete", json_boolean(all_complete));
    json_object_set_new(facts, "merged",
                        json_pack("{so so}", "shards", shards, "missing", missing));
    return facts;
}

static bool has_all_of(const json_t *shards, const json_t *earlier) {
    for (size_t i = 0; i < json_array_size(shards); i++) {
        const json_t *shard = json_array_get(shards, i);
        if (json_equal(json_at(shard, "index"), json_at(earlier, "index")) &&
            text_equal(json_text_at(shard, "started", ""), json_text_at(earlier, "started", "")) &&
            json_number_at(shard, "samples", 0) >= json_number_at(earlier, "samples", 0)) {
            return true;
        }
    }
    return false;
}

bool merged_facts_cover(const json_t *facts, const json_t *earlier) {
    const json_t *shards = json_at(earlier, "merged.shards");
    bool covered = shards && json_equal(json_at(facts, "study.fingerprint"),
                                        json_at(earlier, "study.fingerprint"));
    for (size_t i = 0; covered && i < json_array_size(shards); i++) {
        covered = has_all_of(json_at(facts, "merged.shards"), json_array_get(shards, i)) ||
                  has_all_of(json_at(facts, "set_aside"), json_array_get(shards, i));
    }
    return covered;
}
