"""What the tests of `run` share."""
import os
import pathlib
import subprocess
import time

from support import PROGRAM, CommandTest, plugin, strict_json

CPUS = sorted(os.sched_getaffinity(0))
FAULTY = ["--plugin", plugin("faulty")]
BRIEF = ["--min-time", "0.0002", "--retakes", "0"]
WALKS = ["--problem", "dff", "--generator", "walks"]
SANITIZED = b"__asan_init" in PROGRAM.read_bytes()


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            raise AssertionError("the wait was in vain")
        time.sleep(0.005)


def is_alive(process_id):
    try:
        return pathlib.Path(f"/proc/{process_id}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


class RunTest(CommandTest):
    def measure(self, *words, out="out", rounds=1, **how):
        """A brief run without a report. Gives its samples, and keeps what it said in self.said."""
        self.said = self.flipbench("run", *BRIEF, "--rounds", rounds, "--no-report", "--out", out,
                                   *words, **how).stderr
        return self.samples(out)

    def samples(self, out="out"):
        """The whole lines."""
        path = self.folder / out / "samples.jsonl"
        lines = path.read_text().split("\n")[:-1] if path.exists() else []
        return [strict_json(line) for line in lines]

    def facts(self, out="out"):
        return strict_json((self.folder / out / "run.json").read_text())

    def start(self, *words, **how):
        process = subprocess.Popen([PROGRAM, "run", *map(str, words)], cwd=self.folder,
                                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, **how)
        self.addCleanup(process.wait)
        self.addCleanup(process.kill)
        return process

    def assert_statuses(self, samples, wanted):
        """`wanted` gives each implementation's statuses, by rising size and round."""
        found = {}
        for sample in sorted(samples, key=lambda each: (each["asked"], each.get("round", 0))):
            found.setdefault(sample["implementation"], []).append(sample["status"])
        self.assertEqual(found, wanted)
