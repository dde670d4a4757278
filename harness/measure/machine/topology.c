#include "harness/measure/machine/topology.h"

#include "harness/base/text.h"
#include "kernels/base/control_groups.h"

#include <errno.h>
#include <hwloc.h>
#include <math.h>
#include <omp.h>
#include <string.h>
#include <sys/utsname.h>

/* With a binding variable set, libgomp narrows the mask to one place before main starts. */
static void find_given_cpus(arena *memory, hwloc_topology_t loaded, hwloc_bitmap_t given) {
    if (hwloc_get_cpubind(loaded, given, HWLOC_CPUBIND_THREAD) != 0) {
        hwloc_bitmap_copy(given, hwloc_topology_get_allowed_cpuset(loaded));
    }
    for (int place = 0; place < omp_get_num_places(); place++) {
        const int count = omp_get_place_num_procs(place);
        int *cpus = ARENA_NEW(memory, int, (size_t)count);
        omp_get_place_proc_ids(place, cpus);
        for (int i = 0; i < count; i++) {
            hwloc_bitmap_set(given, (unsigned)cpus[i]);
        }
    }
    hwloc_bitmap_and(given, given, hwloc_topology_get_allowed_cpuset(loaded));
    hwloc_set_cpubind(loaded, given, HWLOC_CPUBIND_THREAD);
}

static cpu_site site_of(hwloc_topology_t loaded, hwloc_obj_t unit) {
    hwloc_obj_t core = hwloc_get_ancestor_obj_by_type(loaded, HWLOC_OBJ_CORE, unit);
    hwloc_obj_t package = hwloc_get_ancestor_obj_by_type(loaded, HWLOC_OBJ_PACKAGE, unit);
    const int node = hwloc_bitmap_first(unit->nodeset);
    const int rank = hwloc_cpukinds_get_by_cpuset(loaded, unit->cpuset, 0); /* slowest first */
    return (cpu_site){.cpu = unit->os_index,
                      .core = (core ? core : unit)->logical_index,
                      .package = package ? package->logical_index : 0,
                      .node = node < 0 ? 0 : (uint32_t)node,
                      .kind =
                          rank < 0 ? 0 : (uint32_t)(hwloc_cpukinds_get_nr(loaded, 0) - 1 - rank)};
}

static const char *outline_of(arena *memory, hwloc_topology_t loaded) {
    string_list levels = {0};
    for (int depth = 1; depth < hwloc_topology_get_depth(loaded); depth++) {
        hwloc_obj_t first = hwloc_get_obj_by_depth(loaded, depth, 0);
        char type[32];
        hwloc_obj_type_snprintf(type, sizeof type, first, 0);
        const bool cache = hwloc_obj_type_is_cache(first->type);
        PUSH(memory, levels,
             arena_format(memory, "%u %s%s%s", hwloc_get_nbobjs_by_depth(loaded, depth), type,
                          cache ? " of " : "",
                          cache ? text_of_bytes(memory, (double)first->attr->cache.size) : ""));
    }
    return text_join(memory, levels, ", ");
}

static const char *model_of(arena *memory, hwloc_topology_t loaded) {
    for (hwloc_obj_t part = hwloc_get_obj_by_type(loaded, HWLOC_OBJ_PU, 0); part;
         part = part->parent) {
        const char *model = hwloc_obj_get_info_by_name(part, "CPUModel");
        if (model) {
            return text_split(memory, model, '\n').items[0];
        }
    }
    return "unknown";
}

static void count_distinct(topology *machine) {
    for (size_t i = 0; i < machine->sites.count; i++) {
        cpu_site *site = &machine->sites.items[i];
        bool new_package = true, new_node = true, new_kind = true;
        for (const cpu_site *earlier = machine->sites.items; earlier < site; earlier++) {
            site->sibling += earlier->core == site->core;
            new_package = new_package && earlier->package != site->package;
            new_node = new_node && earlier->node != site->node;
            new_kind = new_kind && earlier->kind != site->kind;
        }
        machine->cores += site->sibling == 0;
        machine->packages += new_package;
        machine->nodes += new_node;
        machine->kinds += new_kind;
    }
}

static topology describe(arena *memory, hwloc_topology_t loaded, hwloc_const_bitmap_t given) {
    topology machine = {.machine_nodes =
                            (size_t)hwloc_get_nbobjs_by_type(loaded, HWLOC_OBJ_NUMANODE),
                        .memory_bytes = hwloc_get_root_obj(loaded)->total_memory,
                        .model = model_of(memory, loaded),
                        .outline = outline_of(memory, loaded),
                        .real = hwloc_topology_is_thissystem(loaded)};
    for (hwloc_obj_t unit = hwloc_get_obj_by_type(loaded, HWLOC_OBJ_PU, 0); unit;
         unit = unit->next_cousin) {
        if (hwloc_bitmap_isset(given, unit->os_index)) {
            PUSH(memory, machine.sites, site_of(loaded, unit));
        }
    }
    count_distinct(&machine);
    return machine;
}

topology topology_from(arena *memory, struct hwloc_topology *loaded) {
    return describe(memory, loaded, hwloc_topology_get_allowed_cpuset(loaded));
}

bool topology_read(arena *memory, topology *machine, failure *why) {
    hwloc_topology_t loaded = NULL;
    setenv("HWLOC_PLUGINS_PATH", "", 0); /* they find devices, slowly, and we need none */
    if (hwloc_topology_init(&loaded) != 0) {
        return fail_with(why, "hwloc cannot start: %s", strerror(errno));
    }
    hwloc_bitmap_t given = hwloc_bitmap_alloc();
    *machine = (topology){0};
    if (given && hwloc_topology_load(loaded) == 0) {
        if (hwloc_topology_is_thissystem(loaded)) {
            find_given_cpus(memory, loaded, given);
            *machine = describe(memory, loaded, given);
            machine->memory_bytes =
                (uint64_t)fmin((double)machine->memory_bytes, flip_group_bytes(""));
        } else {
            *machine = topology_from(memory, loaded);
        }
    }
    hwloc_bitmap_free(given);
    hwloc_topology_destroy(loaded);
    return machine->sites.count > 0 || fail_with(why, "hwloc finds no CPU that may be used");
}

json_t *topology_to_json(arena *memory, const topology *machine) {
    struct utsname names = {0};
    uname(&names);
    return json_pack("{so so sI sI sI sI sI so sI so}", "host", json_of_text(names.nodename), "cpu",
                     json_of_text(machine->model), "cpus", (json_int_t)machine->sites.count,
                     "cores", (json_int_t)machine->cores, "packages", (json_int_t)machine->packages,
                     "numa_nodes", (json_int_t)machine->nodes, "core_kinds",
                     (json_int_t)machine->kinds, "topology", json_of_text(machine->outline),
                     "memory_bytes", (json_int_t)machine->memory_bytes, "kernel",
                     json_of_text(arena_format(memory, "%s %s", names.sysname, names.release)));
}
