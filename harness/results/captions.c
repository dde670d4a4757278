#include "harness/results/captions.h"

#include "harness/base/json.h"

const char *const caption_keys[] = {"about", "heading", "reference", "bound",
                                    "note",  "tried",   NULL};

void captions_update(const json_t *facts, const json_t *newer) {
    const json_t *parts = json_at(facts, "study.parts");
    for (size_t i = 0; i < json_array_size(parts); i++) {
        json_t *part = json_array_get(parts, i);
        const json_t *worded = json_array_get(json_at(newer, "study.parts"), i);
        for (const char *const *key = caption_keys; *key; key++) {
            json_object_del(part, *key);
            json_object_set(part, *key, json_object_get(worded, *key));
        }
    }
}
