/* A pass that turns a list into another, shared among threads in chunks. Each chunk writes to its
 * own part of the output, and the parts are then closed up, so threads do not change the result. */
#pragma once

#include <stddef.h>

typedef struct flip_chunk_pass {
    /* Writes the output of items `first` up to `end` from output[first * growth] on; gives its
     * length. */
    size_t (*run)(const struct flip_chunk_pass *self, size_t first, size_t end);
    void *output;
    size_t output_size; /* of one item, in bytes */
    size_t growth;      /* the most items that one gives */
} flip_chunk_pass;

/* Gives the length of the whole output. */
size_t flip_chunks_run(const flip_chunk_pass *pass, size_t count, int threads);
