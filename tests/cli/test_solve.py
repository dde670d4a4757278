"""solve: its answers, witness files and pictures."""
import html
import json
import math
import os
import re
import shlex
import shutil
import subprocess
import unittest
import xml.etree.ElementTree

from reading import ReadingTest
from support import ROOT, plugin

CURVES = ["examples/red.csv", "examples/blue.csv"]
PLAN = "examples/floor-plan.wkt"
INPUTS = {
    **{problem: CURVES for problem in ("dff", "dfrechet", "ff", "frechet", "ff-closed")},
    "ff1d": ["low.txt", "high.txt", "middle.txt"],
    "ff-geodesic": [PLAN, "examples/guard.csv", "examples/visitor.csv"],
    "evade-polygon": [PLAN, "examples/guard.csv"],
    "evade-shortest": [PLAN, "--from", "1,1", "--to", "8,12"],
    "sdw-polygon": [PLAN, "--metric", "euclidean"],
    "sdw-boundary": [PLAN],
    "sdw-tree": ["examples/tree.txt"],
    "evade-graph": ["examples/graph.txt", "examples/walk.txt"],
    "evade-network": ["examples/streets.wkt", "examples/bus.csv", "--metric", "geodesic"],
    "sdw-network": ["examples/streets.wkt"],
}
needs_gnuplot = unittest.skipUnless(shutil.which("gnuplot"), "gnuplot is missing")


class SolveTest(ReadingTest):
    def setUp(self):
        super().setUp()
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        for name, values in {"low": "0 3 1 4 0", "middle": "5 4 8 5 6", "high": "9 12 8 10"}.items():
            self.write(f"{name}.txt", values.replace(" ", "\n"))

    def scene(self, *words):
        answer = self.json("solve", *words, "--plot", "page.html")
        self.page = (self.folder / "page.html").read_text(encoding="utf-8")
        return answer, json.loads(re.search(r'<script id="scene".*?>(.*?)</script>', self.page, re.S)[1])


class Answers(SolveTest):
    def test_json_names_the_event_in_the_users_terms(self):
        self.write("red.csv", "# a note\nx,y\n0,0\n10,0\n")
        self.write("blue.csv", "4 3\n")
        answer = self.json("solve", "ff", "red.csv", "blue.csv")
        self.assertAlmostEqual(answer["value"], 3)
        self.assertNotEqual(answer["implementation"], "auto")
        self.assertGreater(answer["seconds"], 0)
        self.assertEqual(set(answer["work"]), {"cells", "comparisons", "steps", "decisions"})
        features = {each["file"]: each for each in answer["event"]["features"]}
        self.assertEqual([features["red.csv"][key] for key in ("part", "number", "line", "points")],
                         ["edge", 1, 3, [[0, 0], [10, 0]]])
        self.assertEqual(features["blue.csv"]["points"], [[4, 3]])

    def test_text_names_a_trees_centre(self):
        self.assertRegex(self.flipbench("solve", "sdw-tree", "examples/tree.txt").stdout,
                         r"value +8\n(.*\n)+ +centre +vertex 'well', examples/tree.txt:6")

    def test_a_decision_succeeds_either_way(self):
        for problem, threshold, wanted in [("dff", 1, True), ("dff", 99, False), ("dff", -1, True),
                                           ("dfrechet", 1, False), ("dfrechet", "inf", True)]:
            answer = self.json("solve", problem, *CURVES, "--decide", threshold, "--threads", 2)
            self.assertIs(answer["answer"], wanted)
            self.assertNotIn("value", answer)

    def test_bad_usage(self):
        for words, *phrases in [
            (["fff", *CURVES], "no problem", "ff1d"), (["ff", CURVES[0]], "RED BLUE", "1 was given"),
            (["dff", *CURVES, "--impl", "row"], "rows"), (["dff", *CURVES, "--threads", 0], "--threads"),
            (["dff", *CURVES, "--decide", "nan"], "--decide"), (["dff", *CURVES, "--speed", 2], "no option"),
            (["ff1d", "low.txt", "high.txt", "--impl", "pass"], "yardstick"), (["evade-shortest", PLAN], "--from"),
            (["dff", *CURVES, "--decide", 1, "--witness", "w.csv"], "--decide"),
            (["dff", *CURVES, "--plot", "a.jpg"], ".svg"), (["dff", *CURVES, "--witness", "no/w.csv"], "cannot write"),
            (["dff", *CURVES, "--witness", "./" + CURVES[0]], "overwritten"),
        ]:
            with self.subTest(words):
                self.assert_refused(["solve", *words], *phrases)

    @needs_gnuplot
    def test_the_examples_in_help_and_docs_run(self):
        texts = [self.flipbench("solve", "--help").stdout]
        texts += [(ROOT / "docs" / page).read_text(encoding="utf-8") for page in ("solving.md", "inputs.md")]
        lines = re.findall(r"flipbench (solve \S+ examples/.*)", "\n".join(texts).replace("\\\n", " "))
        self.assertGreater(len(lines), 8)
        for line in lines:
            self.flipbench(*shlex.split(line))


class Witnesses(SolveTest):
    def test_hops_keep_the_value(self):
        header, rows, _ = self.witness("dff", *CURVES)
        points = [list(map(float, row)) for row in rows]
        self.assertEqual(header, ["red_x", "red_y", "blue_x", "blue_y"])
        self.assertAlmostEqual(min(math.dist(p[:2], p[2:]) for p in points),
                               self.json("solve", "dff", *CURVES)["value"])

    def test_agents_come_in_file_order(self):
        header, rows, _ = self.witness("ff1d", *INPUTS["ff1d"])
        self.assertEqual(header, ["agent1_x", "agent2_x", "agent3_x"])
        self.assertEqual([rows[0], rows[-1]], [["0", "9", "5"], ["0", "10", "6"]])

    def test_names_come_back_as_they_were(self):
        self.write("graph.csv", 'from,to\n"a, ""b""",Köln\nKöln,007\n')
        self.write("walk.txt", "007\nKöln\n")
        self.assertEqual(self.witness("evade-graph", "graph.csv", "walk.txt")[:2],
                         (["red", "blue"], [["007", 'a, "b"'], ["Köln", 'a, "b"']]))

    def test_to_standard_output(self):
        self.assertTrue(self.flipbench("solve", "dff", *CURVES, "--witness", "-").stdout.startswith("red_x,"))


class Pictures(SolveTest):
    def test_every_problem_has_a_motion_that_touches_its_value(self):
        self.assertEqual(set(INPUTS), {problem["name"] for problem in self.json("list")["problems"]})
        for problem, inputs in INPUTS.items():
            with self.subTest(problem):
                answer, scene = self.scene(problem, *inputs, "--witness", "witness.csv")
                times, separations, *_ = zip(*scene["frames"])
                extreme = max if "frechet" in problem else min
                self.assertAlmostEqual(extreme(separations), answer["value"], 4)
                self.assertAlmostEqual(separations[scene["tightest"]], answer["value"], 4)
                self.assertEqual(list(times), sorted(times))
                self.assertGreater(len((self.folder / "witness.csv").read_text().splitlines()), 2)
                self.assertNotRegex(self.page, r"https?:|src=")

    def test_the_path_keeps_to_the_free_space(self):
        for problem in ("ff", "frechet", "dff", "ff-closed", "ff-geodesic", "sdw-boundary"):
            _, scene = self.scene(problem, *INPUTS[problem])
            diagram, side = scene["diagram"], scene["diagram"]["side"]
            self.assertIn("9", diagram["shades"], problem)
            for frame in scene["frames"]:
                x, y = (min(side - 1, int(side * (at - low) / (high - low)))
                        for at, low, high in zip(frame[2:4], diagram["low"], diagram["high"]))
                self.assertLessEqual(diagram["shades"][y * side + x], "1", problem)

    @needs_gnuplot
    def test_every_kind_of_input_is_drawn(self):
        self.write("point.txt", "1 1\n")
        self.write("vertex.txt", "a\n")
        self.write("tiny.txt", "1e-200 0 0\n0 3e-200 1e-200\n")
        self.write("far.txt", "1e200 0 0\n0 3e200 1e200\n")
        cases = [[problem, *INPUTS[problem]] for problem in ("ff1d", "ff-geodesic", "evade-graph", "sdw-network")]
        cases += [["ff", "point.txt", "point.txt"], ["sdw-tree", "vertex.txt"], ["frechet", "tiny.txt", "far.txt"],
                  ["evade-graph", "vertex.txt", "vertex.txt"], ["ff", "tiny.txt", "tiny.txt"]]
        for words in cases:
            self.flipbench("solve", *words, "--plot", "picture.svg")
            self.assertIn(f"{words[0]} = ",
                          "".join(xml.etree.ElementTree.parse(self.folder / "picture.svg").getroot().itertext()))
        self.flipbench("solve", "sdw-tree", "examples/tree.txt", "--plot", "picture.PNG")
        self.assertEqual((self.folder / "picture.PNG").read_bytes()[:4], b"\x89PNG")

    @needs_gnuplot
    def test_users_text_stays_text(self):
        names = ["`touch made`", "</script><b>", "a_b^c@d\\"]
        tree = self.write("it's <i> & `more`.csv", "from,to,length\n" + "".join(f"hub,{name},1\n" for name in names))
        _, scene = self.scene("sdw-tree", tree.name, "--plot", "it's.svg")
        drawn = "".join(xml.etree.ElementTree.parse(self.folder / "it's.svg").getroot().itertext())
        for name in [*names, tree.name]:
            self.assertIn(name, drawn)
        self.assertEqual(scene["labels"], ["hub", *names])
        self.assertNotIn("<i>", self.page)

    def test_without_gnuplot_the_answer_and_witness_are_kept(self):
        done = self.flipbench("solve", "ff", *CURVES, "--witness", "w.csv", "--plot", "a.svg", env={"PATH": ""},
                              status=2)
        self.assertIn("gnuplot", done.stderr)
        self.assertIn("value", done.stdout)
        self.assertEqual([(self.folder / name).exists() for name in ("w.csv", "a.svg")], [True, False])

    @unittest.skipUnless(shutil.which("chromium"), "Chromium is missing")
    def test_the_page_plays_in_a_browser(self):
        answer, scene = self.scene("ff", *CURVES)
        self.write("driven.html", self.page.replace("</body>", """<script>
            const seen = [], look = () => seen.push([byId("separation").textContent, domain.canvas.toDataURL().length]);
            slider.value = 1; slider.dispatchEvent(new Event("input")); look();
            byId("moment").click(); look();
            let tick; requestAnimationFrame = (next) => ((tick = next), 1);
            byId("play").click(); const before = now; tick(0); tick(160);
            document.title = JSON.stringify([seen, now - before, byId("play").textContent]);
            </script></body>"""))
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                 "--disable-component-update", "--disable-sync", f"--user-data-dir={self.folder / 'profile'}"]
        flags += ["--no-sandbox"] if os.geteuid() == 0 else []
        page = subprocess.run(["chromium", *flags, "--dump-dom", (self.folder / "driven.html").as_uri()],
                              capture_output=True, encoding="utf-8", timeout=120).stdout
        (end, tightest), played, button = json.loads(html.unescape(re.search("<title>(.*?)</title>", page)[1]))
        self.assertAlmostEqual(float(end[0]), scene["frames"][-1][1], 3)
        self.assertAlmostEqual(float(tightest[0]), answer["value"], 3)
        self.assertNotEqual(end[1], tightest[1])
        self.assertAlmostEqual(played, 0.01)
        self.assertEqual(button, "Pause")

    def test_a_plug_in_that_gives_no_number_is_a_finding(self):
        curve = self.write("curve.txt", "0 0\n1 1\n")
        for name, cause in [("nan", "not a number"), ("quits", "without an answer")]:
            done = self.flipbench("solve", "dff", curve, curve, "--plugin", plugin("faulty"), "--impl", name, status=1)
            self.assertIn(cause, done.stderr)
