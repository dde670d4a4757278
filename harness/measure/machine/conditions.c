#include "harness/measure/machine/conditions.h"

#include "harness/base/clock.h"
#include "harness/base/text.h"
#include "harness/measure/machine/system_files.h"
#include "kernels/base/control_groups.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double BUSY_SHARE = 0.5;
static const double NOTABLE_STEAL = 0.02;
static const double NOTABLE_NOISE = 0.03;

static const char *read_under(arena *memory, const char *root, const char *path) {
    return system_text(memory, arena_format(memory, "%s%s", root, path));
}

static const char *read_turbo(arena *memory, const char *root) {
    const char *barred = read_under(memory, root, "/sys/devices/system/cpu/intel_pstate/no_turbo");
    const char *boost = read_under(memory, root, "/sys/devices/system/cpu/cpufreq/boost");
    if (!*barred && !*boost) {
        return "unknown";
    }
    return text_equal(barred, "0") || text_equal(boost, "1") ? "on" : "off";
}

/* The first line of /proc/stat is "cpu" and eight kinds of ticks, of which steal is the last. */
static void read_ticks(arena *memory, const char *root, double *stolen, double *all) {
    const char *text = read_under(memory, root, "/proc/stat");
    text += strcspn(text, " ");
    *all = 0;
    for (int kind = 0; kind < 8; kind++) {
        char *rest = NULL;
        *stolen = strtod(text, &rest);
        *all += *stolen;
        text = rest;
    }
}

conditions conditions_read(arena *memory, const char *root, uint32_t cpu) {
    const char *load = read_under(memory, root, "/proc/loadavg");
    const char *governor = read_under(
        memory, root,
        arena_format(memory, "/sys/devices/system/cpu/cpu%u/cpufreq/scaling_governor", cpu));
    conditions found = {.load = *load ? strtod(load, NULL) : NAN,
                        .online_cpus = (size_t)sysconf(_SC_NPROCESSORS_ONLN),
                        .governor = *governor ? governor : "unknown",
                        .turbo = read_turbo(memory, root),
                        .cpu_quota = flip_group_cpus(root),
                        .steal = NAN,
                        .noise_floor = NAN};
    read_ticks(memory, root, &found.stolen_ticks, &found.all_ticks);
    return found;
}

void conditions_update_steal(arena *memory, const char *root, conditions *found) {
    double stolen = 0;
    double all = 0;
    read_ticks(memory, root, &stolen, &all);
    found->steal =
        all > found->all_ticks ? (stolen - found->stolen_ticks) / (all - found->all_ticks) : NAN;
}

/* About a millisecond of loads, stores and arithmetic in the first-level cache. */
static double time_fixed_loop(void) {
    enum { WORDS = 1024, PASSES = 1500 };
    volatile uint64_t words[WORDS] = {0};
    const double start = clock_seconds();
    for (uint64_t pass = 0; pass < PASSES; pass++) {
        for (size_t i = 0; i < WORDS; i++) {
            words[i] = words[i] * 3 + pass;
        }
    }
    return clock_seconds() - start;
}

double noise_floor_measure(arena *memory, double seconds) {
    number_list times = {0};
    const double end = clock_seconds() + seconds;
    while (times.count < 10 || clock_seconds() < end) {
        PUSH(memory, times, time_fixed_loop());
    }
    gsl_sort(times.items, 1, times.count);
    const double *sorted = times.items;
    const size_t tail = times.count / 10;
    return (sorted[times.count - 1 - tail] - sorted[tail]) / 2 / sorted[times.count / 2];
}

string_list conditions_warnings(arena *memory, const conditions *found, size_t threads) {
    string_list warnings = {0};
#define WARN_IF(condition, ...)                                                                    \
    if (condition) {                                                                               \
        PUSH(memory, warnings, arena_format(memory, __VA_ARGS__));                                 \
    }
    WARN_IF(found->load > BUSY_SHARE * (double)found->online_cpus,
            "load: %.1f on %zu CPUs, so other work competes for them", found->load,
            found->online_cpus)
    WARN_IF(!text_equal(found->governor, "performance") && !text_equal(found->governor, "unknown"),
            "governor: %s varies the clock; 'performance' holds it", found->governor)
    WARN_IF(text_equal(found->turbo, "on"),
            "turbo: the clock depends on heat and on how many cores are busy")
    WARN_IF(found->steal > NOTABLE_STEAL, "steal: the hypervisor took %.1f%% of the CPU time",
            100 * found->steal)
    WARN_IF(found->cpu_quota < (double)threads, "CPU quota: %.2g CPUs will throttle a team of %zu",
            found->cpu_quota, threads)
    WARN_IF(found->noise_floor > NOTABLE_NOISE,
            "noise: one fixed loop varies by %.1f%%, so smaller differences need many rounds",
            100 * found->noise_floor)
#undef WARN_IF
    return warnings;
}

json_t *conditions_to_json(const conditions *found) {
    return json_pack("{so so so so so so}", "load", json_of_number(found->load), "governor",
                     json_of_text(found->governor), "turbo", json_of_text(found->turbo), "steal",
                     json_of_number(found->steal), "cpu_quota", json_of_number(found->cpu_quota),
                     "noise_floor", json_of_number(found->noise_floor));
}
