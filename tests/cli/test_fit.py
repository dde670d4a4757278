"""flipbench fit, on run folders, CSV and Google Benchmark's JSON."""
import csv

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

    def test_threads_are_held_against_the_ceiling(self):
        lines = samples(self.rng) + samples(self.rng, threads=2, factor=1 / 1.5, copies_seconds=2e-9 * 1024**2 / 1.5)
        folder = self.run_folder(lines)
        (found,) = self.json("fit", folder)["scaling"]
        for name, wanted in (("ceiling", 1.5), ("efficiency", 0.75), ("efficiency_of_ceiling", 1)):
            self.assertAlmostEqual(found["points"][1][name], wanted, delta=0.03)
        self.assertLess(found["serial_fraction"], 0.05)
        self.assertIn("of the machine's ceiling", self.flipbench("fit", folder).stdout)

    def test_two_terms_say_which_rules_from_which_size(self):
        path = self.csv(hidden=lambda n: 16384 * n + n * n)
        series = self.only(path, "--claim", "quadratic")
        (bend,) = series["time"]["bends"]
        self.assertEqual((series["verdict"], bend["kind"], bend["amount"]), ("holds", "term", 1))
        self.assertAlmostEqual(bend["size"] / 16384, 1, delta=0.2)
        self.assertAlmostEqual(series["time"]["slopes"][0]["slope"], 1.08, delta=0.06)
        self.assertRegex(self.flipbench("fit", path).stdout, r"n rules up to n = \d+, and n\^2 rules from there")

    def test_a_jump_is_laid_at_the_cache_that_the_memory_outgrows(self):
        lines = [line for n in SIZES for line in samples(self.rng, sizes=[n], power=1, factor=4 if n > 20000 else 1,
                                                         peak_bytes=(4 << 20) + 32 * n, claim="linear", hard=True)]
        series = self.only(self.run_folder(lines, machine={"topology": "1 L3 of 64.0 MiB, 2 L2 of 1.00 MiB"}))
        self.assertEqual([(each["to"], each["cache"]) for each in series["time"]["slopes"] if each["jump"]],
                         [(32768, "L2")])
        self.assertEqual(series["verdict"], "holds")

    def test_steep_time_refutes_unless_a_cache_is_being_outgrown(self):
        for bytes_each, verdict in ((0, "refuted"), (32, "inconclusive")):
            lines = [line for n in SIZES for line in samples(self.rng, sizes=[n], power=1.5, cells=0, claim="O(n)",
                                                             peak_bytes=(4 << 20) + bytes_each * n)]
            folder = self.run_folder(lines, machine={"topology": "2 L2 of 1.00 MiB"})
            self.assertEqual(self.only(folder, status=int(verdict == "refuted"))["verdict"], verdict)

    def test_scatter_gets_no_exponent_and_one_instance_is_named(self):
        lines = [line for n, luck in zip(SIZES, (1, 9, 0.2, 4, 0.1, 2))
                 for line in samples(self.rng, sizes=[n], power=1, factor=luck, cells=round(luck * n), claim="O(n)")]
        series = self.only(self.run_folder(lines))
        self.assertEqual((series["exponent"], series["claims"][0]["remedy"]), (None, "instances"))
        self.assertRegex(series["reason"], "no curve fits.*one instance a size")
        fixed = self.only(self.run_folder([{**line, "fixed": True} for line in lines]))
        self.assertNotIn("instance", fixed["reason"])

    def test_instances_show_their_spread_and_pair_the_ratios(self):
        lucks = {1: 1, 2: 2, 3: 4, 4: 8, 5: 100}
        lines = [line for name, factor in (("rows", 3), ("simd", 1)) for seed, luck in lucks.items()
                 if name == "simd" or seed < 4
                 for line in samples(self.rng, name, SIZES[:5], rounds=1, factor=factor * luck, seed=seed)]
        folder = self.run_folder(lines)
        top = self.json("fit", folder)["series"][1]["time"]["instances"][-1]
        self.assertEqual((top["count"], top["worst_seed"]), (5, 5))
        self.assertAlmostEqual(top["spread"], 5.9, delta=0.2)
        self.assertRegex(self.flipbench("report", folder).stdout, r"5 instances spread .*worst 2\d\.\d+x \(seed 5\)")
        for row in csv.DictReader((folder / "summary.csv").read_text().splitlines()):
            self.assertAlmostEqual(float(row["ratio"]), 3 if row["implementation"] == "rows" else 1, delta=0.15)

    def test_instructions_vouch_for_time_and_say_by_how_much(self):
        lines = [{**line, "cells": line["n"], "instructions": 50 * line["n"]}
                 for line in samples(self.rng, sizes=SIZES, power=1.5, claim="O(n)")]
        folder = self.run_folder(lines)
        (claim,) = self.only(folder)["claims"]
        self.assertEqual((claim["verdict"], claim["decided_by"]), ("holds", "instructions"))
        self.assertRegex(claim["reason"], r"the time grew 1[56]\.\d times more")
        self.assertAlmostEqual(self.only(folder, "--on", "instructions")["exponent"], 1)
        self.assertIn("far from tight", self.only(folder, "--on", "instructions", "--claim", "O(n^2)")["reason"])
        short = self.run_folder([{**line, "instructions": line["instructions"] * (line["n"] < 1e5)} for line in lines])
        self.assertEqual(self.only(short, status=1)["verdict"], "refuted")

    def test_a_start_up_hides_no_square(self):
        for sizes, verdict in ((range(4, 10), "inconclusive"), (range(4, 17), "refuted")):
            lines = [{**line, "seconds": line["seconds"] + 0.02, "startup_seconds": 0.02}
                     for line in samples(self.rng, sizes=[2**k for k in sizes], cells=0, claim="near-linear")]
            self.assertEqual(self.only(self.run_folder(lines), status=int(verdict == "refuted"))["verdict"], verdict)
