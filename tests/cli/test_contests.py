"""A study's contests: who wins, from which size, and by how much."""
import json
import math
import re

from support import CommandTest
from synthetic import samples, seeded, write_run

SIZES = [256, 512, 1024, 2048, 4096]
STUDY = """[study]
problem = dff
generator = walks
sizes = 64,128
rounds = 2
min-time = 0.0005
[pair]
impl = rows,simd,antidiagonal
contest = simd,rows
contest = {second}
"""


class Contests(CommandTest):
    def setUp(self):
        super().setUp()
        self.rng = seeded()
        self.runs = 0

    def side(self, name, **how):
        return samples(self.rng, name, **{"sizes": SIZES, "rounds": 6, **how})

    def plant(self, lines, contest="simd,rows"):
        self.runs += 1
        part = {"name": "main", "problem": "dff", "flags": {"contest": contest}}
        return write_run(self.folder / f"run-{self.runs}", lines, study={"parts": [part]})

    def answers(self, lines, status=0, **how):
        return self.json("fit", self.plant(lines, **how), status=status)["contests"]

    def test_brief_keeps_stated_claims_refutations_and_contests_and_no_times(self):
        lines = self.side("rows", claim="quadratic") + self.side("simd", power=1, factor=700)
        lines += self.side("wavefront", claim="near-linear")
        part = {"name": "main", "problem": "dff", "about": "Why", "flags": {"contest": "simd,rows"}}
        for claims, holding in (([], 0), (["O(n^2)"], 3)):
            folder = write_run(self.folder / f"brief-{holding}", lines,
                               study={"parts": [{**part, "claims": claims}]})
            text = self.flipbench("report", folder, "--brief", status=1).stdout
            self.assertTrue(text.startswith("\nWhy\n"), text)
            self.assertEqual(text.count("  holds: "), holding, text)
            self.assertRegex(text, "refuted: .* is not .*near-linear by wavefront")
            self.assertIn("simd beats rows from n = 1024", text)
            self.assertNotIn("median", text)

    def test_the_winner_its_lead_and_the_size_from_which_it_wins(self):
        lines = self.side("rows") + self.side("simd", power=1, factor=700)
        for contest, first_ratio in (("simd,rows", 256 / 700), ("rows,simd", 700 / 256)):
            (found,) = self.answers(lines, contest=contest)
            self.assertEqual((found["winner"], found["from"], found["lead"]["size"]), ("simd", 1024, 4096))
            self.assertAlmostEqual(found["lead"]["ratio"], 4096 / 700, delta=0.1)
            self.assertAlmostEqual(found["points"][0]["ratio"], first_ratio, delta=first_ratio / 50)
            self.assertRegex(found["answer"], r"one thread: simd beats rows from n = 1024, and is 5\.\d\d times as "
                             r"fast at n = 4096 \(5\.\d\d to \d\.\d\d, on one instance\); rows wins at n = 512\.$")

    def test_a_side_without_threads_meets_each_thread_count_of_the_other(self):
        lines = self.side("rows") + self.side("simd", factor=1.5) + self.side("simd", factor=0.75, threads=2)
        one, two = self.answers(lines)
        self.assertEqual([(each["threads"], each["winner"]) for each in (one, two)], [(1, "rows"), (2, "simd")])
        self.assertIn("2 threads: simd beats rows at every size from n = 256", two["answer"])
        self.assertIn("rows runs on one thread", two["answer"])

    def test_pairing_sees_a_small_lead_through_instances_that_differ_widely(self):
        lines = [{**line, "seed": line["round"] + 1, "seconds": line["seconds"] * 3 ** line["round"]}
                 for line in self.side("rows") + self.side("simd", factor=0.9)[::-1]]
        (found,) = self.answers(lines)
        self.assertEqual((found["winner"], found["lead"]["instances"]), ("simd", 6))
        self.assertLess(found["lead"]["high"] / found["lead"]["low"], 1.1)

    def test_rounds_of_one_instance_count_once(self):
        slow = [{**line, "seed": line["round"] % 2 + 1} for line in self.side("rows", rounds=40)]
        fast = [{**line, "seed": line["round"] % 2 + 1, "seconds": line["seconds"] * (0.5, 1.1)[line["round"] % 2]}
                for line in self.side("simd", rounds=40)]
        (found,) = self.answers(slow + fast)
        self.assertEqual((found["outcome"], found["winner"]), ("unclear", None))
        self.assertIn("no clear winner", found["answer"])

    def test_intervals_cover_the_truth_at_their_rate(self):
        how = {"sizes": range(1000, 1600), "rounds": 5, "noise": 0.2}
        (found,) = self.answers(self.side("rows", **how) + self.side("simd", factor=0.5, **how))
        covered = sum(point["low"] <= 2 <= point["high"] for point in found["points"])
        self.assertAlmostEqual(covered / 600, 0.95, delta=3 * math.sqrt(0.95 * 0.05 / 600))

    def test_no_winner_without_right_answers_shared_sizes_or_an_interval(self):
        rows = self.side("rows")
        wrong = self.side("simd", factor=0.1)
        wrong[0]["status"] = "wrong"
        (found,) = self.answers(rows + wrong, status=1)
        self.assertIn("simd gave a wrong answer", found["answer"])
        self.assertEqual(self.answers(rows + self.side("simd", sizes=[100]))[0]["outcome"], "unmeasured")
        (found,) = self.answers(rows + self.side("simd", factor=0.1, rounds=1, sizes=SIZES[:2]))
        self.assertEqual(found["outcome"], "unclear")
        self.assertIn("(one round gives no interval); only rows reached n = 4096", found["answer"])
        self.assertEqual(self.answers(rows), [])
        erratic = self.side("simd", factor=0.1)
        erratic[-1]["status"] = "timeout"
        (found,) = self.answers(rows + erratic)
        self.assertEqual(found["outcome"], "unclear")
        self.assertIn("simd did not finish every round", found["answer"])

    def test_terminal_page_and_json_give_the_same_sentence_and_names_stay_text(self):
        name = "<b>`x`_y"
        folder = self.plant(self.side("rows") + self.side(name, factor=0.5), contest=[f"{name},rows"])
        sentence = self.json("fit", folder)["contests"][0]["answer"]
        self.assertEqual(self.flipbench("report", folder).stdout.splitlines()[-2], sentence)
        self.assertIn(sentence, self.flipbench("fit", folder).stdout)
        page = (folder / "index.html").read_text()
        self.assertNotIn(name, page)
        section = re.search('<h2 id="contests">(.*?)<h2', page, re.S).group(1)
        self.assertIn(sentence.replace("<", "&lt;").replace(">", "&gt;"), section)
        self.assertIn("<svg", section)
        self.assertEqual(page.count("contest-1.gp"), 1)

    def test_a_study_declares_contests_and_bad_ones_are_refused(self):
        study = self.write("study.ini", STUDY.format(second="antidiagonal,rows"))
        self.flipbench("run", study, "--out", "all", "--no-report")
        names = [[name.split("/")[1] for name in each["series"]]
                 for each in json.loads(self.flipbench("fit", "all", "--json", status=None).stdout)["contests"]]
        self.assertEqual(names, [["simd", "rows"], ["antidiagonal", "rows"]])
        self.flipbench("run", study, "--impl", "rows", "--dry-run")
        for second, phrase in (("rows", "two implementations"), ("rows,rows", "two"), ("rows,bitset", "'bitset'")):
            self.write("study.ini", STUDY.format(second=second))
            self.assert_refused(["run", study, "--dry-run"], "study.ini:10", phrase)
        self.assert_refused(["run", "--problem", "dff", "--contest", "rows,simd", "--weak", "--dry-run"], "weak")
