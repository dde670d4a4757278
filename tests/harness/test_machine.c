/* Placement on synthetic machines, and conditions from a stand-in for /proc and /sys. */
#include "harness/base/text.h"
#include "harness/measure/machine/conditions.h"
#include "harness/measure/machine/placement.h"
#include "harness/measure/worker/counter.h"
#include "kernels/base/control_groups.h"
#include "tests/support/testing.h"

#include <ftw.h>
#include <hwloc.h>
#include <math.h>
#include <string.h>
#include <unistd.h>

static arena memory;

/* The CPUs of `slow`, if any, are a slower kind. */
static topology synthetic(const char *description, const char *slow) {
    hwloc_topology_t loaded = NULL;
    assert_int_equal(hwloc_topology_init(&loaded), 0);
    assert_int_equal(hwloc_topology_set_synthetic(loaded, description), 0);
    assert_int_equal(hwloc_topology_load(loaded), 0);
    if (slow) {
        hwloc_bitmap_t cpus = hwloc_bitmap_alloc();
        hwloc_bitmap_list_sscanf(cpus, slow);
        assert_int_equal(hwloc_cpukinds_register(loaded, cpus, 0, 0, NULL, 0), 0);
        hwloc_bitmap_andnot(cpus, hwloc_topology_get_allowed_cpuset(loaded), cpus);
        assert_int_equal(hwloc_cpukinds_register(loaded, cpus, 1, 0, NULL, 0), 0);
        hwloc_bitmap_free(cpus);
    }
    const topology machine = topology_from(&memory, loaded);
    hwloc_topology_destroy(loaded);
    return machine;
}

static site_list assert_order(const topology *machine, const char *policy, const char *wanted) {
    site_list order;
    failure why;
    assert_true(placement_order(&memory, machine, policy, &order, &why));
    assert_string_equal(placement_text(&memory, order, SIZE_MAX), wanted);
    return order;
}

static const char *warnings_for(site_list order, size_t threads) {
    return text_join(&memory, placement_warnings(&memory, order, threads), "; ");
}

static void whole_cores_come_before_siblings(void **state) {
    (void)state;
    const topology machine = synthetic("pack:2 [numa] core:2 pu:2", NULL);
    const site_list compact = assert_order(&machine, "compact", "0,2,4,6,1,3,5,7");
    const site_list spread = assert_order(&machine, "spread", "0,4,2,6,1,5,3,7");
    assert_int_equal(compact.items[1].node, 0);
    assert_int_equal(spread.items[1].node, 1);
    assert_int_equal(placement_whole_cores(compact), 4);
    assert_string_equal(warnings_for(compact, 4), "");
    assert_non_null(strstr(warnings_for(compact, 5), "SMT"));
}

static void spreading_takes_packages_then_nodes(void **state) {
    (void)state;
    const topology machine = synthetic("pack:2 group:2 [numa] core:2 pu:1", NULL);
    assert_order(&machine, "spread", "0,4,2,6,1,5,3,7");
}

static void a_machine_may_show_no_cores(void **state) {
    (void)state;
    const topology machine = synthetic("pu:4", NULL);
    assert_int_equal(machine.cores, 4);
    assert_int_equal(placement_whole_cores(assert_order(&machine, "spread", "0,1,2,3")), 4);
}

static void unlike_cores_are_not_mixed_in_silence(void **state) {
    (void)state;
    const topology machine = synthetic("core:4 pu:1", "0-1");
    const site_list order = assert_order(&machine, "compact", "2,3,0,1");
    assert_int_equal(placement_whole_cores(order), 2);
    assert_string_equal(warnings_for(order, 2), "");
    assert_non_null(strstr(warnings_for(order, 3), "unlike cores"));
    assert_non_null(strstr(warnings_for(assert_order(&machine, "1-2", "1,2"), 2), "unlike cores"));
}

static void a_list_is_checked(void **state) {
    (void)state;
    const topology machine = synthetic("core:4 pu:2", NULL);
    assert_non_null(strstr(warnings_for(assert_order(&machine, "6,0-1", "6,0,1"), 3), "SMT"));
    static const char *const bad[] = {"8", "1,1", "3-1", "", "1-2-3", "tight"};
    for (size_t i = 0; i < FLIP_COUNT(bad); i++) {
        site_list order;
        failure why;
        assert_false(placement_order(&memory, &machine, bad[i], &order, &why));
    }
}

static void put_file(const char *root, const char *folder, const char *name, const char *text) {
    failure why;
    output_file file;
    folder = path_join(&memory, root, folder);
    assert_true(folder_make(folder, &why));
    assert_true(output_open(&memory, path_join(&memory, folder, name), &file, &why));
    fprintf(file.stream, "%s\n", text);
    assert_true(output_finish(&file, &why));
}

static int remove_entry(const char *path, const struct stat *facts, int type, struct FTW *walk) {
    (void)facts, (void)type, (void)walk;
    return remove(path);
}

static void conditions_are_read_and_warned_of(void **state) {
    (void)state;
    char root[] = "/tmp/flipbench-test-XXXXXX";
    assert_non_null(mkdtemp(root));
    conditions found = conditions_read(&memory, root, 3);
    assert_true(isnan(found.load) && isnan(found.cpu_quota));
    assert_int_equal(conditions_warnings(&memory, &found, 2).count, 0);

    put_file(root, "proc", "loadavg", "9999.5 1 1 1/2 3");
    put_file(root, "proc", "stat", "cpu  10 0 10 70 0 0 0 10 0 0\ncpu0 1");
    put_file(root, "proc/self", "cgroup", "0::/jobs/mine");
    put_file(root, "sys/fs/cgroup/jobs", "cpu.max", "150000 100000");
    put_file(root, "sys/fs/cgroup/jobs/mine", "cpu.max", "max 100000");
    put_file(root, "sys/devices/system/cpu/cpu3/cpufreq", "scaling_governor", "powersave");
    put_file(root, "sys/devices/system/cpu/intel_pstate", "no_turbo", "0");
    found = conditions_read(&memory, root, 3);
    put_file(root, "proc", "stat", "cpu  60 0 10 95 0 0 0 35 0 0");
    conditions_update_steal(&memory, root, &found);
    assert_near(found.steal, 0.25, 0);
    assert_near(found.cpu_quota, 1.5, 0);
    assert_string_equal(found.governor, "powersave");
    assert_string_equal(found.turbo, "on");
    assert_int_equal(conditions_warnings(&memory, &found, 2).count, 5);
    assert_int_equal(conditions_warnings(&memory, &found, 1).count, 4);

    put_file(root, "proc/self", "cgroup", "4:cpu,cpuacct:/\n3:cpuset:/");
    put_file(root, "sys/fs/cgroup/cpu,cpuacct", "cpu.cfs_quota_us", "50000");
    put_file(root, "sys/fs/cgroup/cpu,cpuacct", "cpu.cfs_period_us", "100000");
    assert_near(conditions_read(&memory, root, 3).cpu_quota, 0.5, 0);

    assert_true(isnan(flip_group_bytes(root)));
    put_file(root, "proc/self", "cgroup", "5:memory:/slurm/job\n0::/jobs/mine");
    put_file(root, "sys/fs/cgroup/jobs/mine", "memory.max", "max");
    put_file(root, "sys/fs/cgroup/jobs", "memory.max", "8000000");
    assert_near(flip_group_bytes(root), 8e6, 0);
    put_file(root, "sys/fs/cgroup/memory/slurm", "memory.limit_in_bytes", "9223372036854771712");
    put_file(root, "sys/fs/cgroup/memory/slurm/job", "memory.limit_in_bytes", "5000000");
    assert_near(flip_group_bytes(root), 5e6, 0);
    assert_int_equal(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

/* A pipe stands in for the event, which few virtual machines have. */
static void a_counter_that_ran_for_part_of_the_time_is_refused(void **state) {
    (void)state;
    for (uint64_t running = 0; running <= 100; running += 50) {
        const uint64_t reading[] = {7, 100, running};
        int ends[2];
        assert_int_equal(pipe(ends), 0);
        assert_int_equal(write(ends[1], reading, sizeof reading), sizeof reading);
        close(ends[1]);
        uint64_t count = 0;
        assert_int_equal(counter_close(ends[0], &count), running == 100);
        assert_int_equal(count, 7);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_counter_that_ran_for_part_of_the_time_is_refused),
        cmocka_unit_test(whole_cores_come_before_siblings),
        cmocka_unit_test(spreading_takes_packages_then_nodes),
        cmocka_unit_test(a_machine_may_show_no_cores),
        cmocka_unit_test(unlike_cores_are_not_mixed_in_silence),
        cmocka_unit_test(a_list_is_checked),
        cmocka_unit_test(conditions_are_read_and_warned_of),
    };
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    arena_free(&memory);
    return failed;
}
