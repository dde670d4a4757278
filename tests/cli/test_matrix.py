"""`matrix` gives the values of `solve`, for all pairs, those within a distance, and the nearest."""
import csv
import io
import itertools
import signal
import subprocess
import xml.etree.ElementTree as ElementTree

from running import RunTest, wait_until
from support import PROGRAM, ROOT, CommandTest

TRIPS = ROOT / "examples/trips.csv"
LABELS = [f"trip-{i}" for i in range(1, 9)]


class Matrix(CommandTest):
    def rows(self, *words, header="a,b,value"):
        first, *rows = csv.reader(io.StringIO(self.flipbench("matrix", *words).stdout))
        self.assertEqual(",".join(first), header)
        return [tuple(row) for row in rows]

    def values(self, *words):
        return {(a, b): float(value) for a, b, value in self.rows(*words)}

    def test_each_pair_comes_once_with_the_value_of_solve(self):
        for problem in ("frechet", "dfrechet", "ff", "dff"):
            values = self.values(problem, TRIPS)
            self.assertEqual(list(values), list(itertools.combinations(LABELS, 2)))
            self.assertEqual(values, self.values(problem, TRIPS, "--threads", 2))
            for a, b in list(values)[::5]:
                solved = self.json("solve", problem, TRIPS, TRIPS, "--select", f"trip={a}", "--select", f"trip={b}")
                self.assertEqual(values[a, b], solved["value"])

    def test_within_keeps_the_pairs_of_at_most_that_value(self):
        for problem in ("frechet", "ff"):
            values = self.values(problem, TRIPS)
            limit = sum(sorted(values.values())[5:7]) / 2
            self.assertEqual(self.rows(problem, TRIPS, "--within", limit, header="a,b"),
                             [pair for pair, value in values.items() if value <= limit])

    def test_nearest_lists_the_least_values_of_each_curve(self):
        values = self.values("dfrechet", TRIPS)
        nearest = self.values("dfrechet", TRIPS, "--nearest", 2)
        for label in LABELS:
            self.assertEqual([value for (a, _), value in nearest.items() if a == label],
                             sorted(value for pair, value in values.items() if label in pair)[:2])

    def test_queries_meet_every_curve_of_several_files(self):
        for name, y in zip("pqr", (0, 3, 7)):
            self.write(f"{name}.csv", f"x,y\n0,{y}\n2,{y + 0.5}\n9,{y}\n")
        values = self.values("frechet", "p.csv", "q.csv", "--queries", "r.csv")
        self.assertEqual(values, {("r.csv", "p.csv"): 7, ("r.csv", "q.csv"): 4})

    def test_labels_stay_text(self):
        names = ['a,"b"', "=1+1", "-7", "50%s_`date`@"]
        with open(self.folder / "odd.csv", "w", newline="") as file:
            csv.writer(file).writerows([("track", "x", "y")] + [(name, x * x + i, i * x) for i, name in enumerate(names)
                                                                for x in range(3)])
        rows = self.rows("dff", "odd.csv", "--plot", "odd.svg")
        self.assertEqual({row[0] for row in rows} | {row[1] for row in rows}, {names[0], "'=1+1", *names[2:]})
        shown = "".join(ElementTree.parse(self.folder / "odd.svg").getroot().itertext())
        for name in names:
            self.assertIn(name, shown)

    def test_a_generated_collection_is_summed_up_and_drawn_even_with_no_pair(self):
        made = self.json("gen", "frechet", "--generator", "fleet", "--n", 9, "--set", "curves=300", "--out", "fleet")
        summary = self.json("matrix", "dfrechet", f"fleet/{made['collection']}", "--out", "all.csv")
        self.assertEqual((summary["curves"], summary["pairs"], summary["warnings"]), (300, 300 * 299 // 2, []))
        self.assertEqual(len((self.folder / "all.csv").read_text().splitlines()), summary["pairs"] + 1)
        self.assertEqual(self.rows("frechet", "fleet/collection.csv", "--within", 0, "--plot", "none.svg",
                                   header="a,b"), [])
        self.assertIn("pairs within 0", (self.folder / "none.svg").read_text())

    def test_an_interrupt_keeps_the_earlier_table_and_the_new_rows(self):
        self.flipbench("gen", "frechet", "--generator", "fleet", "--n", 12, "--set", "curves=6000", "--out", "fleet")
        earlier = self.write("all.csv", "earlier")
        with subprocess.Popen([PROGRAM, "matrix", "frechet", "fleet/collection.csv", "--out", earlier],
                              cwd=self.folder, stderr=subprocess.DEVNULL) as process:
            wait_until(lambda: any(part.stat().st_size for part in self.folder.glob("*.part")))
            process.send_signal(signal.SIGTERM)
        self.assertEqual((process.returncode, earlier.read_text()), (-signal.SIGTERM, "earlier"))
        self.assertTrue((self.folder / "all.csv.unfinished").read_text().startswith("a,b,value\n0,1,"))

    def test_bad_usage_names_its_cause(self):
        copy = self.write("copy.csv", TRIPS.read_text())
        self.assert_refused(["matrix", "ff1d", TRIPS], "frechet, dfrechet, ff, dff")
        self.assert_refused(["matrix", "ff", TRIPS, "--within", 1, "--nearest", 1], "cannot go with")
        self.assert_refused(["matrix", "ff", TRIPS, "--json"], "--out")
        self.assert_refused(["matrix", "ff", copy, "--out", copy], "overwritten")
        self.assert_refused(["matrix", "ff", TRIPS, "--plot", "map.bmp"], ".svg")
        self.assert_refused(["matrix", "ff", ROOT / "examples/red.csv"], "one curve")


class RunOnACollection(RunTest):
    def test_each_round_times_the_near_and_the_far_pair_that_its_seed_names(self):
        samples = self.measure("--problem", "frechet", "--impl", "auto", "--input", TRIPS, rounds=6)
        values = {frozenset(row[:2]): float(row[2])
                  for row in csv.reader(self.flipbench("matrix", "frechet", TRIPS).stdout.splitlines()[1:])}
        pairs = {pair["seed"]: pair for pair in self.facts()["study"]["parts"][0]["pairs"]}
        self.assertEqual((len(samples), len(pairs)), (12, 6))
        for sample in samples:
            pair, kind = pairs[sample["seed"]], sample["variant"].split()[1]
            self.assertEqual(sample["value"], values[frozenset((pair["red"], pair[kind]))])
            if kind == "near":
                self.assertEqual(sample["value"], min(value for both, value in values.items() if pair["red"] in both))
        self.assertGreater(len({sample["value"] for sample in samples}), 5)
