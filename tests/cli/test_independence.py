"""Who may check whom in a run, and what solve shows while it works."""
import json
import os
import pty
import struct
import subprocess
import time

from running import RunTest
from support import PROGRAM


class Independence(RunTest):
    def test_an_answer_is_checked_by_another_decider(self):
        cells = [("sdw-network", "roads", "geodesic", "cells-bisection,vertex-pairs"),
                 ("evade-network", "roads", "geodesic", "surface,sweep"),
                 ("evade-polygon", "spiral", "euclidean", "arrival,sweep")]
        for problem, generator, metric, names in cells:
            [listed] = self.json("list", problem)["problems"]
            rows = {row["name"]: row for row in listed["implementations"]}
            samples = self.measure("--problem", problem, "--generator", generator, "--metric", metric,
                                   "--impl", names, "--sizes", 40, "--decide", "--check-time", 60,
                                   out=problem)
            self.assertEqual(len({sample["decider"] for sample in samples}), 1)
            for sample in samples:
                row = rows[sample["implementation"]]
                self.assertEqual((sample["decider"], sample["source"]),
                                 (row["deciders"][metric], row["source"]))
                self.assertNotEqual(rows[sample["checked_by"]]["deciders"][metric], sample["decider"])

    def test_a_worker_replays_a_motion_or_finds_none(self):
        head = struct.Struct("8Q")
        inputs = b"".join((head.pack(2, 2, *[0] * 6) + struct.pack("4d", 0, y, 4, y)).ljust(128, b"\0")
                          for y in (0, 3))
        load = {"request": "load", "problem": "ff-closed", "implementation": "auto", "plugins": [],
                "options": [], "cpus": [min(os.sched_getaffinity(0))], "nodes": [], "decide": False,
                "threshold": "0", "memory_limit": 0, "bytes": len(inputs)}
        lines = [json.dumps({"protocol": 1, **request}).encode() + b"\n"
                 for request in (load, *({"request": "replay", "value": value} for value in ("3", "6")))]
        done = subprocess.run([PROGRAM, "worker"], check=True, capture_output=True,
                              input=lines[0] + inputs + lines[1] + lines[2])
        kept, refused = map(json.loads, done.stdout.splitlines()[2:])
        self.assertEqual((kept["found"], refused["found"]), (True, False))
        self.assertTrue(3 <= float(kept["kept"]) <= 5)

    def test_solve_shows_progress_only_on_a_terminal_and_after_two_seconds(self):
        made = self.json("gen", "ff-closed", "--generator", "laps", "--n", 512, "--out", "g")
        red, blue = (self.folder / "g" / name for name in made["files"])
        command = [PROGRAM, "solve", "ff-closed", "-", blue]
        screen, terminal = pty.openpty()
        shown, logged = (subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                          stderr=errors, env={**os.environ, "TERM": "xterm"})
                         for errors in (terminal, subprocess.PIPE))
        os.close(terminal)
        time.sleep(2.5)
        self.assertNotIn(b"finding", logged.communicate(red.read_bytes())[1])
        self.assertIn(b"value", shown.communicate(red.read_bytes())[0])
        text = b""
        try:
            while chunk := os.read(screen, 4096):
                text += chunk
        except OSError:  # how a terminal whose other end is closed says so
            os.close(screen)
        self.assertRegex(text, rb"\r\d+ s; finding the value")
        self.assertTrue(text.endswith(b"\r\x1b[K"), text)
