"""Real pinning, retakes, and `doctor`."""
import os
import subprocess
import sys
import unittest

from running import CPUS, FAULTY, WALKS, RunTest

TEAM = [*WALKS, "--impl", "wavefront", "--sizes", 16]
needs_two_cpus = unittest.skipIf(len(CPUS) < 2, "there is only one CPU")


class Pinning(RunTest):
    def confine(self, cpus):
        """As taskset does."""
        os.sched_setaffinity(0, cpus)
        self.addCleanup(os.sched_setaffinity, 0, CPUS)

    def test_a_mask_is_obeyed(self):
        self.confine(CPUS[-1:])
        [sample] = self.measure(*WALKS, *FAULTY, "--impl", "wants-a-pin", "--sizes", 8)
        self.assertEqual(sample["cpus"], CPUS[-1:])
        self.assert_refused(["run", *TEAM, "--threads", 2], "2 threads are more than the 1 CPU")
        self.assertIn("no more than 1", self.flipbench("run", "speed-discrete", "--dry-run").stderr)

    @needs_two_cpus
    def test_binding_variables_do_not_crowd_the_threads(self):
        self.confine(CPUS[:2])
        for at, env in enumerate(({}, {"OMP_PROC_BIND": "true"}, {"OMP_PLACES": "threads", "OMP_DYNAMIC": "true"},
                                  {"GOMP_CPU_AFFINITY": f"{CPUS[1]} {CPUS[0]}", "OMP_NUM_THREADS": "1"})):
            [sample] = self.measure(*TEAM, "--threads", 2, out=f"out{at}", env=env)
            self.assertEqual(sorted(sample["cpus"]), CPUS[:2], env)

    @needs_two_cpus
    def test_a_list_gives_the_order(self):
        samples = self.measure(*TEAM, "--impl", "wavefront,rows", "--threads", "1,2", "--pin", f"{CPUS[1]},{CPUS[0]}")
        self.assertEqual(sorted((each["implementation"], each["cpus"]) for each in samples),
                         [("rows", [CPUS[1]]), ("wavefront", [CPUS[1]]), ("wavefront", [CPUS[1], CPUS[0]])])

    @needs_two_cpus
    def test_a_thread_limit_is_refused(self):
        self.measure(*TEAM, "--threads", 2, env={"OMP_THREAD_LIMIT": "1"}, status=2)
        self.assertIn("OMP_THREAD_LIMIT", self.said)

    @needs_two_cpus
    def test_weak_scaling_sweeps_the_threads(self):
        samples = self.measure(*TEAM, "--sizes", 100, "--weak", "--threads", "1,2")
        self.assertEqual([(each["swept"], each["size"], each["asked"], each["n"]) for each in samples],
                         [("threads", 1, 100, 100), ("threads", 2, 100, 141)])

    def test_a_made_up_machine_is_not_measured(self):
        self.measure(*TEAM, env={"HWLOC_SYNTHETIC": "core:4 pu:1"}, status=2)
        self.assertIn("HWLOC_SYNTHETIC", self.said)

    @unittest.skipUnless(os.path.exists("/proc/self/schedstat"), "this kernel does not tell of waits")
    def test_preempted_samples_are_retaken_but_not_for_ever(self):
        self.confine(CPUS[:1])
        rival = subprocess.Popen([sys.executable, "-c", "while True: pass"])
        self.addCleanup(rival.wait)
        self.addCleanup(rival.kill)
        [sample] = self.measure(*WALKS, "--impl", "rows", "--sizes", 64, "--min-time", 0.1, "--retakes", 2)
        self.assertIn(sample["retakes"], (1, 2))
        self.assertTrue(sample["preempted"])
        self.assertTrue(any(each.startswith("preempted: 1 of 1") for each in self.facts()["warnings"]))


class Doctor(RunTest):
    def test_this_machine(self):
        found = self.json("doctor", "--seconds", 0.01)
        self.assertEqual(sorted(found["placement"]["compact"]), CPUS)
        self.assertGreater(found["conditions"]["noise_floor"], 0)
        self.assertIn("noise floor", self.flipbench("doctor", "--seconds", 0.01).stdout)

    def test_two_sockets_with_smt(self):
        found = self.json("doctor", "--seconds", 0.01, env={"HWLOC_SYNTHETIC": "pack:2 [numa] core:2 pu:2"})
        self.assertEqual([found["machine"][key] for key in ("cpus", "cores", "packages", "numa_nodes")], [8, 4, 2, 2])
        self.assertEqual(found["placement"]["spread"], [0, 4, 2, 6, 1, 5, 3, 7])
        self.assertIn("SMT: teams of 5 threads or more share cores", found["warnings"])
