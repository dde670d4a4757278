"""Help, the man page, completion, list and gen."""
import hashlib
import re
import shutil
import subprocess
import unittest

from support import BUILD, CommandTest

COMMANDS = "list solve gen run report fit compare history export merge doctor".split()


class Help(CommandTest):
    def test_every_command_has_help_with_examples_and_a_man_section(self):
        overview = self.flipbench("--help").stdout
        page = (BUILD / "flipbench.1").read_text().replace("\\-", "-")
        for name in COMMANDS:
            self.assertRegex(overview, rf"\n  {name} ")
            text = self.flipbench(name, "--help").stdout
            self.assertIn(f"flipbench {name}", text.split("Examples:")[1])
            section = page.split(f".SS \\&flipbench {name}")[1].split(".SS")[0]
            for flag in re.findall(r"\n  (--[a-z-]+)", text):
                self.assertIn(flag, section)

    @unittest.skipUnless(shutil.which("groff"), "groff is missing")
    def test_the_man_page_sets_without_warnings(self):
        done = subprocess.run(["groff", "-k", "-man", "-Tutf8", "-ww", BUILD / "flipbench.1"], capture_output=True,
                              text=True)
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def complete(self, *words):
        script = 'source "$0"; COMP_WORDS=(flipbench "$@"); COMP_CWORD=$#; _flipbench; echo "${COMPREPLY[@]}"'
        return subprocess.check_output(["bash", "-c", script, BUILD / "flipbench.bash", *words], text=True).split()

    def test_completion(self):
        self.assertEqual(self.complete("so"), ["solve"])
        self.assertEqual(self.complete("solve", "df"), ["dff", "dfrechet"])
        self.assertEqual(self.complete("run", "dem"), ["demo"])
        self.assertEqual(self.complete("run", "--timeo"), ["--timeout"])
        self.assertEqual(self.complete("export", "x", "--format", "g"), ["google", "github"])
        self.assertEqual(self.complete("run", "--out", ""), [])

    def test_mistakes_get_the_right_names(self):
        self.assertRegex(self.flipbench("--version").stdout, r"^flipbench \d+\.\d+\.\d+")
        self.assert_refused(["slove"], "'slove'", "solve")
        self.assert_refused(["list", "dfff"], "dfrechet")
        self.assert_refused(["list", "--jsn"], "--json")
        self.assert_refused(["gen", "dff", "--n"], "--n needs a value")
        self.assert_refused(["list", "--plugin", self.write("text.so", "text")], "text.so")
        self.assertIn("FLIP_ISA", self.flipbench("list", env={"FLIP_ISA": "avx3"}, status=2).stderr)


class Gen(CommandTest):
    def test_every_generator_writes_files_that_solve_to_its_answer(self):
        for problem in self.json("list")["problems"]:
            for generator in problem["generators"]:
                with self.subTest(problem=problem["name"], generator=generator):
                    made = self.json("gen", problem["name"], "--generator", generator, "--n", 60, "--out", ".")
                    value = self.json("solve", problem["name"], *made["files"], *made["options"])["value"]
                    self.assertGreaterEqual(value, (made["low"] or 0) * (1 - 1e-7))
                    if made["high"] is not None:
                        self.assertLessEqual(value, made["high"] * (1 + 1e-7) + 1e-9)

    def digest(self, seed):
        self.flipbench("gen", "dff", "--generator", "walks", "--n", 100, "--seed", seed, "--out", ".")
        return hashlib.sha256((self.folder / "red.txt").read_bytes()).hexdigest()[:16]

    def test_a_seed_gives_one_instance_everywhere(self):
        self.assertEqual(self.digest(7), "77944bc2e3d0da20")
        self.assertNotEqual(self.digest(8), self.digest(7))

    def test_bad_orders(self):
        gen = ["gen", "dff", "--n", "64", "--out"]
        self.assert_refused([*gen, "x", "--set", "answer=maybe"], "no|yes")
        self.assert_refused([*gen, "x", "--set", "anser=no"], "answer")
        self.assert_refused([*gen, "x", "--generator", "walk"], "walks")
        self.assert_refused([*gen, "x", "--speed", "2"], "no option --speed")
        self.assert_refused([*gen, self.write("file", "") / "x"], "cannot make the folder")
