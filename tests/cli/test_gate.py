"""The gate, on plug-ins of which one does twice the other's work; and the script that bisects on it."""
import os
import shutil
import subprocess
import sys
import unittest

from running import BRIEF, SANITIZED, WALKS, RunTest
from support import PROGRAM, ROOT, plugin

SERIES = "dff/planted/walks/dimension=1"
STUDY = [*WALKS, "--set", "dimension=1", "--sizes", "16,24", "--instances", 1, *BRIEF]


class GateTest(RunTest):
    def without_valgrind(self):
        """Counting is slow under it."""
        self.write("bin/valgrind", "#!/bin/sh\nexit 1\n").chmod(0o755)
        return {"PATH": f"{self.folder / 'bin'}:{os.environ['PATH']}"}


class Gate(GateTest):
    def gate(self, *words, **how):
        return self.flipbench("run", *STUDY, "--impl", "planted", "--against", PROGRAM, "--out", "out", "--no-report",
                              "--plugin", plugin("planted_40"), "--against-plugin", plugin("planted_20"), *words, **how)

    @unittest.skipIf(SANITIZED or not shutil.which("valgrind"), "nothing counts instructions")
    def test_an_outlier_in_the_counted_pair_does_not_undo_the_verdict(self):
        """The programs report their own times. Three pairs settle it, so the fourth is the one that is counted."""
        self.write("new.sh", """[ $2 != 16 ] || grep -qsx $1 seeds || echo $1 >>seeds
[ $2 = 16 ] && [ "$(sed -n 4p seeds)" = $1 ] && seconds=3 || seconds=0.012
echo '{"value": 1, "seconds": '$seconds'}'
""")
        self.write("old.sh", """echo '{"value": 1, "seconds": 0.01}'\n""")
        self.flipbench("run", "--sizes", "16..4k", "--command", "mine=sh new.sh {seed} {n}", "--against-command",
                       "mine=sh old.sh", "--budget", "200s", "--out", "out", "--no-report")
        self.assertEqual(self.json("compare", "out/base", "out", status=1)["series"][0]["verdict"], "slower")

    def test_it_stops_at_a_verdict_and_names_the_cause(self):
        self.gate("--budget", "200s")
        self.assertLess(len(self.samples()), 200)
        [series] = self.json("compare", "out/base", "out", status=1)["series"]
        self.assertEqual((series["name"], series["verdict"]), (SERIES, "slower"))
        if self.json("doctor", "--seconds", 0.01)["instruction_counter"] and not SANITIZED:
            self.assertEqual(series["cause"], "more work")
            self.assertAlmostEqual(series["instruction_ratio"], 2, delta=0.05)

    def test_a_run_that_ran_out_of_time_continues(self):
        quick = self.without_valgrind()
        said = self.gate("--budget", "1ms", "--threshold", 100, env=quick).stderr
        self.assertIn("time is up with 1 series unsettled", said)
        first = self.samples()
        self.assertEqual(len(first), 6)
        self.gate("--budget", "200s", "--threshold", 20, env=quick)
        self.assertEqual(self.samples()[:6], first)
        self.assertEqual(self.json("compare", "out/base", "out", "--threshold", 20, status=1)["series"][0]["verdict"],
                         "slower")

    def test_a_budget_keeps_the_sizes_of_a_study(self):
        plans = [self.flipbench("run", "ci", "--part", "ff1d", "--against", PROGRAM, "--dry-run", *more).stdout
                 for more in ([], ["--budget", "5m"])]
        self.assertEqual(*plans)

    def test_each_round_shifts_the_layout_anew(self):
        self.write("other", f'#!/bin/sh\necho "${{#FLIPBENCH_SCATTER}}" >>shifts\nexec {PROGRAM} "$@"\n').chmod(0o755)
        self.measure(*WALKS, "--impl", "rows", "--sizes", 8, "--against", "./other", rounds=6,
                     env=self.without_valgrind())
        shifts = set((self.folder / "shifts").read_text().split()) - {"0"}
        self.assertGreater(len(shifts), 3)


@unittest.skipUnless(shutil.which("git") and shutil.which("cc"), "git or cc is missing")
class Bisection(GateTest):
    def git(self, *words):
        return subprocess.check_output(["git", "-c", "user.name=test", "-c", "user.email=test@example.org", *words],
                                       cwd=self.folder / "project", text=True, stderr=subprocess.DEVNULL).strip()

    def commit(self, sweeps):
        self.write("project/mine.c", f'#define PLANTED_SWEEPS {sweeps}\n#include "tests/plugins/planted.h"\n')
        self.git("init")
        self.git("add", "mine.c")
        self.git("commit", "--allow-empty", "--message", f"Sweep {sweeps} times")
        return self.git("rev-parse", "HEAD")

    def bisect(self, good, bad, series=SERIES):
        build = f"cc -O1 -shared -fPIC -I{ROOT} -I{ROOT}/kernels/include -I{ROOT}/harness/include mine.c -lm -o mine.so"
        words = [sys.executable, ROOT / "scripts/bisect-slowdown", good, bad, series, "--build", build, "--threshold",
                 50,
                 "--plugin", "mine.so", "--flipbench", PROGRAM, "--", *STUDY, "--budget", "100s"]
        return subprocess.run(list(map(str, words)), cwd=self.folder / "project", capture_output=True, text=True,
                              env={**os.environ, **self.without_valgrind()}, timeout=500)

    def test_the_slow_commit_is_named_past_one_that_does_not_build(self):
        commits = [self.commit(sweeps) for sweeps in (10, 10, 10, "no number", 10, 40, 40)]
        self.write("project/mine.c", "work in progress")
        before = self.git("status", "--porcelain=v2", "--branch"), self.git("for-each-ref")
        done = self.bisect(commits[0], "HEAD")
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        self.assertIn(f"{commits[3][:10]} skip: does not build", done.stdout)
        self.assertIn(f"Slowed by {commits[5]} Sweep 40 times", done.stdout)
        self.assertEqual((self.git("status", "--porcelain=v2", "--branch"), self.git("for-each-ref")), before)
        self.assertEqual((self.folder / "project/mine.c").read_text(), "work in progress")

    def test_no_commit_is_blamed_without_proof(self):
        commits = [self.commit(sweeps) for sweeps in (10, 10, "no number", 40)]
        for words, status, phrase in (((commits[0], commits[1]), 1, "not shown to be slower"),
                                      ((commits[1], commits[3]), 1, commits[2]),
                                      ((commits[3], commits[0]), 2, "not an ancestor"),
                                      ((commits[0], commits[3], "dff/other/walks"), 2, "not a series")):
            done = self.bisect(*words)
            self.assertEqual(done.returncode, status, done.stdout + done.stderr)
            self.assertIn(phrase, done.stderr)

    def test_each_revision_installs_its_own_packages(self):
        self.write("project/scripts/compare-revisions", (ROOT / "scripts/compare-revisions").read_text()).chmod(0o755)
        self.write("project/program", '#!/bin/sh\necho ran "$@"\n').chmod(0o755)
        self.git("init")
        for package in ("old", "new"):
            installed = self.folder / package
            self.write("project/scripts/install-packages", f"#!/bin/sh\ntouch '{installed}'\n").chmod(0o755)
            self.write("project/CMakeLists.txt", f"""cmake_minimum_required(VERSION 3.21)
project(stand_in NONE)
file(READ "{installed}" needed)
add_custom_target(flipbench cp ../program flipbench)
""")
            self.git("add", ".")
            self.git("commit", "--message", package)
        done = subprocess.run([self.folder / "project/scripts/compare-revisions", "HEAD^", "HEAD"], text=True,
                              capture_output=True, env={**os.environ, "FLIP_PACKAGES": ""})
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertRegex(done.stdout, f"^ran run ci --against .*{self.git('rev-parse', 'HEAD^')}")


class Workflows(unittest.TestCase):
    @unittest.skipUnless(shutil.which("actionlint"), "actionlint is missing")
    def test_actionlint_passes_them(self):
        done = subprocess.run(["actionlint", *ROOT.glob("examples/workflows/*.yml")], capture_output=True, text=True)
        self.assertEqual((done.returncode, done.stdout), (0, ""))
