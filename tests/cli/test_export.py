import pathlib
import shutil
import subprocess
import unittest
import xml.etree.ElementTree as xml

from support import CommandTest, strict_json
from synthetic import samples, seeded, write_run

COMPARE_PY = pathlib.Path("/usr/share/benchmark/compare.py")
ODD_NAME = 'a"<&>\\é'
SIZES = [2**k for k in range(10, 16)]


class Export(CommandTest):
    def setUp(self):
        super().setUp()
        self.rng = seeded()
        lines = samples(self.rng, ODD_NAME, SIZES, noise=0, claim="near-linear", hard=True)
        lines += samples(self.rng, "broken", rounds=1, status="wrong", value=None, note="got <nan>")
        self.run_folder = write_run(self.folder / "run", lines)
        self.first = f"dff/{ODD_NAME}/walks/n:1024"

    def export(self, name, **how):
        return self.flipbench("export", self.run_folder, "--format", name, **how).stdout

    def test_github(self):
        entries = strict_json(self.export("github"))
        self.assertEqual(len(entries), len(SIZES))
        self.assertEqual((entries[0]["name"], entries[0]["unit"]), (self.first, "ns"))
        self.assertAlmostEqual(entries[0]["value"], 1024**2, places=3)

    def test_bencher(self):
        latency = strict_json(self.export("bencher"))[self.first]["latency"]
        self.assertEqual(set(latency), {"value", "lower_value", "upper_value"})
        self.assertAlmostEqual(latency["value"], 1024**2, places=3)

    def test_extrap(self):
        lines = [strict_json(line) for line in self.export("extrap").splitlines()]
        times = [line for line in lines if line["metric"] == "time"]
        self.assertEqual([line["params"] for line in times], [{"n": n} for n in SIZES])
        self.assertEqual((times[0]["callpath"], len(times[0]["value"])), (f"dff/{ODD_NAME}/walks", 10))

    def test_extrap_gets_files_in_which_every_metric_has_every_size(self):
        lines = samples(self.rng, "a", SIZES) + samples(self.rng, "b", SIZES[1:]) + samples(self.rng, "c", SIZES[:1],
                                                                                            cells=0)
        folder = write_run(self.folder / "ragged", lines + samples(self.rng, "c", SIZES[1:]))
        self.flipbench("export", folder, "--format", "extrap", "--out", "x.jsonl")
        timed = []
        for name in ("x.jsonl", "x-2.jsonl"):
            sizes = {}
            for line in map(strict_json, (self.folder / name).read_text().splitlines()):
                sizes.setdefault((line["callpath"], line["metric"]), set()).add(line["params"]["n"])
            self.assertEqual(len(set(map(frozenset, sizes.values()))), 1)
            timed.append([callpath for callpath, metric in sizes if metric == "time"])
        self.assertEqual(timed, [["dff/a/walks", "dff/c/walks"], ["dff/b/walks"]])
        printed = self.flipbench("export", folder, "--format", "extrap")
        self.assertEqual(printed.stdout, (self.folder / "x.jsonl").read_text())
        self.assertIn("warning: only the series", printed.stderr)

    def test_junit_fails_wrong_cells_and_refuted_claims(self):
        suite = xml.fromstring(self.export("junit")).find("testsuite")
        cases = suite.findall("testcase")
        failed = {case.get("name"): case.find("failure") for case in cases if case.find("failure") is not None}
        self.assertEqual((int(suite.get("tests")), int(suite.get("failures"))), (len(cases), 2))
        self.assertEqual(failed["dff/broken/walks/n:1024"].get("message"), "got <nan>")
        self.assertIn(f"dff/{ODD_NAME}/walks is near-linear", failed)

    def test_google_comes_back_the_same(self):
        strict_json(self.export("google"))
        self.flipbench("export", self.run_folder, "--format", "google", "--out", "run.json")
        ratios = [each["ratio"] for each in self.json("compare", self.run_folder, "run.json")["benchmarks"]]
        self.assertEqual([round(ratio, 9) for ratio in ratios], [1] * len(SIZES))

    @unittest.skipUnless(COMPARE_PY.exists(), "libbenchmark-tools is missing")
    def test_google_with_compare_py(self):
        for name, factor in (("a", 1), ("b", 1.5)):
            write_run(self.folder / name, samples(self.rng, factor=factor))
            self.flipbench("export", name, "--format", "google", "--out", f"{name}.json")
        subprocess.run(["/usr/bin/python3", COMPARE_PY, "--dump_to_json", "diff.json", "benchmarks", "a.json",
                        "b.json"],
                       cwd=self.folder, check=True, capture_output=True)
        found = strict_json((self.folder / "diff.json").read_text())[0]
        self.assertAlmostEqual(found["measurements"][0]["time"], 0.5, delta=0.1)
        self.assertLess(found["utest"]["time_pvalue"], 0.001)

    @unittest.skipUnless(pathlib.Path("/usr/share/i18n/locales/de_DE").exists() and shutil.which("localedef"),
                         "locales is missing")
    def test_a_decimal_comma_locale_changes_nothing(self):
        subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", self.folder / "de_DE"], check=True)
        german = {"LOCPATH": str(self.folder), "LC_ALL": "de_DE"}
        self.assertEqual(subprocess.check_output(["/usr/bin/printf", "%.1f", "1"], env=german), b"1,0")
        for name in ("google", "github", "bencher", "extrap", "junit"):
            self.assertEqual(self.export(name, env=german), self.export(name))

    def test_nothing_to_export_keeps_the_old_file(self):
        old = self.write("old.json", "kept")
        self.assert_refused(["export", write_run(self.folder / "empty", []), "--format", "github", "--out", old],
                            "no good samples")
        self.assertEqual(old.read_text(), "kept")
        self.assert_refused(["export", self.run_folder, "--format", "xml"], "google, github")

    def test_the_run_is_never_overwritten(self):
        for name in ("samples.jsonl", "run.json"):
            self.assert_refused(["export", self.run_folder, "--format", "extrap", "--out", f"run/{name}"],
                                "overwritten")
