"""A run's instances: fresh ones each round, their seeds, and what must survive them."""
import json
import unittest

from running import CPUS, WALKS, RunTest
from support import plugin

PAIR = [*WALKS, "--impl", "rows,simd", "--sizes", "16,32"]


def seeds_by_round(samples, size, implementation="rows"):
    own = [each for each in samples if (each["asked"], each["implementation"]) == (size, implementation)]
    return [each["seed"] for each in sorted(own, key=lambda each: each.get("round", 0))]


def answers(samples):
    return sorted((each["implementation"], each["asked"], each.get("round", 0), each["seed"], each["value"])
                  for each in samples)


class Instances(RunTest):
    def value_of_gen(self, size, seed):
        made = self.json("gen", "dff", "--generator", "walks", "--n", size, "--seed", seed, "--out", "made")
        return self.json("solve", "dff", *(f"made/{name}" for name in made["files"]))["value"]

    def test_each_round_has_a_fresh_instance_that_gen_repeats(self):
        samples = self.measure(*PAIR, "--seed", 0, rounds=3)
        small, large = seeds_by_round(samples, 16), seeds_by_round(samples, 32)
        self.assertEqual((small[0], large[0], len({*small, *large})), (0, 0, 5))
        self.assertEqual(seeds_by_round(samples, 16, "simd"), small)
        for each in samples:
            self.assertIn(each["checked_by"], ("rows", "simd"))
            self.assertAlmostEqual(each["value"], self.value_of_gen(each["asked"], each["seed"]), 9)

    def test_neighbouring_seeds_share_no_instance(self):
        first, second = ({each["seed"] for each in self.measure(*PAIR, "--seed", seed, out=f"{seed}", rounds=4)}
                         for seed in (1, 2))
        self.assertEqual(first & second, set())

    def test_a_given_number_take_turns(self):
        seeds = seeds_by_round(self.measure(*PAIR, "--instances", 2, rounds=5), 16)
        self.assertEqual((seeds, len(set(seeds))), ([1, seeds[1], 1, seeds[1], 1], 2))
        self.assertEqual(seeds_by_round(self.measure(*PAIR, "--instances", 1, out="one", rounds=3), 16), [1] * 3)
        self.assertEqual(len(set(seeds_by_round(self.measure(*PAIR, "--instances", 3, out="more"), 16))), 3)

    def test_files_are_one_fixed_instance(self):
        self.write("curve.txt", "0 0\n1 1\n")
        samples = self.measure("--problem", "dff", "--impl", "rows", "--input", "curve.txt", "curve.txt", rounds=3)
        self.assertEqual([(each["seed"], each["fixed"]) for each in samples], [(1, True)] * 3)

    def test_a_resumed_run_takes_the_same_instances(self):
        whole = self.measure(*PAIR, "--decide", rounds=3)
        self.write("out/samples.jsonl", "".join(json.dumps(each) + "\n" for each in whole[:5]))
        resumed = self.measure(*PAIR, "--decide", rounds=3)
        self.assertEqual(answers(resumed), answers(whole))
        self.assertEqual({each["threshold"] for each in resumed}, {each["threshold"] for each in whole})

    def test_shards_take_the_instances_of_the_whole(self):
        words = ["--problem", "dff", "--generator", "walks,twins", "--impl", "rows", "--sizes", 16]
        for index in (1, 2):
            self.measure(*words, "--shard", f"{index}/2", out=f"parts/{index}", rounds=3)
        self.flipbench("merge", "parts", "--out", "merged", "--no-report")
        self.assertEqual(answers(self.samples("merged")), answers(self.measure(*words, rounds=3)))

    def test_sets_of_files_form_a_series(self):
        for size in (2, 3, 5):
            self.write(f"{size}.txt", "".join(f"{i} {size}\n" for i in range(size)))
        words = ["--problem", "dff", "--impl", "rows"]
        self.write("s.ini", "[study]\ninput = 5.txt 2.txt\ninput = 3.txt 2.txt\n")
        for out, given in enumerate([["--input", "5.txt", "2.txt", "--input", "3.txt", "2.txt"], ["s.ini"]]):
            samples = self.measure(*given, *words, out=f"{out}")
            self.assertEqual([(each["n"], each["cells"]) for each in samples], [(3, 6), (5, 10)])
            self.assertEqual(len({each["variant"] for each in samples}), 1)
        one, = self.measure(*words, "--input", "5.txt", "--input", "2.txt")
        self.assertEqual(one["cells"], 10)
        self.assert_refused(["run", *words, "--input", "5.txt", "2.txt", "--input", "3.txt", "5.txt"],
                            "both have n = 5")

    def test_a_plugin_adds_generators(self):
        added = ["--plugin", plugin("generators")]
        samples = self.measure("--problem", "dfrechet", "--impl", "rows", "--generator", "seeded,steady", *added,
                               "--sizes", "2,8", rounds=2)
        good = [each for each in samples if each["status"] == "ok"]
        self.assertEqual({each["checked_by"] for each in good}, {"known answer"})
        self.assertEqual(len({each["value"] for each in good if each["generator"] == "seeded"}), 3)
        self.assertEqual([(each["n"], each["seed"], each["fixed"], each["hard"]) for each in good
                          if each["generator"] == "steady"], [(8, 1, True, True)] * 2)
        made = self.json("gen", "dfrechet", *added, "--generator", "seeded", "--n", 4, "--seed", 7, "--out", "made")
        self.assertEqual(made["value"], 7)
        self.assertIn("steady", self.flipbench("list", "dfrechet", *added).stdout)

    @unittest.skipIf(len(CPUS) < 2, "needs two CPUs")
    def test_a_team_is_timed_beside_as_many_copies(self):
        self.write("mark.sh", """echo "{\\"value\\": 1, \\"seconds\\": $((6 / $1))}" """)
        samples = self.measure("--command", "a=sh mark.sh {threads}", "--sizes", 4, "--threads", "1,2", "--ceiling")
        self.assertEqual({each["threads"]: (each["seconds"], each.get("copies_seconds")) for each in samples},
                         {1: (6, None), 2: (3, 6)})
        team = self.measure(*WALKS, "--impl", "wavefront", "--sizes", 64, "--threads", 2, "--ceiling", out="team")
        self.assertGreater(team[0]["copies_seconds"], 0)


class SetsOfAgents(RunTest):
    def test_ff1d_takes_all_files_as_agents_unless_told_that_they_are_sets(self):
        for i, count in enumerate((2, 2, 3, 3)):
            self.write(f"{i}.csv", "x\n" + "".join(f"{10 * i + k * k}\n" for k in range(count)))
        words = ["--problem", "ff1d", "--impl", "linear", "--input", "0.csv", "1.csv", "--input", "2.csv", "3.csv"]
        self.assertEqual([sample["n"] for sample in self.measure(*words)], [3])
        self.assertIn("--sets", self.said)
        self.assertEqual(sorted(sample["n"] for sample in self.measure(*words, "--sets", out="sets")), [2, 3])
