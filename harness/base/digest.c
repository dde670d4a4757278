#include "harness/base/digest.h"

#include "harness/base/files.h"
#include "kernels/base/basics.h"
#include "kernels/base/random.h"

#include <inttypes.h>
#include <string.h>

static void mix(digest *sum, uint64_t word) {
    sum->state = flip_random_bits(&(flip_random){sum->state ^ word});
}

void digest_bytes(digest *sum, const char *bytes, size_t size) {
    mix(sum, size);
    for (size_t at = 0; at < size; at += sizeof(uint64_t)) {
        uint64_t word = 0;
        memcpy(&word, bytes + at, flip_min_size(sizeof word, size - at));
        mix(sum, word);
    }
}

void digest_text(digest *sum, const char *text) {
    digest_bytes(sum, text, strlen(text));
}

bool digest_file(digest *sum, const char *path, failure *why) {
    arena scratch = {0};
    file_bytes bytes = {0};
    const bool read = file_read(&scratch, path, &bytes, why);
    digest_bytes(sum, bytes.data, bytes.size);
    arena_free(&scratch);
    return read;
}

const char *digest_finish(arena *memory, digest sum) {
    return arena_format(memory, "%016" PRIx64, sum.state);
}
