import json
import xml.etree.ElementTree as xml

from support import CommandTest
from synthetic import google_aggregates, google_rows, google_text, samples, seeded, write_run


class Compare(CommandTest):
    def setUp(self):
        super().setUp()
        self.rng = seeded()

    def runs(self, base, new, **new_facts):
        return write_run(self.folder / "base", base), write_run(self.folder / "new", new, **new_facts)

    def verdicts(self, *words, status):
        found = self.json("compare", *words, status=status)
        return {each["name"]: each["verdict"] for each in found["benchmarks"]}

    def test_each_verdict(self):
        plan = {"slow": (1.3, 0.01), "fast": (0.7, 0.01), "even": (1, 0.002), "noisy": (1, 0.2)}
        base = [s for name, (_, noise) in plan.items() for s in samples(self.rng, name, noise=noise)]
        new = [s for name, (factor, noise) in plan.items() for s in samples(self.rng, name, factor=factor, noise=noise)]
        folders = self.runs(base, new)
        self.assertEqual(self.verdicts(*folders, status=1), {
            "dff/slow/walks/n:1024": "slower", "dff/fast/walks/n:1024": "faster",
            "dff/even/walks/n:1024": "same", "dff/noisy/walks/n:1024": "inconclusive"})
        for threshold in ("50", "50%"):
            self.flipbench("compare", *folders, "--threshold", threshold)

    def test_pairs_cancel_drift(self):
        base = samples(self.rng, noise=0.3, rounds=20)
        new = [{**s, "seconds": s["seconds"] * self.rng.gauss(1.05, 0.005)} for s in base]
        apart = self.runs(base, new)
        self.assertEqual(list(self.verdicts(*apart, status=0).values()), ["inconclusive"])
        paired = [write_run(self.folder / name, lines, paired={"id": "x"}) for name, lines in (("a", base), ("b", new))]
        self.assertEqual(list(self.verdicts(*paired, status=1).values()), ["slower"])

    def test_a_changed_answer_fails(self):
        done = self.flipbench("compare", *self.runs(samples(self.rng), samples(self.rng, value=2.6)), status=1)
        self.assertIn("answer 2.5 -> 2.6", done.stdout)

    def test_other_seeds_have_other_answers(self):
        done = self.flipbench("compare", *self.runs(samples(self.rng), samples(self.rng, value=2.6), seed=2))
        self.assertIn("the seeds differ", done.stdout)

    def test_a_failed_cell_fails(self):
        base = write_run(self.folder / "base", samples(self.rng))
        for status in ("wrong", "crashed", "timeout", "out-of-memory"):
            new = write_run(self.folder / status, samples(self.rng, status=status, rounds=1))
            self.assertIn(status, self.flipbench("compare", base, new, status=1).stdout)

    def test_work_memory_membership_and_machines(self):
        folders = self.runs(samples(self.rng) + samples(self.rng, "old"),
                            samples(self.rng, cells=3 << 20, peak_bytes=20 << 20) + samples(self.rng, "young"),
                            machine={"cpu": "Model B"})
        found = self.json("compare", *folders)
        change = found["benchmarks"][0]
        self.assertTrue(change["work_changed"] and change["memory_changed"] and not change["answer_changed"])
        self.assertEqual((found["added"], found["gone"]), (["dff/young/walks/n:1024"], ["dff/old/walks/n:1024"]))
        self.assertIn("Model A against Model B", found["warnings"][0])
        self.assertEqual(self.json("compare", *folders, "--on", "work", status=1)["benchmarks"][0]["ratio"], 3)
        self.assert_refused(["compare", *folders, "--on", "instructions"], "instructions")

    def test_a_changed_exponent(self):
        sizes = [2**k for k in range(10, 17)]
        found = self.json("compare", *self.runs(samples(self.rng, sizes=sizes, power=1),
                                                samples(self.rng, sizes=sizes)), status=1)
        self.assertEqual({(each["measure"], round(each["base"]), round(each["new"])) for each in found["exponents"]},
                         {("time", 1, 2), ("work", 1, 2)})

    def test_google_files_with_mixed_units_aggregates_and_nan(self):
        base = google_rows(self.rng, "a/8", 2e6) + google_aggregates("a/8", 2e6) + google_aggregates("b", 50)
        base += google_rows(self.rng, "c", 9, repeats=1)
        new = google_rows(self.rng, "a/8", 2e6, "ms") + google_aggregates("b", 70) + google_rows(self.rng, "c", 90,
                                                                                                 repeats=1)
        files = self.write("base.json", google_text(base)), self.write("new.json", google_text(new))
        self.assertEqual(self.verdicts(*files, status=1), {"a/8": "same", "b": "slower", "c": "inconclusive"})

    def test_names_stay_text_in_markdown_and_the_plot(self):
        name = "<script>|`touch made`_x_"
        folders = self.runs(samples(self.rng, name), samples(self.rng, name, factor=2))
        page = self.flipbench("compare", *folders, "--format", "markdown", "--plot", "ratios.svg", status=1).stdout
        self.assertNotRegex(page, r"(?<!\\)<script")
        self.assertIn("ratios.svg", page)
        self.assertIn(name, "".join(xml.parse(self.folder / "ratios.svg").getroot().itertext()))
        self.assertFalse((self.folder / "made").exists())

    def test_unusable_input_never_passes(self):
        base, other = self.runs(samples(self.rng), samples(self.rng, "other"))
        self.assert_refused(["compare", base, other], "nothing in common")
        whole = google_text(google_rows(self.rng, "a", 5))
        self.assert_refused(["compare", self.write("cut.json", whole[:-40]), base], "cut.json", "truncated")
        self.assert_refused(["compare", base, self.write("foreign.json", '{"a": 1}')], "foreign.json", "not Google")
        self.assert_refused(["compare", base, "absent"], "absent")
        self.assert_refused(["compare", write_run(self.folder / "empty", []), base], "nothing in common")
        torn = write_run(self.folder / "torn", samples(self.rng))
        (torn / "samples.jsonl").write_text((torn / "samples.jsonl").read_text()[:-30])
        self.assert_refused(["compare", base, torn], "samples.jsonl", "truncated")

    def test_a_run_cut_at_a_line_end_is_refused_until_it_is_finished(self):
        run = ["run", "--problem", "dff", "--impl", "rows", "--sizes", "32", "--rounds", "3", "--min-time", "0.001",
               "--no-report", "--out", "cut"]
        self.flipbench(*run)
        path = self.folder / "cut/samples.jsonl"
        path.write_text("".join(path.read_text().splitlines(keepends=True)[:2]))
        whole = write_run(self.folder / "whole", samples(self.rng))
        for words in (["compare", "cut", "cut"], ["history", whole, "cut"], ["export", "cut", "--format", "junit"]):
            self.assert_refused(words, "cut/samples.jsonl is truncated", "2 samples")
        self.assertIn("cut is not complete", self.flipbench("merge", "cut", "--out", "all", "--no-report").stderr)
        self.flipbench(*run)
        self.flipbench("compare", "cut", "cut")

    def test_an_unfinished_run_that_lacks_benchmarks_does_not_pass(self):
        folders = self.runs(samples(self.rng, sizes=(1024, 2048)), samples(self.rng), complete=False)
        self.assert_refused(["compare", *folders], "not complete", "lacks 1")

    def test_single_samples_do_not_say_no_regression(self):
        folders = self.runs(samples(self.rng, rounds=1), samples(self.rng, rounds=1, factor=10))
        self.assertIn("No verdict", self.flipbench("compare", *folders).stdout)

    def test_answers_are_compared_by_the_seed_of_their_own_part(self):
        def run(name, first_seed, flags, value):
            parts = [{"name": "first", "flags": {"seed": str(first_seed)}}, {"name": "main", "flags": flags}]
            return write_run(self.folder / name, samples(self.rng, value=value), seed=first_seed,
                             study={"parts": parts})

        base = run("base", 1, {}, 2.5)
        self.assertIn("the seeds differ", self.flipbench("compare", base, run("reseeded", 1, {"seed": "2"}, 3)).stdout)
        self.assertIn("answer 2.5 -> 3", self.flipbench("compare", base, run("changed", 2, {}, 3), status=1).stdout)

    def test_sizes_that_round_alike_keep_their_pairs(self):
        base = samples(self.rng, asked=1000) + samples(self.rng, asked=1001, factor=2)
        paired = [write_run(self.folder / name, base, paired={"id": "x"}) for name in "ab"]
        self.assertEqual(list(self.verdicts(*paired, status=0).values()), ["same"])

    def test_a_google_error_counts_only_when_it_is_new(self):
        error = [{"name": "b", "error_occurred": True, "error_message": "needs AVX-512"}]
        rows = google_rows(self.rng, "a", 5)
        erring = self.write("erring.json", google_text(rows + error))
        self.flipbench("compare", erring, erring)
        self.flipbench("compare", self.write("good.json", google_text(rows + google_rows(self.rng, "b", 5))), erring,
                       status=1)

    def paired(self, base, new):
        return [write_run(self.folder / name, lines, paired={"id": "x"}) for name, lines in (("a", base), ("b", new))]

    def test_a_series_is_judged_where_its_rows_cannot_be(self):
        sizes = [2**k for k in range(8, 13)]
        base, new = ([s for name, factor in plan for s in samples(self.rng, name, sizes, rounds=8, factor=factor)]
                     for plan in ([("slow", 1), ("even", 1)], [("slow", 1.045), ("even", 1)]))
        found = self.json("compare", *self.paired(base, new), status=1)
        self.assertEqual({each["name"]: each["verdict"] for each in found["series"]},
                         {"dff/slow/walks": "slower", "dff/even/walks": "same"})
        self.assertGreater([each["verdict"] for each in found["benchmarks"]].count("inconclusive"), 7)
        self.assertAlmostEqual(found["overall"]["ratio"], 1.045**0.5, delta=0.005)
        for row in found["benchmarks"]:
            self.assertAlmostEqual(row["ratio"], row["new"]["seconds"] / row["base"]["seconds"])

    def test_a_faster_size_does_not_hide_a_slower_one(self):
        new = samples(self.rng, sizes=[64], factor=0.5) + samples(self.rng, sizes=[128], factor=2)
        [series] = self.json("compare", *self.runs(samples(self.rng, sizes=[64, 128]), new), status=1)["series"]
        self.assertEqual((series["verdict"], series["slower_at"]), ("slower", "dff/rows/walks/n:128"))

    def test_the_cause_of_a_slowdown(self):
        def counted(name, instructions, factor):
            return samples(self.rng, name, factor=factor, instructions=instructions, instruction_counter="valgrind")

        folders = self.runs(counted("more", 1000, 1) + counted("same", 1000, 1),
                            counted("more", 1500, 1.5) + counted("same", 1001, 1.5))
        self.assertEqual([each["cause"] for each in self.json("compare", *folders, status=1)["series"]],
                         ["more work", "the same work, more slowly"])

    def test_strict_and_filter(self):
        def side(*names):
            return [s for name in names for s in samples(self.rng, name, noise=0.3 if name == "noisy" else 0.002)]

        folders = self.runs(side("even", "noisy", "gone"), side("even", "noisy"))
        self.flipbench("compare", *folders)
        self.flipbench("compare", *folders, "--strict", "--filter", "/even/")
        for name in ("noisy", "gone"):
            done = self.flipbench("compare", *folders, "--strict", "--filter", f"/(even|{name})/", status=1)
            self.assertIn(f"Not shown to be no slower: dff/{name}/walks", done.stdout)
        self.assert_refused(["compare", *folders, "--filter", "("], "regular expression")
        self.assert_refused(["compare", *folders, "--filter", "nothing"], "--filter")

    def test_several_runs_a_side_show_their_drift(self):
        def files(name, times):
            return [self.write(f"{name}/{i}.json", google_text(google_rows(self.rng, "a", each)))
                    for i, each in enumerate(times)]

        old, drifting = files("old", [100, 120, 85, 110, 95]), files("drifting", [125, 90, 105, 115, 88])
        files("slow", [300, 310, 290, 305, 295])
        self.assertEqual(self.verdicts(old[0], drifting[0], status=1), {"a": "slower"})
        self.assertEqual(self.verdicts("--base", *old, "--new", *drifting, status=0), {"a": "inconclusive"})
        self.assertEqual(self.verdicts("old", "slow", status=1), {"a": "slower"})
        self.assert_refused(["compare", "--base", *old], "--new")
        self.assert_refused(["compare", "--base", old[0], old[0], "--new", "slow"], "count twice")

    def test_waiting_is_told_from_work(self):
        def side(wall, cpu):
            return [{**s, "cpu_seconds": s["seconds"] * cpu / wall}
                    for s in samples(self.rng, factor=wall, noise=0.002)]

        base, waiting = self.runs(side(1, 1), side(2, 1))
        self.assertIn("flipbench: warning: wall time rose and CPU time did not",
                      self.flipbench("compare", base, waiting, status=1).stderr)
        self.assertEqual(list(self.verdicts(base, waiting, "--on", "cpu", status=0).values()), ["same"])
        self.assertEqual(self.json("compare", base, write_run(self.folder / "slow", side(2, 2)),
                                   status=1)["warnings"], [])

    def test_a_time_of_nan_or_zero_is_no_pass(self):
        good = google_rows(self.rng, "x", 5)
        base = self.write("base.json", google_text(good + google_rows(self.rng, "y", 5)))
        for time in (0, float("nan")):
            new = self.write("new.json", google_text(good + google_rows(self.rng, "y", time)))
            self.assertRegex(self.json("compare", base, new, status=1)["warnings"][0], "zero or NaN: y$")
            self.assertRegex(self.json("compare", new, new)["warnings"][0], "zero or NaN: y$")
            self.flipbench("compare", new, new, "--strict", status=1)

    def test_fresh_instances_are_matched_by_seed(self):
        base = [{**s, "seed": 1 + s["round"], "value": s["round"]} for s in samples(self.rng, noise=1)]
        new = [{**s, "seconds": s["seconds"] * self.rng.gauss(1.2, 0.01)} for s in base]
        folders = self.runs(base, new)
        self.assertEqual(list(self.verdicts(*folders, status=1).values()), ["slower"])
        wrong = write_run(self.folder / "wrong", base[:-1] + [{**base[-1], "value": 77}])
        self.assertIn("answer 9 -> 77", self.flipbench("compare", folders[0], wrong, status=1).stdout)

    def test_tables_and_hyperfine(self):
        def times(seconds):
            return [seconds * self.rng.gauss(1, 0.01) for _ in range(10)]

        for name, factor in (("old", 1), ("new", 2)):
            rows = "".join(f"sort,{n},{each}\n" for n in (10, 20) for each in times(factor * n))
            self.write(f"{name}.csv", "name,n,seconds\n" + rows)
            self.write(f"{name}.json", json.dumps({"results": [{"command": "sort", "mean": factor,
                                                                "times": times(factor)}]}))
        for ending in ("csv", "json"):
            [series] = self.json("compare", f"old.{ending}", f"new.{ending}", status=1)["series"]
            self.assertEqual((series["name"], round(series["ratio"], 1)), ("sort", 2))
