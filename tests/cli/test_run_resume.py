"""A run survives being stopped in any way, with nothing lost or counted twice."""
import os
import pathlib
import random
import resource
import signal
import time

from running import BRIEF, FAULTY, WALKS, RunTest, is_alive, wait_until
from support import PROGRAM

STUDY = [*WALKS, *BRIEF, "--impl", "rows,simd", "--sizes", "8..32", "--out", "out"]
QUIET = [*STUDY, "--no-report"]
EFFORT = int(os.environ.get("FLIP_TEST_EFFORT", 100))


def keys(samples):
    return sorted((each["implementation"], each["n"], each.get("round", 0)) for each in samples)


def all_keys(rounds):
    return [(name, n, at) for name in ("rows", "simd") for n in (8, 16, 32) for at in range(rounds)]


class Resuming(RunTest):
    def stop_at_random_moments(self, words, kills):
        seed = int(os.environ.get("FLIP_TEST_SEED", 1))
        print(f"seed {seed}")
        chance = random.Random(seed)
        for _ in range(kills):
            before = self.samples()
            process = self.start(*words, start_new_session=True)
            if chance.random() < 0.7:
                wait_until(lambda: len(self.samples()) > len(before) or process.poll() is not None)
            time.sleep(chance.uniform(0, 0.03))
            if process.poll() is None:
                os.killpg(process.pid, chance.choice([signal.SIGKILL, signal.SIGKILL, signal.SIGTERM, signal.SIGINT]))
            self.assertLessEqual(process.wait(), 0)
            self.assertEqual(self.samples()[:len(before)], before)
        self.flipbench("run", *words)
        self.assertTrue(self.facts()["complete"])
        self.assertEqual({each["status"] for each in self.samples()}, {"ok"})

    def test_kills_at_random_moments(self):
        kills = max(6, EFFORT // 5)
        self.stop_at_random_moments([*QUIET, "--rounds", kills], kills)
        self.assertEqual(keys(self.samples()), all_keys(kills))

    def test_kills_keep_pairs_whole(self):
        kills = max(4, EFFORT // 12)
        self.stop_at_random_moments([*QUIET, "--rounds", kills, "--against", PROGRAM], kills)
        self.assertEqual(keys(self.samples()), all_keys(kills))
        self.assertEqual(keys(self.samples("out/base")), all_keys(kills))

    def test_a_torn_line_and_a_half_of_a_pair(self):
        words = ["run", *QUIET, "--rounds", 2, "--against", PROGRAM]
        self.flipbench(*words)
        path = self.folder / "out/samples.jsonl"
        kept = self.samples()[:-1]
        path.write_bytes(path.read_bytes()[:-20])
        self.flipbench(*words)
        self.assertEqual(self.samples()[:-1], kept)
        self.assertEqual(keys(self.samples()), all_keys(2))
        self.assertEqual(keys(self.samples("out/base")), all_keys(2))

    def test_a_full_disk(self):
        words = [*QUIET, "--rounds", 4]
        process = self.start(*words, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000)))
        self.assertEqual(process.wait(), 2)
        kept = self.samples()
        self.assertTrue(0 < len(kept) < 24)
        self.assertFalse(self.facts()["complete"])
        self.flipbench("run", *words)
        self.assertEqual(self.samples()[:len(kept)], kept)
        self.assertEqual(keys(self.samples()), all_keys(4))

    def test_an_interrupt_leaves_a_report_and_a_live_run_keeps_its_folder(self):
        words = [*STUDY, "--rounds", 100000, "--sizes", 8]
        process = self.start(*words)
        wait_until(self.samples)
        self.assert_refused(["run", *words], "another run")
        process.send_signal(signal.SIGINT)
        time.sleep(0.001)
        process.send_signal(signal.SIGINT)  # as timeout(1) does
        self.assertEqual(process.wait(), -signal.SIGINT)
        self.assertTrue((self.folder / "out/index.html").exists())
        self.assertFalse(self.facts()["complete"])

    def test_no_worker_outlives_its_parent(self):
        for number in (signal.SIGKILL, signal.SIGTERM):
            out = f"out{number}"
            process = self.start(*WALKS, *FAULTY, *BRIEF, "--impl", "hangs", "--sizes", "8,64", "--no-report",
                                 "--out", out)
            children = pathlib.Path(f"/proc/{process.pid}/task/{process.pid}/children")
            if not children.exists():
                self.skipTest("this kernel does not list a process's children")
            seen = []

            def one_worker_stays():
                seen.append(children.read_text().split())
                return len(seen) > 40 and seen[-1] and seen[-1] == seen[-40]

            wait_until(lambda: self.samples(out) and one_worker_stays())
            process.send_signal(number)
            process.wait()
            wait_until(lambda: not any(map(is_alive, seen[-1])), seconds=20)
            self.assert_statuses(self.samples(out), {"hangs": ["ok"]})

    def test_another_study_or_build_is_refused(self):
        words = ["run", *QUIET, "--rounds", 1]
        self.flipbench(*words)
        kept = self.samples()
        self.assert_refused([*words, "--seed", 2], "a different study")
        self.assert_refused([*words, *FAULTY], "a different build")
        self.assert_refused([*words, "--shard", "1/2"], "a different shard")
        self.assert_refused([*words, "--against", PROGRAM], "against a different build")
        self.flipbench(*words)
        self.assertEqual(self.samples(), kept)

    def test_a_changed_input_is_another_study(self):
        words = ["--problem", "dff", "--impl", "rows", "--input", "a.txt", "a.txt"]
        self.write("a.txt", "0 0\n")
        self.measure(*words)
        self.write("a.txt", "0 1\n")
        self.measure(*words, status=2)
        self.assertIn("a different study", self.said)

    def test_an_earlier_finding_still_counts(self):
        for _ in range(2):
            samples = self.measure(*WALKS, *FAULTY, "--impl", "wrong", "--sizes", 8, rounds=3, status=1)
            self.assert_statuses(samples, {"wrong": ["wrong"]})
