#include "kernels/search/chunks.h"

#include "kernels/base/basics.h"

#include <string.h>

/* A smaller chunk would take less time than waking a thread. */
enum { SMALLEST_CHUNK = 2048, MOST_CHUNKS = 256 };

size_t flip_chunks_run(const flip_chunk_pass *pass, size_t count, int threads) {
    const size_t chunks =
        flip_min_size(flip_min_size((size_t)threads, MOST_CHUNKS), count / SMALLEST_CHUNK);
    if (chunks < 2) {
        return pass->run(pass, 0, count);
    }
    size_t lengths[MOST_CHUNKS];
#pragma omp parallel for num_threads((int)chunks)
    for (size_t i = 0; i < chunks; i++) {
        lengths[i] = pass->run(pass, i * count / chunks, (i + 1) * count / chunks);
    }
    char *bytes = pass->output;
    size_t length = lengths[0];
    for (size_t i = 1; i < chunks; i++) {
        memmove(bytes + length * pass->output_size,
                bytes + i * count / chunks * pass->growth * pass->output_size,
                lengths[i] * pass->output_size);
        length += lengths[i];
    }
    return length;
}
