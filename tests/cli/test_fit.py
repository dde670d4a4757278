"""flipbench fit, on run folders, CSV and Google Benchmark's JSON."""
from support import CommandTest
from synthetic import google_aggregates, google_rows, google_text, samples, seeded, write_run

SIZES = [2**power for power in range(10, 19)]


class FitTest(CommandTest):
    def setUp(self):
        super().setUp()
        self.rng = seeded()

    def csv(self, **laws):
        rows = [f"{name},{n},{1e-9 * law(n) * self.rng.gauss(1, 0.02)}\n"
                for name, law in laws.items() for n in SIZES for _ in range(5)]
        return self.write("timings.csv", "name,n,seconds\n" + "".join(rows))

    def run_folder(self, lines, **facts):
        return write_run(self.folder / f"run{len(list(self.folder.iterdir()))}", lines, **facts)

    def only(self, *words, status=0):
        (series,) = self.json("fit", *words, status=status)["series"]
        return series

    def test_a_claim_holds_or_is_refuted_with_status_1(self):
        path = self.csv(sort=lambda n: n * n)
        series = self.only(path, "--claim", "quadratic")
        self.assertEqual((series["name"], series["verdict"]), ("sort", "holds"))
        self.assertTrue(1.95 < series["low"] < 2 < series["high"] < 2.05, series)
        self.assertEqual(series["time"]["sizes"], SIZES)
        self.assertEqual(series["time"]["models"][0]["form"], "n^2")
        self.assertAlmostEqual(series["time"]["models"][0]["coefficient"] / 1e-9, 1, delta=0.03)
        self.assertEqual(self.only(path, "--claim", "near-linear", status=1)["verdict"], "refuted")
        self.assertEqual(self.only(path, "--claim", "O(n^3)")["verdict"], "holds")
        both = self.only(path, "--claim", "quadratic", "--claim", "n^3", status=1)
        self.assertEqual([claim["verdict"] for claim in both["claims"]], ["holds", "refuted"])
        self.assert_refused(["fit", path, "--claim", "quick"], "'quick'", "near-linear")

    def test_without_a_claim_it_names_the_class(self):
        path = self.csv(scan=lambda n: n)
        self.assertEqual(self.only(path)["verdict"], "inconclusive")
        self.assertIn("--claim near-linear would hold", self.flipbench("fit", path).stdout)
        self.flipbench("fit", path, "--strict", status=1)

    def test_bends_are_found_and_leave_the_exponent_alone(self):
        path = self.csv(overhead=lambda n: n + 4096, step=lambda n: n * (2 if n >= 65536 else 1),
                        slope=lambda n: max(n, n * n / 8192))
        found = {series["name"]: series for series in self.json("fit", path)["series"]}
        for name, power, size, amount in (("overhead", 1, 4096, 4096e-9), ("step", 1, 65536, 2),
                                          ("slope", 2, 8192, 1)):
            (bend,) = found[name]["time"]["bends"]
            self.assertEqual(bend["kind"], name)
            self.assertAlmostEqual(bend["size"] / size, 1, delta=0.15)
            self.assertAlmostEqual(bend["amount"] / amount, 1, delta=0.1)
            self.assertAlmostEqual(found[name]["exponent"], power, delta=0.03)

    def test_curves_cross_where_they_do_and_noise_is_no_crossing(self):
        path = self.csv(simple=lambda n: n * n, clever=lambda n: 12000 * n)
        (crossing,) = self.json("fit", path)["crossings"]
        self.assertEqual((crossing["faster_below"], crossing["faster_above"]), ("simple", "clever"))
        self.assertEqual((crossing["low"], crossing["high"]), (8192, 16384))
        self.assertAlmostEqual(crossing["size"], 12000, delta=600)
        self.assertEqual(self.json("fit", self.csv(a=lambda n: n, b=lambda n: n))["crossings"], [])

    def test_too_little_data_gets_a_reason_and_no_nan(self):
        for rows, phrase in (("8,1\n16,2\n", "too few sizes"), ("8,1\n8,2\n8,3\n", "one size"),
                             ("8,0\n16,0\n32,0\n64,0\n", "zero"), ("8,1\n9,1\n10,2\n11,2\n", "too close")):
            path = self.write("few.csv", "n,seconds\n" + rows)
            series = self.only(path, "--claim", "quadratic")
            self.assertEqual(series["verdict"], "inconclusive")
            self.assertIn(phrase, series["reason"])
            self.assertNotRegex(self.flipbench("fit", path).stdout.lower(), r"\b(nan|inf)\b")

    def test_csv_as_spreadsheets_write_it(self):
        rows = "".join(f'{n * n}e-9; "a;""b""" ;x;{n}\r\n' for n in SIZES)
        series = self.only(self.write("excel.csv", "\ufeff# mine\r\n\r\nSeconds;Name;note;N\r\n;;;\r\n" + rows))
        self.assertEqual(series["name"], 'a;"b"')
        self.assertAlmostEqual(series["exponent"], 2)

    def test_bad_csv_is_refused_by_line(self):
        for text, *phrases in (("", ":1", "empty"), ("n,seconds\n", "no timings"),
                               ("size,time\n1,2\n", ":1", "n and seconds"),
                               ("n,seconds\n1,1\n\n2,nan\n", ":4", "'nan'"),
                               ("n,seconds\n1,-1\n", ":2", "'-1'"), ("n,seconds\n0,1\n", ":2", "whole"),
                               ("n,seconds\n1,2,3\n", ":2", "3 fields"), ('n,seconds\n"1,2\n', ":2", "'\"1'")):
            self.assert_refused(["fit", self.write("bad.csv", text)], "bad.csv", *phrases)

    def test_google_benchmark_json(self):
        rows = [row for n in SIZES for row in
                google_rows(self.rng, f"BM_sort/{n}/real_time", n * n, "ms" if n > 5000 else "ns")
                + google_aggregates(f"BM_scan/{n}", 3 * n)]
        rows.append({"name": "BM_scan_BigO", "run_name": "BM_scan", "run_type": "aggregate", "big_o": "N"})
        found = self.json("fit", self.write("g.json", google_text(rows)), "--claim", "quadratic", status=1)
        self.assertEqual({series["name"]: series["verdict"] for series in found["series"]},
                         {"BM_sort/real_time": "holds", "BM_scan": "refuted"})

    def test_an_own_claim_is_exact_on_hard_instances_and_a_bound_on_others(self):
        for hard, power, verdict in ((True, 2, "holds"), (True, 1, "refuted"), (False, 1, "holds"),
                                     (False, 3, "refuted")):
            folder = self.run_folder(samples(self.rng, sizes=SIZES, power=power, claim="quadratic", hard=hard))
            self.assertEqual(self.only(folder, status=int(verdict == "refuted"))["verdict"], verdict)

    def test_only_the_study_claims_anything_of_another_size(self):
        lines = [{**line, "size": line["n"], "n": 512}
                 for line in samples(self.rng, sizes=SIZES, power=1, claim="quadratic", hard=True, swept="m")]
        series = self.only(self.run_folder(lines, study={"parts": [{"name": "main", "claims": ["linear"]}]}))
        self.assertEqual([(claim["source"], claim["verdict"]) for claim in series["claims"]], [("study", "holds")])
        self.assertEqual(series["time"]["models"][0]["form"], "m")

    def test_work_counts_can_be_judged_alone(self):
        lines = [{**line, "cells": line["n"]} for line in samples(self.rng, sizes=SIZES, claim="near-linear")]
        folder = self.run_folder(lines)
        self.assertEqual(self.only(folder, status=1)["claims"][0]["decided_by"], "time")
        self.assertAlmostEqual(self.only(folder, "--on", "work", "--strict")["exponent"], 1)
        uncounted = self.run_folder([{**line, "cells": 0} for line in lines])
        self.assertIn("no work counts", self.only(uncounted, "--on", "work", "--strict", status=1)["reason"])

    def test_a_busy_machine_refutes_nothing_and_hides_nothing(self):
        for power, threads, verdict in ((1, 1, "holds"), (2, 1, "refuted"), (2, 2, "inconclusive")):
            lines = samples(self.rng, sizes=SIZES[:5], power=power, cells=0, claim="near-linear", threads=threads)
            lines = [{**line, "cpu_seconds": line["seconds"], "seconds": line["seconds"] * line["n"] / 1024,
                      "preempted": line["n"] > 1024} for line in lines]
            series = self.only(self.run_folder(lines), status=int(verdict == "refuted"))
            self.assertEqual(series["verdict"], verdict)
            self.assertIn("preempted", series["reason"])

    def test_time_outs_are_not_fitted(self):
        lines = samples(self.rng, sizes=SIZES[:5], claim="quadratic", hard=True)
        lines += samples(self.rng, sizes=SIZES[5:], rounds=1, status="timeout", seconds=1.0)
        series = self.only(self.run_folder(lines))
        self.assertEqual((series["verdict"], series["time"]["sizes"]), ("holds", SIZES[:5]))
        self.assertIn("timeout at 32768", series["reason"])

    def test_unlike_cpus_get_curves_of_their_own(self):
        lines = (samples(self.rng, sizes=SIZES[:4], machine="Model A")
                 + samples(self.rng, sizes=SIZES[4:], factor=5, machine="Model B"))
        found = self.json("fit", self.run_folder(lines))["series"]
        self.assertEqual([series["time"]["sizes"] for series in found], [SIZES[:4], SIZES[4:]])

    def test_the_serial_fraction_is_recovered(self):
        strong = [line for p in (1, 2, 4, 8) for line in samples(self.rng, threads=p, factor=0.1 + 0.9 / p)]
        weak = [line for p in (1, 2, 4, 8) for line in
                samples(self.rng, threads=p, size=p, swept="threads", asked=1024, cells=1000 * p,
                        factor=p / (p - 0.1 * (p - 1)))]
        found = self.json("fit", self.run_folder(strong + weak))["scaling"]
        self.assertEqual([each["kind"] for each in found], ["strong", "weak"])
        for each in found:
            self.assertEqual([point["threads"] for point in each["points"]], [1, 2, 4, 8])
            self.assertTrue(0.05 < each["low"] < 0.1 < each["high"] < 0.15, each)
