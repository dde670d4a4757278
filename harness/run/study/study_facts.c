/* A study as run.json records it. */
#include "harness/base/digest.h"
#include "harness/base/text.h"
#include "harness/measure/worker/packing.h"
#include "harness/results/captions.h"
#include "harness/run/study/study.h"

/* A flag that is given more than once has a list. */
static json_t *flags_to_json(const arguments *flags) {
    json_t *object = json_object();
    for (size_t i = 0; i < flags->flags.count; i++) {
        const argument flag = flags->flags.items[i];
        json_t *earlier = json_object_get(object, flag.name);
        json_t *value = json_of_text(flag.value);
        if (json_is_array(earlier)) {
            json_array_append_new(earlier, value);
        } else {
            json_object_set_new(object, flag.name,
                                earlier ? json_pack("[Oo]", earlier, value) : value);
        }
    }
    for (const char *const *name = caption_keys; *name; name++) {
        json_object_del(object, *name);
    }
    return object;
}

static void digest_part(digest *sum, const study *whole, const part *each) {
    json_t *flags = flags_to_json(&each->flags);
    json_object_del(flags, "input");
    if (each->counts_instructions == whole->counts_instructions) {
        json_object_del(flags, "instructions");
    }
    char *text = json_dumps(flags, JSON_COMPACT | JSON_SORT_KEYS);
    digest_text(sum, each->name);
    digest_text(sum, text ? text : "");
    free(text);
    json_decref(flags);

    for (size_t i = 0; i < each->collection.curves.count; i++) {
        const flip_curve curve = each->collection.curves.items[i].curve;
        digest_bytes(sum, (const char *)curve.coordinates,
                     curve.count * curve.dimension * sizeof(double));
    }
    for (size_t i = 0; i == 0 || i < each->sets.count; i++) { /* none counts as an empty one */
        const flip_instance *read =
            each->sets.count ? &each->sets.items[i].loaded.instance : &(flip_instance){0};
        arena scratch = {0};
        const size_t size = inputs_pack(each->problem, read, NULL);
        char *bytes = ARENA_NEW(&scratch, char, size);
        inputs_pack(each->problem, read, bytes);
        digest_bytes(sum, bytes, size);
        arena_free(&scratch);
    }
}

static json_t *inputs_to_json(const part *each) {
    json_t *all = json_array();
    for (size_t i = 0; i < each->sets.count; i++) {
        json_t *files = account_files_json(&each->sets.items[i].loaded.account);
        json_array_extend(all, files);
        json_decref(files);
    }
    return all;
}

/* Which curves each seed of a collection stands for. */
static json_t *pairs_to_json(const part *each) {
    json_t *all = each->collection.curves.count ? json_array() : NULL;
    for (uint64_t i = 0; all && i < (each->instances ? each->instances : each->rounds); i++) {
        const uint64_t seed = part_seed(each, each->sizes.items[0], i);
        const curve_pair near = part_pair(each, false, seed);
        json_array_append_new(
            all, json_pack("{sI so so so}", "seed", (json_int_t)seed, "red",
                           json_of_text(near.red->label), "near", json_of_text(near.blue->label),
                           "far", json_of_text(part_pair(each, true, seed).blue->label)));
    }
    return all;
}

const char *study_fingerprint(arena *memory, const study *whole) {
    digest sum = {0};
    digest_text(&sum, arena_format(memory, "%.17g %d", whole->paired ? 0 : whole->budget,
                                   whole->counts_instructions));
    if (whole->until_decided) {
        digest_text(&sum, "until-decided");
    }
    for (size_t i = 0; i < whole->parts.count; i++) {
        digest_part(&sum, whole, &whole->parts.items[i]);
    }
    return digest_finish(memory, sum);
}

static json_t *part_to_json(const part *each) {
    json_t *object = json_pack("{so ss ss so so so so*}", "name", json_of_text(each->name),
                               "problem", each->problem->name, "about", "", "claims",
                               json_of_strings(each->claims), "flags", flags_to_json(&each->flags),
                               "inputs", inputs_to_json(each), "pairs", pairs_to_json(each));
    for (const char *const *name = caption_keys; *name; name++) {
        const char *text = argument_text(&each->flags, *name, NULL);
        if (text) {
            json_object_set_new(object, *name, json_of_text(text));
        }
    }
    return object;
}

json_t *study_to_json(const study *whole) {
    json_t *parts = json_array();
    for (size_t i = 0; i < whole->parts.count; i++) {
        json_array_append_new(parts, part_to_json(&whole->parts.items[i]));
    }
    return json_pack("{so so ss so so*}", "name", json_of_text(whole->name), "description",
                     json_of_text(whole->description), "fingerprint", whole->fingerprint, "parts",
                     parts, "plot_folder", whole->has_plot_folder ? json_true() : NULL);
}
