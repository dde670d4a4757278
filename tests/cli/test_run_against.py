"""Two builds side by side, the protocol between them, and instruction counts."""
import struct
import subprocess
import sys

from running import BRIEF, CPUS, FAULTY, SANITIZED, WALKS, RunTest
from support import PROGRAM, strict_json

# Stands for an older build: it speaks version 1 as first released.
# Neither it nor the frozen exchange below may ever change.
FIRST_WORKER = """\
import json, math, struct, sys
def say(message): print(json.dumps(message), flush=True)
say({"protocols": [1]})
for line in sys.stdin.buffer:
    request = json.loads(line)
    assert request["protocol"] == 1
    if request["request"] == "describe":
        say({"status": "ok", "commit_time": 7, "build": {"version": "1.0.0", "commit": "first",
             "compiler": "none", "flags": "", "simd": "portable", "fingerprint": "1"}})
    elif request["request"] == "load":
        packed, cpus = sys.stdin.buffer.read(request["bytes"]), request["cpus"]
        if request["implementation"] != "rows":
            say({"status": "absent", "note": "not yet"})
            continue
        assert (request["problem"], request["options"], request["decide"]) == ("dff", [], False)
        assert struct.unpack_from("=2Q", packed, 0) == struct.unpack_from("=2Q", packed, 128) == (1, 2)
        value = repr(math.dist(struct.unpack_from("=2d", packed, 64), struct.unpack_from("=2d", packed, 192)))
        say({"status": "ok"})
    else:
        assert request["request"] == "time"
        seconds = 0.25 * request["iterations"]
        say({"status": "ok", "seconds": seconds, "cpu_seconds": seconds, "setup_seconds": 0.0,
             "waited_seconds": 0.0, "lowest": value, "highest": value, "chosen": "rows", "cpus": cpus,
             "work": {"cells": 1, "comparisons": 0, "steps": 0, "decisions": 0}, "peak_bytes": 4096})
"""


def block(layout, *numbers):
    packed = struct.pack("=" + layout, *numbers)
    return packed + bytes(-len(packed) % 64)


class FrozenProtocol(RunTest):
    def exchange(self, load, packed):
        """Gives the replies to describe, load and time, as version 1 of a parent asks them."""
        requests = (b'{"protocol":1,"request":"describe","plugins":[]}\n'
                    b'{"protocol":1,"request":"load","plugins":[],"cpus":[%d],"nodes":[],"memory_limit":0,'
                    b'"bytes":%d,%s}\n%s{"protocol":1,"request":"time","iterations":3}\n'
                    % (CPUS[0], len(packed), load, packed))
        done = subprocess.run([PROGRAM, "worker"], input=requests, capture_output=True, check=True)
        greeting, *replies = map(strict_json, done.stdout.splitlines())
        self.assertIn(1, greeting["protocols"])
        return replies

    def test_a_first_parent_with_this_worker(self):
        curves = (block("8Q", 2, 2, 0, 0, 0, 0, 0, 0) + block("4d", 0, 0, 4, 0) +
                  block("8Q", 1, 2, 0, 0, 0, 0, 0, 0) + block("2d", 4, 3))
        cell = b'"problem":"dfrechet","implementation":"rows","options":[],'
        described, loaded, timed = self.exchange(cell + b'"decide":false,"threshold":"0"', curves)
        self.assertLessEqual({"version", "commit", "compiler", "flags", "simd", "fingerprint"}, set(described["build"]))
        self.assertEqual([each["status"] for each in (described, loaded, timed)], ["ok"] * 3)
        self.assertEqual((timed["lowest"], timed["highest"], timed["chosen"], timed["cpus"], timed["work"]["cells"]),
                         ("5", "5", "rows", CPUS[:1], 2))
        self.assertLessEqual({"seconds", "cpu_seconds", "setup_seconds", "waited_seconds", "peak_bytes"}, set(timed))
        self.assertEqual(self.exchange(cell + b'"decide":true,"threshold":"inf"', curves)[2]["lowest"], "1")
        self.assertEqual(self.exchange(cell + b'"decide":false,"threshold":"0"', curves[:-64])[1]["status"], "failed")
        self.assertEqual(self.exchange(b'"problem":"later","options":[]', curves)[1]["status"], "absent")

    def test_graphs_walks_and_options(self):
        path = block("8Q", 0, 0, 4, 3, 0, 0, 0, 0) + block("6I", 0, 1, 1, 2, 2, 3)
        walk = block("8Q", 0, 0, 0, 0, 0, 0, 2, 0) + block("2I", 0, 1)
        cell = b'"problem":"evade-graph","implementation":"auto","decide":false,"threshold":"0","options":'
        self.assertEqual(self.exchange(cell + b'["--start","3"]', path + walk)[2]["lowest"], "2")
        self.assertEqual(self.exchange(cell + b'["--start","0"]', path + walk)[2]["lowest"], "0")

    def test_this_parent_with_a_first_worker(self):
        self.write("first", f"#!{sys.executable}\n{FIRST_WORKER}").chmod(0o755)
        self.write("red.txt", "1 1\n")
        self.write("blue.txt", "4 5\n")
        samples = self.measure("--problem", "dff", "--impl", "rows,simd", "--input", "red.txt", "blue.txt",
                               "--against", "./first")
        self.assert_statuses(samples, {"rows": ["ok"], "simd": ["ok"]})
        [base] = self.samples("out/base")
        self.assertEqual((base["implementation"], base["status"], base["value"], base["seconds"]),
                         ("rows", "ok", 5, 0.25))
        self.assertEqual((self.facts("out/base")["commit"], self.facts("out/base")["commit_time"]), ("first", 7))

    def test_what_is_no_worker_is_refused(self):
        self.write("later", "#!/bin/sh\necho '{\"protocols\": [99]}'\n").chmod(0o755)
        for other, phrase in (("./later", "protocol 1"), ("true", "does not answer"), ("./none", "cannot start")):
            self.assert_refused(["run", *WALKS, "--against", other, "--out", "out"], other, phrase)
        self.assert_refused(["run", *WALKS, "--against", PROGRAM, "--against-plugin", "./none.so"], "none.so")
        self.assertEqual([path.name for path in self.folder.iterdir()], ["later"])


class Pairs(RunTest):
    def test_both_builds_get_the_same_instances_and_cores(self):
        samples = self.measure(*WALKS, "--impl", "wavefront", "--sizes", "16,32", "--threads", min(2, len(CPUS)),
                               "--against", PROGRAM, rounds=2)
        shared = ("status", "n", "round", "value", "cpus", "iterations")
        self.assertEqual(len(samples), 4)
        self.assertEqual(*[[[each.get(key) for key in shared] for each in side]
                           for side in (samples, self.samples("out/base"))])
        self.assertEqual(self.facts()["paired"]["id"], self.facts("out/base")["paired"]["id"])

    def test_a_crash_on_both_sides_is_recorded_on_both(self):
        samples = self.measure(*WALKS, *FAULTY, "--impl", "crashes", "--sizes", "8,64", "--against", PROGRAM, status=1)
        for side in (samples, self.samples("out/base")):
            self.assert_statuses(side, {"crashes": ["ok", "crashed"]})

    def test_a_run_ends_with_the_comparison(self):
        done = self.flipbench("run", *WALKS, *BRIEF, "--impl", "rows", "--sizes", 8, "--rounds", 1, "--against",
                              PROGRAM)
        self.assertIn("dff/rows/walks/n:8", done.stdout)


class Instructions(RunTest):
    def test_only_the_call_is_counted(self):
        counter = self.json("doctor", "--seconds", 0.01)["instruction_counter"]
        if not counter or SANITIZED:
            self.skipTest("there is no counter, or the sanitizer rules it out")
        samples = self.measure(*WALKS, *FAULTY, "--impl", "sound", "--sizes", "32,64", "--instructions", rounds=2)
        self.assertEqual({each["instruction_counter"] for each in samples}, {counter})
        counts = {each["n"]: each["instructions"] for each in samples}
        self.assertAlmostEqual(counts[64] / counts[32], 4, delta=0.15)
