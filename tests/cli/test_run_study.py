"""Studies, plans and shards, and all that is refused before any timing."""
import re

from running import WALKS, RunTest
from support import ROOT, plugin

STUDY = """\
; Two parts.
[study]
description = A test; of parts   ; but not this
impl = rows
generator = walks,cloud
sizes = 8..16
set = dimension=3

[flipped]
  problem = dff
  claim = quadratic
  claim = O(n^3)

[classical]
problem = dfrechet
about = The usual one
sizes = 10
set = dimension=1, m=5
"""


class Studies(RunTest):
    def plan(self, *words):
        return self.flipbench("run", *words, "--dry-run").stdout

    def test_parts_take_defaults_and_override_them(self):
        self.write("s.ini", "\ufeff" + STUDY.replace("\n", "\r\n"))
        cells = {(each["part"], each["generator"], each["variant"], each["n"]) for each in self.measure("s.ini")}
        self.assertEqual(cells, {(part, generator, variant, n) for generator in ("walks", "cloud")
                                 for part, variant, n in (("flipped", "dimension=3", 8), ("flipped", "dimension=3", 16),
                                                          ("classical", "dimension=1 m=5", 10))})
        study = self.facts()["study"]
        self.assertEqual((study["name"], study["description"]), ("s", "A test; of parts"))
        self.assertEqual([(each["about"], each["claims"]) for each in study["parts"]],
                         [("", ["quadratic", "O(n^3)"]), ("The usual one", [])])

    def test_flags_override_a_study_and_choose_its_parts(self):
        self.write("s.ini", STUDY)
        self.assertIn("\n6 cells and 30 samples", self.plan("s.ini"))
        self.assertIn("\n4 cells and 8 samples", self.plan("s.ini", "--sizes", 99, "--rounds", 2))
        for choice in (["--part", "classical"], ["--problem", "dfrechet"]):
            self.assertIn("\n2 cells", self.plan("s.ini", *choice))
        self.assertFalse((self.folder / "results").exists())

    def test_paths_start_from_the_study_and_lines_may_be_long(self):
        self.write("deep/red.txt", "0 0\n")
        self.write("deep/my blue.txt", "3 4\n")
        about = "word " * 100 + "end"
        self.write("deep/s.ini", f"[p]\nproblem = dff\nabout = {about}\nplugin = {plugin('faulty')}\n"
                                 "impl = sound\ninput = red.txt\ninput = my blue.txt\n")
        self.assertEqual(self.measure("deep/s.ini")[0]["value"], 5)
        self.assertEqual(self.facts()["study"]["parts"][0]["about"], about)

    def test_faults_get_their_line(self):
        for text, *phrases in (
                ("[a]\nproblem = dff\nsize = 8\n", "s.ini:3", "'size'", "sizes"),
                ("[a]\nproblem = dff\n\nimpl = row\n", "s.ini:4", "rows"),
                ("[a]\nproblem = df\n", "s.ini:2", "dff"),
                ("[a]\nproblem = dff\nsizes = 8..4\n", "s.ini:3", "8..4"),
                ("[a]\nproblem = dff\ndecide = maybe\n", "s.ini:3", "yes or no"),
                ("[a]\nproblem = dff\nclaim = quick\n", "s.ini:3", "quick"),
                ("[a]\nproblem = dff\nset = nothing=1\n", "s.ini:3", "nothing"),
                ("[a]\nproblem = dff\nbudget = 1m\n", "s.ini:3", "[study]"),
                ("[a]\nproblem dff\n", "s.ini:2", "KEY = VALUE"),
                ("problem = dff\n", "s.ini:1", "[study]"),
                ("[a]\nproblem = dff\n[a]\nsizes = 8\n", "s.ini:4", "two parts"),
                ("[a]\nproblem = dff\n[b]\n[c]\nproblem = dff\n", "s.ini:3", "no keys"),
                ("[a]\nsizes = 8\n", "names no problem"),
                ("", "empty")):
            with self.subTest(text):
                self.write("s.ini", text)
                self.assert_refused(["run", "s.ini"], *phrases)

    def test_bad_flags_and_files_leave_nothing_behind(self):
        self.write("red.txt", "0 0\n1 nan\n")
        for words, *phrases in (
                ([], "--problem"),
                (["stronk"], "strong"),
                ([*WALKS, "--threads", 100000], "100000 threads are more than"),
                ([*WALKS, "--pin", "99999"], "CPU 99999"),
                ([*WALKS, "--sizes", "0"], "--sizes"),
                ([*WALKS, "--timeout", "-1"], "--timeout"),
                ([*WALKS, "--budget", "5 minutes"], "--budget"),
                ([*WALKS, "--shard", "3/2"], "--shard"),
                ([*WALKS, "--sweep", "m"], "--n"),
                ([*WALKS, "--part", "a"], "--part"),
                ([*WALKS, "--shards", 2], "--slurm"),
                ([*WALKS, "--input", "red.txt", "red.txt"], "--generator"),
                ([*WALKS, "--out", "red.txt/out"], "red.txt/out"),
                (["--problem", "dff", "--input", "red.txt", "red.txt"], "red.txt:2")):
            with self.subTest(words):
                self.assert_refused(["run", *words], *phrases)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["red.txt"])

    def test_every_built_in_study_can_be_planned(self):
        names = [path.stem for path in (ROOT / "harness/studies").glob("*.ini")]
        self.assertIn("weak", names)
        for name in names:
            with self.subTest(name):
                self.assertRegex(self.plan(name), r"\n(At most )?[1-9]\d* cells")

    def test_a_hundred_thousand_cells_are_planned(self):
        sizes = ",".join(map(str, range(1, 12501)))
        plan = self.plan("--problem", "dff", "--generator", "walks,cloud", "--impl", "rows,simd,bitset,auto",
                         "--sizes", sizes)
        self.assertIn("\n100000 cells and 500000 samples", plan)

    def test_shards_share_out_whole_groups(self):
        self.write("s.ini", STUDY)
        groups = [{(each["part"], each["generator"]) for each in
                   self.measure("s.ini", "--shard", f"{index}/5", out=f"s{index}")} for index in range(1, 6)]
        self.assertEqual([len(each) for each in groups], [1, 1, 1, 1, 0])
        self.assertEqual(len(set.union(*groups)), 4)
        facts = [self.facts(f"s{index}") for index in range(1, 6)]
        self.assertEqual(len({each["study"]["fingerprint"] for each in facts}), 1)
        self.assertEqual((facts[4]["shard"], facts[4]["complete"]), ({"index": 5, "count": 5}, True))

    def test_weak_scaling_keeps_the_claimed_work_of_a_thread(self):
        plan = self.flipbench("run", *WALKS, "--impl", "wavefront", "--weak", "--sizes", 1000, "--threads", "1..max",
                              "--dry-run", env={"HWLOC_SYNTHETIC": "core:6 pu:2"}).stdout
        self.assertTrue(re.search(r"n=1000,1414,2000,2449 +1,2,4,6 +0,2,4,6,8,10 ", plan), plan)
