#include "harness/measure/worker/team.h"

#include "harness/measure/machine/threads.h"
#include "kernels/base/basics.h"

#include <fcntl.h>
#include <hwloc.h>
#include <omp.h>
#include <sched.h>
#include <string.h>
#include <unistd.h>

/* Binding needs only the CPUs' numbers. Discovering a large machine would cost more than many a
 * sample, so it is done only where memory must be placed too. */
static bool load_topology(arena *memory, const team *pinned, bool discover,
                          hwloc_topology_t loaded) {
    size_t highest = 0;
    for (int i = 0; i < pinned->size; i++) {
        highest = flip_max_size(highest, pinned->members[i].cpu);
    }
    if (!discover) {
        hwloc_topology_set_synthetic(loaded, arena_format(memory, "pu:%zu", highest + 2));
        hwloc_topology_set_flags(loaded, HWLOC_TOPOLOGY_FLAG_IS_THISSYSTEM);
    }
    return hwloc_topology_load(loaded) == 0;
}

/* Containers often forbid this. Pages then go to the node of the pinned thread that first touches
 * them, which is one of the same nodes. */
static void place_memory(hwloc_topology_t loaded, const json_t *nodes) {
    hwloc_bitmap_t set = hwloc_bitmap_alloc();
    for (size_t i = 0; set && i < json_array_size(nodes); i++) {
        hwloc_bitmap_set(set, (unsigned)json_integer_value(json_array_get(nodes, i)));
    }
    if (set && !hwloc_bitmap_iszero(set)) {
        hwloc_set_membind(loaded, set,
                          hwloc_bitmap_weight(set) > 1 ? HWLOC_MEMBIND_INTERLEAVE
                                                       : HWLOC_MEMBIND_BIND,
                          HWLOC_MEMBIND_BYNODESET | HWLOC_MEMBIND_THREAD);
    }
    hwloc_bitmap_free(set);
}

static bool pin_this_thread(hwloc_topology_t loaded, uint32_t cpu) {
    hwloc_bitmap_t set = hwloc_bitmap_alloc();
    const bool held = set && hwloc_bitmap_only(set, cpu) == 0 &&
                      hwloc_set_cpubind(loaded, set, HWLOC_CPUBIND_THREAD) == 0 &&
                      hwloc_get_cpubind(loaded, set, HWLOC_CPUBIND_THREAD) == 0 &&
                      hwloc_bitmap_weight(set) == 1 && sched_getcpu() == (int)cpu;
    hwloc_bitmap_free(set);
    return held;
}

bool team_pin(arena *memory, const json_t *cpus, const json_t *nodes, team *pinned, failure *why) {
    *pinned =
        (team){ARENA_NEW(memory, team_member, json_array_size(cpus)), (int)json_array_size(cpus)};
    for (int i = 0; i < pinned->size; i++) {
        pinned->members[i].cpu = (uint32_t)json_integer_value(json_array_get(cpus, (size_t)i));
    }
    if (!threads_can_start(memory, (size_t)pinned->size, why)) {
        return false;
    }
    hwloc_topology_t loaded = NULL;
    if (pinned->size == 0 || hwloc_topology_init(&loaded) != 0) {
        return fail_with(why, "there is no CPU to pin a thread to");
    }
    int held = 0;
    if (load_topology(memory, pinned, json_array_size(nodes) > 0, loaded)) {
        place_memory(loaded, nodes);
#pragma omp parallel num_threads(pinned->size) reduction(+ : held)
        held += pin_this_thread(loaded, pinned->members[omp_get_thread_num()].cpu);
    }
    hwloc_topology_destroy(loaded);
    return held == pinned->size ||
           fail_with(why, "only %d of %d threads could be pinned", held, pinned->size);
}

/* The second number of schedstat, in nanoseconds. A kernel that keeps none gives 0. */
static double seconds_waited(void) {
    char text[96] = "";
    const int file = open("/proc/thread-self/schedstat", O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return 0;
    }
    const bool known = read(file, text, sizeof text - 1) > 0;
    close(file);
    return known ? 1e-9 * strtod(text + strcspn(text, " "), NULL) : 0;
}

double team_look(team *pinned) {
    double longest = 0;
#pragma omp parallel num_threads(pinned->size) reduction(max : longest)
    {
        team_member *member = &pinned->members[omp_get_thread_num()];
        const double waited = seconds_waited();
        longest = flip_max(0, waited - member->waited);
        member->waited = waited;
        member->seen = (uint32_t)sched_getcpu();
    }
    return longest;
}
