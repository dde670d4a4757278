"""Runs that a release wrote must open in every later one. Never rewrite the fixtures."""
import csv
import json
import shutil

from support import ROOT, CommandTest


class FormatOne(CommandTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "tests/fixtures/format-1", self.folder / "new")

    def test_report_shows_every_sample(self):
        self.flipbench("report", "new")
        with open(self.folder / "new/summary.csv") as summary:
            rows = list(csv.DictReader(summary))
        self.assertEqual((len(rows), sum(int(row["samples"]) for row in rows)), (10, 30))
        self.assertIn("<svg", (self.folder / "new/index.html").read_text())

    def test_fit(self):
        series = {each["name"]: each for each in self.json("fit", "new", "--on", "work")["series"]}
        self.assertAlmostEqual(series["dff/rows/ov-line"]["exponent"], 2, delta=0.05)
        self.assertEqual(series["dff/rows/ov-line"]["verdict"], "holds")

    def test_compare(self):
        found = self.json("compare", "new/base", "new", "--threshold", "1000")
        self.assertEqual((len(found["benchmarks"]), found["paired"]), (10, True))

    def test_history(self):
        self.assertEqual(len(self.json("history", "new", "new/base")["runs"]), 2)

    def test_a_newer_version_is_refused_by_name(self):
        path = self.folder / "new/run.json"
        path.write_text(json.dumps({**json.loads(path.read_text()), "format_version": 99}))
        for words in (["report"], ["fit"], ["compare", "new/base"], ["history", "new/base"],
                      ["export", "--format", "google"]):
            self.assert_refused([*words, "new"], "format version 99")
