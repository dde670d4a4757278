/* A 64-bit fingerprint, to tell studies and builds apart. Start from {0}. Not cryptographic.
 *
 * The function is part of result format 1, which is why xxHash does not take its place: stored runs
 * keep a study's fingerprint but not the inputs behind it, so it cannot be computed anew. With
 * another hash, one study would have two fingerprints, and two default folders. */
#pragma once

#include "harness/base/arena.h"
#include "harness/base/failure.h"

typedef struct digest {
    uint64_t state;
} digest;

void digest_bytes(digest *sum, const char *bytes, size_t size);
void digest_text(digest *sum, const char *text);
bool digest_file(digest *sum, const char *path, failure *why);
const char *digest_finish(arena *memory, digest sum);
