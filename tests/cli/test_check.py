"""flipbench check: what it finds, how far it shrinks it, and that it accuses no right kernel."""
import shlex

from support import BUILD, PROGRAM, CommandTest, plugin

FAULTS = plugin("rare_faults")


class Check(CommandTest):
    def check(self, problem, name, *words, status=1):
        return self.json("check", "--problem", problem, "--impl", name, "--plugin", FAULTS,
                         "--out", "found", "--budget", "60", *words, status=status)

    def rows(self, found):
        return [(self.folder / name).read_text().splitlines() for name in found["files"]]

    def assert_shown(self, found):
        """The command that is printed gives the wrong answer, and the plain kernel the right one."""
        words = shlex.split(found["command"])[1:]
        key = "value" if found["threshold"] is None else "answer"
        self.assertEqual(self.json(*words)[key], found["got"])
        self.assertAlmostEqual(self.json(*words, "--impl", found["against"])[key], found["expected"])
        self.assertNotEqual(found["got"], found["expected"])

    def test_a_crash_and_a_hang_are_shrunk(self):
        found = self.check("dfrechet", "crashes")
        self.assertEqual((found["failure"], self.rows(found)), ("crashed", [["0"], ["0", "0"]]))
        self.assertIn("signal 6", found["note"])
        found = self.check("dfrechet", "hangs", "--timeout", "0.5", "--most", "4")
        self.assertEqual((found["failure"], self.rows(found)), ("timeout", [["0"] * 3, ["0"]]))

    def test_ties_scales_offsets_and_long_curves_are_reached(self):
        for name, vertices in ("strict", 2), ("epsilon", 2), ("far", 2), ("one-word", 66):
            with self.subTest(name):
                found = self.check("dfrechet", name)
                self.assertEqual((found["failure"], found["vertices"]), ("wrong", vertices))
                self.assert_shown(found)

    def test_an_option_that_matters_is_kept_and_one_that_is_given_is_fixed(self):
        found = self.check("evade-graph", "slow")
        self.assertIn("--speed", found["command"])
        self.assertLessEqual(found["vertices"], 6)
        self.assert_shown(found)
        self.check("evade-graph", "slow", "--speed", "1", "--budget", "0.2", status=0)

    def test_every_kind_of_input_shrinks_to_a_few_round_numbers(self):
        for problem, most in {"ff1d": 2, "ff-closed": 2, "ff-geodesic": 6, "sdw-tree": 4,
                              "evade-shortest": 4, "sdw-polygon": 4, "evade-network": 3,
                              "sdw-network": 3}.items():
            with self.subTest(problem):
                found = self.check(problem, "zero")
                self.assertLessEqual(found["vertices"], most)
                self.assertNotRegex(str(self.rows(found)), r"\.|\d\d|e-")
                self.assert_shown(found)

    def test_a_failure_that_does_not_repeat_is_reported_as_such(self):
        found = self.check("dfrechet", "wears-out")
        self.assertIn("depends on earlier calls", found["warnings"][0])

    def test_right_kernels_pass(self):
        for problem in self.json("list")["problems"]:
            with self.subTest(problem["name"]):
                found = self.check(problem["name"], "auto", "--budget", "0.1", status=0)
                self.assertGreater(found["tried"], 0)
                self.assertEqual((found["files"], found["expected"], found["got"]), ([], None, None))
        self.check("dfrechet", "epsilon", "--range", "1", "--budget", "0.2", status=0)

    def test_a_peer_passes_where_it_answers(self):
        if not (BUILD / "peers/boost.so").exists():
            self.skipTest("Boost is missing")
        found = self.json("check", "--problem", "dfrechet", "--plugin", "boost", "--budget", "0.5")
        self.assertIn(f"declined {found['declined']} instances", found["warnings"][0])

    def test_the_files_hold_the_instance_that_was_checked(self):
        script = self.write("solve.sh", '"$@" --json | sed -n \'s/^  "value": \\(.*\\),/\\1/p\'\n')
        for problem in "dff", "ff-closed", "evade-graph", "sdw-tree", "evade-polygon", "sdw-network":
            with self.subTest(problem):
                words = shlex.join(["sh", str(script), str(PROGRAM), "solve", problem])
                self.json("check", "--problem", problem, "--budget", "0.4", "--most", "5",
                          "--command", f"ours={words} {{input}} {{options}}")

    def test_a_command_is_asked_values_or_decisions_as_its_words_say(self):
        found = self.json("check", "--problem", "dff", "--out", "a b", "--command",
                          "yes=sh -c 'echo yes' {threshold} {input}", status=1)
        self.assertEqual((found["expected"], found["got"], found["vertices"]), (False, True, 2))
        self.assertEqual(shlex.split(found["program"])[-2:], ["a b/red.txt", "a b/blue.txt"])
        found = self.json("check", "--problem", "sdw-tree", "--command",
                          "fails=sh -c 'echo oops >&2; exit 3'", status=1)
        self.assertEqual(found["failure"], "crashed")
        self.assertIn("oops", found["note"])

    def test_checking_nothing_is_no_success(self):
        start = ["check", "--problem", "dfrechet", "--budget", "0.1"]
        self.assert_refused([*start, "--impl", "declines", "--plugin", FAULTS], "not today")
        self.assert_refused([*start, "--plugin", FAULTS], "needs --impl")
        self.assert_refused([*start, "--impl", "distances"], "yardstick")
        self.assert_refused(["check", "--impl", "auto"], "needs --problem")
        self.assert_refused(["check", "--problem", "ff1d", "--impl", "auto", "--dimension", "2"],
                            "no choice of dimension")
        self.assert_refused(["check", "--problem", "evade-shortest", "--command", "a=true"],
                            "{options}")
