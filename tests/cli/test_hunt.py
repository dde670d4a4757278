"""flipbench hunt and its recipes. Verdicts here rest on work counts, so noise cannot turn them."""
import csv
import subprocess
import sys

from support import PROGRAM, ROOT, CommandTest, plugin

SLOW = plugin("slow_spots")
COUNTED = "ties", "ramps", "outliers", "round-numbers", "laps"


class Recipes(CommandTest):
    def curves(self, n, *settings, problem="dff"):
        made = self.json("gen", problem, "--generator", "recipe", "--n", n, "--out", ".",
                         *(f"--set={setting}" for setting in settings))
        return [[tuple(map(float, line.split())) for line in (self.folder / name).open()]
                for name in made["files"]]

    def test_each_word_does_what_it_says(self):
        red, blue = self.curves(6, "red=9:9/0_1_share1_jump1_drift0:4/0",
                                "blue=1_share0.5_turns0.5_scale3/0:1_share0.5_step2")
        self.assertEqual(red, [(9, 9), (1, 0), (2, 0), (1, 2), (2, 2), (1, 4), (2, 4), (1, 4)])
        self.assertEqual(blue, [(1, 0), (0, 2), (-3, 0), (0, 1), (2, 1), (4, 1)])

    def test_jitter_and_unequal_lengths(self):
        first, second, third = self.curves(100, "red=5_share4_jitter0.5", "blue=0_share1",
                                           "third=7", problem="ff1d")
        self.assertEqual((len(set(first)), second, third), (100, [(0,)] * 25, [(7,)]))
        self.assertTrue(all(4.5 <= x <= 5.5 for x, in first))

    def test_a_bad_recipe_is_refused_by_its_word(self):
        start = ["gen", "dff", "--generator", "recipe", "--n", "9", "--out", ".", "--set"]
        for setting, phrase in {"red=1_twist2": "'twist2'", "red=1_": "not ''", "red=nan": "'nan'",
                                "red=share1": "needs 1 to 8 points", "red=1_share1:2": "share1:2",
                                "red=1" + "/1" * 8: "at most 8", "red=1" + "_1" * 8: "1 to 8",
                                "third=1": "no third agent"}.items():
            self.assert_refused([*start, setting], phrase)
        self.assert_refused([*start, "red=1", "--set", "blue=1"], "do not grow")


class Hunt(CommandTest):
    def hunt(self, problem, name, *words, status):
        return self.json("hunt", "--problem", problem, "--impl", name, "--out", name, *words,
                         status=status)

    def test_the_planted_kernels_are_near_linear_on_the_generators(self):
        generators = set(self.json("list", "ff1d")["problems"][0]["generators"]) - {"recipe"}
        self.flipbench("run", "--problem", "ff1d", "--plugin", SLOW, "--impl", ",".join(COUNTED),
                       "--generator", ",".join(generators), "--sizes", "256,1k,4k,16k",
                       "--rounds", "1", "--min-time", "1ms", "--no-report", "--out", "run")
        fits = self.json("fit", "run", "--on", "work", "--claim", "O(near-linear)")["series"]
        self.assertEqual(len(fits), len(COUNTED) * len(generators))
        for series in fits:
            self.assertLess(series["exponent"], 1.25, series["name"])

    def test_a_planted_kernel_is_refuted_and_the_study_replays(self):
        found = self.hunt("ff1d", "ramps", "--plugin", SLOW, "--budget", "12", "--on", "work",
                          status=1)
        self.assertEqual((found["verdict"], found["generator"]), ("refuted", "recipe"))
        self.assertTrue(1.7 < found["exponent"] and found["low"] <= found["exponent"] <= found["high"])
        self.assertTrue(all(size & (size - 1) == 0 for size in found["sizes"]))
        self.assertIn("<svg", (self.folder / found["picture"]).read_text())
        self.flipbench("run", found["study"], "--no-report", "--out", "again")
        again = self.json("fit", "again", "--on", "work", status=1)["series"][0]
        self.assertAlmostEqual(again["exponent"], found["exponent"])

    def test_slower_growth_than_claimed_refutes_nothing(self):
        found = self.hunt("sdw-tree", "diameter", "--claim", "quadratic", "--budget", "0.5",
                          "--on", "work", status=0)
        self.assertEqual((found["verdict"], found["claim"]), ("not refuted", "O(quadratic)"))
        self.assertAlmostEqual(found["exponent"], 1, delta=0.05)
        self.assertGreater(found["tried"]["families"], 0)

    def test_the_sweep_records_that_ff1d_linear_stands(self):
        subprocess.run([sys.executable, ROOT / "scripts/hunt-claims", self.folder, "--budget", "1",
                        "--only", "^ff1d linear ", "--flipbench", PROGRAM], check=True,
                       capture_output=True)
        with open(self.folder / "claims.csv") as file:
            rows = [(row["question"], row["verdict"]) for row in csv.DictReader(file)]
        self.assertEqual(rows, [("value", "not refuted"), ("decision", "not refuted")])

    def test_a_crash_names_its_instance(self):
        found = self.hunt("dfrechet", "crashes", "--plugin", plugin("rare_faults"), "--claim",
                          "cubic", "--budget", "1", "--on", "work", status=1)
        self.assertEqual(found["verdict"], "not refuted")
        self.assertRegex(found["warnings"][0], "crashed .* flipbench gen dfrechet")

    def test_what_cannot_be_hunted_is_refused(self):
        start = ["hunt", "--problem", "dfrechet", "--plugin", plugin("rare_faults"), "--budget", "1"]
        self.assert_refused([*start, "--impl", "strict"], "makes no claim")
        self.assert_refused([*start, "--impl", "rows", "--claim", "fast"], "not a claim")
        self.assert_refused([*start, "--impl", "declines", "--claim", "linear"], "not today")
        self.assert_refused(["hunt", "--problem", "ff1d", "--plugin", SLOW, "--impl", "unequal",
                             "--on", "work"], "counts no work")
