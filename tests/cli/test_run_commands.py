"""Outside programs as implementations and as generators."""
import os
import shutil
import signal
import subprocess
import sys
import unittest

from running import CPUS, RunTest, is_alive, wait_until
from support import ROOT

PYTHON = f"{sys.executable} -IS"
CURVES = ["--problem", "dfrechet", "--generator", "walks", "--sizes", 12]
SCRIPT = f"mine={PYTHON} {ROOT}/examples/frechet.py {{input}}"


def commands(**named):
    return [word for name, words in named.items() for word in ("--command", f"{name}={words}")]


class OnOurProblems(RunTest):
    def test_a_script_is_raced_and_checked(self):
        samples = self.measure(*CURVES, "--impl", "rows", "--command", SCRIPT, rounds=2)
        self.assert_statuses(samples, {"rows": ["ok"] * 2, "mine": ["ok"] * 2})
        for mine in (each for each in samples if each["implementation"] == "mine"):
            self.assertTrue(mine["checked_by"])
            self.assertGreater(min(mine["startup_seconds"], mine["cpu_seconds"]), 1e-3)
        self.assertIn("to start up", self.said)
        self.assertNotIn("mine", {each.get("checked_by") for each in samples})

    def test_commands_cannot_outvote_libflip(self):
        samples = self.measure(*CURVES, "--impl", "rows", *commands(a="echo 9", b="echo 9", c="echo 9"), status=1)
        self.assert_statuses(samples, {"rows": ["ok"], "a": ["wrong"], "b": ["wrong"], "c": ["wrong"]})

    def test_each_failure_costs_one_cell_and_gives_its_reason(self):
        reasons = {"true": "no answer", "echo hello": "'hello', is not a number", "yes": "printed more than",
                   "sh -c 'yes >&2'": "printed more than", """echo '{"value": 1, "seconds": -1}'""": "from 0 up",
                   "sh -c 'seq 9999 >&2; echo 1; exit 3'": "9998 / 9999", "sh -c 'kill -SEGV $$'": "signal 11",
                   "sh -c 'exit 86'": "status 86", r"printf '1\0002'": "is not a number"}
        named = {f"c{i}": words for i, words in enumerate(reasons)}
        samples = self.measure(*CURVES, "--impl", "rows", *commands(**named), rounds=2, status=1)
        self.assert_statuses(samples, {"rows": ["ok"] * 2, **{name: ["crashed"] for name in named}})
        for each in samples:
            if each["status"] != "ok":
                self.assertIn(reasons[named[each["implementation"]]], each["note"])
                self.assertLess(len(each["note"]), 1000)

    def test_a_decider_is_asked_on_both_sides(self):
        self.write("decide.sh", f"{PYTHON} {ROOT}/examples/frechet.py $1 $2 | awk \"{{print \\$1 <= $3}}\"")
        samples = self.measure(*CURVES, "--decide", "--impl", "real,lazy", status=1,
                               *commands(real="sh decide.sh {input} {threshold}", lazy="sh -c 'echo yes' {threshold}"))
        self.assert_statuses(samples, {"real": ["ok"], "lazy": ["wrong"]})

    def test_the_printed_command_repeats_a_failure_from_a_study(self):
        self.write("deep/bad.sh", "echo 99")
        self.write("deep/s.ini", "[study]\nproblem = dff\nsizes = 8\nimpl = bad\ncommand = bad=sh bad.sh {input}\n")
        self.measure("deep/s.ini", status=1)
        line = self.said.partition("repeat it with: ")[2].splitlines()[0]
        again = subprocess.run(f"{line} --no-report", shell=True, cwd=self.folder, capture_output=True, text=True)
        self.assertIn("it gives 99", again.stderr)

    def test_what_cannot_work_is_refused(self):
        for words, phrase in [("echo 1", "NAME=WORDS"), ("a=", "no program"), ("a=echo 'x", "not closed"),
                              ("a=cat {input} | wc", "needs a shell"), ("a=no-such-program", "not on PATH"),
                              ("a=./missing", "no file"), ("rows=echo 1", "no implementation of dfrechet has"),
                              ("a=echo {threshold}", "needs --decide")]:
            self.assert_refused(["run", *CURVES, "--command", words], phrase)
        self.assert_refused(["run", *CURVES, "--decide", *commands(a="echo yes")], "needs {threshold}")
        self.assert_refused(["run", *CURVES, "--generate", "seq {n}", *commands(a="echo 1")], "takes the place")
        self.assert_refused(["run", "--generate", "seq {n}"], "needs a --command")
        self.assert_refused(["run", *commands(a="cat {input}")], "needs --problem or --generate")
        self.assert_refused(["run", *commands(a="echo 1"), "--against-command", "b=echo 1"], "no --command of that")


class OnOwnProblems(RunTest):
    def statuses(self, status=0, **named):
        samples = self.measure("--sizes", 5, *commands(**named), out="-".join(named), status=status)
        return {each["implementation"]: each["status"] for each in samples}

    def test_commands_check_each_other_on_what_the_generator_prints(self):
        samples = self.measure("--generate", "sh -c 'seq {n}; echo {seed}'",
                               "--sizes", "3,6", rounds=2,
                               *commands(tail="tail -n 1 {input}", awk="awk 'END {print $1}' {input}"))
        self.assertEqual(len({each["seed"] for each in samples}), 3)
        for each in samples:
            self.assertEqual(each["value"], each["seed"])
            self.assertEqual({each["implementation"], each["checked_by"]}, {"tail", "awk"})

    def test_a_command_that_is_not_timed_still_checks_and_a_lone_one_is_unchecked(self):
        checked, = self.measure("--sizes", 5, "--impl", "a", *commands(a="echo {n}", b="echo 5.0"))
        self.assertEqual(checked["checked_by"], "b")
        lone, = self.measure("--sizes", 5, *commands(a="echo {n}"), out="lone")
        self.assertNotIn("checked_by", lone)
        self.assertIn("warning: unchecked", self.said)

    def test_a_new_version_that_changes_the_answer_fails_the_gate(self):
        for old, new in (("15", "999"), ("red", "blue")):
            done = self.flipbench("run", "--sizes", 5, "--rounds", 2, *commands(a=f"echo {new}"), "--against-command",
                                  f"a=echo {old}", "--out", old, status=1)
            self.assertRegex(done.stdout, f"answer.* {old} -> {new}")
            self.assertEqual({each["status"] for each in self.samples(f"{old}/base")}, {"ok"})

    def test_words_and_whole_numbers_must_be_equal_and_fractions_near(self):
        self.assertEqual(self.statuses(1, a="echo red", b="echo red", c="echo blue"),
                         {"a": "ok", "b": "ok", "c": "wrong"})
        self.assertIn("it gives blue, and", self.said)
        for name, (one, other) in {"long": (2 ** 70, 2 ** 70 + 1), "count": (10 ** 12, 10 ** 12 + 1)}.items():
            self.assertEqual(set(self.statuses(1, **{name: f"echo {one}", "z": f"echo {other}"}).values()), {"wrong"})
        self.assertEqual(self.statuses(x="echo 0.3", y="echo 0.30000000000000004"), {"x": "ok", "y": "ok"})

    def test_a_program_may_report_its_own_seconds_and_work(self):
        own, = self.measure("--sizes", 5, *commands(a="""echo '{"value": "w", "seconds": {n}e-9, "work": {n}}'"""))
        self.assertEqual((own["answer"], own["seconds"], own["steps"], own["iterations"]), ("w", 5e-9, 5, 1))
        self.assertNotIn("startup_seconds", own)

    def test_a_failing_generator_costs_its_size(self):
        samples = self.measure("--generate", "sh -c 'test {n} = 2 && echo too big >&2 && exit 1; echo x'",
                               "--sizes", "1..4", *commands(a="cat {input}"), status=1)
        self.assert_statuses(samples, {"a": ["ok", "crashed", "ok"]})
        self.assertIn("too big", self.said)

    def test_it_is_pinned_and_told_its_threads(self):
        threads = min(2, len(CPUS))
        self.write("where.sh", "echo $1,$OMP_NUM_THREADS,$(unset OMP_NUM_THREADS; nproc)")
        for count in {1, threads}:
            found, = self.measure("--sizes", 5, "--threads", count, *commands(a="sh where.sh {threads}"),
                                  out=f"{count}")
            self.assertEqual(found["answer"], f"{count},{count},{count}")

    def test_time_and_memory_are_those_of_the_whole_tree(self):
        self.write("hog.py", "import sys, time\nif sys.argv[1] == '99':\n    held = b'x' * (40 << 20)\n"
                             "    while time.process_time() < 0.1: pass\n    time.sleep(0.6)\n")
        self.write("two.sh", f"{PYTHON} hog.py $1 & {PYTHON} hog.py $1; wait; echo 1")
        words = ["--sizes", 99, *commands(a="sh two.sh {n}")]
        both, = self.measure(*words)
        self.assertGreater(both["peak_bytes"], 80 << 20)
        self.assertGreater(both["cpu_seconds"], 0.2)
        self.assert_statuses(self.measure(*words, "--memory", "64M", out="capped"), {"a": ["out-of-memory"]})

    def test_nothing_outlives_the_program_a_time_out_or_a_signal(self):
        self.write("stay.sh", "setsid sleep 600 & echo $! >> $1; sleep $2; echo 1")
        scratch = self.folder / "scratch"
        scratch.mkdir()
        env = {**os.environ, "TMPDIR": str(scratch)}
        self.measure("--sizes", 5, *commands(a="sh stay.sh done 0"), out="a", env=env)
        late = self.measure("--sizes", 5, "--timeout", 0.2, *commands(a="sh stay.sh late 600"), out="b", env=env)
        self.assert_statuses(late, {"a": ["timeout"]})
        for name in ("done", "late"):
            self.assertFalse(any(map(is_alive, (self.folder / name).read_text().split())))
        for number in (signal.SIGINT, signal.SIGKILL):
            ids = self.write(number.name, "")
            process = self.start("--sizes", 5, "--out", f"{number.name}-out", env=env,
                                 *commands(a=f"sh stay.sh {number.name} 600"))
            wait_until(ids.read_text)
            process.send_signal(number)
            wait_until(lambda: not is_alive(ids.read_text().strip()) and not os.listdir(scratch), 20)

    def test_a_study_runs_in_shards_and_resumes_until_its_script_changes(self):
        self.write("s/count.sh", "wc -l < $1")
        self.write("s/s.ini", "[study]\ngenerate = seq {n}\nsizes = 4,8\ncommand = wc=sh count.sh {input}\n"
                              "command = sh=sh -c 'true ; echo {n}' ; a comment\n[one]\nimpl = wc\n[two]\nimpl = sh\n")
        for index in (1, 2):
            self.measure("s/s.ini", "--shard", f"{index}/2", out=f"parts/{index}", rounds=2)
        self.flipbench("merge", "parts", "--out", "merged", "--no-report")
        self.assert_statuses(self.samples("merged"), {"wc": ["ok"] * 4, "sh": ["ok"] * 4})
        kept = self.folder / "parts/1/samples.jsonl"
        kept.write_text(kept.read_text().splitlines(True)[0])
        resumed = self.measure("s/s.ini", "--shard", "1/2", out="parts/1", rounds=2)
        self.assertEqual([each["checked_by"] for each in resumed], ["sh"] * 4)
        self.write("s/count.sh", "grep -c . $1")
        self.measure("s/s.ini", "--shard", "1/2", out="parts/1", rounds=2, status=2)
        self.assertIn("different build", self.said)

    def test_an_old_and_a_new_version_are_compared_in_pairs(self):
        def reporting(seconds):
            return f"""a=echo '{{"value": {{n}}, "seconds": {seconds}}}'"""

        for old, new, status in ((1e-3, 2e-3, 1), (2e-3, 1e-3, 0)):
            self.flipbench("run", "--sizes", "4,8", "--rounds", 12, "--min-time", "0.001", "--out", f"{status}",
                           "--command", reporting(new), "--against-command", reporting(old), status=status)
            self.assertEqual({round(each["seconds"], 9) for each in self.samples(f"{status}/base")}, {old})

    @unittest.skipUnless(shutil.which("valgrind"), "needs Valgrind")
    def test_instructions_are_those_of_the_whole_tree(self):
        loop = "awk 'BEGIN {for (i = 0; i < {n}; i++) s += i; print 1}'"
        self.write("twice.sh", f"{loop}\n{loop}".replace("{n}", "'$1'"))
        found = {each["implementation"]: each["instructions"] - each["startup_instructions"] for each in
                 self.measure("--sizes", 20000, "--instructions", *commands(once=loop, twice="sh twice.sh {n}"))}
        self.assertAlmostEqual(found["twice"] / found["once"], 2, delta=0.1)
