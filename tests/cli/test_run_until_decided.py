"""--until-decided, on programs that report made-up seconds, so that no verdict rests on this machine."""
from running import RunTest


def growing(name, power, spread):
    """Its seconds are n to the power, times a factor that its seed picks."""
    return ["--command", f"""{name}=awk 'BEGIN {{ srand({{seed}}); s = 1e-6 * {{n}} ^ {power} * {spread} ^ rand();
                             print "{{\\"value\\": 1, \\"seconds\\": " s "}}" }}'"""]


class UntilDecided(RunTest):
    def decide(self, *words, **how):
        return self.measure("--claim", "near-linear", "--until-decided", "--budget", 60, *words, rounds=3, **how)

    def verdicts(self, out="out"):
        found = self.json("fit", out, status=None)["series"]
        return {each["name"].split("/")[1]: each["verdict"] for each in found}

    def test_only_open_claims_get_more(self):
        words = ["--sizes", "1k..32k", *growing("clear", 2, 1.01), *growing("noisy", 1, 30)]
        self.measure("--claim", "near-linear", *words, out="plain", rounds=3)
        self.assertEqual(self.verdicts("plain"), {"clear": "refuted", "noisy": "inconclusive"})
        samples = self.decide(*words)
        self.assertEqual(self.verdicts(), {"clear": "refuted", "noisy": "holds"})
        self.assertEqual(sum(each["implementation"] == "clear" for each in samples), 18)
        self.assertGreater(self.facts()["looks"], 1)
        self.assertEqual(self.decide(*words), samples)

    def test_too_few_sizes_get_larger_ones(self):
        samples = self.decide("--sizes", "1k,2k", *growing("a", 2, 1.01))
        self.assertEqual(self.verdicts(), {"a": "refuted"})
        self.assertGreater(max(each["n"] for each in samples), 2048)

    def test_a_spent_budget_leaves_the_claim_open(self):
        self.decide("--sizes", "1k,2k", *growing("a", 2, 1.01), "--budget", "1ms")
        self.assertIn("does not fit the --budget", self.said)
        self.assertEqual((self.verdicts(), self.facts()["looks"]), ({"a": "inconclusive"}, 1))
