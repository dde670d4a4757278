"""Known answers, computed by slow independent programs, through every implementation.

A case has the bounds `low` and `high`: its value give or take the tolerance, or what dense sampling shows.
"""
import json
import os

from support import ROOT, CommandTest

CLASSICAL = {"dfrechet", "frechet"}
STRIDE = max(1, 100 // int(os.environ.get("FLIP_TEST_EFFORT", 100)))


class KnownAnswers(CommandTest):
    def check(self, case, implementations):
        files = [self.write(name, text) for name, text in case["files"].items()]
        solve = ["solve", case["problem"], *files, *case["options"]]
        for name in ["auto"] if case.get("large") else implementations:
            value = self.json(*solve, "--impl", name)["value"]
            self.assertTrue(case["low"] <= value <= case["high"], f"{name} gives {value}")
        for level, above in ((case["low"] * 0.999, False), (case["high"] * 1.001, True)):
            if level > 0:
                answer = self.json(*solve, "--decide", repr(level))["answer"]
                self.assertEqual(answer, above == (case["problem"] in CLASSICAL), level)

    def test_every_problem_has_cases_and_passes_them(self):
        for problem in self.json("list")["problems"]:
            names = [each["name"] for each in problem["implementations"] if each["available"]]
            lines = (ROOT / "tests/cases" / f"{problem['name']}.jsonl").read_text().splitlines()
            self.assertTrue(lines)
            for case in map(json.loads, lines[::STRIDE]):
                with self.subTest(problem=case["problem"], case=case["id"]):
                    self.check(case, names)
