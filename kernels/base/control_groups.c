#include "kernels/base/control_groups.h"

#include <math.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_PATH = 4096 };

/* The file's first or second number. "max" and -1 mean no limit, and give NaN. */
static double number_in(const char *folder, const char *name, int place) {
    char text[2 * LONGEST_PATH + 64];
    snprintf(text, sizeof text, "%s/%s", folder, name);
    FILE *stream = fopen(text, "re");
    if (!stream) {
        return NAN;
    }
    double number = 0;
    char *rest = fgets(text, sizeof text, stream);
    for (int i = 0; rest && i <= place; i++) {
        number = strtod(rest, &rest);
    }
    fclose(stream);
    return number > 0 ? number : NAN;
}

/* These two read the files of version 2 and of version 1; a group has one or the other. */
static double cpus_in(const char *folder) {
    return fmin(number_in(folder, "cpu.max", 0) / number_in(folder, "cpu.max", 1),
                number_in(folder, "cpu.cfs_quota_us", 0) /
                    number_in(folder, "cpu.cfs_period_us", 0));
}

static double bytes_in(const char *folder) {
    return fmin(number_in(folder, "memory.max", 0), number_in(folder, "memory.limit_in_bytes", 0));
}

/* Each line of /proc/self/cgroup is "ID:CONTROLLERS:GROUP". A container may see its own group at
 * the top of the mount, so the walk ends there. */
static double tightest(const char *root, double (*limit_in)(const char *folder)) {
    char line[LONGEST_PATH];
    snprintf(line, sizeof line, "%s/proc/self/cgroup", root);
    FILE *stream = fopen(line, "re");
    double least = NAN;
    while (stream && fgets(line, sizeof line, stream)) {
        const char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(controllers + 1, ':') : NULL;
        if (!group) {
            continue;
        }
        *group++ = '\0';
        for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
            *end = '\0';
            char folder[2 * LONGEST_PATH];
            snprintf(folder, sizeof folder, "%s/sys/fs/cgroup/%s%s", root, controllers + 1, group);
            least = fmin(least, limit_in(folder));
        }
    }
    if (stream) {
        fclose(stream);
    }
    return least;
}

double flip_group_cpus(const char *root) {
    return tightest(root, cpus_in);
}

double flip_group_bytes(const char *root) {
    return tightest(root, bytes_in);
}

size_t flip_usable_memory(void) {
    static atomic_size_t known;
    size_t bytes = atomic_load_explicit(&known, memory_order_relaxed);
    if (bytes == 0) {
        const double machine = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
        bytes = (size_t)fmin(machine, flip_group_bytes(""));
        atomic_store_explicit(&known, bytes, memory_order_relaxed);
    }
    return bytes;
}
