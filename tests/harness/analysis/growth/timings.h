/* Seeded timings of known growth: n from 2^10 to 2^20, five repeats, and 10% noise. */
#pragma once

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { TIMINGS_FIRST_POWER = 10, TIMINGS_SIZES = 11, TIMINGS_REPEATS = 5 };
enum { GROWTH_LAW_COUNT = 5 };

typedef struct growth_law {
    const char *name;
    double power, logs;
} growth_law;

typedef enum disturbance {
    NOISE_ALONE,
    OUTLIERS, /* one sample in twenty takes three times as long */
    SLOW_TOP, /* the largest size takes 1.6 times as long */
    OVERHEAD, /* each call also takes what a size from 2^10 to 2^14 would */
    DISTURBANCE_COUNT,
} disturbance;

typedef struct timings {
    double seconds[TIMINGS_SIZES][TIMINGS_REPEATS];
} timings;

extern const growth_law growth_laws[GROWTH_LAW_COUNT];
extern const char *const disturbance_names[DISTURBANCE_COUNT];

/* The same in every program, for one FLIP_TEST_SEED. */
size_t timings_trial_count(void);
timings timings_draw(size_t law, disturbance spoilt_by, size_t trial);

struct flip_random;
double timings_normal(struct flip_random *random);

#ifdef __cplusplus
}
#endif
