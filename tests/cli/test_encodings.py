"""Timings and studies are decoded like every other input."""
from support import CommandTest
from synthetic import google_rows, google_text, seeded

ENCODINGS = ("utf-8-sig", "utf-16", "cp1252")


class Encodings(CommandTest):
    def saved(self, text):
        for encoding in ENCODINGS:
            for line_end in ("\r\n", "\r"):
                yield self.write("saved.txt", text.replace("\n", line_end).encode(encoding))

    def test_timings_with_decimal_commas(self):
        for path in self.saved("Name;N;Seconds\n" + "".join(f"tri é;{2**k};{2**k},0\n" for k in range(8, 14))):
            [series] = self.json("fit", path)["series"]
            self.assertEqual((series["name"], round(series["exponent"], 6)), ("tri é", 1))

    def test_google_benchmark_json(self):
        for path in self.saved(google_text(google_rows(seeded(), "a/8", 5))):
            self.assertEqual(self.json("compare", path, path)["benchmarks"][0]["ratio"], 1)

    def test_a_study(self):
        text = "[study]\nproblem = dff\nimpl = rows\nsizes = 64\n"
        plan = self.flipbench("run", self.write("saved.txt", text), "--dry-run").stdout
        for path in self.saved(text):
            self.assertEqual(self.flipbench("run", path, "--dry-run").stdout, plan)

    def test_numbers_in_a_study(self):
        def plan(keys):
            self.write("study.ini", "[study]\nproblem = dff\nimpl = rows\n" + keys)
            return self.flipbench("run", "study.ini", "--dry-run").stdout

        plain = plan("sizes = 1000,2048,4000..8000\nmin-time = 0.05\nbudget = 1.5m\n")
        for sizes in ("1.000; 2.048; 4.000..8.000", "1,000, 2,048, 4,000..8,000", "1e3\t2k\t4'000..8'000"):
            self.assertEqual(plan(f"sizes = {sizes}\nmin-time = 0,05\nbudget = 1,5 m\n"), plain)
        self.assertEqual(plan("sizes = 100,200\n"), plan("sizes = 100 200\n"))
        self.assertNotEqual(plan("sizes = 100,200\n"), plan("sizes = 100.200\n"))
        for keys in ("sizes = 1,000,2,000\n", "min-time = 1,500\n"):
            self.write("bad.ini", "[study]\nproblem = dff\n" + keys)
            self.assert_refused(["run", "bad.ini", "--dry-run"], "bad.ini:3")
