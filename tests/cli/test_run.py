"""Taking measurements: their fields and order, the checking of answers, and failures."""
import shlex
import unittest

from running import BRIEF, FAULTY, SANITIZED, WALKS, RunTest


class Measuring(RunTest):
    def test_samples_hold_the_contract_and_the_answer_of_solve(self):
        samples = self.measure(*WALKS, "--impl", "rows,auto", "--sizes", "32,64", "--seed", 7, rounds=2)
        self.assertEqual(len(samples), 8)
        made = self.json("gen", "dff", "--generator", "walks", "--n", 64, "--seed", 7, "--out", "g")
        value = self.json("solve", "dff", *[f"g/{name}" for name in made["files"]])["value"]
        for sample in samples:
            self.assertEqual((sample["status"], sample["problem"], sample["generator"], sample["threads"]),
                             ("ok", "dff", "walks", 1))
            self.assertGreater(sample["seconds"], 0)
            self.assertGreater(sample["peak_bytes"], 1 << 20)
            self.assertEqual(len(sample["cpus"]), 1)
            self.assertNotIn(sample["checked_by"], ("", sample.get("chosen", sample["implementation"])))
            if (sample["n"], sample["seed"]) == (64, 7):
                self.assertEqual(sample["value"], value)
            if sample["implementation"] == "rows":
                self.assertEqual((sample["cells"], sample["claim"]), (sample["n"] ** 2, "quadratic"))
        facts = self.facts()
        self.assertEqual((facts["format_version"], facts["seed"], facts["complete"]), (1, 7, True))
        self.assertLessEqual({"load", "governor", "turbo", "steal", "cpu_quota", "noise_floor"},
                             set(facts["conditions"]))

    def test_rounds_are_whole_and_shuffled(self):
        samples = self.measure(*WALKS, "--impl", "rows,simd", "--sizes", "8..128", rounds=4)
        orders = [[(each["implementation"], each["n"]) for each in samples[at:at + 10]]
                  for at in range(0, 40, 10)]
        self.assertEqual([each.get("round", 0) for each in samples], sorted(list(range(4)) * 10))
        self.assertEqual({len(set(order)) for order in orders}, {10})
        self.assertEqual(len(set(map(tuple, orders))), 4)

    def test_every_problem_runs_for_its_value_and_its_decision(self):
        problems = [each["name"] for each in self.json("list")["problems"]]
        self.write("all.ini", "[study]\nimpl = auto\nsizes = 24\n" + "".join(
            f"[{name} {decide}]\nproblem = {name}\ndecide = {decide}\n"
            for name in problems for decide in ("no", "yes")))
        samples = self.measure("all.ini", "--check-time", 60)
        self.assertEqual(len(samples), 2 * len(problems))
        for sample in samples:
            self.assertEqual(sample["status"], "ok", sample)
            self.assertTrue(sample.get("checked_by"), sample)

    def test_a_decision_is_timed_just_on_the_yes_side(self):
        for problem, sign in (("dff", -1), ("dfrechet", 1)):
            cell = ["--problem", problem, "--generator", "walks", "--impl", "rows", "--sizes", 50]
            [value] = self.measure(*cell, out=f"{problem}-value")
            [decision] = self.measure(*cell, "--decide", out=problem)
            self.assertEqual((decision["value"], decision["variant"]), (1, "decide"))
            self.assertTrue(0 < sign * (decision["threshold"] - value["value"]) < 1e-4)

    def test_files_and_standard_input(self):
        self.write("blue.csv", "x,y\n0,3\n4,3\n")
        [sample] = self.measure("--problem", "dfrechet", "--impl", "rows", "--input", "-", "blue.csv",
                                stdin="0 0\n4 0\n4 1\n")
        self.assertEqual((sample["generator"], sample["n"], sample["value"]), ("input", 3, 3))

    def test_a_sweep_holds_n(self):
        samples = self.measure(*WALKS, "--impl", "rows", "--sweep", "m", "--n", 10, "--sizes", "4,8")
        self.assertEqual([(each["swept"], each["size"], each["cells"]) for each in samples],
                         [("m", 4, 40), ("m", 8, 80)])

    def test_a_budget_climbs_from_the_smallest_size(self):
        samples = self.measure(*WALKS, "--impl", "rows", "--budget", "1s", "--timeout", 60, rounds=2)
        sizes = sorted({each["n"] for each in samples})
        self.assertEqual(sizes[0], 32)
        self.assertLessEqual({b // a for a, b in zip(sizes, sizes[1:])}, {2, 4})
        self.assertLess(sizes[-1], 1 << 17)
        self.assertEqual(len(samples), 2 * len(sizes))
        self.assertTrue(self.facts()["complete"])

    def test_the_variables_of_google_benchmark_do_nothing(self):
        samples = self.measure(*WALKS, "--impl", "rows", "--sizes", 8,
                               env={"BENCHMARK_LIST_TESTS": "true", "BENCHMARK_FILTER": "none"})
        self.assert_statuses(samples, {"rows": ["ok"]})

    def test_a_commit_that_git_does_not_know_is_a_label(self):
        self.measure(*WALKS, "--impl", "rows", "--sizes", 8, "--commit", "nightly-7")
        self.assertEqual(self.facts()["commit"], "nightly-7")

    def test_a_run_ends_with_its_table_and_page(self):
        done = self.flipbench("run", *WALKS, *BRIEF, "--impl", "rows", "--sizes", 8, "--rounds", 2)
        self.assertIn("median", done.stdout)
        self.assertEqual(len(list(self.folder.glob("results/dff-*/index.html"))), 1)


class Checking(RunTest):
    def test_wrong_plugins_cannot_outvote_a_right_one(self):
        names = ["wrong", "also-wrong", "nan", "sound"]
        samples = self.measure(*WALKS, *FAULTY, "--impl", ",".join(names), "--sizes", 20, rounds=2, status=1)
        self.assert_statuses(samples, {"wrong": ["wrong"], "also-wrong": ["wrong"], "nan": ["wrong"],
                                       "sound": ["ok", "ok"]})
        self.assertEqual({each["seconds"] for each in samples if each["status"] == "wrong"}, {0})

    def test_every_call_is_checked(self):
        samples = self.measure(*WALKS, *FAULTY, "--impl", "wrong-once", "--sizes", 8, "--min-time", 0.2, status=1)
        self.assert_statuses(samples, {"wrong-once": ["wrong"]})

    def test_known_answers_and_decisions(self):
        for at, words in enumerate((["--generator", "ov-line"], ["--generator", "walks", "--decide"])):
            samples = self.measure("--problem", "dff", *words, *FAULTY, "--impl", "wrong,sound",
                                   "--sizes", 100, out=f"out{at}", status=1)
            self.assert_statuses(samples, {"wrong": ["wrong"], "sound": ["ok"]})
        self.assertEqual({each["checked_by"] for each in self.samples("out0")}, {"known answer"})

    def test_a_decider_that_always_says_the_same_is_wrong(self):
        for at, words in enumerate((["walks"], ["ov-line", "--set", "answer=yes"], ["ov-line", "--set", "answer=no"])):
            samples = self.measure("--problem", "dff", "--generator", *words, "--decide", *FAULTY, "--sizes", 100,
                                   "--impl", "says-yes,says-no,sound", out=f"out{at}", status=1)
            self.assert_statuses(samples, {"says-yes": ["wrong"], "says-no": ["wrong"], "sound": ["ok"]})

    def test_a_failure_prints_the_command_that_repeats_it(self):
        [first] = self.measure(*WALKS, *FAULTY, "--impl", "wrong", "--sizes", 20, "--seed", 5,
                               "--set", "dimension=3", status=1)
        words = shlex.split(self.said.split("repeat it with: ")[1].splitlines()[0])
        [again] = self.measure(*words[2:], out="again", status=1)
        self.assertEqual((again["value"], again["note"]), (first["value"], first["note"]))

    def test_a_false_claim_is_refuted_by_the_work_counts(self):
        done = self.flipbench("run", *WALKS, *FAULTY, *BRIEF, "--impl", "boasts", "--sizes", "32..1k",
                              "--rounds", 1, status=1)
        self.assertRegex(done.stdout, "refuted .* by boasts")

    def test_a_time_that_could_not_be_checked_says_so(self):
        [sample] = self.measure(*WALKS, "--impl", "rows", "--sizes", 64, "--check-time", 1e-9)
        self.assertNotIn("checked_by", sample)
        self.assertIn("1 of 1 times could not be checked", self.said)
        self.assertTrue(any(each.startswith("unchecked") for each in self.facts()["warnings"]))

    def test_a_yardstick_runs_when_named_and_is_not_checked(self):
        self.assertNotIn("ruler", self.flipbench("run", *WALKS, *FAULTY, "--dry-run").stdout)
        [sample] = self.measure(*WALKS, *FAULTY, "--impl", "ruler", "--sizes", 8)
        self.assertEqual((sample["status"], sample["yardstick"]), ("ok", True))
        self.assertNotIn("could not be checked", self.said)


class Warming(RunTest):
    @unittest.skipIf(SANITIZED, "the sanitizer has its own allocator")
    def test_a_short_call_is_timed_with_its_memory_at_hand(self):
        [sample] = self.measure(*WALKS, *FAULTY, "--impl", "counts-faults", "--sizes", 8, "--min-time", 1e-5)
        self.assertLess(sample.get("steps", 0), 16, "of 256 pages")


class Failing(RunTest):
    def test_a_crash_costs_one_cell(self):
        samples = self.measure(*WALKS, *FAULTY, "--impl", "crashes,exits,chatty,declines", "--sizes", "8,64",
                               rounds=2, status=1)
        self.assert_statuses(samples, {"crashes": ["ok", "ok", "crashed"], "exits": ["crashed"] * 2,
                                       "chatty": ["ok"] * 4, "declines": ["skipped"] * 2})
        for phrase in ("signal 4", "exited with status 0", "not my kind", "chatter"):
            self.assertIn(phrase, self.said)

    def test_an_unknown_status_is_a_crash(self):
        samples = self.measure(*WALKS, *FAULTY, "--impl", "odd-status", "--sizes", 8, status=1)
        self.assert_statuses(samples, {"odd-status": ["crashed"]})
        self.assertIn("returned 77", self.said)

    def test_a_hang_times_out_once_and_spares_larger_sizes(self):
        samples = self.measure(*WALKS, *FAULTY, "--impl", "hangs,rows", "--sizes", "32..128",
                               "--timeout", 1.5, rounds=2)
        self.assert_statuses(samples, {"hangs": ["ok", "ok", "timeout", "skipped"], "rows": ["ok"] * 6})

    def test_a_hopeless_size_is_not_tried(self):
        samples = self.measure(*WALKS, *FAULTY, "--impl", "naps", "--sizes", "8,16,1G")
        self.assert_statuses(samples, {"naps": ["ok", "ok", "skipped"]})
        self.assertIn("far past the time-out", samples[-1]["note"])

    @unittest.skipIf(SANITIZED, "the sanitizer's own memory would count")
    def test_the_memory_cap(self):
        samples = self.measure(*WALKS, *FAULTY, "--impl", "hungry,careless,rows", "--sizes", "8,64,128",
                               "--memory", "48M")
        ran_out = ["ok", "out-of-memory", "skipped"]
        self.assert_statuses(samples, {"hungry": ran_out, "careless": ran_out, "rows": ["ok"] * 3})

    @unittest.skipIf(SANITIZED, "the sanitizer's own memory would count")
    def test_the_memory_cap_holds_for_the_instance_too(self):
        for size in ("2M", "64M"):
            samples = self.measure(*WALKS, "--impl", "rows", "--sizes", size, "--memory", "32M", out=size)
            self.assert_statuses(samples, {"rows": ["out-of-memory"]})

    def test_peak_memory_is_the_cell_s_own(self):
        samples = self.measure(*WALKS, *FAULTY, "--impl", "hungry,sound", "--sizes", 40, rounds=2)
        peaks = {name: [each["peak_bytes"] for each in samples if each["implementation"] == name]
                 for name in ("hungry", "sound")}
        self.assertGreater(min(peaks["hungry"]), max(peaks["sound"]) + (30 << 20))
