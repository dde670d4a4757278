"""flipbench report: the derived files, and what the terminal shows."""
import csv
import html.parser
import re
import shutil
import subprocess
import unittest
import xml.etree.ElementTree as xml

from support import CommandTest
from synthetic import samples, seeded, write_run

SIZES = [2**power for power in range(10, 15)]
AWKWARD = ["it's \"x\"_y^z", "`touch hacked`", "<script>alert(1)</script>", "=1+1", "@a\\ & 5% |{#$}", "é, 数"]
needs_gnuplot = unittest.skipUnless(shutil.which("gnuplot"), "gnuplot is missing")


class Page(html.parser.HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.ids, self.text = [], [], [], ""
        self.feed(path.read_text())

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.links += [value for name, value in attrs if name in ("src", "href", "xlink:href")]
        self.ids += [value for name, value in attrs if name == "id"]

    def handle_data(self, data):
        self.text += data


def rows_of(path):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def texts_of(picture):
    return ["".join(text.itertext()) for text in xml.parse(picture).findall(".//{*}text")]


class ReportTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.rng = seeded()
        self.out = self.folder / "run"

    def series(self, name, **fields):
        return samples(self.rng, name, **{"sizes": SIZES, "claim": "quadratic", "hard": True, **fields})

    def report(self, lines, *words, status=0, env=None, **facts):
        write_run(self.out, lines, **facts)
        return self.flipbench("report", "run", *words, status=status, env=env)

    def contest(self):
        return (self.series("rows", factor=4, setup_seconds=1e-4) + self.series("wavefront")
                + self.series("wavefront", threads=2, factor=0.5)
                + self.series("distances", factor=0.1, yardstick=True))

    def test_it_prints_times_then_verdicts_then_the_path(self):
        lines = self.report(self.contest()).stdout.splitlines()
        self.assertRegex(lines[2], r"1024 +rows +4\.\d\d ms +4\.\d\d ms to 4\.\d\d ms +[78]\.\d\dx.*set-up 100 us")
        self.assertRegex(lines[-3], r"^holds +dff on walks is quadratic by wavefront, 2 threads: exponent [12]\.")
        self.assertEqual(lines[-2:], ["3 claims hold, 0 are inconclusive and 0 are refuted.", "Report: run/index.html"])
        ratios = {(row["implementation"], row["threads"]): float(row["ratio"])
                  for row in rows_of(self.out / "summary.csv") if row["n"] == "1024"}
        self.assertEqual(ratios["wavefront", "2"], 1)
        self.assertAlmostEqual(ratios["distances", "1"], 0.2, delta=0.01)

    def test_a_refuted_claim_gives_status_1_and_a_whole_report(self):
        done = self.report(self.series("rows", claim="near-linear"), status=1)
        self.assertIn("dff on walks is not near-linear by rows", done.stdout)
        self.assertEqual(rows_of(self.out / "verdicts.csv")[0]["verdict"], "refuted")
        for name in ("index.html", "verdicts.md", "verdicts.tex"):
            self.assertIn("refuted", (self.out / name).read_text())

    def headlined(self, **study):
        parts = [{"name": "theirs", "heading": "Printed <b>", "reference": "§2", "bound": "O(dn²)", "about": "A|B",
                  "claims": ["O(n^2)"]},
                 {"name": "ours", "heading": "Beyond", "claims": ["O(n)"], "note": "See <i>why</i>.",
                  "tried": "12 families."},
                 {"name": "also", "heading": "Printed <b>", "claims": ["Omega(n^2)"]},
                 {"name": "threads"}]
        lines = [line for part in parts[:3] for line in self.series("rows", part=part["name"])]
        lines += self.series("wavefront", part="threads", sizes=[1024])
        lines += self.series("wavefront", part="threads", sizes=[1024], threads=2, factor=0.6,
                             copies_seconds=2e-9 * 1024**2 / 1.9)
        self.report(lines, status=1, study={"name": "planted", "parts": parts, **study})
        return (self.out / "index.html").read_text()

    def test_the_page_opens_with_the_claims_under_the_study_s_headings(self):
        sections = re.findall(r"<h2[^>]*>(.*?)</h2>(.*?)(?=<h2)", self.headlined(), re.S)
        self.assertEqual([title for title, _ in sections[:4]],
                         ["Printed &lt;b&gt;", "Beyond", "Speed-up on threads", "Other verdicts"])
        printed, beyond, threads, others = (text for _, text in sections[:4])
        for phrase in ("2 claims hold, 0 are inconclusive and 0 are refuted", "§2", "O(dn²)", "Omega(n²)"):
            self.assertIn(phrase, printed)
        for phrase in ("0 claims hold, 0 are inconclusive and 1 is refuted",
                       "See &lt;i&gt;why&lt;/i&gt;. Tried against it: 12 families."):
            self.assertIn(phrase, beyond)
        self.assertRegex(threads, r"separate copies reach 1\.(89|90|91)")
        self.assertNotIn("Omega", others)
        table = (self.out / "verdicts.md").read_text()
        self.assertIn("| §2 | A\\|B | O(dn²) | dff on walks: rows |", table)
        self.assertEqual(table.count("Omega"), 1)
        self.assertEqual([row["heading"] for row in rows_of(self.out / "verdicts.csv")][:4],
                         ["Printed <b>", "Printed <b>", "Beyond", ""])

    @needs_gnuplot
    def test_a_study_may_keep_its_plots_in_a_subfolder(self):
        self.assertIn("<svg", self.headlined(plot_folder=True))
        self.assertEqual([path for path in self.out.iterdir() if path.suffix in (".svg", ".gp", ".dat")], [])
        self.assertTrue((self.out / "plots" / "dff-walks_time.svg").exists())

    def test_captions_can_be_reworded_after_the_run_without_measuring_again(self):
        study = ("[study]\nplot-folder = yes\n[a]\nproblem = dff\nimpl = rows\nsizes = 8\nrounds = 1\n"
                 "min-time = 1ms\n{}\n")
        self.flipbench("run", self.write("s.ini", study.format("about = Before")), "--out", self.out)
        taken = (self.out / "samples.jsonl").read_text()
        self.flipbench("run", self.write("s.ini", study.format("note = Afterwards")), "--out", self.out)
        self.assertEqual((self.out / "samples.jsonl").read_text(), taken)
        page = (self.out / "index.html").read_text()
        self.assertEqual(("Before" in page, "Afterwards" in page), (False, True))
        self.assertTrue(list((self.out / "plots").glob("*.gp")))

    def test_a_crowded_overview_shows_each_problem_s_fastest(self):
        lines = [line for index in range(9)
                 for line in self.series(f"way{index}", part=f"p{index}", factor=1 if index == 4 else 3)]
        self.report(lines + self.series("other", problem="ff", part="last"))
        self.assertEqual(re.findall(r"dff: \w+", (self.out / "overview.gp").read_text()), ["dff: way4"])

    def test_latex_raises_a_claim_s_powers(self):
        self.report(self.series("rows", claim="O(n^2.5 log^2 n)"))
        self.assertIn(r"O(n\textsuperscript{2.5} log\textsuperscript{2} n)", (self.out / "verdicts.tex").read_text())

    @needs_gnuplot
    def test_the_page_holds_every_plot_and_needs_no_other_file(self):
        self.assertEqual(self.report(self.contest(), warnings=["the load is 7"]).stderr, "")
        kinds = {path.stem.split("_")[-1] for path in self.out.glob("*.svg")}
        self.assertEqual(kinds,
                         {"time", "slope", "work", "claim", "per-work", "setup", "memory", "speedup", "efficiency"})
        page = Page(self.out / "index.html")
        self.assertEqual(page.tags.count("svg"), len(kinds))
        self.assertLess(page.tags.index("table"), page.tags.index("svg"))
        self.assertEqual(len(page.ids), len(set(page.ids)))
        self.assertLessEqual(set(page.links), {f"#{name}" for name in page.ids})
        for phrase in ("Model A", "GNU 12", "the load is 7", "flipbench run", "distances (limit)", "serial fraction"):
            self.assertIn(phrase, page.text)

    @needs_gnuplot
    def test_a_script_redraws_its_plot_wherever_it_is_copied(self):
        self.report(self.series("rows"), "--format", "pdf")
        self.assertTrue((self.out / "dff-walks_time.pdf").read_bytes().startswith(b"%PDF"))
        for ending in ("gp", "dat"):
            shutil.copy(self.out / f"dff-walks_time.{ending}", self.folder)
        for words in ([], ["-e", "format='png'"]):
            subprocess.run(["gnuplot", *words, "dff-walks_time.gp"], cwd=self.folder, check=True)
        self.assertTrue((self.folder / "dff-walks_time.png").read_bytes().startswith(b"\x89PNG"))
        self.assertEqual(texts_of(self.folder / "dff-walks_time.svg"), texts_of(self.out / "dff-walks_time.svg"))

    def test_an_implementation_keeps_its_colour(self):
        self.report(self.series("rows") + self.series("simd") + self.series("simd", generator="twins"))
        colours = {path.name: [line.split("rgb ")[1][:9] for line in path.read_text().splitlines()
                               if "yerrorbars" in line] for path in self.out.glob("*_time.gp")}
        rows, simd = colours["dff-walks_time.gp"]
        self.assertNotEqual(rows, simd)
        self.assertEqual(colours["dff-twins_time.gp"], [simd])

    @needs_gnuplot
    def test_names_stay_text(self):
        lines = [line for name in AWKWARD for sizes, part in ((SIZES, "main"), ([64], "bars"))
                 for line in self.series(name, sizes=sizes, part=part, generator="|../`touch hacked`")]
        study = {"name": AWKWARD[2], "parts": [{"name": "main", "about": " ".join(AWKWARD)}]}
        self.assertEqual(self.report(lines, study=study, command=AWKWARD, warnings=AWKWARD).stderr, "")
        self.assertEqual([path for path in self.folder.rglob("hacked")], [])
        for picture in self.out.glob("*_time.svg"):
            self.assertLessEqual(set(AWKWARD), set(texts_of(picture)))
        page = Page(self.out / "index.html")
        self.assertNotIn("script", page.tags)
        for name in AWKWARD:
            self.assertIn(name, page.text)
        for table in ("summary.csv", "verdicts.csv"):
            self.assertEqual({row["implementation"] for row in rows_of(self.out / table)},
                             {"'" * (name[0] in "=@") + name for name in AWKWARD})
        self.assertIn(r"@a\textbackslash{} \& 5\% \textbar{}\{\#\$\} & quadratic",
                      (self.out / "verdicts.tex").read_text())
        markdown = (self.out / "verdicts.md").read_text()
        self.assertIn(r"| \`touch hacked\` |", markdown)
        self.assertNotIn("<", markdown)
        self.assertEqual({line.replace(r"\|", "").count("|") for line in markdown.splitlines()}, {8})

    def test_without_gnuplot_nothing_is_lost(self):
        done = self.report(self.series("rows"), env={"PATH": str(self.folder)})
        self.assertIn("gnuplot", done.stderr)
        self.assertIn("is quadratic", done.stdout)
        self.assertIn("16384", Page(self.out / "index.html").text)
        self.assertTrue((self.out / "dff-walks_time.gp").exists())

    @needs_gnuplot
    def test_without_gnuplot_earlier_pictures_stay_while_they_are_true(self):
        self.report(self.series("rows"))
        page = (self.out / "index.html").read_text()
        self.flipbench("report", "run", env={"PATH": str(self.folder)})
        self.assertEqual((self.out / "index.html").read_text(), page)
        lines = (self.out / "samples.jsonl").read_text().splitlines(keepends=True)
        (self.out / "samples.jsonl").write_text("".join(lines[:-10]))
        self.flipbench("report", "run", env={"PATH": str(self.folder)})
        self.assertNotIn("svg", Page(self.out / "index.html").tags)

    @needs_gnuplot
    def test_little_or_nothing_to_show(self):
        cases = {"one size": (self.series("rows", sizes=[100]), "Growth is not judged"),
                 "one sample": (self.series("rows", rounds=1), "one sample"),
                 "zero times": (self.series("rows", factor=0, cells=0, peak_bytes=0), "Growth is not judged"),
                 "none good": (self.series("rows", status="crashed", note="signal 11"), "signal 11"),
                 "no samples": ([], "There are no samples")}
        for name, (lines, phrase) in cases.items():
            with self.subTest(name):
                shutil.rmtree(self.out, ignore_errors=True)
                done = self.report(lines, status=int(name == "none good"))
                self.assertEqual(done.stderr, "")
                for text in (done.stdout, Page(self.out / "index.html").text):
                    self.assertIn(phrase, text)
                    self.assertNotRegex(text + (self.out / "summary.csv").read_text(), r"\b(nan|inf)\b")

    def test_a_crowd_is_thinned_in_plots_and_whole_in_tables(self):
        lines = self.series("rows", sizes=range(1000, 3100), rounds=1)
        self.report(lines + [line for i in range(60) for line in self.series(f"x{i}", sizes=[1000], rounds=1)])
        self.assertEqual(len(rows_of(self.out / "summary.csv")), 2160)
        self.assertIn("48 of 61 series", Page(self.out / "index.html").text)
        first = (self.out / "dff-walks_time.dat").read_text().split("\n\n")[0].splitlines()[2:]
        self.assertEqual((len(first), first[0][:4], first[-1][:4]), (200, "1000", "3099"))

    def test_a_wrong_answer_voids_its_cells_times(self):
        lines = self.series("rows") + self.series("simd", factor=0.1)
        lines[-1]["status"] = "wrong"
        self.assertRegex(self.report(lines, status=1).stdout, r"16384 +rows .* 1\.00x.*\n +simd +wrong\n")
        self.assertIn("wrong answer or crashed: 1", self.flipbench("fit", "run", status=1).stdout)

    def test_gaps_in_a_run_are_named(self):
        shards = [{"index": 1, "machine": {"host": "node7", "cpu": "Model B"}, "complete": True}]
        done = self.report(self.series("rows"), complete=False, merged={"shards": shards, "missing": [2, 4]})
        page = Page(self.out / "index.html").text
        self.assertIn("node7", page)
        for text in (done.stdout, page):
            self.assertIn("missing from this merged run: 2, 4", text)
            self.assertIn("incomplete", text)

    def test_the_claims_of_the_study_come_first(self):
        parts = [{"name": "main"}, {"name": "last", "about": "Paper: quadratic", "claims": ["O(n^2)"]}]
        self.report(self.series("rows") + self.series("rows", part="last"), study={"parts": parts})
        self.assertEqual([(row["about"], row["claim"]) for row in rows_of(self.out / "verdicts.csv")],
                         [("Paper: quadratic", "O(n^2)"), ("", "quadratic"), ("Paper: quadratic", "quadratic")])

    def test_bad_usage_is_refused(self):
        self.assert_refused(["report", "nowhere"], "nowhere", "not a run's folder")
        self.assert_refused(["report", "nowhere", "--format", "gif"], "gif", "pdf")
