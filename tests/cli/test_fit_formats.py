"""flipbench fit, on other tools' timings."""
import json
import shutil
import unittest

from support import CommandTest

SIZES = [10**power for power in range(5)]


class FormatsTest(CommandTest):
    def exponents(self, name, text, *flags):
        found = self.json("fit", self.write(name, text), *flags)
        self.warnings = " ".join(found["warnings"])
        self.series = found["series"]
        return {each["name"]: each["exponent"] and round(each["exponent"], 1) for each in found["series"]}

    def test_hyperfine_keeps_commands_and_parameters_apart(self):
        runs = [(f"job -j1 {n}", kind, n, 1e-6 * n**power) for kind, power in (("a", 1), ("b", 2)) for n in SIZES]
        results = [{"command": command, "mean": time, "times": [time] * 3, "exit_codes": [0] * 3,
                    "parameters": {"kind": kind, "size": str(n)}} for command, kind, n, time in runs]
        table = "command,mean,stddev,median,user,system,min,max,parameter_kind,parameter_size\n" + "".join(
            f"{command},9,0,{time},0,0,0,9,{kind},{n}\n" for command, kind, n, time in runs)
        wanted = {"job -j1 {n}/kind:a": 1, "job -j1 {n}/kind:b": 2}
        self.assertEqual(self.exponents("h.json", json.dumps({"results": results})), wanted)
        self.assertEqual(self.exponents("h.csv", table), wanted)
        results[-1]["exit_codes"] = [0, 1, 0]
        self.exponents("h.json", json.dumps({"results": results}))
        self.assertEqual(self.series[1]["time"]["sizes"], SIZES[:-1])

    def test_pytest_benchmark_with_and_without_its_rounds(self):
        def case(power, n):
            time = 1e-6 * n**power
            stats = {"median": time, "stddev": time / 100, "rounds": 3}
            return {"fullname": f"t.py::test_f[{power}-{n}]",
                    "params": {"f": f"UNSERIALIZABLE[<function <lambda> at 0x{power}{n}>]", "n": n},
                    "stats": {**stats, "data": [time] * 3} if power == 1 else stats}

        text = json.dumps({"machine_info": {}, "benchmarks": [case(power, n) for power in (1, 2) for n in SIZES]})
        name = "t.py::test_f/f:<function <lambda>>"
        self.assertEqual(self.exponents("p.json", text), {name: 1, name + "/#2": 2})

    def test_google_benchmark_csv_and_older_names(self):
        sizes = {"512": 512, "1.95312k": 2000, "32k": 32768, "1M": 2**20}
        rows = "".join(f'"f/{name}{end}",9,{time},{time},us,,,,,\n' for name, n in sizes.items()
                       for end, time in (("", n), ("", n), ("_mean", n), ("_stddev", 1)))
        text = ("Run on (2 X 2445 MHz CPU s)\nname,iterations,real_time,cpu_time,time_unit,bytes_per_second,"
                f'items_per_second,label,error_occurred,error_message\n{rows}"f_BigO",,1,1,N,,,,,\n')
        self.assertEqual(self.exponents("g.csv", text), {"f": 1})
        self.assertEqual(self.series[0]["time"]["sizes"], list(sizes.values()))
        self.assertAlmostEqual(self.series[0]["time"]["models"][0]["coefficient"], 1e-6)
        self.assert_refused(["fit", self.write("cut.csv", text + '"f/8",9,1')], "cut.csv:20", "3 fields")

    def test_the_size_is_n_or_the_one_named(self):
        def google(pattern):
            return json.dumps({"benchmarks": [{"name": pattern.format(k, n), "real_time": k * n * n}
                                              for k in SIZES for n in SIZES]})

        self.assertEqual(self.exponents("a.json", google("f/k:{}/n:{}"))["f/k:10"], 2)
        self.assertEqual(self.warnings, "")
        self.assertEqual(self.exponents("a.json", google("f/k:{}/n:{}"), "--size", "k")["f/n:10"], 1)
        self.assertEqual(self.exponents("a.json", google("f/{}/{}"), "--size", "2")["f/10"], 2)
        self.assertEqual(self.exponents("a.json", google("f/{}/{}"))["f/10"], 1)
        self.assertIn("--size", self.warnings)
        self.assert_refused(["fit", self.folder / "a.json", "--size", "rows"], "--size", "'rows'")

    def test_a_column_that_tells_series_apart_is_never_pooled(self):
        rows = "".join(f"{kind}-{n}.txt\t{p}\t{run}\t{n}\t{n**power / p}\t{n + run}\n"
                       for kind, power in (("easy", 1), ("hard", 2)) for p in (1, 2) for n in SIZES for run in (1, 2))
        found = self.exponents("t.tsv", "file\tcores\trun\trows\ttime (ms)\tpeak_rss\n" + rows, "--size", "rows")
        self.assertEqual(found, {"easy-{n}.txt/cores:1": 1, "easy-{n}.txt/cores:2": 1,
                                 "hard-{n}.txt/cores:1": 2, "hard-{n}.txt/cores:2": 2})
        self.assertEqual(self.warnings, "")
        self.assertAlmostEqual(self.series[0]["time"]["models"][0]["coefficient"], 1e-3)

    def test_a_column_that_may_be_either_is_warned_of(self):
        text = "n,m,seconds\n" + "".join(f"{n},{k * n},{k * n}\n" for n in SIZES for k in (2, 3))
        self.assertEqual(list(self.exponents("t.csv", text)), ["timings"])
        self.assertRegex(self.warnings, "'m'.*--series")
        self.assertEqual(len(self.exponents("t.csv", text, "--series", "m")), 10)

    def test_series_side_by_side(self):
        text = "n;quick_us;slow_us\n" + "".join(f"{n};{n},5;{n * n if n < 9999 else ''}\n" for n in SIZES)
        self.assertEqual(self.exponents("t.csv", text), {"quick": 1, "slow": 2})
        self.assertEqual(self.exponents("t.csv", text, "--time", "quick_us"), {"timings": 1})

    @unittest.skipUnless(shutil.which("gnuplot"), "needs gnuplot")
    def test_a_plot_touches_nothing_beside_it(self):
        text = "name n seconds\n" + "".join(f"my_`sort` {n} {n}\n" for n in SIZES)
        path = self.write("t.dat", text)
        self.flipbench("fit", path, "--plot", self.folder / "t.svg")
        self.assertEqual(sorted(each.name for each in self.folder.iterdir()), ["t.dat", "t.svg", "t_slope.svg"])
        self.assertEqual((self.folder / "t.dat").read_text(), text)
        self.assertIn("my_`sort`", (self.folder / "t_slope.svg").read_text())
        self.assert_refused(["fit", path, "--plot", "t.gif"], ".svg")
