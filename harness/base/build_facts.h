/* What the build knew of itself. */
#pragma once

typedef struct build_facts {
    const char *commit;    /* "unknown" outside git; ends in "-dirty" with uncommitted changes */
    long long commit_time; /* seconds since 1970, or 0 */
    const char *compiler;
    const char *flags;
} build_facts;

extern const build_facts this_build;
